// Draws keyed shapes and tweens them. All geometry arrives from Python.
import { svg } from "./dom.js";

const MOST_TWEENED = 450; // past this many, a tween would stutter, so the picture jumps

const KINDS = {
  box: {
    build: () => [svg("rect")],
    place({ firstChild: rect }, [x, y, w, h, radius, stroke]) {
      const values = { x: x - w / 2, y: y - h / 2, width: w, height: h, rx: radius, "stroke-width": stroke };
      for (const name in values) rect.setAttribute(name, values[name]);
    },
  },
  curve: {
    build: () => [svg("path", { class: "tw-hit" }), svg("path", { class: "tw-line" }), svg("polygon")],
    place({ children: [hit, line, head] }, n, arrived) {
      const d = `M${n[0]} ${n[1]}C${n.slice(2, 8).join(" ")}`;
      if (arrived) hit.setAttribute("d", d);
      line.setAttribute("d", d);
      line.setAttribute("stroke-width", n[14]);
      head.setAttribute("points", n.slice(8, 14).join(" "));
    },
  },
  label: {
    build: () => [],
    place: (node, [x, y, angle]) => node.setAttribute("transform", `translate(${x} ${y}) rotate(${angle})`),
  },
};

function glyphs({ pieces, bar }) {
  const nodes = pieces.map(([text, x, y, size, anchor, italic]) =>
    svg("text", { x, y, "font-size": size, "text-anchor": anchor, class: italic ? "tw-italic" : "" }, text),
  );
  if (bar) nodes.push(svg("path", { d: `M${bar[0]} ${bar[2]}H${bar[1]}`, "stroke-width": pieces[0][3] / 18 }));
  return nodes;
}

// All of a shape but its place.
function look(shape) {
  shape.look ??= JSON.stringify({ ...shape, n: null });
  return shape.look;
}

function restyle(node, shape) {
  const flags = ["dim", "hidden", "click", "drag", "bold"].filter((flag) => shape[flag]).map((flag) => `is-${flag}`);
  if (shape.click || shape.lights) flags.push("is-live");
  node.setAttribute("class", ["tw-shape", `tw-${shape.kind}`, `role-${shape.role}`, ...flags].join(" "));
  if (shape.kind === "label") node.replaceChildren(...glyphs(shape));
  node.querySelector("title")?.remove();
  if (shape.tip) {
    node.append(svg("title", {}, shape.tip));
    node.setAttribute("role", shape.click ? "button" : "img");
  } else node.removeAttribute("role");
}

export class Stage {
  constructor() {
    this.layer = svg("g");
    this.node = svg("svg", { class: "tw-picture", role: "group", tabindex: 0 }, this.layer);
    this.items = new Map(); // id → { node, shape, now }
    this.tween = null;
  }

  draw(shapes, duration) {
    this.finish();
    const before = this.items;
    const moves = [];
    this.items = new Map();
    for (const shape of shapes) {
      let item = before.get(shape.id);
      if (item?.shape.kind !== shape.kind) {
        const origin = before.get(shape.origin);
        const node = svg("g", { "data-id": shape.id }, ...KINDS[shape.kind].build());
        item = { node, now: origin?.shape.kind === shape.kind ? origin.now : shape.n };
        KINDS[shape.kind].place(node, item.now, false);
        moves.push({ item, from: item.now, entering: true });
      } else if (shape.n.some((value, i) => value !== item.now[i])) moves.push({ item, from: item.now });
      if (!item.shape || look(item.shape) !== look(shape)) restyle(item.node, shape);
      item.shape = shape;
      this.items.set(shape.id, item);
    }
    const leaving = [...before].filter(([id, item]) => this.items.get(id) !== item).map(([, item]) => item.node);
    for (const node of leaving) node.classList.add("is-leaving");
    this.stack();
    this.tween = { moves, leaving };
    if (!duration || moves.length > MOST_TWEENED) return this.finish();
    if (leaving.length > MOST_TWEENED) for (const node of leaving.splice(0)) node.remove();
    this.node.classList.add("is-moving");
    const start = performance.now() - 16; // so that the very first paint already shows a change
    const tick = () => {
      const t = (performance.now() - start) / duration;
      if (t >= 1) return this.finish();
      this.pose(t * t * (3 - 2 * t));
      this.request = requestAnimationFrame(tick);
    };
    tick();
  }

  // Puts the nodes in drawing order, touching only those that are out of place.
  stack() {
    let next = this.layer.firstChild;
    for (const { node } of this.items.values()) {
      while (next?.classList.contains("is-leaving")) next = next.nextSibling;
      if (node === next) next = next.nextSibling;
      else this.layer.insertBefore(node, next);
    }
  }

  pose(t) {
    for (const { item, from, entering } of this.tween.moves) {
      const to = item.shape.n;
      item.now = t === 1 ? to : to.map((value, i) => from[i] + (value - from[i]) * t);
      if (from !== to || t === 1) KINDS[item.shape.kind].place(item.node, item.now, t === 1);
      if (entering) item.node.style.setProperty("--tw-in", from === to ? t : 1);
    }
    for (const node of this.tween.leaving) node.style.setProperty("--tw-in", 1 - t);
  }

  finish() {
    if (!this.tween) return;
    cancelAnimationFrame(this.request);
    this.pose(1);
    for (const node of this.tween.leaving) node.remove();
    this.tween = null;
    this.node.classList.remove("is-moving");
  }

  light(shape) {
    const lights = shape?.lights ?? [];
    this.lightWhere(lights.length > 0, (other) => other === shape || !!other.tags?.some((tag) => lights.includes(tag)));
  }

  lightNamed(ids) {
    const named = new Set(ids.flatMap((id) => [id, `${id}:label`]));
    this.lightWhere(true, (shape) => named.has(shape.id));
  }

  lightWhere(on, test) {
    if (!on && !this.node.classList.contains("is-lighting")) return;
    this.node.classList.toggle("is-lighting", on);
    for (const { node, shape } of this.items.values()) node.classList.toggle("is-lit", test(shape));
  }

  shapeAt(element) {
    return this.items.get(element.closest?.("[data-id]")?.dataset.id)?.shape;
  }

  shapesWith(test) {
    return [...this.items.values()].map((item) => item.shape).filter(test);
  }
}

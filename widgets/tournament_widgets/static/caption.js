// The words under the picture: a step's caption and its invitation, a question, or the reply to a move.
import { html, svg, typeset } from "./dom.js";

const VERDICTS = { right: "✓ ", wrong: "✗ " };

export class Caption {
  // `again` is called when the reader wants to start the step's move again.
  constructor(stage, again) {
    this.stage = stage;
    this.node = html("div", { class: "tw-caption", "aria-live": "polite", "aria-atomic": "true", tabindex: 0 });
    this.again = html("button", { type: "button", class: "tw-again" }, "Start again");
    this.again.addEventListener("click", again);
  }

  // `inks` are the roles whose colours can be read as text.
  tell({ caption, hint, verdict, invites, played }, inks) {
    const parts = caption.reduce(gather, []).flatMap((part) => (part.ids ? this.name(part, inks) : typeset(part.runs)));
    this.write(verdict, parts, hint, invites);
    if (played) this.node.append(" ", this.again);
  }

  ask(question, canGuess) {
    this.write("question", [html("b", {}, "Predict: "), ...typeset(question)], canGuess ? ["Click your answer."] : []);
  }

  reply(words, verdict) {
    this.write(verdict, typeset(words), []);
  }

  write(mood, parts, hint, invites) {
    if (this.node.contains(document.activeElement)) this.node.focus(); // what has the focus is about to go
    this.node.className = mood ? `tw-caption is-${mood}` : "tw-caption";
    this.node.replaceChildren(VERDICTS[mood] ?? "", ...parts);
    if (!hint.length) return;
    const isInviting = invites || this.stage.shapesWith((shape) => shape.mark).length > 0;
    this.node.append(" ", html("span", { class: isInviting ? "tw-hint is-inviting" : "tw-hint" }, ...typeset(hint)));
  }

  // A name has the colour of its shapes, and lights them while it is pointed at or has the focus.
  name({ ids, runs }, inks) {
    const [role, other] = new Set(ids.map((id) => this.stage.items.get(id)?.shape.role));
    const ink = !other && inks.includes(role) ? ` role-${role}` : "";
    const node = html("span", { class: `tw-mention${ink}`, tabindex: 0 }, ...typeset(runs));
    for (const type of ["pointerenter", "focus"]) node.addEventListener(type, () => this.stage.lightNamed(ids));
    for (const type of ["pointerleave", "blur"]) node.addEventListener(type, () => this.stage.light(null));
    return node;
  }
}

// Groups the plain runs between two names, so that a word with symbols in it stays whole.
function gather(parts, run) {
  if (run.ids) parts.push(run);
  else if (parts.length && !parts.at(-1).ids) parts.at(-1).runs.push(run);
  else parts.push({ runs: [run] });
  return parts;
}

export function legendEntry({ role, text, box, width }) {
  const sample = box ? svg("rect", { x: 7, y: 2, width: 16, height: 12, rx: 6 }) : svg("path", { d: "M2 8H28" });
  const attributes = { viewBox: "0 0 30 16", class: `role-${role}`, "stroke-width": width, "aria-hidden": "true" };
  return html("span", {}, svg("svg", attributes, sample), html("span", {}, ...typeset(text)));
}

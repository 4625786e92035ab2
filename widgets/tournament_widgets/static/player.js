// The player that every story shares, in a notebook and in an exported page alike. It holds all the frames,
// so it steps without a kernel.
import { Caption, legendEntry } from "./caption.js";
import { html, iconButton, toggleFullScreen, typeset } from "./dom.js";
import { Gestures } from "./gestures.js";
import { Scrubber } from "./scrubber.js";
import { Stage } from "./stage.js";

const EDIT_TWEEN = 220;
const ICONS = {
  first: "M6 5v14M18 5l-8 7 8 7",
  back: "M15 5l-8 7 8 7",
  next: "M9 5l8 7-8 7",
  last: "M18 5v14M6 5l8 7-8 7",
  play: "M7 5v14l12-7z",
  pause: "M8 5v14M16 5v14",
  zoomIn: "M5 12h14M12 5v14",
  zoomOut: "M5 12h14",
  fit: "M4 7v10M20 7v10M8 12h8",
  outline: "M9 6h11M9 12h11M9 18h11M4 6h.1M4 12h.1M4 18h.1",
  full: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
};
const PICTURE_HELP =
  "Picture. Enter steps in; then arrows choose a shape, Enter clicks it, Shift with an arrow moves it, Escape leaves.";

export class Player {
  // `report` receives steps, clicks and drags. Each step shown is also announced by a "tw-step" event.
  constructor(report = () => {}) {
    this.report = report;
    this.step = 0;
    this.stage = new Stage();
    this.stage.node.setAttribute("aria-label", PICTURE_HELP);
    this.chart = new Stage();
    this.chart.node.removeAttribute("tabindex");
    this.chart.node.setAttribute("aria-label", "Chart");
    this.chart.node.setAttribute("class", "tw-plot");
    this.gestures = new Gestures(this.stage, (event) => {
      this.pause();
      if (this.asking && event.type === "click" && this.guess(event.id)) return;
      report({ ...event, step: this.step });
    });
    this.chart.node.addEventListener("click", ({ target }) => {
      const shape = this.chart.shapeAt(target);
      if (shape?.click) report({ type: "click", id: shape.id, step: this.step });
    });
    this.scrubber = new Scrubber((step) => this.jump(step));
    this.build();
    this.node.addEventListener("keydown", (event) => this.key(event));
  }

  build() {
    const button = (name, label, action) => iconButton(label, ICONS[name], action);
    this.headline = html("div", { class: "tw-headline" });
    this.legend = html("div", { class: "tw-legend" });
    this.caption = new Caption(this.stage, () => this.report({ type: "again", step: this.step }));
    this.outline = html("ol", { class: "tw-outline", "aria-label": "Outline of the argument" });
    this.counter = html("span", { class: "tw-counter" });
    this.playButton = button("play", "Play", () => this.toggle());
    const speeds = [0.5, 1, 2, 4].map((speed) => html("option", { value: speed }, `${speed}×`));
    this.speed = html("select", { "aria-label": "Speed", title: "Speed" }, ...speeds);
    this.speed.value = "1";
    this.speed.addEventListener("change", () => this.timer && this.schedule());
    this.predict = html("input", { type: "checkbox" });
    this.predict.addEventListener("change", () => this.asking && this.show(this.step, 0));
    const tools = [
      this.foldButton(button("outline", "Outline"), "has-outline"),
      button("zoomOut", "Zoom out", () => this.gestures.zoom(1 / 1.5)),
      button("zoomIn", "Zoom in", () => this.gestures.zoom(1.5)),
      button("fit", "Fit the picture", () => this.gestures.camera.reset()),
      button("full", "Full screen", () => this.fullScreen()),
      this.foldButton(html("button", { type: "button", class: "tw-enlarge" }, "Enlarge"), "is-enlarged"),
    ];
    const controls = [
      button("first", "First step", () => this.jump(0)),
      button("back", "Previous step", () => this.back()),
      this.playButton,
      button("next", "Next step", () => this.next()),
      button("last", "Last step", () => this.jump(Infinity)),
      this.scrubber.node,
      this.counter,
      this.speed,
      html("label", { title: "Ask a question before each step is revealed" }, this.predict, "Predict"),
    ];
    this.node = html(
      "div",
      { class: "tw-player", tabindex: -1, role: "group", "data-lm-suppress-shortcuts": "true" },
      html("div", { class: "tw-head" }, this.headline, ...tools),
      html("div", { class: "tw-stage" }, this.stage.node),
      this.legend,
      this.caption.node,
      this.outline,
      this.chart.node,
      html("div", { class: "tw-controls" }, ...controls),
    );
  }

  // A button that gives the player this class, or takes it away.
  foldButton(button, name) {
    button.ariaPressed = false;
    button.addEventListener("click", () => (button.ariaPressed = this.node.classList.toggle(name)));
    return button;
  }

  load(story) {
    const first = !this.story;
    const kept = story.stay && !first ? story.places.indexOf(this.story.places[this.step]) : -1;
    this.pause();
    this.story = story;
    this.node.setAttribute("aria-label", story.title);
    if (first) this.gestures.camera.reset(story.size);
    this.chart.node.setAttribute("viewBox", `0 0 ${story.chartSize.join(" ")}`);
    this.node.classList.toggle("is-single", story.frames.length === 1);
    this.node.classList.toggle("has-replies", story.hasReplies);
    this.scrubber.load(story);
    this.predict.parentNode.style.display = story.frames.some((frame) => frame.question.length) ? "" : "none";
    const lines = story.outline.map(([, text], line) => {
      const step = story.frames.findIndex((frame) => frame.line === line);
      const button = html("button", step < 0 ? { type: "button", disabled: "" } : { type: "button" }, ...typeset(text));
      button.addEventListener("click", () => this.jump(step));
      return html("li", {}, button);
    });
    this.outline.replaceChildren(...lines);
    this.show(kept < 0 ? story.step : kept, first ? 0 : story.slow ? story.stages : EDIT_TWEEN);
    if (this.step !== story.step) this.report({ type: "step", step: this.step });
  }

  // `durations` are those of the tween's stages, or one number for all of them together.
  show(step, durations) {
    const { frames, shapes, legend } = this.story;
    const before = this.step;
    this.step = Math.max(0, Math.min(frames.length - 1, step));
    this.asking = false;
    const frame = frames[this.step];
    const key = Math.abs(this.step - before) === 1 ? frames[Math.max(this.step, before)]?.moving : [];
    const still = matchMedia("(prefers-reduced-motion: reduce)").matches;
    const drawn = frame.shapes.map((index) => shapes[index]);
    this.gestures.keepFocus(() => (this.tweening = this.stage.draw(drawn, still ? 0 : durations, key)));
    const chart = frame.chart.map((index) => shapes[index]);
    this.chart.draw(chart, still ? 0 : durations);
    this.node.classList.toggle("has-plot", chart.length > 0);
    this.headline.replaceChildren(...typeset(frame.headline));
    this.caption.tell(frame, this.story.inks);
    this.legend.replaceChildren(...frame.legend.map((entry) => legendEntry(legend[entry])));
    this.counter.textContent = `${this.step + 1} / ${frames.length}`;
    this.node.dataset.step = this.step;
    this.scrubber.show(this.step);
    this.node.dispatchEvent(new CustomEvent("tw-step", { bubbles: true, detail: this.story.places[this.step] }));
    for (const item of this.outline.children) item.ariaCurrent = item === this.outline.children[frame.line];
  }

  go(step) {
    const before = this.step;
    const stages = Object.entries(this.story.stages).map(([stage, duration]) => [stage, duration / this.speed.value]);
    this.show(step, Object.fromEntries(stages));
    if (this.step !== before) this.report({ type: "step", step: this.step });
  }

  jump(step) {
    this.pause();
    if (step !== this.step || this.asking) this.go(step);
  }

  // A talk, or a presented notebook, may have something to show before the first step or after the last.
  goBeyond(direction) {
    this.pause();
    this.node.dispatchEvent(new CustomEvent("tw-beyond", { bubbles: true, detail: direction }));
  }

  back() {
    if (!this.step && !this.asking) return this.goBeyond(-1);
    this.jump(this.asking ? this.step : this.step - 1);
  }

  next() {
    if (this.step + 1 === this.story.frames.length) return this.goBeyond(1);
    this.pause();
    const { question, guesses } = this.story.frames[this.step + 1] ?? {};
    if (!this.predict.checked || this.asking || !question?.length) return this.go(this.step + 1);
    this.asking = true;
    const canGuess = Object.keys(guesses).length > 0;
    const offered = ({ look, click, drag, carry, mark, ...shape }) =>
      shape.id in guesses ? { ...shape, click: true, mark: "invited" } : shape;
    this.stage.finish();
    if (canGuess) this.stage.draw(this.stage.shapesWith(Boolean).map(offered), 0);
    this.caption.ask(question, canGuess);
  }

  // Whether a click on this shape answers the question that is being asked.
  guess(id) {
    const reply = this.story.frames[this.step + 1].guesses[id];
    if (reply) this.caption.reply(...reply);
    return !!reply;
  }

  toggle() {
    if (this.timer) return this.pause();
    this.go(this.step + 1 < this.story.frames.length ? this.step + 1 : 0);
    this.schedule();
  }

  // Longer captions stay longer. The next step is set only once this one is shown, so none is skipped.
  schedule() {
    this.pause();
    if (this.step + 1 >= this.story.frames.length) return;
    const advance = () => {
      this.go(this.step + 1);
      this.schedule();
    };
    this.timer = setTimeout(
      advance,
      this.tweening + (900 + 22 * this.caption.node.textContent.length) / this.speed.value,
    );
    this.markPlaying("pause", "Pause");
  }

  pause() {
    clearTimeout(this.timer);
    this.timer = null;
    this.markPlaying("play", "Play");
  }

  markPlaying(icon, label) {
    this.playButton.querySelector("path").setAttribute("d", ICONS[icon]);
    this.playButton.setAttribute("aria-label", label);
    this.playButton.title = label;
  }

  fullScreen() {
    toggleFullScreen(this.node);
    this.node.focus();
  }

  key(event) {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) {
      if (key.toLowerCase() !== "z" || event.altKey) return;
      this.report({ type: event.shiftKey ? "redo" : "undo" });
    } else if (target.matches("select") && !key.startsWith("Page")) return;
    else if (key === " " && target.matches("button, input")) return;
    else if (["ArrowRight", "ArrowDown", "PageDown"].includes(key) || (key === " " && !event.shiftKey)) this.next();
    else if (["ArrowLeft", "ArrowUp", "PageUp", " "].includes(key)) this.back();
    else if (key === "Home" || key === "End") this.jump(key === "Home" ? 0 : Infinity);
    else if (key === "Escape") return this.report({ type: "escape", step: this.step });
    else if (key === "p") this.toggle();
    else if (key === "f") this.fullScreen();
    else if (["+", "=", "-"].includes(key)) this.gestures.zoom(key === "-" ? 1 / 1.5 : 1.5);
    else if (key === "0") this.gestures.camera.reset();
    else return;
    event.preventDefault();
    event.stopPropagation();
  }

  dispose() {
    this.pause();
    this.stage.finish();
    this.chart.finish();
  }
}

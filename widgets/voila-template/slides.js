// A lecturer's own notebook, with each cell as a slide. The clicker steps through a cell's picture, and then goes on.
const FORWARD = ["ArrowRight", "ArrowDown", "PageDown", " "];
const BACK = ["ArrowLeft", "ArrowUp", "PageUp"];

const slides = () =>
  [...document.querySelectorAll(".jp-Cell")].filter((cell) => cell.getBoundingClientRect().height > innerHeight / 2);
const current = () => slides().find((cell) => cell.getBoundingClientRect().bottom > innerHeight / 2);

function turn(by) {
  const slide = current();
  const { top, bottom } = slide.getBoundingClientRect();
  const unseen = by > 0 ? bottom - innerHeight : -top; // of a slide that is taller than the screen
  const next = slides()[slides().indexOf(slide) + by];
  if (unseen > 40) scrollBy(0, by * Math.min(unseen, 0.8 * innerHeight));
  else if (next) {
    document.activeElement?.blur();
    next.scrollIntoView();
  }
}

document.body.classList.add("tw-slides");
document.addEventListener("tw-beyond", ({ detail }) => turn(detail));
document.addEventListener("keydown", (event) => {
  const { key, target, shiftKey } = event;
  if (target.closest(".tw, input, textarea, select, button") || event.ctrlKey || event.metaKey || event.altKey) return;
  if (!current() || ![...FORWARD, ...BACK].includes(key)) return;
  event.preventDefault();
  const player = [...current().querySelectorAll(".tw-player")].find((node) => node.offsetParent);
  if (player) player.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey }));
  else turn(FORWARD.includes(key) && !shiftKey ? 1 : -1);
});

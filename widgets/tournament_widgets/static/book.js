// The prose of the site: a cited statement or a defined term opens in place, and folded proofs open for print.
import { html } from "./dom.js";

function toggle(button) {
  const wasOpen = button.ariaExpanded === "true";
  button.ariaExpanded = !wasOpen;
  if (wasOpen) return button.opened.remove();
  const template = [...document.querySelectorAll("template")].find((t) => t.dataset.cited === button.dataset.cite);
  button.opened = html("div", { class: "tw-cited", role: "note" }, template.content.cloneNode(true));
  const block = button.closest("p, li, td") ?? button;
  if (block.matches("li, td")) block.append(button.opened);
  else block.after(button.opened);
}

export function startBook() {
  document.addEventListener("click", ({ target }) => target.matches?.(".tw-cite") && toggle(target));
  let folded = [];
  addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll("details.proof:not([open])")];
    for (const proof of folded) proof.open = true;
  });
  addEventListener("afterprint", () => {
    for (const proof of folded) proof.open = false;
  });
}

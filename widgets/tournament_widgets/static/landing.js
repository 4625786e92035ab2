// The landing page of the presented course. It is shown, and takes a click, while the kernel is still starting.
import { readAddress } from "./address.js";
import { startTheme } from "./dom.js";

const landing = document.getElementById("tw-landing");
const announce = () => {
  const cards = [...landing.querySelectorAll("[data-chapter]")];
  const picked = cards.find((card) => card.dataset.chapter === readAddress().chapter);
  for (const card of cards) card.ariaBusy = card === picked;
  landing.querySelector("[role=status]").textContent = picked ? `Opening ${picked.dataset.title}…` : "";
};
document.body.classList.add("tw-present");
startTheme();
addEventListener("hashchange", announce);
announce();

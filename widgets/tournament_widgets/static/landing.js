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

// Voilà stops a kernel when its page is left, but needs this cookie for it, and sets none after a login by token.
if (!/(^|; )_xsrf=/.test(document.cookie)) {
  const secret = [...crypto.getRandomValues(new Uint8Array(16))].map((byte) => byte.toString(16).padStart(2, "0"));
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS
  document.cookie = `_xsrf=${secret.join("")}; path=/; SameSite=Strict`;
}

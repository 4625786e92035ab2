// Plays the stories of an exported page, or of a page of the site. The first player in #stage is the page's own.
import { readAddress, writeAddress } from "./address.js";
import { startTheme, switchTheme } from "./dom.js";
import { Player } from "./player.js";

startTheme();
document.getElementById("theme").addEventListener("click", switchTheme);

const players = [...document.querySelectorAll("script.tw-story")].map((data) => {
  const player = new Player();
  data.before(player.node);
  player.load(JSON.parse(data.textContent));
  return player;
});
const stage = document.getElementById("stage");
if (stage) lead(players[0], document.getElementById("example"), document.getElementById("notice"));

// The clicker and the address drive this player. Other examples are files of their own, fetched as scripts.
function lead(player, menu, notice) {
  const opening = player.story;
  const stories = new Map([["", opening]]);
  const first = menu?.value ?? "";
  let example = "";

  const fetched = (name) =>
    new Promise((resolve) => {
      const option = [...(menu?.options ?? [])].find((other) => other.value === name);
      if (stories.has(name) || !option) return resolve(stories.get(name));
      const script = Object.assign(document.createElement("script"), { src: option.dataset.file });
      script.onload = () => resolve(stories.set(name, JSON.parse(window.twStory)).get(name));
      script.onerror = () => resolve();
      document.head.append(script);
    });

  async function follow() {
    const wanted = readAddress();
    const name = wanted.example === first ? "" : wanted.example;
    const story = await fetched(name);
    const step = (story ?? opening).places.indexOf(wanted.step);
    example = story ? name : "";
    if (menu) menu.value = example || first;
    notice.textContent = !story ? `There is no example “${name}”.` : "";
    if (story && wanted.step && step < 0) notice.textContent = `There is no step “${wanted.step}”.`;
    player.load({ ...(story ?? opening), step: step < 0 ? (story ?? opening).step : step });
    if (wanted.step || wanted.example) stage.scrollIntoView({ block: "end" });
  }

  const isOurs = () => !location.hash || location.hash.includes("="); // and not a heading's anchor
  if (isOurs() && location.hash + location.search) follow();
  addEventListener("hashchange", () => isOurs() && follow());
  player.node.addEventListener("tw-step", ({ detail: step }) => writeAddress({ example, step }));
  menu?.addEventListener("change", () => {
    writeAddress({ example: menu.value }, true);
    follow().then(() => player.node.focus());
  });
  document.addEventListener("keydown", (event) => {
    const onShow = stage.getBoundingClientRect().bottom > innerHeight / 2;
    if (onShow && !event.target.closest(".tw-player")) player.key(event);
  });
}

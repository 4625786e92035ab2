// Plays the story embedded in an exported page.
import { Player } from "./player.js";

const root = document.documentElement;
root.dataset.twTheme = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
document.getElementById("theme").addEventListener("click", () => {
  root.dataset.twTheme = root.dataset.twTheme === "dark" ? "light" : "dark";
});

const data = document.getElementById("story");
if (data) {
  const player = new Player();
  data.before(player.node);
  player.load(JSON.parse(data.textContent));
  document.addEventListener("keydown", (event) => player.node.contains(event.target) || player.key(event));
}

// Plays the story embedded in an exported page.
import { startTheme, switchTheme } from "./dom.js";
import { Player } from "./player.js";

startTheme();
document.getElementById("theme").addEventListener("click", switchTheme);

const data = document.getElementById("story");
if (data) {
  const player = new Player();
  data.before(player.node);
  player.load(JSON.parse(data.textContent));
  document.addEventListener("keydown", (event) => player.node.contains(event.target) || player.key(event));
}

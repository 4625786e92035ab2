// A button that sends a file to Python in pieces, each far below a websocket's usual limit of 10 MiB.
import { html } from "./dom.js";

const PIECE = 2 ** 20;

async function send(model, file) {
  const { name, size } = file;
  if (size > model.get("most_bytes")) return model.send({ name, size });
  const bytes = await file.arrayBuffer().catch(() => new ArrayBuffer(0)); // Python says that it fell short
  for (let start = 0, last = false; !last; start += PIECE) {
    last = start + PIECE >= bytes.byteLength;
    model.send({ name, size, start, last }, undefined, [bytes.slice(start, start + PIECE)]);
  }
}

export default {
  render({ model, el }) {
    const input = html("input", { type: "file", hidden: "" });
    const button = html(
      "button",
      { type: "button", class: "jupyter-widgets jupyter-button widget-button widget-upload" },
      model.get("description"),
    );
    button.addEventListener("click", () => input.click());
    input.addEventListener("change", async () => {
      if (input.files.length) await send(model, input.files[0]);
      input.value = ""; // so that the same file can come again
    });
    el.append(button, input);
  },
};

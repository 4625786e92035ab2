// A labelled range, with its number beside it.
import { html } from "./dom.js";

export default {
  render({ model, el }) {
    const input = html("input", { type: "range", min: 0 });
    const number = html("span", { "aria-hidden": "true" });
    const show = () => {
      for (const name of ["max", "value", "disabled"]) input[name] = model.get(name);
      number.textContent = input.value;
    };
    input.addEventListener("input", () => number.replaceChildren(input.value));
    input.addEventListener("change", () => {
      model.set("value", input.valueAsNumber);
      model.save_changes();
    });
    for (const name of ["max", "value", "disabled"]) model.on(`change:${name}`, show);
    el.append(html("label", {}, model.get("description"), input, number));
    show();
  },
};

// The bar and the landing page of the presented course.
import { html, startTheme, switchTheme, toggleFullScreen } from "./dom.js";

export default {
  render({ model, el }) {
    const go = (chapter, exercises = false) => {
      model.set("place", [chapter, exercises]);
      model.save_changes();
    };
    const button = (label, action) => {
      const node = html("button", { type: "button" }, label);
      node.addEventListener("click", action);
      return node;
    };
    const names = Object.keys(model.get("titles"));
    const title = html("h1");
    const practise = button("", () => go(model.get("place")[0], !model.get("place")[1]));
    const inChapter = [
      practise,
      button("Next chapter", () => go(names[(names.indexOf(model.get("place")[0]) + 1) % names.length])),
      button("All chapters", () => go("")),
    ];
    const always = [button("Light / dark", switchTheme), button("Full screen", () => toggleFullScreen(el))];
    const landing = html("nav", { "aria-label": "Chapters" });
    landing.innerHTML = model.get("landing"); // made by chapters.py, from no input of the user's
    landing.addEventListener("click", (event) => {
      const chapter = event.target.closest("[data-chapter]")?.dataset.chapter;
      event.preventDefault();
      event.stopPropagation();
      if (chapter) go(chapter);
    });
    const show = () => {
      const [chapter, exercises] = model.get("place");
      title.textContent = document.title = model.get("titles")[chapter];
      practise.textContent = exercises ? "Story" : "Exercises";
      landing.hidden = !!chapter;
      for (const node of inChapter) node.hidden = !chapter;
    };
    el.append(html("header", { class: "tw-bar-top" }, title, ...inChapter, ...always), landing);
    document.body.classList.add("tw-present");
    startTheme();
    model.on("change:place", show);
    show();
  },
};

// The browser's own Print takes the chosen day. A button takes the overview instead, or some of the sheets.
import type { View } from "./view.js";

export function enablePrinting(views: readonly View[]): void {
  const { dataset } = document.body;
  const usual = dataset.print;
  let unfolded: HTMLDetailsElement[] = [];
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element && target.matches("button.print"))) return;
    const part = target.closest(".printable");
    part?.classList.add("printing");
    if (part) dataset.print = "part";
    else if (target.closest(".top") && document.querySelector("#summary")) dataset.print = "overview";
    window.print();
  });
  window.addEventListener("beforeprint", () => {
    unfolded = [...unfolded, ...document.querySelectorAll<HTMLDetailsElement>("details:not([open])")];
    for (const details of unfolded) details.open = true;
    for (const view of views) view.drawForPaper();
  });
  window.addEventListener("afterprint", () => {
    for (const details of unfolded.splice(0)) details.open = false;
    dataset.print = usual;
    document.querySelector(".printing")?.classList.remove("printing");
    for (const view of views) view.draw();
  });
}

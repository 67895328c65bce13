// One working day is chosen at a time. It is open on the screen, and it is what the browser prints.
import type { TimeFrame } from "../src/draw/times.js";

function choose(date: string | undefined): void {
  for (const element of document.querySelectorAll<HTMLElement>("[data-date]")) {
    const isChosen = element.dataset.date === date;
    element.toggleAttribute("data-chosen", isChosen);
    if (element instanceof HTMLDetailsElement) element.open = isChosen;
  }
}

/** Today is chosen at first, if there is work today. */
export function enableDays({ timeZone }: TimeFrame): void {
  const days = [...document.querySelectorAll<HTMLDetailsElement>("details.work-day")];
  // Swedish writes dates as ISO 8601 does.
  const today = new Date().toLocaleDateString("sv-SE", { timeZone });
  const first = days.find(({ dataset }) => dataset.wall === today) ?? days.at(0);
  if (first) choose(first.dataset.date);
  document.addEventListener("click", (event) => {
    const target = event.target instanceof Element ? event.target.closest(".axis a, .work-day > summary") : null;
    const holder = target?.closest<HTMLElement>("[data-date]");
    if (!holder || (holder instanceof HTMLDetailsElement && holder.open)) return;
    event.preventDefault();
    choose(holder.dataset.date);
    days.find(({ open }) => open)?.scrollIntoView();
  });
}

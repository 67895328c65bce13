// Choosing a field or a vehicle, from the lists, the tables or the charts.
import type { Choice, Scene } from "../src/draw/scene.js";
import { find } from "./dom.js";
import type { View } from "./view.js";

const KINDS = ["field", "vehicle"] as const;

function fillList(list: HTMLSelectElement, items: readonly { label: string }[], order?: Intl.Collator): void {
  const options = items.map(({ label }, index) => new Option(label, String(index)));
  list.append(...(order ? options.sort((a, b) => order.compare(a.text, b.text)) : options));
}

/** Repeats the choice's row of its table below the charts. */
function describe(choice: Choice | undefined): void {
  document.querySelector("tr.chosen")?.classList.remove("chosen");
  const facts = find("#chosen dl");
  facts.replaceChildren();
  find("#chosen p").hidden = choice !== undefined;
  if (!choice) return;
  const row = find<HTMLTableRowElement>(`#${choice.kind}-${choice.index}`);
  row.classList.add("chosen");
  const titles = find<HTMLTableRowElement>(`#${choice.kind}s thead tr`).cells;
  for (const cell of [...row.cells].filter(({ textContent }) => textContent)) {
    const fact = facts.appendChild(document.createElement("div"));
    fact.appendChild(document.createElement("dt")).textContent = titles[cell.cellIndex].textContent;
    fact.appendChild(document.createElement("dd")).textContent = cell.textContent;
  }
}

export function choiceAt(target: Element): Choice | undefined {
  const data = target.closest<HTMLElement>("[data-field], [data-vehicle]")?.dataset;
  const kind = KINDS.find((name) => data?.[name] !== undefined);
  return kind && { kind, index: Number(data?.[kind]) };
}

export function enableChoosing(scene: Scene, views: readonly View[]): void {
  const lists = {
    field: find<HTMLSelectElement>("#choose-field"),
    vehicle: find<HTMLSelectElement>("#choose-vehicle"),
  };
  fillList(lists.field, scene.fields, new Intl.Collator(scene.frame.locale, { numeric: true }));
  fillList(lists.vehicle, scene.vehicles);
  const choose = (choice: Choice | undefined): void => {
    for (const kind of KINDS) lists[kind].value = choice?.kind === kind ? String(choice.index) : "";
    for (const view of views) view.choose(choice);
    describe(choice);
  };

  for (const kind of KINDS) {
    const list = lists[kind];
    list.addEventListener("change", () => choose(list.value === "" ? undefined : { kind, index: Number(list.value) }));
  }
  find("#clear").addEventListener("click", () => choose(undefined));
  document.addEventListener("keydown", ({ key }) => {
    if (key === "Escape") choose(undefined);
  });
  document.addEventListener("click", ({ target }) => {
    const choice = target instanceof Element ? choiceAt(target) : undefined;
    if (!choice) return;
    const isFromTable = target instanceof HTMLButtonElement;
    const isChosenAlready = lists[choice.kind].value === String(choice.index);
    choose(isChosenAlready && !isFromTable ? undefined : choice);
    if (isFromTable) find("#views").scrollIntoView();
  });
}

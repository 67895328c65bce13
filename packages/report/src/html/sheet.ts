// What all that is printed and handed out has in common.
import type { Customer, Field } from "@windrow/core";
import { nameOf } from "../content/checked-plan.js";
import type { Report } from "../content/report.js";
import { type Content, type Markup, markup } from "../draw/markup.js";
import { phoneLink, printButton } from "./parts.js";

/** The working day that is printed unless the reader chooses another. Undefined without a calendar or without work. */
export function firstDateOf({ times, work }: Report): number | undefined {
  if (!times.hasCalendar || work.length === 0) return undefined;
  return times.dateOf(work.reduce((first, [{ day }]) => Math.min(first, day), Infinity));
}

export function folder(report: Report, title: string, note: string, sheets: Content): Markup {
  return markup`<details class="printable"><summary><strong>${title}</strong> <span class="note">${note}</span></summary>
    ${printButton(report.words.print)}${sheets}</details>`;
}

export function folders(report: Report, content: readonly Markup[]): Markup {
  return markup`<div class="printable">${printButton(report.words.printAll)}<div class="folders">${content}</div></div>`;
}

export function sheet(report: Report, title: string, subtitle: string, list: Content, attributes?: Markup): Markup {
  return markup`<article class="sheet"${attributes}><header><h3>${title}</h3><p>${subtitle}</p>
    <small>${report.title} · ${report.version}</small></header>${list}</article>`;
}

/** With its id, which is what is said on the radio. */
export function fieldName(field: Field): Markup {
  return markup`<strong>${nameOf(field)}</strong>${nameOf(field) !== field.id && markup` <span class="id">${field.id}</span>`}`;
}

export function contactOf({ words }: Report, customer: Customer | undefined): Content[] {
  return [customer?.phone && markup`${words.phone} ${phoneLink(customer.phone)}`, customer?.note].filter(Boolean);
}

// Small pieces that several sections of the page share.
import type { Place } from "@windrow/core";
import type { Job } from "../content/checked-plan.js";
import { latLonOf, mapLinkOf } from "../content/places.js";
import { listNames, type Report } from "../content/report.js";
import type { Key } from "../draw/legend.js";
import { type Content, type Markup, markup } from "../draw/markup.js";

const MOST_NAMES = 24;

export interface Section {
  readonly id: string;
  readonly title: string;
  readonly note?: string;
  readonly body: Content;
}

export function section({ id, title, note, body }: Section): Markup {
  return markup`<section id="${id}" class="panel"><h2>${title}</h2>${note && markup`<p class="note">${note}</p>`}${body}</section>`;
}

export interface Column<Row> {
  readonly title: Content;
  readonly kind?: "number" | "time";
  /** A column is left out if no row has anything in it. */
  readonly cell: (row: Row, index: number, rows: readonly Row[]) => Content;
}

export interface TableOptions<Row> {
  readonly idOf?: (row: Row) => string;
  readonly classOf?: (row: Row) => string | false;
  /** Whether each cell repeats its column's title, for a phone to show rows as cards. */
  readonly isStackable?: boolean;
}

export function table<Row>(
  columns: readonly Column<Row>[],
  rows: readonly Row[],
  { idOf, classOf: kindOf, isStackable }: TableOptions<Row> = {},
): Markup {
  const filled = columns
    .map((column) => ({ ...column, cells: rows.map(column.cell) }))
    .filter(({ cells }) => cells.some((cell) => cell !== undefined && cell !== false && cell !== ""));
  const classOf = ({ kind }: Column<Row>): Content => kind && markup` class="${kind}"`;
  const openings = filled.map(
    (column) => markup`<td${classOf(column)}${isStackable && markup` data-title="${column.title}"`}>`,
  );
  const body = rows.map((row, index) => {
    const cells = filled.map((column, position) => markup`${openings[position]}${column.cells[index]}</td>`);
    const kind = kindOf?.(row);
    return markup`<tr${idOf && markup` id="${idOf(row)}"`}${kind && markup` class="${kind}"`}>${cells}</tr>`;
  });
  const head = filled.map((column) => markup`<th scope="col"${classOf(column)}>${column.title}</th>`);
  return markup`<table${isStackable && markup` class="stackable"`}><thead><tr>${head}</tr></thead><tbody>${body}</tbody></table>`;
}

export function legend(keys: readonly Key[]): Markup {
  const items = keys.map(
    ({ symbol, label }) => markup`<li><svg width="22" height="16" aria-hidden="true">${symbol}</svg>${label}</li>`,
  );
  return markup`<ul class="legend">${items}</ul>`;
}

/** The coordinates are the link's text, so that they are there on paper too. */
export function geoLink(place: Place | undefined): Content {
  const latLon = place && latLonOf(place);
  return (
    latLon &&
    markup`<a class="geo" href="${mapLinkOf(latLon)}" target="_blank" rel="noreferrer">${latLon.replace(",", ", ")}</a>`
  );
}

/** Only a plain number is a link: a dialler would misread one with remarks, or with a 0 in brackets. */
export function phoneLink(phone: string | undefined): Content {
  if (!phone || !/^\+?[\d -]{5,20}$/.test(phone.trim())) return phone;
  return markup`<a href="tel:${phone.replace(/[^+\d]/g, "")}">${phone}</a>`;
}

export function someNames(report: Report, ids: readonly string[]): string {
  const rest = ids.length > MOST_NAMES ? ` ${report.words.andMore(ids.length - MOST_NAMES)}` : "";
  return listNames(report, ids.slice(0, MOST_NAMES)) + rest;
}

/** Prints the nearest part of the page that is marked as printable, and nothing else. */
export function printButton(label: string): Markup {
  return markup`<button type="button" class="print scripted">${label}</button>`;
}

export function scrolling(label: string, content: Content): Markup {
  return markup`<div class="scrolling" tabindex="0" role="group" aria-label="${label}">${content}</div>`;
}

export function lateTag({ words, times }: Report, { lateness }: Job): Content {
  return lateness > 0 && markup` <span class="tag late">${words.lateBy(times.duration(lateness))}</span>`;
}

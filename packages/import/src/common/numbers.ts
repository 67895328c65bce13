// Numbers as people and spreadsheets write them: 12,5 and 1.250,5 and 1 250.5.
import type { Cell } from "./layer.js";

export type DecimalMark = "." | ",";

export interface Quantity {
  readonly value: number;
  /** What follows the number; may be empty. */
  readonly unit: string;
}

const LONGEST_NUMBER = 64;
const QUANTITY = /^([+-]?(?:\d[\d.,' ]*\d|\d|[.,]\d+))(e[+-]?\d+)? ?(.*)$/i;
/** 1.250 and 1,250 are a thousand times apart. */
const EITHER_WAY = /^[+-]?[1-9]\d{0,2}[.,]\d{3}$/;
const WELL_FORMED: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^[+-]?(\d*|[1-9]\d{0,2}([,' ]\d{3})+)(\.\d+)?$/,
  ",": /^[+-]?(\d*|[1-9]\d{0,2}([.' ]\d{3})+)(,\d+)?$/,
};

/** One spelling for each sign. Text that is too long for a number is empty. */
export function tidy(text: string): string {
  if (text.length > LONGEST_NUMBER) return "";
  return text
    .replace(/[′’´]/g, "'")
    .replace(/[″”]/g, '"')
    .replace(/º/g, "°")
    .normalize("NFKC")
    .replace(/[−–]/g, "-")
    .replace(/^'/, "")
    .trim();
}

function marksThatFit(figures: string): DecimalMark[] {
  return ([".", ","] as const).filter((mark) => WELL_FORMED[mark].test(figures));
}

/** The decimal mark that cells prove, unless they prove none or both. */
export function markShownBy(cells: Iterable<Cell>): DecimalMark | undefined {
  const shown = new Set<DecimalMark>();
  for (const cell of cells) {
    const marks = typeof cell === "string" ? marksThatFit(QUANTITY.exec(tidy(cell))?.[1] ?? "") : [];
    if (marks.length === 1) shown.add(marks[0]);
  }
  return shown.size === 1 ? [...shown][0] : undefined;
}

export function readsEitherWay(cell: Cell): boolean {
  return typeof cell === "string" && EITHER_WAY.test(QUANTITY.exec(tidy(cell))?.[1] ?? "");
}

/** `mark` counts only where the text could be read either way. */
export function readQuantity(cell: string | number, mark: DecimalMark): Quantity | undefined {
  if (typeof cell === "number") return Number.isFinite(cell) ? { value: cell, unit: "" } : undefined;
  const [, figures, exponent = "", unit] = QUANTITY.exec(tidy(cell)) ?? [];
  const marks = figures === undefined ? [] : marksThatFit(figures);
  if (marks.length === 0) return undefined;
  // Nobody groups thousands before an exponent.
  const ownMark = exponent ? (figures.includes(",") ? "," : ".") : mark;
  const decimal = marks.length === 1 ? marks[0] : ownMark;
  const value = Number(figures.replace(/[.,' ]/g, (sign) => (sign === decimal ? "." : "")) + exponent);
  return Number.isFinite(value) ? { value, unit } : undefined;
}

/** For telling sums from fields, before the table's decimal mark is known. */
export function roughNumber(cell: Cell): number {
  if (cell === undefined) return Number.NaN;
  return readQuantity(cell, String(cell).includes(",") ? "," : ".")?.value ?? Number.NaN;
}

/** A line with two decimal numbers is a field's, and need not be searched for headings, which takes time. */
export function hasDecimals(line: string): boolean {
  return /\d[.,]\d{3,}\D.*\d[.,]\d{3}/.test(line.slice(0, 2000));
}

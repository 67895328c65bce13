import { createRequire } from "node:module";
import { printable } from "@windrow/core/internal";

export interface Column {
  readonly title: string;
  readonly align?: "right";
  /** Longer cells are cut. */
  readonly maxWidth?: number;
}

const GUTTER = "  ";

let library: typeof import("string-width") | undefined;

/** Loaded on first use, since its tables take longer to set up than a small instance takes to solve. */
function stringWidth(text: string): number {
  library ??= createRequire(import.meta.url)("string-width") as typeof import("string-width");
  return library.default(text);
}

/** The columns that text takes in a terminal: two for a Chinese character or an emoji, none for an accent. */
export function widthOf(text: string): number {
  return /^[ -~]*$/.test(text) ? text.length : stringWidth(text);
}

/** A user's text as one harmless line of at most `width` columns. */
export function fit(text: string, width: number = Infinity): string {
  const safe = printable(text);
  if (safe.length <= 8 * width && widthOf(safe) <= width) return safe;
  let kept = "";
  for (const { segment } of new Intl.Segmenter().segment(safe.slice(0, 8 * width))) {
    if (widthOf(kept + segment) >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

export function pad(text: string, width: number, align?: "right"): string {
  const space = " ".repeat(Math.max(0, width - widthOf(text)));
  return align === "right" ? space + text : text + space;
}

/** The lines of a table. Cells may hold users' text. A table whose titles are all empty has no head. */
export function formatTable(columns: readonly Column[], rows: readonly (readonly string[])[]): string[] {
  const head = columns.some(({ title }) => title !== "") ? [columns.map(({ title }) => title)] : [];
  const cells = [...head, ...rows.map((row) => columns.map(({ maxWidth }, index) => fit(row[index] ?? "", maxWidth)))];
  const widths = columns.map((_, index) => cells.reduce((widest, row) => Math.max(widest, widthOf(row[index])), 0));
  return cells.map((row) =>
    row
      .map((cell, index) => pad(cell, widths[index], columns[index].align))
      .join(GUTTER)
      .trimEnd(),
  );
}

/** Labels with their values beside them. */
export function formatFacts(facts: readonly (readonly [label: string, value: string])[]): string[] {
  return formatTable([{ title: "" }, { title: "" }], facts);
}

/** Blocks of lines as one text, with a blank line between those that are not empty. */
export function joinParagraphs(paragraphs: readonly (readonly string[])[]): string {
  return paragraphs
    .filter((lines) => lines.length > 0)
    .map((lines) => `${lines.join("\n")}\n`)
    .join("\n");
}

export function labelOf({ id, name }: { readonly id: string; readonly name?: string }): string {
  return name && name !== id ? `${id} ${name}` : id;
}

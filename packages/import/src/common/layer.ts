// What every reader makes of its format: a table whose rows may have a geometry.

import { InputError } from "@windrow/core";
import { andMore, isRecord, printable, quote, say, term } from "@windrow/core/internal";
import { IMPORT_LIMITS, refuseAbove } from "./limits.js";
import type { RowMark } from "./options.js";

/** Text is trimmed, and an empty cell is undefined. */
export type Cell = string | number | undefined;

/** What a workbook shows of a row beside its values. The lists go by column, and have gaps. */
export interface RowLayout {
  readonly mark?: RowMark;
  readonly struck?: readonly (true | undefined)[];
  /** What a number format shows after the figure, such as `ac`. */
  readonly units?: readonly (string | undefined)[];
  readonly links?: readonly (string | undefined)[];
  /** Where a cell is merged with the one above it, or with the one to its left, and so repeats it. */
  readonly merged?: readonly ("above" | "left" | undefined)[];
}

/** A sheet as it is, before its header is found. */
export interface Grid {
  /** Every line, the empty ones too, so that a row's place is its number in a spreadsheet. */
  readonly cells: readonly (readonly Cell[])[];
  readonly favoursComma?: boolean;
  /** By the row's index in `cells`. */
  readonly layout?: ReadonlyMap<number, RowLayout>;
}

export interface Row extends RowLayout {
  /** The number that the user's own program shows, from 1. */
  readonly number: number;
  readonly cells: readonly Cell[];
  /** Meant to be a GeoJSON geometry, in the layer's coordinate system. It is checked when the row is used. */
  readonly geometry?: unknown;
  /** Rings around land that is not harvested. */
  readonly exclusions?: readonly unknown[];
}

export interface Layer {
  /** For `--layer`. */
  readonly name: string;
  /** For messages. */
  readonly source: string;
  /** The way to it: its input, the folders and the file within that, and its name if the file has several layers. */
  readonly origin?: readonly string[];
  /** A table is typed by people and has its places in columns. A map comes from a program and has geometries. */
  readonly kind: "table" | "map";
  readonly headings: readonly string[];
  readonly rows: readonly Row[];
  /** The coordinate system that the file names, as an EPSG code or WKT. */
  readonly crs?: string;
  /** Semicolons between cells speak for a decimal comma. */
  readonly favoursComma?: boolean;
  /** Its text is not Unicode, and the file does not name its code page. */
  readonly hasUnnamedEncoding?: boolean;
  /** Why the layer can hold no fields. */
  readonly flaw?: string;
  /** Where no header is known: the first row of several cells as the headings, to choose from, and the rows below. */
  readonly likelyTable?: Pick<Layer, "headings" | "rows">;
  /** It has a few lines of text, and no table. */
  readonly isProse?: boolean;
  /** A sheet that its workbook does not show. */
  readonly isHidden?: boolean;
  /** The lines above and among a table's rows, which may state its units. */
  readonly captions?: readonly string[];
  readonly warnings?: readonly string[];
}

export interface Feature extends Pick<Row, "geometry" | "exclusions"> {
  readonly properties: Iterable<readonly [string, unknown]>;
}

export const FEATURE_ID = "feature id";

export function cellOf(value: unknown): Cell {
  if (typeof value === "number" || value === undefined) return value;
  if (value instanceof Date) return Number.isNaN(value.getTime()) ? "invalid date" : value.toISOString().slice(0, -5);
  if (value === null || typeof value === "object") return undefined;
  return String(value).trim().normalize() || undefined;
}

/** `needs: {transfer}` becomes the column `needs.transfer`. */
export function flatEntries(record: unknown): [string, unknown][] {
  if (!isRecord(record)) return [];
  return Object.entries(record).flatMap(([key, value]): [string, unknown][] =>
    isRecord(value) ? Object.entries(value).map(([inner, cell]) => [`${key}.${inner}`, cell]) : [[key, value]],
  );
}

/** Features that each name their own properties, as rows under common headings. Letter case makes no new column. */
export function tabulate(features: Iterable<Feature>, source: string): Pick<Layer, "headings" | "rows"> {
  const columns = new Map<string, number>();
  const headings: string[] = [];
  const rows: Row[] = [];
  for (const { properties, geometry, exclusions } of features) {
    const cells: Cell[] = [];
    for (const [heading, value] of properties) {
      const shared = heading.toLowerCase();
      const key = cells[columns.get(shared) ?? -1] === undefined ? shared : `\0${heading}`;
      const column = columns.get(key) ?? headings.push(heading) - 1;
      columns.set(key, column);
      cells[column] = cellOf(value);
    }
    rows.push({ number: rows.length + 1, cells, geometry, exclusions });
    refuseOversizeTable(rows.length, headings.length, source);
  }
  return { headings, rows };
}

/** With one more column. */
export function withColumn<Table extends Pick<Layer, "headings" | "rows">>(
  table: Table,
  heading: string,
  cellOfRow: (row: Row) => Cell,
): Table {
  const padded = ({ cells }: Row): Cell[] => table.headings.map((_, column) => cells[column]);
  const rows = table.rows.map((row) => ({ ...row, cells: [...padded(row), cellOfRow(row)] }));
  return { ...table, headings: [...table.headings, heading], rows };
}

export function refuseOversizeTable(rows: number, columns: number, source: string): void {
  refuseAbove(rows, IMPORT_LIMITS.rows, "rows", source);
  refuseAbove(columns, IMPORT_LIMITS.columns, "columns", source);
  refuseAbove(rows * columns, IMPORT_LIMITS.cells, "cells", source);
}

export function rowLabel(layer: Layer, row: Row): string {
  return `${term(layer.kind === "table" ? "row" : "feature")} ${row.number}`;
}

/** The first few of many items, for a message. */
export function listOf(items: readonly string[], most: number = 12): string {
  return items.slice(0, most).join(", ") + andMore(items.length - most);
}

export function quotedList(items: readonly string[], most: number = 30): string {
  return listOf(items.map(quote), most);
}

export type Format =
  "GeoPackage" | "KML file" | "shapefile" | "task data" | "workbook" | "zip archive that opens without a password";

/** Runs another's parser, to which any failure means that the file is damaged. */
export async function parsing<T>(format: Format, source: string, parse: () => T | Promise<T>): Promise<T> {
  try {
    return await parse();
  } catch (error) {
    if (error instanceof InputError) throw error;
    const detail = printable(String((error as Error)?.message ?? error).slice(0, 160));
    throw new InputError(say`is damaged or is no ${term(format)} (${detail}); save or export it again`, source);
  }
}

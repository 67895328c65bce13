// Which column holds what.

import type { InputError } from "@windrow/core";
import { askFor, quote, say, term } from "@windrow/core/internal";
import { type Cell, type Layer, quotedList, type Row } from "../common/layer.js";
import { didYouMean } from "../common/names.js";
import { roughNumber } from "../common/numbers.js";
import type { ReadOptions } from "../common/options.js";
import { fold, ROLES, type Role, squash } from "../common/vocabulary.js";
import { isWkt } from "../places/geometry-text.js";
import { holdsPlace } from "./coordinates/position.js";
import { matchesOf, meaningAs } from "./headings/match.js";
import type { Match, Meaning } from "./headings/meaning.js";

export interface Column extends Meaning {
  readonly index: number;
  readonly heading: string;
  /** Whether the user named it. */
  readonly isMapped: boolean;
}

export type Columns = Partial<Record<Role, Column>>;

export const WAYS_TO_PLACE: readonly (readonly Role[])[] = [
  ["lat", "lon"],
  ["x", "y"],
  ["position"],
  ["boundary"],
  ["entranceLat", "entranceLon"],
];
const PLACE_ROLES = WAYS_TO_PLACE.flat();
/** In figures, as a spreadsheet's day number, or with the name of a month. */
const DAY = /\d[-/.]\d\d?[-/.]|^\d{5}$|\d\W{0,2}\p{L}{3}|\p{L}{3}\W{1,2}\d/u;
const SAMPLE_ROWS = 200;

export function isPlaceRole(role: Role | undefined): boolean {
  return role !== undefined && PLACE_ROLES.includes(role);
}

export function isNameRole(role: Role | undefined): boolean {
  return role === "id" || role === "name";
}

export function isSizeRole(role: Role | undefined): boolean {
  return role === "area" || role === "tonnes" || role === "demand";
}

/** The column that a user names in a flag, or -1. */
export function indexOfColumn({ headings }: Pick<Layer, "headings">, heading: string): number {
  const indices = [String, fold, squash].map((form) =>
    headings.findIndex((other) => form(other) !== "" && form(other) === form(heading)),
  );
  return indices.find((index) => index >= 0) ?? -1;
}

/** The column was named for a role, or else in a condition on the rows. */
export function missingColumn(
  layers: readonly Layer[],
  heading: string,
  role: Role | undefined,
  source: string,
): InputError {
  const headings = [...new Set(layers.flatMap((layer) => layer.headings))].filter(Boolean);
  const hint = didYouMean(heading, headings);
  const fault = role
    ? say`has no column ${quote(heading)} for --column ${term(role)}.`
    : say`has no column ${quote(heading)} for --where.`;
  return askFor([role ? `columns.${role}` : "where"], `${fault}${hint} ${describeHeadings({ headings })}`, source);
}

export function describeHeadings({ headings }: Pick<Layer, "headings">): string {
  const known = headings.filter(Boolean);
  return known.length > 0 ? say`Its columns are ${quotedList(known)}.` : say`It has no columns.`;
}

/** The first rows that have something in the column. */
export function sampleOf(rows: readonly Row[], index: number): Row[] {
  const sample: Row[] = [];
  for (const row of rows) if (row.cells[index] !== undefined && sample.push(row) === SAMPLE_ROWS) break;
  return sample;
}

export function unreadIndices(layer: Layer, columns: Columns): number[] {
  const used = new Set(Object.values(columns).map((column) => column?.index));
  return [...layer.headings.keys()].filter((index) => !used.has(index));
}

/** Links, pairs of degrees and well-known text are known by their looks, under any heading. */
export function placeRoleOfCells(rows: readonly Row[], index: number): Role | undefined {
  const sample = sampleOf(rows, index);
  const mostly = (test: (row: Row) => boolean): boolean => 2 * sample.filter(test).length > sample.length;
  if (mostly(({ cells }) => isWkt(String(cells[index])))) return "boundary";
  return mostly((row) => holdsPlace(row, index, true)) ? "position" : undefined;
}

/** A heading that only contains a role's name has that role only above cells of its kind. */
function fits(role: Role, { isExact }: Match, sample: readonly Row[], index: number): boolean {
  if (role === "position" && !sample.some((row) => holdsPlace(row, index))) {
    // "Location" may be a village's name. "GPS" is to be a place, and its cells are reported.
    return sample.some(({ cells }) => /\d[.,°]|https?:|\+/.test(String(cells[index])));
  }
  const isFigure = (cell: Cell): boolean =>
    role === "earliest" || role === "due" ? DAY.test(String(cell).slice(0, 100)) : !Number.isNaN(roughNumber(cell));
  return sample.some(({ cells }) => isExact || isFigure(cells[index]));
}

/** A role's column is the best that is understood, or else one with `unknown` words, which is to be asked about. */
export function findColumns(layer: Layer, rows: readonly Row[], mapping: ReadOptions["columns"] = {}): Columns {
  const columns: Columns = {};
  for (const role of ROLES) {
    // One of several layers may lack a column that the others have.
    const index = mapping[role] ? indexOfColumn(layer, mapping[role]) : -1;
    const heading = layer.headings[index];
    if (index >= 0) columns[role] = { ...meaningAs(heading, role), index, heading, isMapped: true };
  }
  const free = new Map(layer.headings.map((heading, index) => [index, matchesOf(heading)]));
  for (const { index } of Object.values(columns)) free.delete(index);

  for (const isDoubtful of [false, true]) {
    for (const role of ROLES.filter((role) => mapping[role] !== "" && !columns[role])) {
      const [best, ...others] = [...free]
        .flatMap(([index, matches]) => {
          const match = matches.get(role);
          const isCandidate = match && match.unknown.length > 0 === isDoubtful;
          return isCandidate && fits(role, match, sampleOf(rows, index), index) ? { ...match, index } : [];
        })
        .sort((a, b) => a.rank - b.rank);
      if (!best) continue;
      const heading = layer.headings[best.index];
      // Beside a list of hectares, "Transport" may as well say who hauls.
      if (!/need|bedarf/.test(squash(heading)) && (role === "transfer" || role === "transport") && !columns.demand)
        continue;
      const rival = others.find(
        ({ index, rank, unit, factor }) =>
          rank === best.rank &&
          JSON.stringify([unit, factor]) === JSON.stringify([best.unit, best.factor]) &&
          rows.some(({ cells }) => cells[index] !== cells[best.index]),
      );
      if (rival && layer.kind === "table" && !isDoubtful && role !== "dryMatter" && role !== "moisture") {
        const both = say`${quote(heading)} (${best.index + 1}) and ${quote(layer.headings[rival.index])} (${rival.index + 1})`;
        const remedy = say`rename one, or choose with --column ${role}=HEADING`;
        throw askFor(
          [`columns.${role}`],
          say`the columns ${both} could each give the ${term(role)}; ${remedy}`,
          layer.source,
        );
      }
      columns[role] = { ...best, heading, isMapped: false };
      free.delete(best.index);
    }
  }
  return columns;
}

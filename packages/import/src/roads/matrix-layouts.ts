// The three ways to lay out travel times: a list of pairs, a square with labels, and a bare square.
import { InputError } from "@windrow/core";
import { plural, quote } from "@windrow/core/internal";
import type { Cell, Row } from "../common/layer.js";
import { readQuantity } from "../common/numbers.js";
import { fold, squash } from "../common/vocabulary.js";
import type { Sites } from "./roads.js";

const DEPOT_LABELS = ["depot", "hof", "betriebshof", "yard"];
const PAIR_HEADINGS = [
  /^(from|von|origin(id)?|source)$/,
  /^(to|nach|destination(id)?|target)$/,
  /^(min|time|duration|zeit|dauer|fahrzeit)/,
];
const HEADER_SEARCH_ROWS = 50;

/** Places are numbered: the depot, the fields, the silos. */
export interface MatrixLayout {
  has(place: number): boolean;
  /** The row and the cell for a pair of places. */
  find(from: number, to: number): { row?: Row; cell: Cell };
}

/** An id counts before a name, and its exact spelling before any other. */
function placeFinder({ depot, fields, silos }: Sites): (label: Cell) => number | undefined {
  const places = [{ id: "depot", name: depot?.name }, ...fields, ...silos]
    .map((site, place) => ({ ...site, place }))
    .reverse();
  const exact = new Map(places.map(({ id, place }) => [id, place]));
  const loose = new Map([
    ...DEPOT_LABELS.map((label) => [label, 0] as const),
    ...places.map(({ id, name = id, place }) => [fold(name), place] as const),
    ...places.map(({ id, place }) => [fold(id), place] as const),
  ]);
  return (label) => (label === undefined ? undefined : (exact.get(String(label)) ?? loose.get(fold(label))));
}

function byPlace<T>(
  items: Iterable<readonly [Cell, T]>,
  placeOf: (label: Cell) => number | undefined,
  source: string,
): Map<number, T> {
  const found = new Map<number, T>();
  for (const [label, item] of items) {
    const place = placeOf(label);
    if (place === undefined) continue;
    if (found.has(place)) throw new InputError(`has ${quote(String(label))} twice; keep one`, source);
    found.set(place, item);
  }
  return found;
}

function pairLayout(rows: readonly Row[], sites: Sites, source: string): MatrixLayout | undefined {
  const columnsOf = ({ cells }: Row): number[] =>
    PAIR_HEADINGS.map((pattern) => cells.findIndex((cell) => pattern.test(squash(String(cell ?? "")))));
  const header = rows.slice(0, HEADER_SEARCH_ROWS).find((row) => !columnsOf(row).includes(-1));
  if (!header) return undefined;
  const [fromAt, toAt, timeAt] = columnsOf(header);
  if (/(sec|seconds|sek|sekunden|h|hours|std|[^e]s)$/.test(squash(String(header.cells[timeAt])))) {
    throw new InputError(`times must be in minutes, but the heading is ${quote(String(header.cells[timeAt]))}`, source);
  }
  const placeOf = placeFinder(sites);
  const pairs = new Map<string, Row>();
  const named = new Set<number | undefined>();
  for (const row of rows.filter(({ number }) => number > header.number)) {
    const ends = [placeOf(row.cells[fromAt]), placeOf(row.cells[toAt])];
    if (ends.includes(undefined)) continue;
    const earlier = pairs.get(ends.join());
    if (earlier && earlier.cells[timeAt] !== row.cells[timeAt]) {
      throw new InputError(`rows ${earlier.number} and ${row.number} give two times for one way; keep one`, source);
    }
    pairs.set(ends.join(), row);
    for (const end of ends) named.add(end);
  }
  const find = (from: number, to: number): ReturnType<MatrixLayout["find"]> => {
    const row = pairs.get(`${from},${to}`) ?? pairs.get(`${to},${from}`);
    return { row, cell: row?.cells[timeAt] };
  };
  return { has: (place) => named.has(place), find };
}

function labelledLayout(rows: readonly Row[], sites: Sites, source: string): MatrixLayout | undefined {
  const placeOf = placeFinder(sites);
  const headerAt = rows.slice(0, HEADER_SEARCH_ROWS).findIndex(({ cells }) => {
    const places = cells.map(placeOf);
    return places.includes(0) && places.some((place) => place !== undefined && place > 0);
  });
  if (headerAt < 0) return undefined;
  const header = rows[headerAt].cells;
  const body = rows.slice(headerAt + 1);
  const labelAt = body
    .map(({ cells }) => cells.findIndex((cell) => typeof cell === "string" && placeOf(cell) === 0))
    .find((at) => at >= 0);
  const filled = header.filter((cell) => cell !== undefined);
  // R writes no corner cell above the labels.
  const shift = labelAt === 0 && placeOf(header[0]) !== undefined ? 1 : 0;
  const columns = byPlace(
    header.map((label, index) => [label, index + shift] as const),
    placeOf,
    source,
  );
  const lines = byPlace(
    body.map((row, index) => [labelAt === undefined ? filled[index] : row.cells[labelAt], row] as const),
    placeOf,
    source,
  );
  return {
    has: (place) => columns.has(place) && lines.has(place),
    find: (from, to) => ({ row: lines.get(from), cell: lines.get(from)?.cells[columns.get(to) ?? -1] }),
  };
}

function plainLayout(rows: readonly Row[], { fields, silos }: Sites, source: string): MatrixLayout {
  const widthOf = ({ cells }: Row): number => cells.findLastIndex((cell) => cell !== undefined) + 1;
  const isTitle = (row: Row): boolean => widthOf(row) === 1 && !readQuantity(row.cells[0] ?? "", ".");
  const lines = rows.filter((row) => !isTitle(row));
  const size = lines.length;
  // An empty corner above a filled diagonal belongs to labels, such as 0, 1, 2, which must not pass as times.
  const hasLabels = size > 1 && lines[0].cells[0] === undefined && lines[1].cells[1] !== undefined;
  const isSquare = !hasLabels && lines.every((row) => widthOf(row) <= size);
  if (!isSquare || (size !== fields.length + 1 && size !== fields.length + 1 + silos.length)) {
    const order = `the depot, the ${plural(fields.length, "field")} in order, then the silos if you like`;
    const remedy = `Label rows and columns with "depot" and the fields' ids, or give a square of numbers: ${order}.`;
    const width = lines.reduce((most, row) => Math.max(most, widthOf(row)), 0);
    throw new InputError(
      `has ${plural(size, "row")} of ${plural(width, "cell")}, and no header with "depot". ${remedy}`,
      source,
    );
  }
  return { has: (place) => place < size, find: (from, to) => ({ row: lines[from], cell: lines[from].cells[to] }) };
}

export function layoutOf(rows: readonly Row[], sites: Sites, source: string): MatrixLayout {
  return pairLayout(rows, sites, source) ?? labelledLayout(rows, sites, source) ?? plainLayout(rows, sites, source);
}

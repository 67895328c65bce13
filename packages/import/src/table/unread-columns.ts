// Columns that are not read, but look as if they should be.
import { askFor, quote, say } from "@windrow/core/internal";
import { type Layer, quotedList, type Row } from "../common/layer.js";
import { roughNumber } from "../common/numbers.js";
import type { ReadOptions, Remarks } from "../common/options.js";
import { type Columns, sampleOf, unreadIndices } from "./columns.js";
import { matchesOf } from "./headings/match.js";
import { isUnrelated } from "./headings/qualifiers.js";
import { wordsIn } from "./headings/words.js";

const PLAIN_DATE = /^(\d\d?[-/.]\d\d?[-/.]\d{2,4}|\d{4}-\d\d-\d\d)(\b|T)/;

function holdsHarvestDates(layer: Layer, rows: readonly Row[], index: number): boolean {
  const sample = sampleOf(rows, index);
  const holdsDates = sample.length > 0 && sample.every(({ cells }) => PLAIN_DATE.test(String(cells[index])));
  return holdsDates && !wordsIn(layer.headings[index]).all.some(isUnrelated);
}

/** Land registers write 8 ha 50 a in two columns. */
function refuseSplitArea(layer: Layer, rows: readonly Row[], { area }: Columns): void {
  const next = area && !area.isMapped ? layer.headings[area.index + 1] : undefined;
  if (!area || !/^(a|ar|are|ares)$/i.test(next ?? "") || area.unit?.area !== "ha") return;
  const figures = rows.map(({ cells }) =>
    [cells[area.index], cells[area.index + 1]].map((cell) => roughNumber(cell) || 0),
  );
  if (
    !figures.every(([hectares, ares]) => Number.isInteger(hectares) && ares < 100) ||
    !figures.some(([, ares]) => ares > 0)
  )
    return;
  const remedy = say`add them up in one column, or give --column area=${quote(area.heading)} to take that alone`;
  throw askFor(
    ["columns.area"],
    say`has its areas split into ${quote(area.heading)} and ${quote(next ?? "")}; ${remedy}`,
    layer.source,
  );
}

export function checkUnreadColumns(
  layer: Layer,
  rows: readonly Row[],
  columns: Columns,
  options: ReadOptions,
  { warnings }: Remarks,
): void {
  if (layer.kind === "map") return;
  refuseSplitArea(layer, rows, columns);
  const unread = unreadIndices(layer, columns);
  const headingsOf = (indices: readonly number[]): string => quotedList(indices.map((index) => layer.headings[index]));

  const isSettled =
    (columns.earliest && columns.due) || (options.columns?.earliest ?? options.columns?.due) !== undefined;
  const dated = isSettled ? [] : unread.filter((index) => holdsHarvestDates(layer, rows, index));
  if (dated.length > 0) {
    const remedy = say`If they are for the harvest, give --column earliest=HEADING or --column due=HEADING.`;
    warnings.push(say`The dates under ${headingsOf(dated)} are not read. ${remedy}`);
  }

  const read = [columns.yield, columns.tonnes].flatMap((column) => column ?? []);
  const gaps = read.length > 0 ? rows.filter(({ cells }) => read.every(({ index }) => cells[index] === undefined)) : [];
  const fillers = unread.filter((index) => {
    const matches = matchesOf(layer.headings[index]);
    return (matches.has("yield") || matches.has("tonnes")) && sampleOf(gaps, index).length > 0;
  });
  if (fillers.length > 0) {
    warnings.push(
      say`Some fields have their crop only under ${headingsOf(fillers)}, which is not read, and get the default yield. Move the figures, with their unit, under ${quote(read[0].heading)}.`,
    );
  }
}

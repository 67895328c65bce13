// From a sheet as people lay it out to a table with one field in each row.
import { quote, say } from "@windrow/core/internal";
import { type Grid, type Layer, listOf, quotedList, type Row } from "../../common/layer.js";
import type { ReadOptions } from "../../common/options.js";
import { isNameRole } from "../columns.js";
import { readBody } from "./body.js";
import { fillDown } from "./fill-down.js";
import { findHeader, HEADER_SEARCH_ROWS, type Header, ownCells, textOf } from "./header.js";

/** A row of these alone is a line drawn across the table. */
const RULE = /^[-–—=_:]+$/;
const MOST_CAPTIONS = 100;

/** Rows with more cells than the header have been shifted by a separator in a value, mostly a decimal comma. */
function overflowFlaw(rows: readonly Row[], width: number): string | undefined {
  const long = rows.find(({ cells }) => cells.length > width && cells.slice(width).some((cell) => cell !== undefined));
  if (!long) return undefined;
  const counts = say`row ${long.number} has ${long.cells.length} cells, but the header has ${width}`;
  return say`${counts}; put quotes around values that hold the separator, such as "12,5", or give the column a heading`;
}

/** A row is struck if its name or most of its cells are. One struck cell is a figure that no longer holds. */
function withMark(row: Row, { roles }: Header): Row {
  const { struck, mark } = row;
  if (!struck || mark) return row;
  const isNameStruck = roles.some((role, column) => isNameRole(role) && struck[column]);
  return isNameStruck || 2 * struck.filter(Boolean).length > ownCells(row).length ? { ...row, mark: "struck" } : row;
}

export function layerOfGrid(grid: Grid, name: string, source: string, options: ReadOptions): Layer {
  const filled: Row[] = [];
  for (const [index, cells] of grid.cells.entries()) {
    const layout = grid.layout?.get(index);
    const isFilled = cells.some(
      (cell, column) => cell !== undefined && !layout?.merged?.[column] && !RULE.test(String(cell)),
    );
    if (isFilled) filled.push({ number: index + 1, cells, ...layout });
  }
  const layer = { name, source, kind: "table", favoursComma: grid.favoursComma } as const;
  if (filled.length === 0) return { ...layer, headings: [], rows: [] };
  const header = findHeader(filled, options);
  if (header === undefined) {
    const wide = filled.slice(0, HEADER_SEARCH_ROWS).find((row) => ownCells(row).length > 1);
    const first = wide ?? filled[0];
    const flaw = say`has no header with known columns, such as id, lat, lon and area; row ${first.number} has ${quotedList(ownCells(first).map(String), 12)}. Add a header, or name the columns: --column area=HEADING`;
    const likelyTable = wide && { headings: wide.cells.map(textOf), rows: filled.slice(filled.indexOf(wide) + 1) };
    return { ...layer, headings: [], rows: [], flaw, likelyTable, isProse: !wide };
  }

  const titles = filled.slice(0, header.at);
  const body = readBody(
    titles,
    header,
    filled.slice(header.at + header.rows.length).map((row) => withMark(row, header)),
  );
  const { warnings, ...table } = fillDown(body, header, options.columns?.customer !== "");
  const passedOver = body.passedOver.map((row) => `${row.number} (${quote(String(ownCells(row)[0]))})`);
  if (passedOver.length > 0) warnings.unshift(say`Left out as a total or a remark: row ${listOf(passedOver)}.`);
  const captions = [...titles, ...body.passedOver].slice(0, MOST_CAPTIONS).map((row) => ownCells(row).join("; "));
  return { ...layer, ...table, captions, warnings, flaw: overflowFlaw(body.fields, header.headings.length) };
}

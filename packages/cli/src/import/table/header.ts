// Finds the table in a sheet: its header below any title, and its rows among totals and remarks.
import { quote } from "@windrow/core/internal";
import { type Cell, type Layer, listOf, quotedList, type Row } from "../layer.js";
import type { ReadOptions } from "../options.js";
import type { Grid } from "../readers/csv.js";
import { isPlaceRole, roleOf } from "./columns.js";
import { roughNumber } from "./numbers.js";
import { fold, isUnit, type Role } from "./vocabulary.js";

const HEADER_SEARCH_ROWS = 50;
const TOTAL = /^(grand |sub)?totals?\b|^(gesamt|zwischen|end)?summen?\b|^(sum|gesamt\p{L}*|insgesamt|i alt)\b|^[σ∑]/u;

type Roles = readonly (Role | undefined)[];

function filledCells({ cells }: Row): (string | number)[] {
  return cells.filter((cell) => cell !== undefined);
}

function rolesOf({ cells }: Row, options: ReadOptions): Roles {
  return cells.map((cell) => (typeof cell === "string" ? roleOf(cell, options.columns) : undefined));
}

/** The row with the most known headings. One alone could be a title. */
function findHeader(rows: readonly Row[], options: ReadOptions): number | undefined {
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  const scores = top.map((row) => new Set(rolesOf(row, options).filter(Boolean)).size);
  const best = Math.max(0, ...scores);
  return best >= 2 ? scores.indexOf(best) : undefined;
}

function isRowOfUnits(row: Row, roles: Roles): boolean {
  const cells = filledCells(row);
  const hasFigures = cells.some((cell) => typeof cell === "number" || /^[\s\d.,+-]*\d/.test(cell));
  const hasUnit = cells.some((cell) => isUnit(String(cell)) || /^[([°]/.test(String(cell)));
  const hasBoundary = row.cells[roles.indexOf("boundary")] !== undefined;
  return hasUnit && !hasFigures && !hasBoundary;
}

/** A row that adds up others has no place of its own, or has the sum of their places. */
function isTotal(row: Row, roles: Roles, above: readonly Row[]): boolean {
  const isLabelled = row.cells.some((cell) => typeof cell === "string" && TOTAL.test(fold(cell.slice(0, 40))));
  const isNameless = roles.every((role, index) => (role !== "id" && role !== "name") || row.cells[index] === undefined);
  const placeColumns = roles.flatMap((role, index) =>
    isPlaceRole(role) && row.cells[index] !== undefined ? index : [],
  );
  if (placeColumns.length === 0 ? !isLabelled && !isNameless : !isLabelled) return false;
  const addsUp = (index: number): boolean => {
    const sum = above.reduce((total, { cells }) => total + (roughNumber(cells[index]) || 0), 0);
    return above.length > 1 && Math.abs(roughNumber(row.cells[index]) - sum) <= 0.005 * Math.abs(sum);
  };
  if (placeColumns.length > 0) return placeColumns.every(addsUp);
  return isLabelled || roles.some((role, index) => (role === "area" || role === "demand") && addsUp(index));
}

/** A line of prose, such as `Stand: 12. September`. A lone word may be a field whose figures were forgotten. */
function isRemark(row: Row, roles: Roles): boolean {
  const cells = filledCells(row);
  if (
    String(cells[0]).startsWith("#") &&
    !roles.some((role, index) => isPlaceRole(role) && roughNumber(row.cells[index]))
  ) {
    return true;
  }
  return cells.length === 1 && /[\s:]/.test(String(cells[0])) && row.cells[roles.indexOf("boundary")] === undefined;
}

function headingOf(name: Cell, unit: Cell): string {
  const bare = String(unit ?? "").replace(/[()[\]]/g, "");
  const heading = String(name ?? "").replace(/\s+/g, " ");
  return isUnit(bare) && !isUnit(heading.split(/[\s_(]/).at(-1) ?? "") ? `${heading} (${bare})` : heading;
}

/** Rows with more cells than the header have been shifted by a separator in a value, mostly a decimal comma. */
function overflowFlaw(rows: readonly Row[], header: Row): string | undefined {
  const long = rows.find(({ cells }) => cells.slice(header.cells.length).some((cell) => cell !== undefined));
  if (!long) return undefined;
  const counts = `row ${long.number} has ${long.cells.length} cells, but the header has ${header.cells.length}`;
  return `${counts}; put quotes around values that hold the separator, such as "12,5", or give the column a heading`;
}

export function layerOfGrid(grid: Grid, name: string, source: string, options: ReadOptions): Layer {
  const filled: Row[] = [];
  for (const [index, cells] of grid.cells.entries()) {
    if (cells.some((cell) => cell !== undefined)) filled.push({ number: index + 1, cells });
  }
  const layer = { name, source, kind: "table", favoursComma: grid.favoursComma } as const;
  if (filled.length === 0) return { ...layer, headings: [], rows: [] };
  const headerAt = findHeader(filled, options);
  if (headerAt === undefined) {
    const first = filled.slice(0, HEADER_SEARCH_ROWS).find((row) => filledCells(row).length > 1) ?? filled[0];
    const flaw =
      `has no header with known columns, such as id, lat, lon and area; row ${first.number} has ` +
      `${quotedList(filledCells(first).map(String), 12)}. Add a header, or name the columns: --column area=HEADING`;
    return { ...layer, headings: [], rows: [], flaw };
  }

  const header = filled[headerAt];
  const roles = rolesOf(header, options);
  const next = filled.at(headerAt + 1);
  const units = next && isRowOfUnits(next, roles) ? next.cells : undefined;
  const isHeaderAgain = ({ cells }: Row): boolean => header.cells.every((cell, index) => cells[index] === cell);
  const rows: Row[] = [];
  const passedOver: string[] = [];
  for (const row of filled.slice(headerAt + (units ? 2 : 1))) {
    if (isHeaderAgain(row)) continue;
    if (isRemark(row, roles) || isTotal(row, roles, rows)) {
      passedOver.push(`${row.number} (${quote(String(filledCells(row)[0]))})`);
    } else rows.push(row);
  }
  return {
    ...layer,
    headings: header.cells.map((cell, index) => headingOf(cell, units?.[index])),
    rows,
    flaw: overflowFlaw(rows, header),
    warnings: passedOver.length > 0 ? [`Left out as a total or a remark: row ${listOf(passedOver)}.`] : [],
  };
}

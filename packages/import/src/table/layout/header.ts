// The header of a sheet's table: below any title, in one row or two.
import type { Cell, Row } from "../../common/layer.js";
import { hasDecimals } from "../../common/numbers.js";
import type { ReadOptions } from "../../common/options.js";
import type { Role } from "../../common/vocabulary.js";
import { isNameRole, isPlaceRole, placeRoleOfCells } from "../columns.js";
import { holdsPlace } from "../coordinates/position.js";
import { matchesOf, roleOf } from "../headings/match.js";
import { isUnit } from "../headings/units.js";

export const HEADER_SEARCH_ROWS = 50;

export interface Header {
  /** Its place among the sheet's filled rows. */
  readonly at: number;
  readonly rows: readonly Row[];
  readonly headings: readonly string[];
  readonly roles: readonly (Role | undefined)[];
}

/** Undefined if it only repeats a merged cell. */
export function ownCell({ cells, merged }: Row, column: number): Cell {
  return merged?.[column] ? undefined : cells[column];
}

/** Without those that only repeat a merged cell. */
export function ownCells({ cells, merged }: Row): (string | number)[] {
  return cells.filter((cell, column): cell is string | number => cell !== undefined && !merged?.[column]);
}

export function textOf(cell: Cell): string {
  return String(cell ?? "").replace(/\s+/g, " ");
}

function isUnderstood(heading: string): boolean {
  return [...matchesOf(heading).values()].some(({ unknown }) => unknown.length === 0);
}

/** The lower cell is a unit, a qualifier or the heading proper, as under `Ertrag`, `Termin` and `Koordinaten`. */
function joined(upper: string, lower: string): string {
  const bare = lower.replace(/[()[\]]/g, "");
  if (bare === "" || lower === upper || bare === "°") return upper;
  if (upper === "") return lower;
  const both = `${upper} (${bare})`;
  const role = roleOf(lower);
  const isProper = role !== undefined && !isUnit(bare) && !isUnderstood(both);
  const isGroup =
    /^(lat|lon|x|y|dryMatter|moisture)$/.test(role ?? "") &&
    !/^(lat|lon|entrance)/.test(roleOf(`${upper} ${lower}`) ?? "");
  if (isProper || isGroup) return lower;
  return isUnderstood(`${upper} ${bare}`) && !isUnderstood(both) ? `${upper} ${bare}` : both;
}

function headerOf(rows: readonly Row[], at: number, options: ReadOptions): Header {
  const [upper, lower] = rows;
  let group = "";
  const width = Math.max(upper.cells.length, lower?.cells.length ?? 0);
  const headings = Array.from({ length: width }, (_, column) => {
    const [own, below] = [upper, lower].map((row) => textOf(row?.cells[column]));
    if (!lower) return upper.merged?.[column] === "left" ? "" : own;
    // Saved as CSV, a heading that spans columns stands only above the first.
    group = own || (below && lower.cells[column - 1] !== undefined ? group : "");
    return joined(group, below);
  });
  return { at, rows, headings, roles: headings.map((heading) => roleOf(heading, options.columns)) };
}

function scoreOf({ roles }: Header): number {
  return new Set(roles.filter(Boolean)).size;
}

/** A row of a header has words and units, and no field's figures. */
function isWordy(row: Row): boolean {
  const isFigure = (cell: Cell, column: number): boolean =>
    typeof cell === "number" ||
    /^[\s\d.,+-]*\d|\(\s*\(?-?\d/.test(cell ?? "") ||
    (cell !== undefined && holdsPlace(row, column));
  return !row.cells.some(isFigure);
}

/** A row of units or of subheadings. */
function withRowBelow(header: Header, below: Row | undefined, options: ReadOptions): Header | undefined {
  if (!below || !isWordy(below)) return undefined;
  const { roles } = header;
  const own = [...below.cells.keys()].filter((column) => ownCell(below, column) !== undefined);
  const isText = (column: number): boolean => isNameRole(roles[column]) || roles[column] === "customer";
  const isUnitAt = (column: number): boolean =>
    isUnit(String(below.cells[column])) || /^[([°]/.test(String(below.cells[column]));
  if (own.some((column) => roles[column] === "boundary")) return undefined;
  const pair = headerOf([...header.rows, below], header.at, options);
  const hasUnits = own.some((column) => !isText(column) && roles[column] !== undefined && isUnitAt(column));
  const qualifies =
    !own.some(isText) && own.some((column) => /^(area|yield|tonnes|earliest)$/.test(roles[column] ?? ""));
  return hasUnits || qualifies || (own.length > 1 && scoreOf(pair) > scoreOf(header)) ? pair : undefined;
}

/** A row whose headings each span several of the header's, or stand alone above its gaps. */
function withRowAbove(header: Header, above: Row | undefined, options: ReadOptions): Header | undefined {
  if (!above || above.number !== header.rows[0].number - 1 || !isWordy(above)) return undefined;
  const pair = headerOf([above, ...header.rows], header.at - 1, options);
  // A title stands in the first column, and may well have the word "Fläche".
  const isGrouping = above.cells.some((cell, column) => column > 0 && !above.merged?.[column] && roleOf(textOf(cell)));
  const isTitle = ownCells(above).length === 1 && (above.cells[0] !== undefined || !above.merged);
  return !isTitle && scoreOf(pair) >= scoreOf(header) + (isGrouping ? 0 : 1) ? pair : undefined;
}

/** The row with the most known headings. One alone could be a title, unless it is that of boundaries. */
export function findHeader(filled: readonly Row[], options: ReadOptions): Header | undefined {
  const singles = filled
    .slice(0, HEADER_SEARCH_ROWS)
    .flatMap((row, at) => (at > 0 && hasDecimals(row.cells.join(" ")) ? [] : headerOf([row], at, options)));
  const best = singles.reduce((best, header) => (scoreOf(header) > scoreOf(best) ? header : best));
  const isKnown = scoreOf(best) >= 2 || best.roles.includes("boundary");
  const pair =
    isKnown && (withRowBelow(best, filled[best.at + 1], options) ?? withRowAbove(best, filled[best.at - 1], options));
  const header = pair || best;
  if (header.roles.some(isPlaceRole)) return isKnown ? header : undefined;
  const below = filled.slice(header.at + header.rows.length, header.at + HEADER_SEARCH_ROWS);
  const roles = header.roles.map((role, column) => role ?? placeRoleOfCells(below, column));
  const isSure =
    isKnown || (isWordy(best.rows[0]) && (roles.includes("boundary") || new Set(roles.filter(Boolean)).size >= 2));
  return isSure ? { ...header, roles } : undefined;
}

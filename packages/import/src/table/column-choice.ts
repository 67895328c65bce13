// Which of the columns that were found are read, which are asked about, and whether they suffice.

import { InputError } from "@windrow/core";
import { askFor, quote, say, term, withInputs } from "@windrow/core/internal";
import { type Layer, quotedList, type Row } from "../common/layer.js";
import type { ReadOptions, Remarks } from "../common/options.js";
import { ROLES, type Role, wordsOf } from "../common/vocabulary.js";
import {
  type Column,
  type Columns,
  describeHeadings,
  findColumns,
  isPlaceRole,
  placeRoleOfCells,
  unreadIndices,
  WAYS_TO_PLACE,
} from "./columns.js";
import { meaningAs } from "./headings/match.js";
import { FOREIGN_UNITS } from "./headings/units.js";
import { isAmountRole } from "./headings/words.js";
import { unitFlagOf } from "./unit-flags.js";
import { checkUnreadColumns } from "./unread-columns.js";

const DATE_LIKE = /^\d+[-/.]\d+[-/.]|\p{L}{3}.{0,8}\d{4}/u;
/** Excel's day numbers have five digits. */
const MINUTES_LIKE = /^\d{1,4}([.,]\d+)?$/;
/** The same time in working minutes and as a date. */
const TIME_ROLES = [
  ["readyAt", "earliest"],
  ["dueAt", "due"],
] as const;
/** A word too many beside these changes no figure. */
const TEXT_ROLES: readonly Role[] = ["id", "name", "customer", "silo", "barred"];

function hasPlaces(columns: Columns): boolean {
  return WAYS_TO_PLACE.some((roles) => roles.every((role) => columns[role]));
}

function findPlacesByContent(layer: Layer, rows: readonly Row[], columns: Columns, options: ReadOptions): void {
  for (const role of ["boundary", "position"] as const) {
    if (hasPlaces(columns) || options.columns?.[role] === "") continue;
    const [index, rival] = unreadIndices(layer, columns).filter((index) => placeRoleOfCells(rows, index) === role);
    if (index === undefined || rival !== undefined) continue;
    const heading = layer.headings[index];
    columns[role] = { ...meaningAs(heading, role), index, heading, isMapped: false };
  }
}

/** The roles that better ones make idle, unless the user named them. */
function outrankedRoles(columns: Columns, rows: readonly Row[]): Role[] {
  const isSure = (role: Role): boolean => columns[role]?.unknown.length === 0;
  const isFull = (role: Role): boolean =>
    isSure(role) && rows.every(({ cells }) => cells[columns[role]?.index ?? -1] !== undefined);
  const isDrawn = rows.some(({ geometry }) => geometry);
  const idle: Role[] = [];
  // Beside a geometry, such columns hold a label's position, or a plot's length and width.
  if (isDrawn) idle.push("lat", "lon", "x", "y", "position", "boundary");
  else if (columns.x?.isMapped) idle.push("lat", "lon", "position");
  else if (isSure("lat") && isSure("lon")) idle.push("x", "y", ...(isFull("lat") ? (["position"] as const) : []));
  else if (isSure("x") && isSure("y")) idle.push("position");
  // Nobody is asked about a column that nothing depends on.
  const spares: Partial<Record<Role, boolean>> = {
    area: isDrawn || isSure("boundary") || isFull("demand") || (isFull("tonnes") && !isSure("yield")),
    yield: isFull("tonnes") || isFull("demand"),
    tonnes: isFull("yield") || isFull("demand"),
    moisture: true,
  };
  const isPlaced = WAYS_TO_PLACE.some((roles) => roles.every(isSure));
  const isSpare = (role: Role): boolean =>
    spares[role] ?? (isPlaced && isPlaceRole(role) && !role.startsWith("entrance"));
  return [...idle, ...ROLES.filter((role) => isSpare(role) && !isSure(role))];
}

function question(role: Role, { heading, unknown, isMapped }: Column): string {
  const words = wordsOf(heading);
  const shown = unknown.map(
    (word) => heading.split(/[^\p{L}\p{N}%]+/u).find((part) => wordsOf(part)[0] === word) ?? word,
  );
  const isVolume = role !== "area" && words.some((word) => /^(m3|cbm|kubik|bu$|bushel)/.test(word));
  const cause = isVolume
    ? say`the column ${quote(heading)} holds a volume, which is no mass`
    : say`${quotedList([...new Set(shown)])} in the heading ${quote(heading)} is not understood`;
  const skip = `leave it unread with --column ${role}=`;
  if (isAmountRole(role)) {
    const { flag, choices } = unitFlagOf(role);
    const units = `${flag} ${choices.join("|")}`;
    return unknown.some((word) => FOREIGN_UNITS.has(word))
      ? say`${cause}. If it gives the ${term(role)}, convert it if need be, and name its unit with ${units}; or ${skip}`
      : say`${cause}. If it gives the ${term(role)}, name its unit with ${units}; or ${skip}`;
  }
  if (isMapped) return say`${cause}. Convert the column to minutes and rename it`;
  const roles = role === "earliest" || role === "due" ? ["earliest", "due"] : [role];
  return say`${cause}. Read it as it is with ${roles.map((other) => `--column ${other}=${quote(heading)}`).join(say` or `)}, or ${skip}`;
}

function answersTo(role: Role): string[] {
  if (isAmountRole(role)) return [unitFlagOf(role).option, `columns.${role}`];
  return role === "earliest" || role === "due" ? ["columns.earliest", "columns.due"] : [`columns.${role}`];
}

/** Stops at every heading with a word that is not understood, unless a flag has answered for it. */
function askAboutUnknownWords(layer: Layer, columns: Columns, options: ReadOptions, remarks: Remarks): void {
  const problems = ROLES.flatMap((role) => {
    const column = columns[role];
    if (!column?.unknown.length || (isAmountRole(role) && options[unitFlagOf(role).option])) return [];
    if (role === "tonnes" && column.isUnitOnly) {
      // It may as well be what a bridge carries.
      delete columns[role];
      remarks.warnings.push(
        say`${quote(column.heading)} is not read. If it is each field's crop, give --column tonnes=HEADING.`,
      );
      return [];
    }
    if (!TEXT_ROLES.includes(role)) return withInputs(answersTo(role), { message: question(role, column) });
    remarks.warnings.push(
      say`${quote(column.heading)} is read as the ${term(role)}; if not so, give --column ${role}=HEADING.`,
    );
    return [];
  });
  if (problems.length > 0) throw new InputError(problems, layer.source);
}

/** The columns that would be read, before anything is asked about them. */
export function likelyColumns(layer: Layer, rows: readonly Row[], options: ReadOptions): Columns {
  const columns = findColumns(layer, rows, options.columns);
  if (layer.kind === "table") findPlacesByContent(layer, rows, columns, options);
  for (const role of outrankedRoles(columns, rows)) if (!columns[role]?.isMapped) delete columns[role];
  for (const [minutes, date] of TIME_ROLES) {
    const column = columns[minutes];
    const holdsDates = column && rows.some(({ cells }) => DATE_LIKE.test(String(cells[column.index])));
    if (holdsDates && !columns[date]) [columns[minutes], columns[date]] = [undefined, column];
  }
  // Beside demands, a "deadline" of 120 is in their unit.
  const { due, dueAt, demand } = columns;
  const holdsMinutes = due && demand && rows.every(({ cells }) => MINUTES_LIKE.test(String(cells[due.index] ?? 0)));
  if (holdsMinutes && !dueAt && !due.isMapped) {
    [columns.due, columns.dueAt] = [undefined, { ...due, ...meaningAs(due.heading, "dueAt") }];
  }
  return columns;
}

export function chooseColumns(layer: Layer, rows: readonly Row[], options: ReadOptions, remarks: Remarks): Columns {
  const columns = likelyColumns(layer, rows, options);
  askAboutUnknownWords(layer, columns, options, remarks);
  if (columns.earliest?.isWish) {
    const heading = quote(columns.earliest.heading);
    remarks.warnings.push(say`${heading} is read as the first day; if it is the last, give --column due=${heading}.`);
  }
  checkUnreadColumns(layer, rows, columns, options, remarks);
  return columns;
}

/** Whether a layer has what a list of fields needs, as far as its columns show. */
export function hasFieldColumns(layer: Layer, options: ReadOptions, needsPlaces: boolean): boolean {
  try {
    const columns = findColumns(layer, layer.rows, options.columns);
    findPlacesByContent(layer, layer.rows, columns, options);
    return hasSizes(columns) && (layer.kind === "map" || !needsPlaces || hasPlaces(columns));
  } catch (error) {
    // Two columns could give one role, which is asked about when the layer is read.
    if (error instanceof InputError) return true;
    throw error;
  }
}

function hasSizes({ area, tonnes, demand, boundary }: Columns): boolean {
  return (area ?? tonnes ?? demand ?? boundary) !== undefined;
}

export function refuseMissingColumns(layer: Layer, columns: Columns, needsPlaces: boolean): void {
  if (layer.kind === "map") return;
  if (!hasPlaces(columns) && needsPlaces) {
    const remedy = say`Add the columns lat and lon or one of map links, name yours with --column lat=HEADING --column lon=HEADING, give travel times with --matrix, or import the fields' boundaries instead.`;
    throw askFor(
      ["columns.lat", "columns.lon", "columns.position"],
      say`has no coordinates. ${remedy} ${describeHeadings(layer)}`,
      layer.source,
    );
  }
  if (!hasSizes(columns)) {
    const remedy = say`Fill a column area, tonnes or demand, or name yours with --column area=HEADING.`;
    throw askFor(
      ["columns.area", "columns.tonnes"],
      say`does not say how large the fields are. ${remedy} ${describeHeadings(layer)}`,
      layer.source,
    );
  }
}

// From the rows of a layer to fields.
import { type Boundary, InputError, type Place } from "@windrow/core";
import { quote } from "@windrow/core/internal";
import { type Layer, listOf, type Row } from "./layer.js";
import type { ReadOptions, Remarks } from "./options.js";
import { type Location, locateRows } from "./places/locate.js";
import { checkUnits, contradicts } from "./plausibility.js";
import { CellReader } from "./table/cells.js";
import { type Columns, describeHeadings, factorOf, findColumns, isPlaceRole } from "./table/columns.js";
import { readQuantity, roughNumber } from "./table/numbers.js";
import { ROLES, type Role } from "./table/vocabulary.js";

/** A field as its file describes it, before the farm's machines turn it into demand and needs. */
export interface FieldRecord extends Readonly<Place> {
  readonly id: string;
  readonly name?: string;
  readonly customer?: string;
  readonly areaHa?: number;
  /** In t/ha. */
  readonly yield?: number;
  readonly tonnes?: number;
  readonly silo?: string;
  /** Such as `2026-09-21` or `2026-09-21T14:30`, in local time. */
  readonly earliest?: string;
  readonly demand?: number;
  /** The needs, where the file gives them. */
  readonly transfer?: number;
  readonly transport?: number;
  readonly readyAt?: number;
  readonly maxUtilization?: number;
  readonly boundary?: Boundary;
}

export interface RecordContext {
  /** Completes dates such as `21.9.` */
  readonly year?: number;
  /** With a matrix of travel times, fields need no places. */
  readonly hasMatrix?: boolean;
}

interface Entry {
  readonly row: Row;
  readonly field: FieldRecord;
}

export function withoutUndefined<T extends object>(record: T): T {
  return Object.fromEntries(Object.entries(record).filter(([, value]) => value !== undefined)) as T;
}

/** Drops the columns that something better overrides, and tells dates from numbers under "ready". */
function settleColumns(found: Columns, layer: Layer, rows: readonly Row[]): Columns {
  const columns = { ...found };
  const hasDegrees = columns.lat !== undefined && columns.lon !== undefined && !columns.x?.isMapped;
  for (const role of ROLES.filter((role) => isPlaceRole(role) && !columns[role]?.isMapped)) {
    // In a map, such columns hold a label's position or a plot's length and width.
    const isOverridden = layer.kind === "map" ? rows.some((row) => row.geometry) : hasDegrees && role !== "boundary";
    if (isOverridden && !/^(entrance|lat$|lon$)/.test(role)) delete columns[role];
    if (isOverridden && layer.kind === "map" && /^(lat|lon)$/.test(role)) delete columns[role];
  }
  const ready = columns.readyAt;
  const isDate = ({ cells }: Row): boolean => {
    const cell = cells[ready?.index ?? -1];
    return (
      cell !== undefined &&
      /\d[-/.]\d+[-/.]|\p{L}{3}.*\d{4}/u.test(String(cell)) &&
      readQuantity(cell, ".")?.unit !== ""
    );
  };
  if (ready && !columns.earliest && rows.some(isDate)) return { ...columns, readyAt: undefined, earliest: ready };
  return columns;
}

function refuseMissingColumns(cells: CellReader, context: RecordContext): void {
  const { columns, layer } = cells;
  if (layer.kind === "map") return;
  const has = (...roles: Role[]): boolean => roles.every((role) => columns[role]);
  const hasPlaces =
    has("lat", "lon") || has("x", "y") || has("position") || has("boundary") || has("entranceLat", "entranceLon");
  if (!hasPlaces && !context.hasMatrix) {
    const remedy =
      "Add the columns lat and lon, name yours with --column lat=HEADING --column lon=HEADING, give travel times " +
      "with --matrix, or import the fields' boundaries instead.";
    throw new InputError(`has no coordinates. ${remedy} ${describeHeadings(layer)}`, layer.source);
  }
  if (!has("area") && !has("tonnes") && !has("demand") && !has("boundary")) {
    const remedy = "Fill a column area, tonnes or demand, or name yours with --column area=HEADING.";
    throw new InputError(`does not say how large the fields are. ${remedy} ${describeHeadings(layer)}`, layer.source);
  }
}

function recordOf(cells: CellReader, row: Row, location: Location, year: number | undefined): FieldRecord {
  const amount = (role: Role): number | undefined => cells.amount(row, role);
  const isMeasured = location.areaHa !== undefined && !cells.columns.area?.isMapped;
  const maxUtilization = amount("maxUtilization");
  if (maxUtilization === 0) cells.reportCell(row, "maxUtilization", "must be above 0, or empty");
  return withoutUndefined({
    id: cells.text(row, "id") ?? cells.text(row, "name") ?? "",
    name: cells.text(row, "name"),
    customer: cells.text(row, "customer"),
    ...location.place,
    areaHa: isMeasured ? location.areaHa : (amount("area") ?? location.areaHa),
    yield: amount("yield"),
    tonnes: amount("tonnes"),
    silo: cells.text(row, "silo"),
    earliest: cells.date(row, "earliest", year),
    demand: amount("demand"),
    transfer: amount("transfer"),
    transport: amount("transport"),
    readyAt: amount("readyAt"),
    maxUtilization,
    boundary: location.boundary,
  });
}

function hasSize({ areaHa, tonnes, demand }: FieldRecord): boolean {
  return (areaHa ?? tonnes ?? demand) !== undefined;
}

function hasPlace({ lat, x }: FieldRecord): boolean {
  return (lat ?? x) !== undefined;
}

/** In a map, a point with the id of one boundary and no size of its own is that field's entrance. */
function attachEntrances(entries: readonly Entry[], remarks: Remarks): Entry[] {
  const owners = new Map<string, number>();
  for (const { field } of entries) if (field.boundary) owners.set(field.id, (owners.get(field.id) ?? 0) + 1);
  const entrances = new Map<string, FieldRecord>();
  for (const { field } of entries) {
    if (field.id && owners.get(field.id) === 1 && hasPlace(field) && !hasSize(field)) entrances.set(field.id, field);
  }
  if (entrances.size > 0) remarks.notes.push(`Entrances: points named like their fields (${entrances.size})`);
  return entries.flatMap(({ row, field }) => {
    const entrance = entrances.get(field.id);
    if (entrance === field) return [];
    return { row, field: entrance && field.boundary ? { ...field, lat: entrance.lat, lon: entrance.lon } : field };
  });
}

/** A gap in a table is the user's to fill. A map may hold pins, tracks and fields that were never drawn. */
function completeEntries(entries: readonly Entry[], cells: CellReader, context: RecordContext): Entry[] {
  const leftOut: string[] = [];
  const complete = entries.filter(({ row, field }) => {
    const lack = !hasPlace(field) && !context.hasMatrix ? "place" : hasSize(field) ? undefined : "area";
    if (lack === undefined || cells.isFaulty(row)) return true;
    if (cells.layer.kind === "table") cells.report(row, `has no ${lack}; fill it in, or remove the row`);
    else leftOut.push(`${cells.describe(row)} has no boundary${lack === "area" ? " and no area" : ""}`);
    return false;
  });
  cells.throwProblems();
  if (complete.length === 0) {
    const remedy = "Export the fields with their boundaries, or name a column of hectares with --column area=HEADING.";
    throw new InputError(`holds no field: ${listOf(leftOut, 3)}. ${remedy}`, cells.layer.source);
  }
  if (leftOut.length > 0) cells.remarks.warnings.push(`Left out of the plan: ${listOf(leftOut, 100)}.`);
  return complete;
}

/** A field without an id is named by its place in the layer, so that `--where` does not change it. */
function withDistinctIds(entries: readonly Entry[], layer: Layer, remarks: Remarks): FieldRecord[] {
  const taken = new Set(entries.map(({ field }) => field.id));
  const copies = new Map<string, number>();
  const renamed: string[] = [];
  let places: Map<Row, number> | undefined;
  const fields = entries.map(({ row, field }) => {
    if (!field.id) places ??= new Map(layer.rows.map((other, index) => [other, index + 1]));
    const base = field.id || `F${places?.get(row)}`;
    let copy = copies.get(base) ?? (field.id || !taken.has(base) ? 0 : 1);
    let id = base;
    if (++copy > 1) {
      while (taken.has(`${base}#${copy}`)) copy++;
      id = `${base}#${copy}`;
      renamed.push(quote(id));
    }
    copies.set(base, copy);
    taken.add(id);
    return { ...field, id };
  });
  if (places) remarks.notes.push("Ids: fields without one are numbered F1, F2, …; --column id=HEADING takes yours");
  if (renamed.length > 0) remarks.warnings.push(`Repeated ids were made distinct: ${listOf(renamed)}.`);
  return fields;
}

function describeColumns(entries: readonly Entry[], cells: CellReader): void {
  const { columns, layer, remarks } = cells;
  const measured = columns.area?.isMapped ? [] : entries.filter(({ field }) => field.boundary);
  const used = ROLES.flatMap((role) => {
    const column = role === "area" && measured.length === entries.length ? undefined : columns[role];
    return column ? { role, ...column } : [];
  });
  const parts = used.map(({ role, heading }) => `${role} from ${quote(heading)}`);
  remarks.notes.push(`Columns: ${[...parts, ...(measured.length > 0 ? ["area from the boundaries"] : [])].join(", ")}`);
  const isUnread = (index: number): boolean =>
    !used.some((column) => column.index === index) && entries.some(({ row }) => row.cells[index] !== undefined);
  const unread = layer.headings.flatMap((heading, index) => (isUnread(index) ? quote(heading) : []));
  if (unread.length > 0) remarks.notes.push(`Not read: ${listOf(unread)}`);

  const heading = columns.area?.heading ?? "";
  const factor = factorOf(heading, "area") ?? 1;
  const differing = measured.filter(({ row, field }) => {
    return contradicts(roughNumber(cells.cell(row, "area")) * factor, field.areaHa ?? 0, heading);
  });
  if (differing.length === 0) return;
  const names = listOf(
    differing.map(({ row }) => cells.describe(row)),
    5,
  );
  const remedy = `The boundaries count; for the column, give --column area=${quote(heading)}.`;
  remarks.warnings.push(`The area under ${quote(heading)} is not that of the boundary in ${names}. ${remedy}`);
}

export async function fieldRecords(
  layer: Layer,
  rows: readonly Row[],
  options: ReadOptions,
  context: RecordContext,
  remarks: Remarks,
): Promise<FieldRecord[]> {
  const columns = settleColumns(findColumns(layer, rows, options.columns), layer, rows);
  const cells = new CellReader(layer, rows, columns, options, remarks);
  refuseMissingColumns(cells, context);
  const locations = await locateRows(cells);
  const read = rows.map((row, index) => ({ row, field: recordOf(cells, row, locations[index], context.year) }));
  const entries = completeEntries(layer.kind === "map" ? attachEntrances(read, remarks) : read, cells, context);
  describeColumns(entries, cells);
  const fields = withDistinctIds(entries, layer, remarks);
  checkUnits(fields, cells);
  return fields;
}

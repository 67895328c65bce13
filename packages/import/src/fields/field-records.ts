// From the rows of a layer to fields.
import { askFor, quote, say, term } from "@windrow/core/internal";
import { type Entry, type FieldRecord, withoutUndefined } from "../common/field-record.js";
import { type Layer, listOf, type Row } from "../common/layer.js";
import { type ReadOptions, type Remarks, ROW_MARKS } from "../common/options.js";
import type { Role } from "../common/vocabulary.js";
import { AmountReader } from "../table/amount-reader.js";
import { CellReader } from "../table/cells.js";
import { chooseColumns, refuseMissingColumns } from "../table/column-choice.js";
import { describeColumns } from "./describe-columns.js";
import { type Location, locateRows, type PlaceContext } from "./locate.js";
import { checkUnits, compareAreas } from "./plausibility.js";

export interface RecordContext extends PlaceContext {
  /** Completes dates such as `21.9.` */
  readonly year?: number;
  /** With a matrix of travel times, fields need no places. */
  readonly hasMatrix?: boolean;
  /** The user has said whose the fields are. */
  readonly hasCustomer?: boolean;
}

const NO_VEHICLE = /^(no|nein|keine?s?|nee|nej|non|geen|ingen|aucun|false|falsch|0)$/i;

function recordOf(
  cells: CellReader,
  amounts: AmountReader,
  row: Row,
  location: Location,
  year: number | undefined,
): FieldRecord {
  const amount = (role: Role): number | undefined => cells.number(row, role);
  const isMeasured = location.areaHa !== undefined && !cells.columns.area?.isMapped;
  const maxUtilization = amount("maxUtilization");
  if (maxUtilization === 0) cells.reportCell(row, "maxUtilization", say`must be above 0, or empty`);
  return withoutUndefined({
    id: cells.text(row, "id") ?? cells.text(row, "name") ?? "",
    name: cells.text(row, "name"),
    customer: cells.text(row, "customer"),
    ...location.place,
    areaHa: isMeasured ? location.areaHa : (amounts.amount(row, "area") ?? location.areaHa),
    yield: amounts.amount(row, "yield"),
    tonnes: amounts.amount(row, "tonnes"),
    silo: cells.text(row, "silo"),
    ...cells.dates(row, year),
    barred: cells.text(row, "barred")?.replace(NO_VEHICLE, "") || undefined,
    demand: amount("demand"),
    transfer: amount("transfer"),
    transport: amount("transport"),
    readyAt: amount("readyAt"),
    dueAt: amount("dueAt"),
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
  if (entrances.size > 0) remarks.notes.push(say`Entrances: points named like their fields (${entrances.size})`);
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
    const remedy = row.mark
      ? say`it is ${term(row.mark)}, so give --skip ${row.mark}`
      : say`fill it in, or remove the row`;
    const fault = lack === "area" ? say`has no area` : say`has no place`;
    if (cells.layer.kind === "table") cells.report(row, `${fault}; ${remedy}`, row.mark ? ["skip"] : []);
    else leftOut.push(say`${cells.describe(row)} has no boundary${lack === "area" ? say` and no area` : ""}`);
    return false;
  });
  cells.throwProblems();
  if (complete.length === 0) {
    const remedy = say`Export the fields with their boundaries, or name a column of hectares with --column area=HEADING.`;
    throw askFor(["columns.area", "layer"], say`holds no field: ${listOf(leftOut, 3)}. ${remedy}`, cells.layer.source);
  }
  if (leftOut.length > 0) cells.remarks.warnings.push(say`Left out of the plan: ${listOf(leftOut, 100)}.`);
  return complete;
}

function warnOfMarks(cells: CellReader): void {
  const read = Object.values(cells.columns).flatMap((column) => column?.index ?? []);
  const amended = cells.rows.filter(({ mark, struck }) => !mark && read.some((index) => struck?.[index]));
  if (amended.length > 0)
    cells.warn(say`A cell is struck through, but read, in ${cells.list(amended)}. Clear it if it is void.`);
  for (const mark of ROW_MARKS) {
    const marked = cells.rows.filter((row) => row.mark === mark);
    const kind = mark === "hidden" ? say`Hidden` : say`Struck through`;
    if (marked.length > 0)
      cells.warn(say`${kind} in the workbook, but read: ${cells.list(marked)}. --skip ${mark} leaves them out.`);
  }
}

function warnOfEncoding({ layer, options, rows, remarks }: CellReader): void {
  if (!layer.hasUnnamedEncoding || options.encoding !== undefined) return;
  const texts = [...rows.flatMap(({ cells }) => cells), ...layer.headings];
  const example = texts.find((cell) => typeof cell === "string" && /\P{ASCII}/u.test(cell));
  const shown = example === undefined ? "" : say`, as in ${quote(String(example))}`;
  remarks.warnings.push(
    say`The text is not UTF-8, and is read as Windows-1252${shown}. If names look wrong, give --encoding.`,
  );
}

/** The fields of one layer, whose ids may still be empty or repeated. */
export async function fieldEntries(
  layer: Layer,
  rows: readonly Row[],
  options: ReadOptions,
  context: RecordContext,
  remarks: Remarks,
): Promise<Entry[]> {
  const columns = chooseColumns(layer, rows, options, remarks);
  const cells = new CellReader(layer, rows, columns, options, remarks);
  refuseMissingColumns(layer, columns, !context.hasMatrix);
  warnOfEncoding(cells);
  warnOfMarks(cells);
  const locations = await locateRows(cells, context);
  const region = locations.find(({ place }) => place)?.place ?? context.depot;
  const amounts = new AmountReader(cells, region, context.isOneOfSeveral ?? false);
  const read = rows.map((row, index) => ({
    row,
    field: recordOf(cells, amounts, row, locations[index], context.year),
  }));
  amounts.reportBareFigures();
  const entries = completeEntries(layer.kind === "map" ? attachEntrances(read, remarks) : read, cells, context);
  const measured = columns.area?.isMapped ? [] : entries.filter(({ field }) => field.boundary);
  remarks.notes.push(...describeColumns(cells, amounts, measured.length / entries.length));
  compareAreas(measured, cells, amounts);
  checkUnits(
    entries.map(({ field }) => field),
    cells,
  );
  return entries;
}

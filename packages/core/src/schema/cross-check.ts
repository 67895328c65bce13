// Rules that span several parts of an instance. They run on raw data, so that one run lists every problem.

import type { InputProblem } from "../common/errors.js";
import { LIMITS } from "../common/limits.js";
import { plural, quote } from "../common/text.js";
import { ID_PREFIX, TYPE_NOUN, VEHICLE_TYPES } from "../common/vehicle-types.js";
import { say, term } from "../common/wording.js";
import { checkAbsences, checkCrews } from "./cross-check-crews.js";
import { isRecord, problemAt, showValue } from "./explain.js";
import { type Data, type Item, itemsOf, type Report } from "./raw-items.js";

/** A wrong matrix can have millions of wrong cells. */
const MATRIX_PROBLEMS = 100;
/** Keeps every duration finite. */
const SMALLEST_RATE = 1e-9;

function sizeOf(entry: unknown): number {
  return Array.isArray(entry) ? entry.length : Number(typeof entry === "object" ? Number.NaN : (entry ?? 0));
}

function checkIds(items: readonly Item[], taken: Map<string, string>, report: Report): void {
  for (const { path, value } of items) {
    if (typeof value.id !== "string") continue;
    const holder = taken.get(value.id);
    if (holder) report([...path, "id"], say`repeats the id of ${holder}; give each its own`);
    else taken.set(value.id, `${path.slice(0, -1).join(".")}[${path.at(-1)}]`);
  }
}

function checkFleet(fleet: Data, vehicles: readonly Item[], fields: readonly Item[], report: Report): void {
  const total = VEHICLE_TYPES.reduce((sum, type) => sum + sizeOf(fleet[type]), 0);
  if (total > LIMITS.vehicles) {
    report(
      ["fleet"],
      say`has ${total} vehicles, but the limit is ${LIMITS.vehicles}; plan parts of the fleet separately`,
    );
    return;
  }
  const taken = new Map<string, string>();
  for (const type of VEHICLE_TYPES) {
    const count = typeof fleet[type] === "number" ? Math.min(fleet[type], LIMITS.vehicles) : 0;
    for (let number = 1; number <= count; number++)
      taken.set(ID_PREFIX[type] + number, say`a vehicle of fleet.${type}`);
  }
  checkIds(vehicles, taken, report);
  if (fields.length > 0 && fleet.harvester !== undefined && sizeOf(fleet.harvester) === 0) {
    report(["fleet", "harvester"], say`is empty, but every field needs a harvester; add one`);
  }
  for (const type of ["transfer", "transport"] as const) {
    if (sizeOf(fleet[type]) !== 0) continue;
    for (const { path, value } of fields) {
      const need = isRecord(value.needs) ? value.needs[type] : 0;
      if (typeof need !== "number" || !(need > 0)) continue;
      report(
        [...path, "needs", type],
        say`is ${need}, but the fleet has no ${term(TYPE_NOUN[type])}; add one or set the need to 0`,
      );
    }
  }
}

function checkPlaces(places: readonly Item[], areRequired: (item: Item) => boolean, report: Report): void {
  let first: string | undefined;
  for (const item of places) {
    const given = ["x", "y", "lat", "lon"].filter((key) => item.value[key] !== undefined).join(", ");
    if (given === "") {
      if (areRequired(item)) report(item.path, say`has no place; give x and y, or lat and lon, or add travelTimes`);
    } else if (given !== "x, y" && given !== "lat, lon") {
      report(item.path, say`has ${given}; give either x and y, or lat and lon`);
    } else if (first !== undefined && given !== first) {
      report(item.path, say`has ${given}, but earlier places have ${first}; use one kind throughout`);
    } else first = given;
  }
}

function checkMatrix(matrix: unknown, fieldCount: number, origins: readonly Item[], report: Report): void {
  if (!Array.isArray(matrix)) {
    report(["travelTimes"], `must be a list of rows, but is ${showValue(matrix)}`);
    return;
  }
  let size = fieldCount + 1;
  for (const { path, value } of origins) {
    if (value.place === undefined) report(path, 'needs "place", its row in travelTimes, counted from 0');
    if (typeof value.place !== "number") continue;
    if (value.place < matrix.length) size = Math.max(size, value.place + 1);
    else report([...path, "place"], `is ${value.place}, but travelTimes ends at row ${matrix.length - 1}; add the row`);
  }
  if (matrix.length !== size) {
    const parts = `the depot, ${plural(fieldCount, "field")} and ${plural(size - fieldCount - 1, "further origin")}`;
    report(["travelTimes"], `has ${plural(matrix.length, "row")}, but must have ${size}: ${parts}`);
  }
  let room = MATRIX_PROBLEMS;
  for (let from = 0; from < matrix.length && room > 0; from++) {
    const row: unknown = matrix[from];
    if (!Array.isArray(row) || row.length !== matrix.length) {
      const found = Array.isArray(row) ? `has ${row.length}` : `is ${showValue(row)}`;
      report(["travelTimes", from], `must have ${matrix.length} times for the matrix to be square, but ${found}`);
      room--;
    }
    if (!Array.isArray(row)) continue;
    for (let to = 0; to < row.length && room > 0; to++) {
      const time: unknown = row[to];
      if (time === null || (typeof time === "number" && time >= 0 && time <= LIMITS.magnitude)) continue;
      report(
        ["travelTimes", from, to],
        `must be a number from 0 to ${LIMITS.magnitude}, or null for no road, but is ${showValue(time)}`,
      );
      room--;
    }
  }
}

function checkFields(fields: readonly Item[], silos: readonly Item[], report: Report): void {
  checkIds(fields, new Map(), report);
  const siloIds = new Set(silos.map(({ value }) => value.id));
  for (const { path, value } of fields) {
    if (typeof value.silo === "string" && !siloIds.has(value.silo)) {
      report([...path, "silo"], say`is ${quote(value.silo)}, which is not among the silos; add it there`);
    }
  }
}

function checkRates(items: readonly Item[], key: string, report: Report): void {
  for (const { path, value } of items) {
    const rate = value[key];
    if (typeof rate !== "number" || !(rate > 0 && rate < SMALLEST_RATE)) continue;
    report([...path, key], say`must be at least ${SMALLEST_RATE}, but is ${rate}`);
  }
}

export function crossCheck(data: Data): InputProblem[] {
  const problems: InputProblem[] = [];
  const report: Report = (path, message) => problems.push(problemAt(data, path, message));
  const fleet = isRecord(data.fleet) ? data.fleet : undefined;
  const fields = itemsOf(data.fields, ["fields"]);
  const silos = itemsOf(data.silos, ["silos"]);
  const vehicles = VEHICLE_TYPES.flatMap((type) => itemsOf(fleet?.[type], ["fleet", type]));
  const origins = vehicles.flatMap(({ path, value }) =>
    isRecord(value.origin) ? [{ path: [...path, "origin"], value: value.origin }] : [],
  );
  const depot = isRecord(data.depot) ? [{ path: ["depot"], value: data.depot }] : [];
  const hasMatrix = data.travelTimes !== undefined;

  checkFields(fields, silos, report);
  checkIds(silos, new Map(), report);
  checkRates([...fields, ...silos], "maxUtilization", report);
  checkRates(vehicles, "capacity", report);
  checkAbsences(vehicles, report);
  if (fleet) checkFleet(fleet, vehicles, fields, report);
  if (fleet) checkCrews(fleet, fields, report);
  checkPlaces([...depot, ...fields, ...origins, ...silos], ({ path }) => !hasMatrix && path[0] !== "silos", report);
  if (hasMatrix && Array.isArray(data.fields)) checkMatrix(data.travelTimes, data.fields.length, origins, report);
  if (!hasMatrix) {
    if (data.depot === undefined) report(["depot"], say`is missing; give its place, or add travelTimes`);
    for (const { path, value } of origins) {
      if (value.place !== undefined)
        report([...path, "place"], say`is a row of travelTimes, which is missing; remove it`);
    }
  }
  return problems;
}

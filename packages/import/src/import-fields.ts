// A field file and a farm, to an instance.

import { InputError, type InputProblem, type Instance, type Silo, type VehicleType } from "@windrow/core";
import {
  askFor,
  DEFAULT_MAX_DISTANCE_KM,
  FORMAT_VERSION,
  parseWith,
  quote,
  say,
  withInputs,
} from "@windrow/core/internal";
import { z } from "zod";
import { type FieldRecord, withoutUndefined } from "./common/field-record.js";
import type { FileInput, ReadOptions, Remarks } from "./common/options.js";
import { deriveFields } from "./derive-fields.js";
import { type Customers, customersOf, matchCustomers, withTerms } from "./farm/customers.js";
import { Dates } from "./farm/farm-calendar.js";
import { parseFarm } from "./farm/farm-file.js";
import { parseInstanceOfFarm } from "./farm/late-problems.js";
import { Rates } from "./farm/rates.js";
import type { Farm } from "./farm/schema.js";
import { silosOf, withLimits } from "./farm/silos.js";
import { checkDistances, checkKinds, isPlanar, whereFieldsLie } from "./farm/sites.js";
import { fleetOf, type Machine, machinesOf } from "./farm/vehicles.js";
import type { RecordContext } from "./fields/field-records.js";
import { type OpenedInput, openInput, sourceFileOf } from "./open-input.js";
import { type FieldList, fieldsOf, readOptionsSchema } from "./read-fields.js";
import type { Watchers } from "./roads/osrm.js";
import type { OsrmOptions } from "./roads/osrm-client.js";
import { type Roads, type Sites, straightRoads } from "./roads/roads.js";
import { describeFleet, describeRules, describeSilos, headline } from "./summary.js";

export interface ImportOptions extends ReadOptions, Watchers {
  /** The content of a farm file, with a fleet and a depot at least. */
  readonly farm: Farm;
  readonly osrm?: OsrmOptions;
  /** Travel times in minutes, as CSV. */
  readonly matrix?: FileInput;
  /** A place that is more kilometres than this from the others is taken for a mistake; 200 if left out. */
  readonly maxDistance?: number;
}

export interface ImportResult extends Remarks {
  readonly instance: Instance;
}

const optionsSchema = readOptionsSchema.extend({
  farm: z.looseObject({}),
  osrm: z
    .strictObject({
      url: z.string(),
      profile: z.string().min(1).optional(),
      timeout: z.number().positive().optional(),
      cache: z.string().optional(),
    })
    .optional(),
  matrix: z.unknown().optional(),
  maxDistance: z.number().positive().optional(),
  signal: z.instanceof(AbortSignal, { error: "must be an AbortSignal" }).optional(),
  onProgress: z.custom((value) => typeof value === "function", { error: "must be a function" }).optional(),
});

function yearOf({ calendar }: Farm): number | undefined {
  return Number(calendar?.startDate?.slice(0, 4)) || undefined;
}

export function readFieldsOfFarm(
  input: OpenedInput,
  options: ImportOptions,
  context: RecordContext = {},
): Promise<FieldList> {
  const { farm, matrix } = options;
  const columns = { ...farm.columns, ...options.columns };
  return fieldsOf(
    input,
    { ...options, columns },
    { year: yearOf(farm), hasMatrix: matrix !== undefined, depot: farm.depot, ...context },
  );
}

function requireEssentials({ farm, matrix }: ImportOptions, fields: readonly FieldRecord[]): void {
  const problems: InputProblem[] = [];
  const need = (input: string, message: string): unknown => problems.push(withInputs([input], { message }));
  const lacks = (type: VehicleType): boolean => {
    const entry = farm.fleet?.[type] ?? 1;
    return (typeof entry === "number" ? entry : entry.length) === 0;
  };
  if (!farm.fleet)
    need("farm.fleet", say`The fleet is missing. Give --fleet 2,4,8 (harvesters, transfer, transport) or --farm FILE.`);
  if (lacks("harvester"))
    need("farm.fleet.harvester", say`The fleet has no harvester. Give one at least, as in --fleet 1,0,4.`);
  if (lacks("transport") && fields.some((field) => (field.demand ?? field.transport) === undefined)) {
    need(
      "farm.fleet.transport",
      say`The fleet has no transport vehicle to haul the crop. For direct loading give such as --fleet 2,0,7.`,
    );
  }
  if (!farm.depot && matrix === undefined) {
    need(
      "farm.depot",
      say`The depot is missing. Give --depot ${isPlanar(fields) ? "X,Y" : "LAT,LON"} or --farm FILE.${whereFieldsLie(fields)}`,
    );
  }
  if (problems.length > 0) throw new InputError(problems);
}

/** The farm's lists, with their dates read and their names looked up. */
function listsOf(
  { farm, dateOrder }: ImportOptions,
  farmSource: string,
): { silos: Silo[]; machines: Machine[]; customers: Customers } {
  const problems: InputProblem[] = [];
  const context = { year: yearOf(farm), order: dateOrder };
  const silos = silosOf(farm);
  const machines = machinesOf(farm, context, problems);
  const customers = customersOf(farm, silos, machines, context, problems);
  if (problems.length > 0) throw new InputError(problems, farmSource);
  return { silos, machines, customers };
}

async function roadsFor(
  sites: Sites,
  rates: Rates,
  options: ImportOptions,
  log: Set<string>,
  remarks: Remarks,
): Promise<Roads> {
  const { osrm, matrix } = options;
  if (osrm && matrix !== undefined) throw new InputError("Give travel times by --osrm or by --matrix, not both.");
  if (osrm) return (await import("./roads/osrm.js")).osrmRoads(osrm, sites, rates, options, remarks);
  if (matrix === undefined) return straightRoads(sites, rates);
  return (await import("./roads/matrix-file.js")).matrixRoads(
    sourceFileOf(matrix, log),
    sites,
    rates,
    options,
    remarks,
  );
}

/** `assumptions` are those of the notes that name the default rates. */
export async function buildWithAssumptions(
  list: FieldList,
  source: string,
  options: ImportOptions,
  log: Set<string>,
  farmSource: string = say`The farm`,
): Promise<ImportResult & { assumptions: string[] }> {
  const { farm } = options;
  const remarks = { notes: [...list.notes], warnings: [...list.warnings] };
  requireEssentials(options, list.fields);
  const { silos, machines, customers } = listsOf(options, farmSource);
  const sites: Sites = { depot: farm.depot, fields: list.fields.map((field) => withTerms(field, customers)), silos };
  checkKinds(sites.fields, sites.depot, sites.silos);
  checkDistances(sites.fields, sites.depot ?? {}, sites.silos, options.maxDistance ?? DEFAULT_MAX_DISTANCE_KM);
  const rates = new Rates(farm);
  const roads = await roadsFor(sites, rates, options, log, remarks);
  const dates = new Dates(farm, sites.fields, remarks);
  const dated = [...customers.values()].find(({ due }) => due !== undefined);
  if (dated && !dates.clock) {
    throw askFor(
      ["farm.calendar.startDate", `${dated.input}.due`],
      say`${quote(dated.name)} has a due date, but the season has no start; give calendar.startDate or --start DATE`,
      farmSource,
    );
  }
  const fields = deriveFields({ sites, machines, customers, rates, roads, dates }, source);
  // Demands that a table gives in a plane or with a matrix may be in any unit.
  const isAbstract = !roads.travel.road && !options.osrm && sites.fields.every(({ demand }) => demand !== undefined);
  const data = withoutUndefined({
    formatVersion: FORMAT_VERSION,
    name: farm.name,
    timeUnit: isAbstract ? undefined : "minutes",
    fleet: fleetOf(farm, machines, fields, rates, dates),
    depot: sites.depot,
    fields,
    ...roads.travel,
    silos: silos.length > 0 ? withLimits(silos, fields, rates, !isAbstract, remarks) : undefined,
    crewChangeCost: isAbstract ? farm.crewChangeCost : rates.get("crewChangeCost"),
    customers: matchCustomers(sites.fields, customers, Boolean(options.where?.length), remarks),
    calendar: dates.clock?.calendar,
    meta: farm.meta,
  });
  const instance = parseInstanceOfFarm(data, farm, machines, say`The instance from ${source}`);
  // Boundaries are checked already, and the schema would copy every corner.
  for (const [index, { boundary }] of sites.fields.entries()) if (boundary) instance.fields[index].boundary = boundary;

  const { notes, warnings } = remarks;
  const assumed = rates.assumptions();
  const assumptions = assumed.length > 0 ? [say`Defaults assumed: ${assumed.join(", ")}; a farm file sets yours`] : [];
  notes.unshift(headline(instance, source));
  notes.push(describeFleet(instance));
  if (sites.fields.some(({ transport }) => transport === undefined)) notes.push(describeSilos(instance));
  notes.push(...describeRules(instance, dates.clock));
  notes.push(say`Travel: ${roads.description}`);
  notes.push(...assumptions);
  return { instance, notes, warnings, assumptions };
}

/** Each path that is read is added to `log`. */
export async function buildInstance(...given: Parameters<typeof buildWithAssumptions>): Promise<ImportResult> {
  const { instance, notes, warnings } = await buildWithAssumptions(...given);
  return { instance, notes, warnings };
}

export async function importFields(
  input: FileInput | readonly FileInput[],
  given: ImportOptions,
): Promise<ImportResult> {
  parseWith(optionsSchema, given, say`The options`);
  const options = { ...given, farm: parseFarm(given.farm, say`The farm`) };
  const log = new Set<string>();
  const opened = await openInput(input, log, options.encoding);
  return buildInstance(await readFieldsOfFarm(opened, options), opened.source, options, log);
}

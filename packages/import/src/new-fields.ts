// A field file, to the events that add its fields to a harvest under way.

import {
  type Customer,
  type Field,
  InputError,
  type Instance,
  type InstanceInput,
  listVehicles,
  type Place,
  parseInstance,
  type Silo,
} from "@windrow/core";
import { clockOf } from "@windrow/core/calendar";
import {
  askFor,
  byType,
  counted,
  distanceKm,
  parseWith,
  quote,
  say,
  throughputOf,
  yieldOf,
} from "@windrow/core/internal";
import { z } from "zod";
import { type FieldRecord, withoutUndefined } from "./common/field-record.js";
import { listOf } from "./common/layer.js";
import type { FileInput, ReadOptions, Remarks } from "./common/options.js";
import { fold } from "./common/vocabulary.js";
import { parseFarm } from "./farm/farm-file.js";
import { type Farm, farmSchema } from "./farm/schema.js";
import { silosOf } from "./farm/silos.js";
import { buildWithAssumptions, readFieldsOfFarm } from "./import-fields.js";
import { type OpenedInput, openInput } from "./open-input.js";
import { type FieldList, readOptionsSchema } from "./read-fields.js";

export interface NewFieldsOptions extends ReadOptions {
  /** For its rates, silos and customers. Without it, yield and throughput are those of the instance's fields. */
  readonly farm?: Farm;
  /** Whose the fields are that name no customer. */
  readonly customer?: Customer;
  /** New silos, for the fields that name none. */
  readonly silos?: Farm["silos"];
  readonly maxDistance?: number;
}

export interface NewFieldsResult extends Remarks {
  /** For `replan`. */
  readonly events: {
    readonly addFields: (Omit<Field, "readyAt" | "dueAt"> & { readyAt?: number | string; dueAt?: number | string })[];
    readonly addSilos: Silo[];
    readonly addCustomers: Customer[];
  };
}

const optionsSchema = readOptionsSchema.extend({
  farm: z.looseObject({}).optional(),
  customer: z.looseObject({ name: z.string().min(1) }).optional(),
  silos: farmSchema.shape.silos,
  maxDistance: z.number().positive().optional(),
});

/** A field with a known id is that field again if it lies this near, in kilometres or in a plane's units. */
const SAME_PLACE = 0.05;

function distanceOf(a: Place, b: Place): number {
  return a.lat === undefined ? Math.hypot(Number(a.x) - Number(b.x), Number(a.y) - Number(b.y)) : distanceKm(a, b);
}

/** So the whole list can be given again, with new rows. Another customer's list may well have the same ids. */
function withoutKnown(
  records: readonly FieldRecord[],
  known: readonly Field[],
  { notes, warnings }: Remarks,
): FieldRecord[] {
  const byId = new Map(known.map((field) => [field.id, field]));
  const fresh = records.filter((record) => !(distanceOf(record, byId.get(record.id) ?? {}) <= SAME_PLACE));
  if (fresh.length < records.length)
    notes.push(say`Known already, and left as they are: ${counted(records.length - fresh.length, "field")}`);
  const taken = new Set([...byId.keys(), ...fresh.map(({ id }) => id)]);
  const renamed: string[] = [];
  const fields = fresh.map((record) => {
    if (!byId.has(record.id)) return record;
    let count = 2;
    while (taken.has(`${record.id}-${count}`)) count++;
    const id = `${record.id}-${count}`;
    taken.add(id);
    renamed.push(say`${quote(record.id)} becomes ${quote(id)}`);
    return { ...record, id };
  });
  if (renamed.length > 0) warnings.push(say`Other fields have these ids already, so ${listOf(renamed)}.`);
  return fields;
}

/** The new silos if there are any, or else the customer's own, or else those that are not one customer's. */
function siloFor(
  record: FieldRecord,
  known: readonly Field[],
  silos: readonly Silo[],
  added: readonly Silo[],
  source: string,
): string | undefined {
  const customersOf = ({ id }: Silo): Set<string | undefined> =>
    new Set(known.filter(({ silo }) => silo === id).map(({ customer }) => customer));
  const own = silos.filter((silo) => customersOf(silo).has(record.customer));
  const open = silos.filter((silo) => customersOf(silo).size !== 1 || customersOf(silo).has(undefined));
  const candidates = [added, own, open].find(({ length }) => length > 0);
  if (candidates) return candidates.toSorted((a, b) => distanceOf(record, a) - distanceOf(record, b))[0].id;
  if (silos.length === 0) return undefined;
  const remedy = say`give its own with --silo NAME=LAT,LON,INTAKE, or name its customer with --customer`;
  throw askFor(
    ["silos", "customer"],
    say`the field ${quote(record.name ?? record.id)} has no silo, and each of the harvest's is another customer's; ${remedy}`,
    source,
  );
}

/** The harvest as it is now, with whatever else the farm file knows. */
function farmOf(instance: Instance, given: Farm, silos: readonly Silo[]): Farm {
  const vehicles = listVehicles(instance.fleet);
  const { standstills: _, ...calendar } = instance.calendar ?? {};
  return withoutUndefined({
    yield: yieldOf(instance),
    throughput: throughputOf(instance),
    detour: instance.road?.detour,
    ...given,
    depot: instance.depot,
    fleet: byType((wanted) => vehicles.filter(({ type }) => type === wanted).map(({ id, name }) => ({ id, name }))),
    // The replanning gives a new silo the others' longest pause.
    maxPause: "none" as const,
    crewChangeCost: 0,
    silos: silos.map(({ maxPause, ...silo }) => ({
      ...silo,
      maxPause: maxPause === Infinity ? ("none" as const) : maxPause,
    })),
    calendar,
  });
}

export function readNewFields(
  input: OpenedInput,
  { calendar, depot }: Instance,
  options: NewFieldsOptions,
): Promise<FieldList> {
  const farm = { ...options.farm, calendar };
  return readFieldsOfFarm(input, { ...options, farm }, { depot, hasCustomer: options.customer !== undefined });
}

/** `source` names the field file. */
export async function eventsOf(
  list: FieldList,
  source: string,
  instance: Instance,
  options: NewFieldsOptions,
): Promise<NewFieldsResult> {
  const { customer, farm: given = {} } = options;
  const remarks = { notes: [...list.notes], warnings: [...list.warnings] };
  const known = [...instance.fields, ...(instance.history?.fields ?? [])];
  const old = instance.silos ?? [];
  const isNew = ({ id }: Silo): boolean => !old.some((silo) => silo.id === id);
  const added = namedSilos(options.silos ?? [], instance, customer?.name);
  const silos = [...old, ...silosOf(given).filter(isNew), ...added];
  const spellings = new Map(known.flatMap(({ customer: name }) => (name ? [[fold(name), name] as const] : [])));
  const records = withoutKnown(list.fields, known, remarks).map((record) => {
    const name = record.customer ?? customer?.name;
    const owned = { ...record, customer: name && (spellings.get(fold(name)) ?? name) };
    const terms = given.customers?.find((row) => fold(row.name) === fold(name ?? ""));
    return withoutUndefined({
      ...owned,
      silo: record.silo ?? terms?.silo ?? siloFor(owned, known, silos, added, source),
    });
  });
  if (records.length === 0)
    throw new InputError(say`has no field that the harvest lacks; give the file with the new ones`, source);

  const names = new Set(records.flatMap((record) => (record.customer ? fold(record.customer) : [])));
  const customers = given.customers?.filter(({ name }) => names.has(fold(name)));
  const farm = { ...farmOf(instance, given, silos), customers };
  const built = await buildWithAssumptions(
    { ...remarks, fields: records },
    source,
    { farm, maxDistance: options.maxDistance },
    new Set(),
  );
  if (built.instance.calendar && !instance.calendar) {
    throw askFor(
      ["columns.earliest", "columns.due"],
      say`has dates, but the harvest has no calendar; pass over them with --column earliest= --column due=`,
      source,
    );
  }
  const clock = clockOf(built.instance);
  // As clock times, since the harvest's calendar may have standstills.
  const moment = (time: number | undefined, edge: "start" | "end"): number | string | undefined =>
    time !== undefined && clock ? (clock.timeAt(time, edge).toISO() as string) : time;
  const { fields, silos: limited = [], customers: listed = [] } = built.instance;
  const spelled = customer && { ...customer, name: spellings.get(fold(customer.name)) ?? customer.name };
  const events = {
    addFields: fields.map((field) =>
      withoutUndefined({ ...field, readyAt: moment(field.readyAt, "start"), dueAt: moment(field.dueAt, "end") }),
    ),
    addSilos: limited.filter((silo) => isNew(silo) && fields.some((field) => field.silo === silo.id)),
    addCustomers: [...listed, ...(spelled ? [withoutUndefined(spelled)] : [])],
  };
  const destinations = [...new Set(fields.flatMap(({ silo }) => silo ?? []))].map(quote);
  const notes = [
    built.notes[0],
    ...remarks.notes,
    ...(destinations.length > 0 ? [say`To the silo ${listOf(destinations)}`] : []),
    ...built.assumptions,
  ];
  return { events, notes, warnings: built.warnings };
}

/** A silo with neither id nor name is called after its customer, or gets a free number. */
export function namedSilos(silos: NonNullable<Farm["silos"]>, instance: Instance, customer?: string): Silo[] {
  const taken = new Set(instance.silos?.map(({ id }) => id));
  const named = silos.map((silo) => {
    let id = silo.id ?? silo.name ?? (customer === undefined || taken.has(customer) ? undefined : customer);
    for (let number = taken.size + 1; id === undefined; number++)
      id = taken.has(`S${number}`) ? undefined : `S${number}`;
    if (taken.has(id))
      throw askFor(["silos"], say`There is a silo ${quote(id)} already; give the new one its own name.`);
    taken.add(id);
    return { ...silo, id };
  });
  return silosOf({ silos: named });
}

export async function importNewFields(
  input: FileInput | readonly FileInput[],
  given: InstanceInput,
  options: NewFieldsOptions,
): Promise<NewFieldsResult> {
  parseWith(optionsSchema, options, say`The options`);
  const instance = parseInstance(given, say`The instance`);
  const farm = parseFarm(options.farm ?? {}, say`The farm`);
  const opened = await openInput(input, new Set(), options.encoding);
  const list = await readNewFields(opened, instance, { ...options, farm });
  return eventsOf(list, opened.source, instance, { ...options, farm });
}

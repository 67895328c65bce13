import { type Field, type FleetVehicle, type Instance, VEHICLE_TYPES } from "@windrow/core";
import { plural, quote, say, TYPE_NOUN } from "@windrow/core/internal";
import type { EventCheck } from "./event-check.js";
import type { NewField } from "./events.js";
import { estimatedTimes } from "./travel-estimate.js";

/** With a matrix, the times have one entry for each of its rows, then for each new field before this one. */
export interface AddedField {
  readonly field: Field;
  readonly outbound: readonly (number | null)[];
  readonly inbound: readonly (number | null)[];
}

/** What a new field copies from the field that its `like` names. */
function inheritedFrom(model: Field, { areaHa, tonnes }: NewField): Partial<Field> {
  const ratio = (own?: number, other?: number): number | undefined =>
    own !== undefined && other ? own / other : undefined;
  const size = ratio(tonnes, model.tonnes) ?? ratio(areaHa, model.areaHa);
  const { needs, maxUtilization } = model;
  if (size === undefined) return { needs, maxUtilization };
  return { needs, maxUtilization, demand: model.demand * size, tonnes: model.tonnes && model.tonnes * size };
}

/** For a field that names no silo: its model's, unless that is another customer's own. */
function siloFor(
  field: NewField,
  model: Field | undefined,
  known: readonly Field[],
  check: EventCheck,
): string | undefined {
  const { customer = model?.customer } = field;
  if (!model || customer === model.customer) return model?.silo;
  const own = known.filter((other) => other.customer === customer && other.silo !== undefined);
  if (own.length > 0) return own.some(({ silo }) => silo === model.silo) ? model.silo : own[0].silo;
  const isShared = known.some((other) => other.silo === model.silo && other.customer !== model.customer);
  if (isShared || model.customer === undefined || model.silo === undefined) return model.silo;
  check.warnings.push(
    say`The field ${quote(field.id)} has no silo, since ${quote(model.silo)} takes only the crop of ${quote(model.customer)}. Give it a "silo", and add a new one with --silo (addSilos in a file).`,
  );
  return undefined;
}

/** A date and a choice of vehicles are the customer's. A date that the new field cannot meet is not meant for it. */
function wishesFrom(model: Field, { customer, silo }: NewField, earliest: number): Partial<Field> {
  if ((customer ?? model.customer) !== model.customer || (silo ?? model.silo) !== model.silo) return {};
  const { allowed, dueAt = earliest } = model;
  return { allowed, dueAt: dueAt > earliest ? dueAt : undefined };
}

/** With ids in place of names. */
function allowedOf(
  path: string,
  allowed: NonNullable<Field["allowed"]>,
  fleet: readonly FleetVehicle[],
  check: EventCheck,
): Field["allowed"] {
  const lists = VEHICLE_TYPES.map((type) => {
    const ofType = fleet.filter((vehicle) => vehicle.type === type);
    const find = (text: string): string | [] => check.find(`${path}.${type}`, text, ofType, TYPE_NOUN[type])?.id ?? [];
    return [type, allowed[type]?.flatMap(find)];
  });
  return Object.fromEntries(lists);
}

function legsOf(
  instance: Instance,
  additions: readonly NewField[],
  index: number,
  check: EventCheck,
): Omit<AddedField, "field"> {
  const path = `addFields[${index}].travelTimes`;
  const { id, travelTimes: given } = additions[index];
  const travelTimes = given ?? estimatedTimes(instance, additions.slice(0, index), additions[index]);
  if (travelTimes && !given)
    check.warnings.push(
      "The travel times of new fields are estimated from straight lines, at the typical speed of the instance's matrix.",
    );
  const legs = Array.isArray(travelTimes) ? { outbound: travelTimes, inbound: travelTimes } : travelTimes;
  const rows = instance.travelTimes?.length;
  if (rows === undefined) {
    if (legs) check.report(path, `is given, but the instance has no matrix; give field ${quote(id)} a place instead`);
  } else if (legs?.outbound.length !== rows + index || legs.inbound.length !== rows + index) {
    const origins = rows - instance.fields.length - 1;
    const parts = ["the depot", plural(instance.fields.length, "field")];
    if (origins > 0) parts.push(plural(origins, "further origin"));
    if (index > 0) parts.push(`${plural(index, "new field")} before it`);
    const wanted = `${plural(rows + index, "travel time")}, in this order: ${parts.join(", ")}`;
    check.report(path, `the instance has a matrix, so the new field ${quote(id)} must bring ${wanted}`);
  }
  return legs ?? { outbound: [], inbound: [] };
}

export function addedFields(
  instance: Instance,
  additions: readonly NewField[],
  fleet: readonly FleetVehicle[],
  at: number,
  check: EventCheck,
): AddedField[] {
  // The history has a begun field as a whole, and comes last so that it wins.
  const known = new Map([...instance.fields, ...(instance.history?.fields ?? [])].map((field) => [field.id, field]));
  return additions.flatMap((addition, index) => {
    const path = `addFields[${index}]`;
    const { like, travelTimes: _, readyAt: ready, dueAt: due, allowed, ...own } = addition;
    if (known.has(own.id))
      check.report(path, say`there is a field ${quote(own.id)} already; give the new one its own id`);
    const legs = legsOf(instance, additions, index, check);
    const readyAt = ready === undefined ? undefined : check.moment(`${path}.readyAt`, ready, at);
    const model = like === undefined ? undefined : check.find(`${path}.like`, like, [...known.values()], "field");
    if (like !== undefined && !model) return [];
    const { demand, needs, ...rest } = { ...(model && inheritedFrom(model, addition)), ...own };
    if (demand === undefined || needs === undefined) {
      const remedy = say`give demand and needs, or areaHa and a field with an area that it is "like"`;
      check.report(path, say`field ${quote(own.id)} has no ${demand === undefined ? "demand" : "needs"}; ${remedy}`);
      return [];
    }
    const field = {
      ...rest,
      demand,
      needs,
      readyAt,
      silo: own.silo ?? siloFor(addition, model, [...known.values()], check),
      ...(model && wishesFrom(model, addition, Math.max(at, readyAt ?? 0))),
      ...(due !== undefined && { dueAt: check.deadline(`${path}.dueAt`, due, at) }),
      ...(allowed && { allowed: allowedOf(`${path}.allowed`, allowed, fleet, check) }),
    };
    known.set(field.id, field);
    return { field, ...legs };
  });
}

// Where each vehicle is at the time of replanning, and what the events do to the fleet.

import {
  type Absence,
  type FleetVehicle,
  type Instance,
  type Itinerary,
  listVehicles,
  type Origin,
} from "@windrow/core";
import { DEPOT, ID_PREFIX, membersOf, quote, say, TYPE_NOUN } from "@windrow/core/internal";
import type { EventCheck } from "./event-check.js";
import type { Events, NewVehicle } from "./events.js";
import type { Progress } from "./progress.js";
import type { Timeline } from "./timeline.js";

export interface RemainingVehicle {
  /** Its origin is in terms of the old instance, and counts unless `field` is given. */
  readonly vehicle: FleetVehicle;
  /** The field on which it stands, or to which it is driving. */
  readonly field?: string;
  readonly availableAt: number;
  /** If it has set out: when it can leave for the depot, or when it is there. */
  readonly outUntil?: number;
  readonly event?: "away" | "added";
  /** For a new one: the id of the vehicle at whose fields it is allowed. */
  readonly like?: string;
}

function whereabouts(
  vehicle: FleetVehicle,
  { stops, returnAt }: Itinerary,
  { stages, stillOn }: Progress,
  timeline: Timeline,
): RemainingVehicle {
  const { reached, resumesAt, endOf } = timeline;
  const arriving = (time: number): number => Math.max(resumesAt, endOf(time));
  const on = (field: string, availableAt: number): RemainingVehicle => {
    return { vehicle, field, availableAt, outUntil: availableAt };
  };
  const working =
    stops.find(({ field }) => stillOn.has(field)) ?? stops.find(({ field }) => stages.get(field) === "begun");
  if (working) return on(working.field, resumesAt);
  const finished = stops.findLastIndex(({ field }) => stages.get(field) === "finished");
  const last = finished < 0 ? undefined : stops[finished];
  const next = stops.at(finished + 1);
  // For its first field a vehicle sets out just in time, as its sheet says.
  const delay = next && !last ? Math.max(0, next.start - next.arrival) : 0;
  if (next && next.departure + delay < reached) return on(next.field, arriving(next.arrival + delay));
  if (!last) return { vehicle, availableAt: Math.max(resumesAt, vehicle.availableAt ?? 0) };
  if (last.end === reached || returnAt === undefined) return on(last.field, resumesAt);
  return { vehicle: { ...vehicle, origin: undefined }, availableAt: arriving(returnAt), outUntil: endOf(returnAt) };
}

/** Its present absence ends. One that has set out since the last replanning still has to arrive. */
function backAtWork(state: RemainingVehicle, { at, resumesAt }: Timeline): RemainingVehicle {
  const { vehicle, outUntil = resumesAt } = state;
  const away = vehicle.away?.filter(({ from, to = Infinity }) => at < from || to <= at);
  return { ...state, vehicle: { ...vehicle, away }, availableAt: Math.max(resumesAt, outUntil) };
}

function checkOrigin(path: string, origin: Origin | undefined, instance: Instance, check: EventCheck): void {
  if (!origin) return;
  const rows = instance.travelTimes?.length;
  if (rows !== undefined && (origin.place ?? rows) >= rows) {
    check.report(path, `needs "place", a row of travelTimes from ${DEPOT} (the depot) to ${rows - 1}`);
  }
}

function absencesOf(path: string, periods: NewVehicle["away"], at: number, check: EventCheck): Absence[] | undefined {
  const { show } = check.times;
  return periods?.map((period, index) => {
    const from = check.moment(`${path}[${index}].from`, period.from, at);
    const to = period.to === undefined ? undefined : check.deadline(`${path}[${index}].to`, period.to, at);
    if (from !== undefined && to !== undefined && to <= from) {
      check.report(`${path}[${index}]`, say`ends at ${show(to)}, but must end after it begins at ${show(from)}`);
    }
    return { from: from ?? at, to };
  });
}

function addedVehicles(
  instance: Instance,
  additions: readonly NewVehicle[],
  { at, resumesAt }: Timeline,
  check: EventCheck,
): RemainingVehicle[] {
  const fleet = listVehicles(instance.fleet);
  const inFleet = new Set(fleet.map(({ id }) => id));
  const inHistory = (instance.history?.work ?? []).flatMap(({ crew }) => (crew ? membersOf(crew) : []));
  const taken = new Set([...inFleet, ...inHistory, ...additions.flatMap(({ id }) => id ?? [])]);
  const freeId = (prefix: string): string => {
    const numbers = [...taken].map((id) => (id.startsWith(prefix) ? /^\d{1,9}$/.exec(id.slice(1))?.[0] : 0) ?? 0);
    return prefix + (Math.max(0, ...numbers.map(Number)) + 1);
  };
  return additions.map(({ availableAt = at, like, away, ...vehicle }, index) => {
    const path = `addVehicles[${index}]`;
    const id = vehicle.id ?? freeId(ID_PREFIX[vehicle.type]);
    if (inFleet.has(id))
      check.report(path, say`the fleet has a vehicle ${quote(id)} already; give the new one its own id`);
    inFleet.add(id);
    taken.add(id);
    checkOrigin(`${path}.origin`, vehicle.origin, instance, check);
    const time = check.moment(`${path}.availableAt`, availableAt, at) ?? at;
    const ofType = fleet.filter(({ type }) => type === vehicle.type);
    const model = like === undefined ? undefined : check.find(`${path}.like`, like, ofType, TYPE_NOUN[vehicle.type]);
    const capacity = vehicle.capacity ?? model?.capacity;
    return {
      vehicle: { ...vehicle, id, capacity, away: absencesOf(`${path}.away`, away, at, check) },
      availableAt: Math.max(resumesAt, time),
      event: "added",
      like: model?.id,
    };
  });
}

export function remainingFleet(
  instance: Instance,
  itineraries: readonly Itinerary[],
  progress: Progress,
  events: Events,
  timeline: Timeline,
  check: EventCheck,
): RemainingVehicle[] {
  const known = listVehicles(instance.fleet);
  const fleet = new Map(
    known.map((vehicle, index) => [vehicle.id, whereabouts(vehicle, itineraries[index], progress, timeline)]),
  );
  for (const text of events.lose ?? []) fleet.delete(check.find("lose", text, known, "vehicle")?.id ?? text);
  for (const text of events.back ?? []) {
    const state = fleet.get(check.find("back", text, known, "vehicle")?.id ?? text);
    if (state) fleet.set(state.vehicle.id, backAtWork(state, timeline));
  }

  for (const { vehicle: text, until, origin } of events.away ?? []) {
    const id = check.find("away", text, known, "vehicle")?.id;
    const time = check.futureMoment("away", until, timeline.at) ?? timeline.at;
    checkOrigin("away", origin, instance, check);
    if (id === undefined) continue;
    const state = fleet.get(id);
    if (!state || state.event) {
      check.report(
        "away",
        state
          ? say`vehicle ${quote(id)} is away twice; say one or the other`
          : say`vehicle ${quote(id)} is also lost; say one or the other`,
      );
      continue;
    }
    const back = origin ? { vehicle: { ...state.vehicle, origin }, availableAt: timeline.resumesAt } : state;
    fleet.set(id, { ...back, availableAt: Math.max(back.availableAt, time), event: "away" });
  }
  return [...fleet.values(), ...addedVehicles(instance, events.addVehicles ?? [], timeline, check)];
}

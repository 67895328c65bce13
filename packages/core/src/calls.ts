// The call list: whom a replanning concerns, and what each has to be told. It needs only the new instance and plan.
// For the other packages only. An entry of its own, since it loads the calendar.
import { Clock, clockOf, type Edge } from "./calendar/clock.js";
import { type FleetVehicle, listVehicles, membersOf } from "./fleet.js";
import type { Field, History, Instance, ReplacedPlan } from "./schema/instance.js";
import type { Plan, Visit } from "./schema/plan.js";
import { toleranceOf } from "./time-origin.js";
import { isInMinutes } from "./travel.js";
import { visitsByVehicle } from "./visits.js";

/** A time that moves by less is not worth a call: so many minutes, or in any other unit this share of what was left. */
const NOTICE = { minutes: 30, share: 0.01 } as const;

const URGENCY = ["lost", "stop", "time", "later"] as const;

export type Period = Pick<Visit, "start" | "end">;

export interface DriverCall {
  readonly vehicle: FleetVehicle;
  /** What is new, if anything: the next stop; its time or another of today's; or only later stops. */
  readonly change?: (typeof URGENCY)[number];
  /** The field that it is on and finishes. */
  readonly present?: Visit;
  readonly next?: Visit;
}

export interface CustomerCall {
  /** Empty for the fields that name none. */
  readonly name: string;
  readonly phone?: string;
  /** From the first field's start to the last one's end. The old times count on the replaced plan's calendar. */
  readonly before?: Period;
  readonly after?: Period;
  /** A crew is at work for them and goes on, so only the ends matter. */
  readonly isUnderWay: boolean;
  readonly added: readonly Field[];
  readonly dropped: readonly Field[];
  /** Fields that are begun, and have to wait. */
  readonly paused: readonly Field[];
}

export interface Calls {
  readonly replaced: ReplacedPlan;
  /** Each vehicle that has or had work, the most urgent first. */
  readonly drivers: readonly DriverCall[];
  /** Only those for whom something changes, the most urgent first. */
  readonly customers: readonly CustomerCall[];
}

interface Comparison {
  readonly instance: Instance;
  readonly history: History;
  readonly oldVisits: readonly Visit[];
  readonly visits: readonly Visit[];
  /** When work ends on the day of the replanning; without a calendar, the replanning itself. */
  readonly closing: number;
  /** Whether a visit goes on with a field that is begun, without a break. */
  goesOn(visit: Visit): boolean;
  hasMoved(before: Period, after: Period, edge: Edge): boolean;
}

/** Minutes on the wall, in which plans on different calendars can be compared. */
function wallMinutesOn(clock: Clock | undefined): (time: number, edge: Edge) => number {
  return (time, edge) => (clock?.covers(time) ? clock.timeAt(time, edge).toMillis() / 60_000 : time);
}

function driverCalls({ instance, history, oldVisits, visits, closing, goesOn, hasMoved }: Comparison): DriverCall[] {
  const [oldRoutes, routes] = [visitsByVehicle(oldVisits), visitsByVehicle(visits)];
  const lastWork = new Map(
    history.work.flatMap((work) => (work.crew ? membersOf(work.crew).map((id) => [id, work] as const) : [])),
  );
  const fleet = listVehicles(instance.fleet);
  const lost = (history.lost ?? []).filter(({ id }) => oldRoutes.has(id) && !fleet.some((one) => one.id === id));
  const calls = fleet.flatMap((vehicle): DriverCall | [] => {
    const route = routes.get(vehicle.id) ?? [];
    const isOn = route.length > 0 && goesOn(route[0]) && lastWork.get(vehicle.id)?.field === route[0].field;
    const present = isOn ? route[0] : undefined;
    const after = route.slice(isOn ? 1 : 0);
    const before = (oldRoutes.get(vehicle.id) ?? []).filter(({ field }) => field !== present?.field);
    if (route.length + before.length === 0) return [];
    const call = { vehicle, present, next: after.at(0) };
    if (before.at(0)?.field !== after.at(0)?.field) return { ...call, change: "stop" };
    const isRetimed = (visit: Visit): boolean => {
      const old = oldRoutes.get(vehicle.id)?.find(({ field }) => field === visit.field);
      if (!old || (visit !== call.next && old.start >= closing)) return false;
      return (
        (visit !== present && hasMoved(old, visit, "start")) || (old.end <= closing && hasMoved(old, visit, "end"))
      );
    };
    if (route.some(isRetimed)) return { ...call, change: "time" };
    const isSame = before.length === after.length && before.every(({ field }, index) => field === after[index].field);
    return isSame ? call : { ...call, change: "later" };
  });
  const rank = ({ change }: DriverCall): number => (change ? URGENCY.indexOf(change) : URGENCY.length);
  calls.sort((a, b) => rank(a) - rank(b));
  return [...lost.map((vehicle): DriverCall => ({ vehicle, change: "lost" })), ...calls];
}

function periodOf(visits: readonly Period[]): Period | undefined {
  if (visits.length === 0) return undefined;
  return { start: Math.min(...visits.map(({ start }) => start)), end: Math.max(...visits.map(({ end }) => end)) };
}

function customerCalls({ instance, history, oldVisits, visits, goesOn, hasMoved }: Comparison): CustomerCall[] {
  const byField = (all: readonly Visit[]): Map<string, Visit> => new Map(all.map((visit) => [visit.field, visit]));
  const [old, now] = [byField(oldVisits), byField(visits)];
  const begun = new Set(history.work.filter(({ left }) => left < 1).map(({ field }) => field));
  const known = new Map(
    [...history.fields, ...(history.dropped ?? []), ...instance.fields].map((one) => [one.id, one]),
  );
  const jobs = new Map<string, Field[]>();
  for (const field of known.values()) {
    const name = field.customer?.trim() ?? "";
    if (old.has(field.id) || now.has(field.id)) jobs.get(name)?.push(field) ?? jobs.set(name, [field]);
  }
  const calls = [...jobs].flatMap(([name, fields]): CustomerCall | [] => {
    const pairs = fields.map((field) => ({ field, before: old.get(field.id), after: now.get(field.id) }));
    const before = periodOf(pairs.flatMap((pair) => pair.before ?? []));
    const after = periodOf(pairs.flatMap((pair) => pair.after ?? []));
    const isUnderWay = pairs.some((pair) => pair.after && goesOn(pair.after));
    const added = pairs.flatMap((pair) => (pair.before ? [] : pair.field));
    const dropped = pairs.flatMap((pair) => (pair.after ? [] : pair.field));
    const paused = pairs.flatMap(({ field, before: was, after: is }) => {
      if (!was || !is || !begun.has(field.id) || goesOn(is)) return [];
      return was.start <= history.at || hasMoved(was, is, "start") ? field : [];
    });
    const isMoved =
      before && after && ((!isUnderWay && hasMoved(before, after, "start")) || hasMoved(before, after, "end"));
    if (!isMoved && added.length + dropped.length + paused.length === 0) return [];
    const phone = instance.customers?.find((customer) => customer.name.trim() === name)?.phone;
    return { name, phone, before, after, isUnderWay, added, dropped, paused };
  });
  const dueOf = ({ before, after }: CustomerCall): number =>
    Math.min(before?.start ?? Infinity, after?.start ?? Infinity);
  return calls.sort((a, b) => dueOf(a) - dueOf(b));
}

/** Undefined unless the instance comes from a replanning, and knows the plan that was replaced. */
export function callsOf(instance: Instance, { visits }: Plan): Calls | undefined {
  const { history } = instance;
  const replaced = history?.replaced?.at(0);
  if (!history || !replaced) return undefined;
  const shares = new Map(history.work.map(({ field, left }) => [field, left]));
  const clock = replaced.calendar && new Clock(replaced.calendar);
  const [oldWall, wall] = [wallMinutesOn(clock), wallMinutesOn(clockOf(instance))];
  const tolerance = toleranceOf(history.at, replaced.makespan);
  const notice = isInMinutes(instance) ? NOTICE.minutes : NOTICE.share * (replaced.makespan - history.at);
  const comparison: Comparison = {
    instance,
    history,
    // A field that is done ahead of the plan needs no call.
    oldVisits: replaced.visits.filter(({ field }) => shares.get(field) !== 0),
    visits,
    closing: clock?.covers(history.at) ? clock.closingAfter(history.at) : history.at,
    goesOn: ({ field, start }) => shares.has(field) && start <= history.at + tolerance,
    hasMoved: (before, after, edge) =>
      Math.abs(wall(after[edge], edge) - oldWall(before[edge], edge)) >= Math.max(notice, tolerance),
  };
  return { replaced, drivers: driverCalls(comparison), customers: customerCalls(comparison) };
}

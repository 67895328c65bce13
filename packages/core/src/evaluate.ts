import { violationsOf } from "./check.js";
import { sitsOutOf } from "./check-teams.js";
import { InputError } from "./common/errors.js";
import { TOLERANCE } from "./common/limits.js";
import { findCrewChangesAfter } from "./crew-change.js";
import { earlierCrewsOf } from "./earlier-crews.js";
import { type FleetVehicle, listVehicles } from "./fleet.js";
import { type Late, lateItemsOf } from "./lateness.js";
import { parseInstance, parsePlan } from "./parse.js";
import type { Instance, InstanceInput } from "./schema/instance.js";
import type { Plan, Visit } from "./schema/plan.js";
import { isAtLeast } from "./time-origin.js";
import { DEPOT, networkOf } from "./travel.js";
import { crewUtilization, siloLoadsOf, type Utilization } from "./utilization.js";
import { scheduleOf } from "./visits.js";

/** A vehicle leaves as soon as it is free, and waits at the field for the rest of the crew. */
export interface Stop {
  readonly field: string;
  /** The position in the plan's visits. */
  readonly visit: number;
  readonly departure: number;
  readonly arrival: number;
  readonly start: number;
  readonly end: number;
}

export interface Itinerary {
  readonly vehicle: FleetVehicle;
  readonly stops: readonly Stop[];
  /** When it is back at the depot; undefined if it visits no field. */
  readonly returnAt: number | undefined;
  readonly driving: number;
  readonly waiting: number;
  readonly working: number;
}

export interface EvaluatedVisit extends Omit<Visit, "utilization">, Utilization {
  readonly isCrewChange: boolean;
}

export interface Evaluation {
  readonly makespan: number;
  /** The sum over `late`. */
  readonly lateness: number;
  /** The fields that end after their date and the silos' pauses that are too long, in order of time. */
  readonly late: readonly Late[];
  /** When the fields end on average, weighted by demand; 0 without any demand. */
  readonly meanEnd: number;
  readonly crewChanges: number;
  readonly driving: number;
  readonly visits: readonly EvaluatedVisit[];
  /** One for each vehicle of the fleet, used or not. */
  readonly itineraries: readonly Itinerary[];
}

function sum<T>(items: readonly T[], part: (item: T) => number): number {
  return items.reduce((total, item) => total + part(item), 0);
}

/** Throws an InputError that lists the violations, unless the plan fits the instance. */
export function requireValidPlan(instance: Instance, plan: Plan, source: string): void {
  // Stored plans may be called optimal by a tolerance that counted from the clock's zero. They must still open.
  const status = isAtLeast(plan.lowerBound, plan.makespan, 0) ? "feasible" : plan.status;
  const problems = violationsOf(instance, { ...plan, status }).map(({ message }) => ({ message }));
  if (problems.length === 0) return;
  const remedy = "Give the instance that the plan was made for, or solve again.";
  problems[0] = { message: `${problems[0].message} ${remedy}` };
  throw new InputError(problems, source);
}

function visitsAtFullSilos(instance: Instance, plan: Plan): Set<number> {
  const limits = new Map(instance.silos?.map(({ id, maxUtilization = Infinity }) => [id, maxUtilization]));
  const full = siloLoadsOf(instance, plan.visits).filter(
    ({ silo, load }) => load >= (limits.get(silo) ?? Infinity) * (1 - TOLERANCE),
  );
  return new Set(full.flatMap(({ visits }) => visits));
}

/** `evaluatePlan` for a plan that has passed the checker. */
export function evaluationOf(instance: Instance, plan: Plan): Evaluation {
  const { origins, time } = networkOf(instance);
  const places = new Map(instance.fields.map(({ id }, index) => [id, index + 1]));
  const placeOf = (field: string): number => places.get(field) ?? DEPOT;
  const vehicles = listVehicles(instance.fleet);
  const schedule = scheduleOf(instance, plan.visits);
  const changes = findCrewChangesAfter(
    earlierCrewsOf(instance),
    schedule,
    vehicles.length,
    sitsOutOf(instance, plan.visits),
  );
  const fleet = new Map(vehicles.map((vehicle) => [vehicle.id, vehicle]));
  const atFullSilo = visitsAtFullSilos(instance, plan);
  const routes = vehicles.map((): number[] => []);

  const visits = plan.visits.map((visit, position): EvaluatedVisit => {
    const isCrewChange = changes[position] === 1;
    for (const vehicle of schedule[position].vehicles) routes[vehicle].push(position);
    const fastest = crewUtilization(instance.fields[placeOf(visit.field) - 1], visit.crew, fleet);
    const { utilization = fastest.utilization } = visit;
    if (utilization >= fastest.utilization * (1 - TOLERANCE)) return { ...visit, ...fastest, isCrewChange };
    return { ...visit, utilization, limitedBy: [atFullSilo.has(position) ? "silo" : "utilization"], isCrewChange };
  });

  const itineraries = vehicles.map((vehicle, index): Itinerary => {
    let place = origins[index];
    let departure = vehicle.availableAt ?? 0;
    const stops = routes[index].map((visit): Stop => {
      const { field, start, end } = visits[visit];
      const stop = { field, visit, departure, arrival: departure + time(place, placeOf(field)), start, end };
      place = placeOf(field);
      departure = end;
      return stop;
    });
    const wayHome = stops.length > 0 ? time(place, DEPOT) : 0;
    return {
      vehicle,
      stops,
      returnAt: stops.length > 0 ? departure + wayHome : undefined,
      driving: sum(stops, (stop) => stop.arrival - stop.departure) + wayHome,
      waiting: sum(stops, (stop) => Math.max(0, stop.start - stop.arrival)),
      working: sum(stops, (stop) => stop.end - stop.start),
    };
  });

  const late = lateItemsOf(instance, plan.visits);
  const demand = sum(instance.fields, (field) => field.demand);
  return {
    makespan: Math.max(0, ...itineraries.map(({ returnAt }) => returnAt ?? 0)),
    lateness: sum(late, (item) => item.lateness),
    late,
    meanEnd: demand && sum(visits, ({ field, end }) => (instance.fields[placeOf(field) - 1].demand / demand) * end),
    crewChanges: visits.filter((visit) => visit.isCrewChange).length,
    driving: sum(itineraries, (itinerary) => itinerary.driving),
    visits,
    itineraries,
  };
}

/**
 * What each vehicle does in a plan, and what limits each field.
 *
 * @param instance - The harvest that the plan is for.
 * @param plan - A valid plan.
 * @returns The plan's figures, each visit's utilization, and each vehicle's itinerary.
 * @throws {InputError} If either is not of its format, or the plan breaks a rule.
 */
export function evaluatePlan(instance: InstanceInput, plan: Plan): Evaluation {
  const parsedInstance = parseInstance(instance, "The instance");
  const parsedPlan = parsePlan(plan, "The plan");
  requireValidPlan(parsedInstance, parsedPlan, "The plan");
  return evaluationOf(parsedInstance, parsedPlan);
}

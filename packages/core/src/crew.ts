// How long a crew takes, for every engine. The checker has its own copy on purpose (see utilization.ts).

import { type Counts, TYPE_COUNT } from "./common/vehicle-types.js";
import type { Scope } from "./features.js";
import type { Problem } from "./problem.js";

export interface CrewSize {
  readonly counts: Counts;
  readonly duration: number;
}

/** Harvesters have the lowest numbers. */
export function hasHarvester(problem: Problem, vehicles: readonly number[]): boolean {
  return vehicles.some((vehicle) => vehicle < problem.fleet[0]);
}

/** For a crew with these sums of capacities; 0 if it lacks a type that the field needs. */
export function utilizationOf(
  problem: Problem,
  field: number,
  harvesters: number,
  transfers: number,
  transports: number,
): number {
  const transferNeed = problem.needs[field * TYPE_COUNT + 1];
  const transportNeed = problem.needs[field * TYPE_COUNT + 2];
  let utilization = Math.min(harvesters, problem.maxUtilization[field]);
  if (transferNeed > 0) utilization = Math.min(utilization, transfers / transferNeed);
  if (transportNeed > 0) utilization = Math.min(utilization, transports / transportNeed);
  return utilization;
}

/** Infinity if the crew lacks a type that the field needs, even where the demand is 0. */
export function durationOf(
  problem: Problem,
  field: number,
  harvesters: number,
  transfers: number,
  transports: number,
): number {
  const utilization = utilizationOf(problem, field, harvesters, transfers, transports);
  return utilization > 0 ? problem.demand[field] / utilization : Infinity;
}

export function shortestDuration(problem: Problem, field: number): number {
  return durationOf(problem, field, ...problem.fleetCapacity);
}

export function countByType(problem: Problem, vehicles: Iterable<number>): Counts {
  const counts: [number, number, number] = [0, 0, 0];
  for (const vehicle of vehicles) counts[problem.vehicleType[vehicle]]++;
  return counts;
}

export function capacityByType(problem: Problem, vehicles: Iterable<number>): Counts {
  const sums: [number, number, number] = [0, 0, 0];
  for (const vehicle of vehicles) sums[problem.vehicleType[vehicle]] += problem.capacity[vehicle];
  return sums;
}

export function isBarred(problem: Problem, field: number, vehicle: number): boolean {
  return problem.isBarred.length > 0 && problem.isBarred[field * problem.vehicleCount + vehicle] === 1;
}

/**
 * That a crew outside the chain is dominated. With a matrix, a method must also let vehicles pass through shortcuts.
 * The part of a crew that is in the chain can keep its start and pace, so no rule but unequal vehicles breaks this.
 */
export const CREW_CHAIN: Scope = {
  zeroDemand: "exact",
  zeroNeed: "exact",
  readyTimes: "exact",
  utilizationCaps: "exact",
  origins: "exact",
  availability: "exact",
  capacities: "unsupported",
  absences: "exact",
  barredVehicles: "exact",
  dueDates: "exact",
  siloLimits: "exact",
  siloPauses: "exact",
  matrix: "exact",
  separateStarts: "exact",
  asymmetry: "exact",
};

/**
 * The crews worth having at a field, from the smallest to the fastest. Each adds a vehicle to every type that limits
 * the one before. Any other crew holds one of these and is no faster.
 */
export function crewChain(problem: Problem, field: number): CrewSize[] {
  const needs = problem.needs.subarray(field * TYPE_COUNT, (field + 1) * TYPE_COUNT);
  const chain: CrewSize[] = [];
  let counts: Counts = [1, needs[1] > 0 ? 1 : 0, needs[2] > 0 ? 1 : 0];
  while (counts.every((count, type) => count <= problem.fleet[type])) {
    const utilization = utilizationOf(problem, field, ...counts);
    chain.push({ counts, duration: durationOf(problem, field, ...counts) });
    if (problem.demand[field] === 0 || utilization >= problem.maxUtilization[field]) break;
    const last = counts;
    const next = (type: number): number =>
      last[type] + (needs[type] > 0 && last[type] / needs[type] <= utilization ? 1 : 0);
    counts = [next(0), next(1), next(2)];
  }
  return chain;
}

// The old plan with flexible crews, changed as little as the events allow.
import {
  arrivalFromOrigin,
  canServe,
  hasHarvester,
  isBarred,
  type Problem,
  type Schedule,
  stays,
} from "@windrow/core/internal";
import { appendMissing, bestOf, hasAllTypes, missingTypes } from "./crews.js";
import { type OldPlan, variantsOf } from "./old-plan.js";
import type { Members } from "./retime.js";

/**
 * Borrows a vehicle of each type that the crew lacks for good: of those that are allowed and stay, one with the least
 * to do, and then the one that is there first.
 */
function completed(problem: Problem, field: number, vehicles: Members, workload: Int32Array): Members {
  if (canServe(problem, vehicles, field)) return vehicles;
  const isFit = (vehicle: number): boolean => stays(problem, vehicle) && !isBarred(problem, field, vehicle);
  const borrowed = missingTypes(problem, field, vehicles.filter(isFit)).map((type) => {
    const all = Array.from({ length: problem.fleet[type] }, (_, rank) => problem.firstOfType[type] + rank);
    return all
      .filter(isFit)
      .sort((a, b) => workload[a] - workload[b] || problem.availableAt[a] - problem.availableAt[b])[0];
  });
  return [...vehicles, ...borrowed];
}

/** A vehicle that is away joins again at the first field that it can reach in time. */
function withoutLatecomers({ problem, visits, away }: OldPlan): Schedule {
  const absent = new Set(away);
  return visits.map((visit) => {
    const { field, vehicles, notBefore = 0 } = visit;
    for (const vehicle of vehicles) if (arrivalFromOrigin(problem, vehicle, field) <= notBefore) absent.delete(vehicle);
    return { ...visit, vehicles: vehicles.filter((vehicle) => !absent.has(vehicle)) };
  });
}

/** The latest crews that share no vehicle. */
export function separateCrews({ crews }: OldPlan): OldPlan["crews"] {
  const taken = new Set<number>();
  return crews.filter(({ vehicles }) => {
    if (vehicles.length === 0 || vehicles.some((vehicle) => taken.has(vehicle))) return false;
    for (const vehicle of vehicles) taken.add(vehicle);
    return true;
  });
}

export function repairCrews(old: OldPlan): Schedule {
  const { problem, visits, away } = old;
  const workload = new Int32Array(problem.vehicleCount);
  for (const { vehicles } of visits) for (const vehicle of vehicles) workload[vehicle]++;
  const fit = (field: number, vehicles: Members): Members => completed(problem, field, vehicles, workload);
  const crews = [...separateCrews(old).map(({ vehicles }) => vehicles), []];

  // Crews may wait for a vehicle that is away, or go on without it.
  const variants = (away.size > 0 ? [visits, withoutLatecomers(old)] : [visits]).flatMap((all) => variantsOf(old, all));
  const repaired = variants.map((variant) => {
    const able = variant.flatMap((visit) => {
      const { field, vehicles } = visit;
      // The route of a harvester that is lost is not kept, or it would hold up the one that is borrowed for it.
      if (!hasHarvester(problem, vehicles)) return [];
      return hasAllTypes(problem, field, vehicles) ? visit : { ...visit, vehicles: fit(field, vehicles) };
    });
    return appendMissing(problem, able, crews, fit);
  });
  return bestOf(problem, repaired);
}

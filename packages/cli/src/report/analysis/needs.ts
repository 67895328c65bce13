// Whether each vehicle is needed: the plan is timed again without it, with every other route kept.
import type { Instance, Plan } from "@windrow/core";
import { compileProblem, type Schedule, scheduleOf, TOLERANCE, timeSchedule } from "@windrow/core/internal";

export type Need =
  { readonly kind: "unused" | "spare" | "essential" } | { readonly kind: "saves"; readonly time: number };

export interface Needs {
  /** In the order of the fleet. All that are spare can stay at home together. */
  readonly vehicles: readonly Need[];
  /** The makespan if every field starts as early as it can. No valid bound lies above it. */
  readonly earliestEnd: number;
}

function without(schedule: Schedule, vehicle: number): Schedule {
  return schedule.map((visit) => {
    const { field, vehicles } = visit;
    return vehicles.includes(vehicle) ? { field, vehicles: vehicles.filter((member) => member !== vehicle) } : visit;
  });
}

export function needsOf(instance: Instance, plan: Plan): Needs {
  const problem = compileProblem(instance);
  let schedule = scheduleOf(instance, plan.visits);
  const earliestEnd = timeSchedule(problem, schedule).makespan;
  const used = new Set(schedule.flatMap(({ vehicles }) => vehicles));
  const vehicles = new Array<Need>(problem.vehicleCount).fill({ kind: "unused" });
  // From the back, so that of two alike it is the one with the higher number that stays at home.
  for (const vehicle of [...used].sort((a, b) => b - a)) {
    const reduced = without(schedule, vehicle);
    const time = timeSchedule(problem, reduced).makespan - earliestEnd;
    if (time <= TOLERANCE * earliestEnd) {
      vehicles[vehicle] = { kind: "spare" };
      schedule = reduced;
    } else vehicles[vehicle] = time === Infinity ? { kind: "essential" } : { kind: "saves", time };
  }
  return { vehicles, earliestEnd };
}

import { setImmediate } from "node:timers/promises";
import {
  type Instance,
  type InstanceInput,
  listVehicles,
  type Plan,
  parseInstance,
  VEHICLE_TYPES,
} from "@windrow/core";
import { groupCount, LIMITS, parseWith, say, vehicleSchema } from "@windrow/core/internal";
import { z } from "zod";
import { type SolveOptions, solve } from "../solve.js";
import { type FleetComparison, type FleetOutcome, isPlanned } from "./comparison.js";
import { comparePlans, finishingBy, shareFindings, stepsBetween } from "./conclusions.js";
import {
  contains,
  countsOf,
  type FleetCounts,
  type FleetRanges,
  fleetsToCompare,
  isSameFleet,
  obstacleTo,
} from "./fleet-counts.js";
import { withFleet } from "./resize.js";
import { addedSizes, type SizeChoices } from "./sizes.js";

/** Warm starts carry each search over to the next, so one fleet needs less time than a plan from scratch. */
export const DEFAULT_SECONDS_PER_FLEET = 3;

export interface CompareFleetsOptions extends Omit<SolveOptions, "onProgress"> {
  /** A plan for the instance's own fleet, from which that fleet starts. */
  readonly warmStart?: Plan;
  /** Seconds for each fleet: 3, or no limit if `iterations` is given. */
  readonly timeLimit?: number;
  /** Such as `{ transport: [4, 10] }`, tried in every combination. Without any: one more and one fewer of each type. */
  readonly ranges?: FleetRanges;
  /** By type, what is added: a capacity, or the id or name of a vehicle. The type's commonest size if left out. */
  readonly sizes?: SizeChoices;
  /** A time by which the harvest should end. */
  readonly finishBy?: number;
  /** Called as each fleet is done. Later fleets may still improve its plan and its bound. */
  readonly onFleet?: (outcome: FleetOutcome, done: number, total: number) => void;
}

const count = z.int().min(0).max(LIMITS.vehicles);
const range = z
  .tuple([count, count], { error: "must be [fewest, most]" })
  .refine(([fewest, most]) => fewest <= most, { error: () => say`must have the smaller count first` })
  .optional();
const size = z
  .union([vehicleSchema.shape.capacity, z.string()], { error: () => say`must be a capacity above 0, or a vehicle` })
  .optional();
export const fleetOptionsSchema = z.object({
  ranges: z.strictObject({ harvester: range, transfer: range, transport: range }).optional(),
  sizes: z.strictObject({ harvester: size, transfer: size, transport: size }).optional(),
  finishBy: z.number().min(0).optional(),
  onFleet: z.custom((value) => typeof value === "function", { error: "must be a function" }).optional(),
});

/** The paper's number of teams would change with the fleet, and more vehicles could do worse. So it is pinned once. */
function optionsForEachFleet(instance: Instance, options: SolveOptions): SolveOptions {
  const { strategy, formulation, teams, iterations } = options;
  const timeLimit = options.timeLimit ?? (iterations === undefined ? DEFAULT_SECONDS_PER_FLEET : undefined);
  const hasPapersTeams = strategy === "group" || (strategy === "fixed" && formulation === "paper");
  return { ...options, timeLimit, ...(hasPapersTeams && { strategy: "fixed", teams: teams ?? groupCount(instance) }) };
}

function idsOnlyIn(instance: Instance, other: Instance): string[] {
  const others = new Set(listVehicles(other.fleet).map(({ id }) => id));
  return listVehicles(instance.fleet).flatMap(({ id }) => (others.has(id) ? [] : id));
}

function bestPlanWithin(fleet: FleetCounts, outcomes: readonly FleetOutcome[], given?: Plan): Plan | undefined {
  const smaller = outcomes.filter(isPlanned).filter((outcome) => contains(fleet, outcome.fleet));
  return [...smaller.map(({ plan }) => plan), ...(given ? [given] : [])].sort(comparePlans)[0];
}

async function solveFleet(own: Instance, instance: Instance, options: SolveOptions): Promise<FleetOutcome> {
  const change = { fleet: countsOf(instance), added: idsOnlyIn(instance, own), removed: idsOnlyIn(own, instance) };
  const reason = obstacleTo(instance, options.teams);
  if (reason) return { ...change, status: "infeasible", reason };
  const plan = await solve(instance, options);
  const { status, lateness, makespan, lowerBound } = plan;
  return { ...change, status, ...(lateness && { lateness }), makespan, lowerBound, instance, plan };
}

/**
 * What one more, or one fewer, vehicle of each type is worth. Each fleet starts from the best plan of a smaller one, so
 * more vehicles never look worse. Fleets are compared by lateness, and then by makespan.
 *
 * @param instance - The harvest, with the fleet that the others are compared with.
 * @param options - The counts to try, and the options of each fleet's search.
 * @returns Each fleet's plan, or why it has none, and what each further vehicle gains. After an abort, it holds the
 * fleets that are done.
 * @throws {InputError} If the instance or an option is not valid, or the ranges make too many fleets or vehicles.
 */
export async function compareFleets(
  instance: InstanceInput,
  options: CompareFleetsOptions = {},
): Promise<FleetComparison> {
  const own = parseInstance(instance, say`The instance`);
  parseWith(fleetOptionsSchema, options, say`The options`);
  const { ranges, sizes: choices, finishBy, onFleet, warmStart, ...rest } = options;
  const sizes = addedSizes(own, choices);
  const solveOptions = optionsForEachFleet(own, rest);
  const fleets = fleetsToCompare(own, ranges);
  const outcomes: FleetOutcome[] = [];
  for (const fleet of fleets) {
    // Solves that end at once would otherwise never let an abort in.
    await setImmediate();
    if (options.signal?.aborted) break;
    const outcome = await solveFleet(own, withFleet(own, fleet, sizes), {
      ...solveOptions,
      warmStart: bestPlanWithin(fleet, outcomes, isSameFleet(fleet, countsOf(own)) ? warmStart : undefined),
    });
    outcomes.push(outcome);
    onFleet?.(outcome, outcomes.length, fleets.length);
  }
  const planned = shareFindings(outcomes.filter(isPlanned));
  const grown = VEHICLE_TYPES.filter((type) => fleets.some((fleet) => fleet[type] > countsOf(own)[type]));
  return {
    fleets: outcomes.map((outcome) => planned.find(({ fleet }) => fleet === outcome.fleet) ?? outcome),
    steps: stepsBetween(planned),
    sizes: Object.fromEntries(grown.map((type) => [type, sizes[type]])),
    ...(finishBy !== undefined && { finishBy: finishingBy(planned, finishBy) }),
    ...(solveOptions.teams !== undefined && { teams: solveOptions.teams }),
    isComplete: outcomes.length === fleets.length,
  };
}

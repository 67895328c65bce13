// Plan stability: an old plan, and the price of departing from it.
import { hasHarvester, type Problem, type Schedule, timeSchedule } from "@windrow/core/kernel";

export const NONE = -1;

export interface ChangePrices {
  /** For a field that gets another harvester, or comes after another field on its harvester's route. */
  readonly field: number;
  /** For a vehicle that joins a crew at a field where the old plan did not have it. */
  readonly vehicle: number;
  /** For each unit of time by which a field's start moves. */
  readonly shift: number;
}

/** What the search may do to an old plan. */
export interface ChangeRules {
  readonly prices: ChangePrices;
  /** No more fields may change than this. */
  readonly mostFields: number;
  /** The first field of each pair must come before the second, and both keep their harvester. */
  readonly precedences: readonly (readonly [number, number])[];
}

export interface Baseline extends ChangeRules {
  /** By field: its first harvester, or NONE if the field may go anywhere. */
  readonly harvester: Int32Array;
  /** By field: that harvester's field before it, or NONE. Those that may go anywhere are passed over. */
  readonly predecessor: Int32Array;
  readonly start: Float64Array;
  /** By field: 1 if it has a precedence. */
  readonly isPinned: Uint8Array;
  /** `isWelcome[field * vehicleCount + vehicle]`: the vehicle was in that crew, or in none at all. */
  readonly isWelcome: Uint8Array;
}

/** `visits` have their old starts as `notBefore`. A field without one, or without a harvester, may go anywhere. */
export function baselineOf(problem: Problem, visits: Schedule, rules: ChangeRules): Baseline {
  const { fieldCount, vehicleCount, fleet } = problem;
  const harvester = new Int32Array(fieldCount).fill(NONE);
  const predecessor = harvester.slice();
  const start = new Float64Array(fieldCount);
  const isWelcome = new Uint8Array(fieldCount * vehicleCount);
  const lastField = new Int32Array(fleet[0]).fill(NONE);
  const isSpare = new Uint8Array(vehicleCount).fill(1);
  const kept = visits.filter(({ vehicles }) => hasHarvester(problem, vehicles));
  for (const { vehicles } of kept) for (const vehicle of vehicles) isSpare[vehicle] = 0;
  for (const { field, vehicles, notBefore = 0 } of kept) {
    harvester[field] = Math.min(...vehicles);
    predecessor[field] = lastField[harvester[field]];
    start[field] = notBefore;
    isWelcome.set(isSpare, field * vehicleCount);
    for (const vehicle of vehicles) {
      isWelcome[field * vehicleCount + vehicle] = 1;
      if (vehicle < fleet[0]) lastField[vehicle] = field;
    }
  }
  const isPinned = new Uint8Array(fieldCount);
  for (const field of rules.precedences.flat()) isPinned[field] = 1;
  return { ...rules, isPinned, harvester, predecessor, start, isWelcome };
}

/** How many fields a schedule changes, and the price of all its changes. The simulation counts the same as it goes. */
export function changesOf(problem: Problem, baseline: Baseline, schedule: Schedule): { fields: number; cost: number } {
  const { harvester, predecessor, isWelcome, prices } = baseline;
  const { start } = timeSchedule(problem, schedule);
  const lastField = new Int32Array(problem.fleet[0]).fill(NONE);
  const lastVisit = new Int32Array(problem.vehicleCount).fill(NONE);
  let [fields, joins, shift] = [0, 0, 0];
  for (const [position, { field, vehicles }] of schedule.entries()) {
    const old = harvester[field];
    const crewsLast = lastVisit[Math.min(...vehicles)];
    if (old !== NONE) {
      if (!vehicles.includes(old) || lastField[old] !== predecessor[field]) fields++;
      shift += Math.abs(start[position] - baseline.start[field]);
      for (const vehicle of vehicles) {
        const isJoining = crewsLast === NONE || lastVisit[vehicle] !== crewsLast;
        if (isJoining && isWelcome[field * problem.vehicleCount + vehicle] === 0) joins++;
        if (vehicle < lastField.length) lastField[vehicle] = field;
      }
    }
    for (const vehicle of vehicles) lastVisit[vehicle] = position;
  }
  return { fields, cost: prices.field * fields + prices.vehicle * joins + prices.shift * shift };
}

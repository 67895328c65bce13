import type { Schedule } from "@windrow/core/kernel";

/** What an exact method sees of the run, in whichever thread it works. */
export interface SolverCallbacks {
  /** The makespan to beat, or the lateness if that is the goal. It falls when any method finds a better plan. */
  cutoff(): number;
  shouldStop(): boolean;
  /** `value` is what the method itself makes of the plan. In a relaxation, that may be less than the plan achieves. */
  offer(schedule: Schedule, value?: number): void;
  raiseBound(value: number, method: string): void;
  warn(message: string): void;
}

/** A plan must be shorter by this share to count as better. It is far below what a proof allows, and above rounding. */
const IMPROVEMENT = 1e-9;

/** Only values strictly below this are worth finding. */
export function targetBelow(cutoff: number): number {
  return cutoff * (1 - IMPROVEMENT);
}

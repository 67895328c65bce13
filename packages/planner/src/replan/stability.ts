// How dear a change is in each of the choices.
import { type Schedule, timeSchedule } from "@windrow/core/internal";
import { type Baseline, baselineOf } from "@windrow/heuristics/internal";
import type { OpenPart } from "./open-part.js";
import type { ChoiceName } from "./result.js";

/** What "a few changes" are. */
export const FEW = {
  /** At most this share of the fields gets another harvester or predecessor, but so many always may. */
  mostShare: 0.2,
  leastFields: 4,
  /** Changing that many must save this share of the remaining time, unless a tolerance is given. */
  gain: 0.01,
  /** In changed fields: sending a vehicle to another crew, and moving a field's start by all of the remaining time. */
  vehicle: 0.5,
  shift: 1,
  /** The order is kept if a free hand gains less than this share, unless a tolerance is given. */
  negligible: 0.005,
} as const;

/** `start` is a complete schedule for the open part. */
export function baselinesOf(
  open: OpenPart,
  start: Schedule,
  fieldCount: number,
  tolerance: number | undefined,
): Record<ChoiceName, Baseline> {
  const { problem, settled, precedences } = open;
  const span = timeSchedule(problem, start).makespan || 1;
  const mostFields = Math.max(FEW.leastFields, Math.floor(FEW.mostShare * fieldCount));
  const field = ((tolerance ?? FEW.gain) * span) / mostFields;
  const baseline = (prices: Baseline["prices"], most: number): Baseline =>
    baselineOf(problem, settled, { prices, mostFields: most, precedences });
  return {
    keep: baseline({ field: span, vehicle: span, shift: 0 }, 0),
    few: baseline(
      { field, vehicle: FEW.vehicle * field, shift: (FEW.shift * field) / span },
      tolerance === undefined ? mostFields : problem.fieldCount,
    ),
    free: baseline({ field: 0, vehicle: 0, shift: 0 }, problem.fieldCount),
  };
}

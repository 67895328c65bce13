import { type Problem, ruleOfThumb, timeSchedule } from "@windrow/core/internal";

/** OR-Tools counts in integers. A power of ten keeps whole times exact, and gives a plan about `digits` digits. */
export function timeScale(problem: Problem, digits: number): number {
  const { makespan } = timeSchedule(problem, ruleOfThumb(problem));
  return makespan > 0 ? 10 ** (digits - Math.ceil(Math.log10(makespan))) : 1;
}

// Branch and bound as an anytime method. A depth-first search proves nothing until it ends, so it is run for rising
// targets, as in iterative deepening (Korf, 1985): each one that it completes is a bound.
import type { Run } from "@windrow/core/internal";
import type { PrizeTables } from "./bnb/prize-bound.js";
import { createClaims } from "./bnb/work-sharing.js";
import { raiseRouteBoundOnce } from "./bounds.js";
import type { Goal } from "./common/goal.js";
import { preparePrizes, secondsForTables } from "./prepare-prizes.js";
import { secondsForRoutes } from "./routes/route-bound.js";
import { inThreads, type TaskLimits } from "./threads/dispatch.js";
import type { Task } from "./threads/tasks.js";

/** Up to so many fields, the quick bound often ends the search sooner than the strong one is ready. */
const GLANCE = { mostFields: 9, seconds: 0.15 } as const;
/** Of the time for the proof: for the route bound, with whatever the caller does beside it, and for the tables. */
const PREPARATION = { share: 0.2, tablesShare: 0.4, leastFields: 10 } as const;
/**
 * Targets lie at a share of the way from the bound to the best plan. The time is taken to grow with that share to the
 * power of `exponent`. The next target should take at most `mostGrowth` times as long, and `ofRest` of what is left.
 */
const TARGETS = { first: 0.4, exponent: 4, mostGrowth: 40, ofRest: 0.6, leastStep: 1.15 } as const;

/** Looks for better plans for about so many seconds. */
export type Improve = (seconds: number) => Promise<void>;

/** Like `inThreads`, it gives the least value of any plan if it has settled that. */
export async function searchTree(
  run: Run,
  goal: Goal,
  limits: TaskLimits,
  improve?: Improve,
): Promise<number | undefined> {
  const { problem, settings } = run;
  const deadline = run.elapsed + Math.min(run.remaining, limits.seconds ?? Infinity);
  const rest = (): number => deadline - run.elapsed;
  const searchBelow = (ceiling: number, seconds: number, prizes?: PrizeTables): Promise<number | undefined> => {
    const task: Task = { method: "bnb", goal, claims: createClaims(), prizes, ceiling };
    return inThreads(run, new Array(settings.workers).fill(task), { ...limits, seconds });
  };
  if (goal.objective === "lateness") return searchBelow(Infinity, rest());
  if (problem.fieldCount <= GLANCE.mostFields) {
    const least = await searchBelow(Infinity, Math.min(GLANCE.seconds, rest()));
    if (least !== undefined) return least;
  }
  const needed = secondsForRoutes(problem);
  if (problem.fieldCount >= PREPARATION.leastFields && needed < Infinity) {
    const seconds = PREPARATION.share * rest();
    await Promise.all([raiseRouteBoundOnce(run, seconds), improve?.(Math.min(seconds, 2 * needed))]);
    run.phase = "proving";
  }
  // The time is better left to the caller.
  if (needed < Infinity && secondsForTables(problem) > PREPARATION.tablesShare * rest()) return undefined;
  const prizes = needed < Infinity && !run.isOver ? await preparePrizes(run, rest()) : undefined;
  const floor = run.lowerBound;
  const gap = run.shortest.makespan - floor;
  for (let share: number = TARGETS.first; rest() > 0 && !run.isOver; ) {
    const ceiling = share < 1 ? floor + share * gap : Infinity;
    const startedAt = run.elapsed;
    const least = await searchBelow(ceiling, rest(), prizes);
    if (least === undefined || least <= ceiling) return least;
    run.raiseBound(ceiling, "bnb");
    const growth = Math.min(TARGETS.mostGrowth, (TARGETS.ofRest * rest()) / (run.elapsed - startedAt));
    share *= Math.max(TARGETS.leastStep, Math.max(0, growth) ** (1 / TARGETS.exponent));
  }
  return undefined;
}

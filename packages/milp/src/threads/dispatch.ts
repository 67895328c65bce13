// Gives the exact methods' tasks to the executor, and their plans and bounds to the run.
import type { Run, Score } from "@windrow/core/internal";
import { execute, executeHere } from "@windrow/executor";
import { availableCores } from "@windrow/executor/cores";
import { Lane } from "@windrow/executor/lane";
import { targetBelow } from "../common/callbacks.js";
import type { Objective } from "../common/goal.js";
import { withShortPauses } from "../common/pauses.js";
import type { Pricing } from "../routes/route-data.js";
import { SharedIncumbent } from "./shared-incumbent.js";
import { type Finding, handleTask, type SharedTask, type Task } from "./tasks.js";

/** How often the threads learn of plans that the search has found meanwhile. */
const REFRESH_MS = 50;
/** Room for a few solves at once, even on few cores. */
const LEAST_THREADS = 4;

const settings = { file: "exact-worker.js", beside: import.meta.url, staysWarm: false, size: LEAST_THREADS };
/** HiGHS may not stop in time or may abort, and ending its threads must cost no other method a warm one. */
export const LANES = { exact: new Lane(settings), highs: new Lane(settings) } as const;

const METHODS: Readonly<Record<Task["method"], { readonly name: string; readonly lane: Lane }>> = {
  bnb: { name: "Branch and bound", lane: LANES.exact },
  prizes: { name: "The route bound", lane: LANES.exact },
  table: { name: "The route bound", lane: LANES.exact },
  routes: { name: "The route bound", lane: LANES.exact },
  dp: { name: "The dynamic program", lane: LANES.exact },
  tree: { name: "The spanning tree bound", lane: LANES.exact },
  splits: { name: "The bound on fixed teams", lane: LANES.exact },
  lp: { name: "HiGHS", lane: LANES.highs },
  milp: { name: "HiGHS", lane: LANES.highs },
};

export interface TaskLimits {
  /** The run's own limit holds as well. */
  readonly seconds?: number;
  /** What the tasks minimise, and their bounds are of; the makespan if left out. */
  readonly objective?: Objective;
  /** The plan to beat, if not the run's shortest. */
  readonly incumbent?: () => Score;
  readonly onPricing?: (pricing: Pricing) => void;
}

interface Exchange {
  readonly incumbent: BigInt64Array;
  readonly refresh: () => void;
  readonly onMessage: (finding: Finding) => void;
  /** The least value of any plan, as the tasks see it. Once they are complete, no plan has less. */
  readonly least: () => number;
}

export function raiseBoundOn(run: Run, objective: Objective, value: number, method: string): void {
  if (objective === "lateness") run.raiseLatenessBound(value);
  else run.raiseBound(value, method);
}

function exchangeWith(run: Run, limits: TaskLimits): Exchange {
  const { objective = "makespan", incumbent = () => run.shortest, onPricing } = limits;
  const shared = new SharedIncumbent();
  let least = Infinity;
  const refresh = (): void => {
    const known = incumbent()[objective];
    least = Math.min(least, known);
    // A relaxation that has come down to the run's bound has nothing more to tell.
    const isSpent =
      least < targetBelow(known) && least <= (objective === "lateness" ? run.latenessBound : run.lowerBound);
    shared.value = isSpent ? 0 : least;
  };
  refresh();
  const onMessage = (finding: Finding): void => {
    if ("bound" in finding) raiseBoundOn(run, objective, finding.bound, finding.method);
    else if ("pricing" in finding) onPricing?.(finding.pricing);
    else if ("warning" in finding) run.warn(finding.warning);
    else {
      run.offer(withShortPauses(run.problem, finding.schedule));
      const { value = Infinity } = finding;
      // The method's own sums may round below those of the plan.
      if (value < targetBelow(incumbent()[objective])) least = Math.min(least, value);
    }
    refresh();
  };
  return { incumbent: shared.cell, refresh, onMessage, least: () => least };
}

/** Runs each task in a thread. If all were completed, it gives the least value that a plan of theirs can have. */
export async function inThreads(
  run: Run,
  tasks: readonly Task[],
  limits: TaskLimits = {},
): Promise<number | undefined> {
  const { seconds } = limits;
  const { incumbent, refresh, onMessage, least } = exchangeWith(run, limits);
  const timer = setInterval(refresh, REFRESH_MS);
  try {
    const results = tasks.map((task) => {
      const { name, lane } = METHODS[task.method];
      const describeFailure = (reason: string): string =>
        `${name} failed (${reason}). The plan is valid, but its bound may be weaker.`;
      lane.reserve(availableCores());
      const call = { lane, name: "exactTask", task: { task, problem: run.problem, incumbent }, describeFailure };
      return execute<SharedTask, boolean, Finding>(run, call, { seconds, onMessage });
    });
    return (await Promise.all(results)).every(Boolean) ? least() : undefined;
  } finally {
    clearInterval(timer);
  }
}

/** The same for one task in the caller's thread. */
export async function inThisThread(run: Run, task: Task, limits: TaskLimits): Promise<number | undefined> {
  const { incumbent, onMessage, least } = exchangeWith(run, limits);
  const shared = { task, problem: run.problem, incumbent };
  return (await executeHere(run, handleTask, shared, { seconds: limits.seconds, onMessage })) ? least() : undefined;
}

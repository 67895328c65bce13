// The two methods that prove a plan optimal without a solver, as steps of a run.
import {
  featuresOf,
  gainsNothingByRegrouping,
  isExactFor,
  isLeastLateness,
  type Run,
  type Score,
} from "@windrow/core/internal";
import { BRANCH_AND_BOUND, fitsBranchAndBound } from "./bnb/tree-data.js";
import { datedFields, type Goal, goalOf, type Objective } from "./common/goal.js";
import { DYNAMIC_PROGRAM, dynamicProgramSize } from "./dp/split-fleet.js";
import { type Improve, searchTree } from "./search-tree.js";
import { inThisThread, inThreads, raiseBoundOn, type TaskLimits } from "./threads/dispatch.js";
import type { Task } from "./threads/tasks.js";

/** Up to these sizes the work usually takes less time than starting a thread. */
const INSTANT = { programSize: 2 ** 18, treeFields: 6 } as const;
/** The caller's event loop is never held up for longer by one attempt. */
const INSTANT_SECONDS = 0.05;

/** Vehicles of different sizes, and absences, give the tree many more crews and starts. Its bounds know little of dates. */
const FIELDS_PROVEN = {
  mixedFleet: { likely: 7, possible: 9 },
  dates: { likely: 10, possible: 18 },
  otherwise: { likely: 14, possible: 18 },
} as const;

function isSettledByTeams({ settings, problem }: Run): boolean {
  return settings.strategy === "fixed" || gainsNothingByRegrouping(problem);
}

function programSize({ problem, settings }: Run): number {
  return dynamicProgramSize(problem, settings.teams);
}

/** Whether the run's instance is one that `prove` can try. */
export function isProofInReach(run: Run): boolean {
  return isSettledByTeams(run) ? programSize(run) < Infinity : fitsBranchAndBound(run.problem);
}

/** If so, `prove` gives bounds, which are a proof only if a plan that keeps all rules meets them. */
function isProofRelaxed({ problem }: Run): boolean {
  return !isExactFor(problem, DYNAMIC_PROGRAM, BRANCH_AND_BOUND);
}

/** Whether `prove` is likely to end the run. */
export function chanceOfProof(run: Run): "likely" | "possible" | "slight" {
  const features = featuresOf(run.problem);
  const isMixed = (features.includes("capacities") || features.includes("absences")) && !isSettledByTeams(run);
  const hasDates = features.includes("readyTimes") || features.includes("dueDates");
  const { likely, possible } = FIELDS_PROVEN[isMixed ? "mixedFleet" : hasDates ? "dates" : "otherwise"];
  if (isProofRelaxed(run) || run.problem.fieldCount > possible) return "slight";
  return run.problem.fieldCount <= likely ? "likely" : "possible";
}

/** What is left to settle for a plan, in order. The methods know only the lateness of due dates. */
export function objectivesFor({ problem, latenessBound }: Run, { lateness, makespan }: Score): Objective[] {
  const isSettled = datedFields(problem).length === 0 || isLeastLateness(lateness, latenessBound, makespan);
  return isSettled ? ["makespan"] : ["lateness", "makespan"];
}

type Attempt = (goal: Goal, limits: TaskLimits) => Promise<number | undefined>;

/** Minimises the lateness, and then the makespan of the plans that are no later than the best. True if both were done. */
async function settle(run: Run, method: "dp" | "bnb", seconds: number, attempt: Attempt): Promise<boolean> {
  const deadline = run.elapsed + seconds;
  const incumbent = (): Score => (method === "dp" ? run.shortestFixed : run.shortest);
  for (const objective of objectivesFor(run, incumbent())) {
    const goal = goalOf(run.problem, objective, incumbent());
    const least = await attempt(goal, { seconds: deadline - run.elapsed, objective, incumbent });
    if (least === undefined) return false;
    if (method === "bnb" || isSettledByTeams(run)) raiseBoundOn(run, objective, least, method);
  }
  return true;
}

/** Runs whose best plan with fixed teams is known to be the best there is. */
const hasBestTeams = new WeakSet<Run>();

async function settleTeams(run: Run, seconds: number, attempt: Attempt): Promise<boolean> {
  const isComplete = await settle(run, "dp", seconds, attempt);
  if (isComplete && !isProofRelaxed(run)) hasBestTeams.add(run);
  return isComplete;
}

/** Tries a tiny instance in the caller's thread. Its best fixed teams are also a good start for flexible crews. */
export async function proveInstantly(run: Run): Promise<void> {
  const { problem, settings } = run;
  if (problem.fieldCount === 0 || run.isCutOff || programSize(run) > INSTANT.programSize) return;
  const program: Attempt = (goal, limits) =>
    inThisThread(run, { method: "dp", goal, teams: settings.teams, part: 0, parts: 1 }, limits);
  if (!(await settleTeams(run, INSTANT_SECONDS, program)) || run.isOver || isSettledByTeams(run)) return;
  if (problem.fieldCount > INSTANT.treeFields || !fitsBranchAndBound(problem)) return;
  await settle(run, "bnb", INSTANT_SECONDS, (goal, limits) => inThisThread(run, { method: "bnb", goal }, limits));
}

async function findBestTeams(run: Run, seconds: number): Promise<void> {
  if (hasBestTeams.has(run) || programSize(run) === Infinity) return;
  const { teams, workers } = run.settings;
  // Each part has tables of its own, and beyond a few parts they cost more than they save.
  const parts = Math.min(workers, 4);
  await settleTeams(run, seconds, (goal, limits) => {
    const tasks = Array.from({ length: parts }, (_, part): Task => ({ method: "dp", goal, teams, part, parts }));
    return inThreads(run, tasks, limits);
  });
}

/**
 * Searches all plans on all workers, for at most `seconds`. The better the run's plan is, the sooner it is done, so a
 * long search calls `improve` first.
 */
export async function prove(run: Run, seconds: number = Infinity, improve?: Improve): Promise<void> {
  if (run.isOver) return;
  const deadline = run.elapsed + seconds;
  run.phase = "proving";
  if (isSettledByTeams(run)) return findBestTeams(run, seconds);
  await findBestTeams(run, Math.min(seconds, run.remaining) / 4);
  if (!fitsBranchAndBound(run.problem)) return;
  await settle(run, "bnb", deadline - run.elapsed, (goal, limits) => searchTree(run, goal, limits, improve));
}

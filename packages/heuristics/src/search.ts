import type { Run } from "@windrow/core/internal";
import { nearestFieldNext, type Problem, type Schedule } from "@windrow/core/kernel";
import { Allowance, isOutOfReach } from "./allowance.js";
import { Course } from "./course.js";
import { reserveWorkers } from "./pool.js";
import { race } from "./race.js";
import { raceCrews, regroupingShare } from "./race-crews.js";
import { raceSplits, runnerOfTeams } from "./race-splits.js";
import { CrewRunner, type Runner, TeamRunner } from "./runner.js";
import { planOfTeams, type TeamPlan } from "./teams/team-plan.js";
import { terrainOf } from "./terrain.js";

/** What one call of `search` may spend. Whatever is left out is the rest of the run's own. */
export interface SearchBudget {
  readonly seconds?: number;
  readonly iterations?: number;
  readonly workers?: number;
  /** Fixed strategy only: these teams, by vehicle number, are kept as they are and only their routes change. */
  readonly teams?: readonly (readonly number[])[];
  /** With `teams`: a schedule of theirs to start from. */
  readonly start?: Schedule;
  /** Operators to leave out, by name, to measure what they are worth. */
  readonly without?: readonly string[];
}

const POLISH_SHARE = 0.015;
const POLISH = { from: 1, to: 1, isPolish: true } as const;
/** A search without any limit runs for this long, then for twice as long, and so on. */
const FIRST_ROUND_SECONDS = 5;

function briefPolish({ fieldCount, vehicleCount }: Problem): number {
  return Math.min(4096, 40 * fieldCount + 10 * vehicleCount);
}

function runnerOfBest(run: Run): Runner {
  const { best } = run;
  return best.crewChanges === 0 ? runnerOfTeams(run, best.schedule) : new CrewRunner(terrainOf(run.problem), best);
}

/** Looks briefly for fewer crew changes and less driving at the same makespan. It works after a proof, too. */
export async function polish(run: Run): Promise<void> {
  if (run.problem.fieldCount === 0) return;
  await new Course(run, 1, []).cool(
    [runnerOfBest(run)],
    new Allowance(run.remaining, briefPolish(run.problem)),
    POLISH,
  );
}

/** Returns a runner with the best plan. */
async function routeTeams(run: Run, course: Course, plan: TeamPlan, allowance: Allowance): Promise<Runner> {
  const first = new TeamRunner(terrainOf(run.problem), plan, "kept");
  course.offer(first.best);
  run.phase = "routing the teams";
  const [winner] = await race(course, [first], allowance);
  return winner.fork("best");
}

/** Returns a runner with the best plan. */
async function searchFreely(run: Run, course: Course, allowance: Allowance): Promise<Runner> {
  if (!course.isOver() && !allowance.isSpent) {
    const iterations = allowance.expectedIterations(course.workers);
    const share = run.settings.strategy === "flexible" ? regroupingShare(run.problem, iterations) : 0;
    run.phase = "trying fixed teams";
    const teams = await raceSplits(run, course, allowance.part(1 - share));
    run.phase = "regrouping crews";
    if (share > 0) await raceCrews(run, course, teams, allowance);
  }
  return runnerOfBest(run);
}

async function searchOnce(run: Run, course: Course, { teams, start }: SearchBudget, whole: Allowance): Promise<void> {
  const { problem } = run;
  const main = whole.part(1 - POLISH_SHARE);
  const kept = teams && planOfTeams(problem, teams, course.best?.schedule ?? start ?? nearestFieldNext(problem, teams));
  const winner = await (kept ? routeTeams(run, course, kept, main) : searchFreely(run, course, main));
  run.phase = "polishing";
  const iterations = run.isProven ? Math.min(whole.iterations, briefPolish(problem)) : whole.iterations;
  await course.cool([winner], new Allowance(whole.seconds, iterations), POLISH);
}

/**
 * Improves the run's best plan: a race of fixed teams, then for flexible crews a race of regroupings, then a polish.
 * It may be called again on the same run. Returns the best schedule that it found within the budget's restrictions.
 */
export async function search(run: Run, budget: SearchBudget = {}): Promise<Schedule> {
  if (run.problem.fieldCount === 0) return [];
  const { workers = run.settings.workers, without = [] } = budget;
  const course = new Course(run, workers, without);
  reserveWorkers(workers);
  const seconds = Math.min(budget.seconds ?? Infinity, run.remaining);
  const iterations = Math.min(budget.iterations ?? Infinity, run.settings.iterations - run.iterations);
  if (seconds < Infinity || iterations < Infinity) {
    const paced = isOutOfReach(iterations, seconds, workers) ? Infinity : iterations;
    await searchOnce(run, course, budget, new Allowance(seconds, paced));
  } else {
    let round = 0;
    do await searchOnce(run, course, budget, new Allowance(FIRST_ROUND_SECONDS * 2 ** round++, Infinity));
    while (!course.isOver());
  }
  return ((budget.teams && course.best) ?? run.best).schedule;
}

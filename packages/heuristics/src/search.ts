import type { Run } from "@windrow/core/internal";
import { nearestFieldNext, type Problem, type Schedule, TYPE_COUNT } from "@windrow/core/kernel";
import { Allowance } from "./allowance.js";
import { Course } from "./course.js";
import { reserveWorkers, runTask } from "./pool.js";
import { race } from "./race.js";
import { CrewRunner, type Runner, type Scored, TeamRunner } from "./runner.js";
import { staff } from "./teams/propose-splits.js";
import { planOfTeams, type SplitRule, teamsWithThoseAtHome } from "./teams/team-plan.js";
import { startTogether, surveyTerrain, type Terrain } from "./terrain.js";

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

const FIXED_SHARE = 0.35;
const POLISH_SHARE = 0.015;
const POLISH_PER_FIELD = 40;
/** The iterations for each field that a race must be able to afford for each entrant. */
const TEAM_ITERATIONS = 6;
const CREW_ITERATIONS = 200;
const RATING_SHARE = 0.08;
/** How far the estimate of a split can be off, as a share and in fields. */
const ESTIMATE_ERROR = 0.02;
const ESTIMATE_ERROR_IN_FIELDS = 3;
const MOST_ENTRANTS = 256;

const terrains = new WeakMap<Problem, Terrain>();

function terrainOf(problem: Problem): Terrain {
  const terrain = terrains.get(problem) ?? surveyTerrain(problem);
  terrains.set(problem, terrain);
  return terrain;
}

function isPlainRouting({ demand, needs, smallestTeam }: Problem): boolean {
  return (
    demand.every((time) => time === 0) && needs.every((need, at) => need === 0 || smallestTeam[at % TYPE_COUNT] > 0)
  );
}

/** Where vehicles start together, fixed teams are best with one harvester, and with no work and the same needs everywhere. */
function canRegroupingPay(problem: Problem): boolean {
  if (!startTogether(problem)) return true;
  // In a matrix, a second team could use another's field as a shortcut.
  if (isPlainRouting(problem)) return !problem.isMetric && problem.fleet[0] > 1 && problem.fieldCount <= 20;
  return problem.fleet[0] > 1;
}

/** The workers times a power of two, so that every round of a race keeps all workers busy. */
function countEntrants(course: Course, affordable: number): number {
  const doublings = Math.floor(Math.log2(Math.min(affordable, MOST_ENTRANTS) / course.workers));
  return course.workers * 2 ** Math.max(0, doublings);
}

/** A free split gets an empty team, into which another can divide. */
function withRoom(teams: readonly (readonly number[])[], rule: SplitRule): (readonly number[])[] {
  return rule === "free" ? [...teams, []] : [...teams];
}

function runnerOfTeams(run: Run, schedule: Schedule): Runner {
  const { problem, settings } = run;
  const rule = settings.teams === undefined ? "free" : "pinned";
  const teams = withRoom(teamsWithThoseAtHome(problem, schedule, settings.teams), rule);
  return new TeamRunner(terrainOf(problem), planOfTeams(problem, teams, schedule), rule);
}

async function raceSplits(run: Run, course: Course, allowance: Allowance): Promise<Runner[]> {
  const terrain = terrainOf(run.problem);
  const { fieldCount, fleet } = run.problem;
  const pinned = run.settings.teams;
  const rule = pinned === undefined ? "free" : "pinned";
  const iterations = allowance.expectedIterations(course.workers);
  const count = countEntrants(
    course,
    iterations / (TEAM_ITERATIONS * Math.max(fieldCount, 5) * Math.min(fieldCount, 100)),
  );
  const ratings = Math.min(
    4000,
    (RATING_SHARE * iterations) / course.workers / (3 + (Math.min(fieldCount, 120) * fleet[0]) / 40),
  );
  const tasks = Array.from({ length: course.workers }, () => {
    return runTask("findSplits", { terrain, seed: course.nextSeed(), pinned, ratings, count });
  });
  const rated = (await course.gather(tasks)).flat().sort((a, b) => a.estimate - b.estimate);
  const margin = ESTIMATE_ERROR + ESTIMATE_ERROR_IN_FIELDS / fieldCount;
  const promising = rated.filter(({ estimate }) => estimate <= rated[0].estimate * (1 + margin));
  const makeups = [...new Map(promising.map(({ makeup }) => [makeup.join(";"), makeup])).values()];
  const entrants = Array.from({ length: makeups.length > 0 ? count : 0 }, (_, index): Runner => {
    return new TeamRunner(terrain, { teams: withRoom(staff(terrain, makeups[index % makeups.length]), rule) }, rule);
  });
  const hasHeadStart = run.warmStart !== undefined || run.iterations > 0;
  if (hasHeadStart || entrants.length === 0) entrants.splice(-1, 1, runnerOfTeams(run, run.bestFixed.schedule));
  return race(course, entrants, allowance);
}

async function raceCrews(run: Run, course: Course, teams: readonly Runner[], allowance: Allowance): Promise<void> {
  const terrain = terrainOf(run.problem);
  const count = countEntrants(
    course,
    allowance.expectedIterations(course.workers) / (CREW_ITERATIONS * run.problem.fieldCount ** 2),
  );
  const starts = [run.best, ...teams.flatMap(({ best }) => best ?? [])];
  const entrants = Array.from({ length: count }, (_, index) => new CrewRunner(terrain, starts[index % starts.length]));
  await race(course, entrants, allowance);
}

async function polishOn(course: Course, runner: Runner, allowance: Allowance): Promise<void> {
  await course.cool([runner], allowance, { from: 1, to: 1, isPolish: true });
}

function runnerOfBest(run: Run): Runner {
  const { best } = run;
  return best.crewChanges === 0 ? runnerOfTeams(run, best.schedule) : new CrewRunner(terrainOf(run.problem), best);
}

/** Looks briefly for fewer crew changes and less driving at the same makespan. It works after a proof, too. */
export async function polish(run: Run): Promise<void> {
  if (run.problem.fieldCount === 0) return;
  const iterations = Math.min(4096, POLISH_PER_FIELD * run.problem.fieldCount + 10 * run.problem.vehicleCount);
  await polishOn(new Course(run, 1, []), runnerOfBest(run), new Allowance(run.remaining, iterations));
}

/**
 * Improves the run's best plan: a race of fixed teams, then for flexible crews a race of regroupings, then a polish.
 * It may be called again on the same run. Returns the best schedule that it found within the budget's restrictions.
 */
export async function search(run: Run, budget: SearchBudget = {}): Promise<Schedule> {
  const { problem, settings } = run;
  if (problem.fieldCount === 0) return [];
  const course = new Course(run, budget.workers ?? settings.workers, budget.without ?? []);
  const iterations = Math.min(budget.iterations ?? Infinity, settings.iterations - run.iterations);
  const whole = new Allowance(Math.min(budget.seconds ?? Infinity, run.remaining), iterations);
  reserveWorkers(course.workers);
  const terrain = terrainOf(problem);
  const main = whole.part(1 - POLISH_SHARE);
  let toPolish: () => Runner = () => runnerOfBest(run);

  if (budget.teams) {
    const { teams, start } = budget;
    const first = new TeamRunner(
      terrain,
      planOfTeams(problem, teams, start ?? nearestFieldNext(problem, teams)),
      "kept",
    );
    course.offer(first.best);
    run.phase = "routing the teams";
    const [winner] = await race(course, [first], main);
    toPolish = (): Runner => winner.fork("best");
  } else if (!course.isOver() && !whole.isSpent) {
    const willRegroup = settings.strategy === "flexible" && canRegroupingPay(problem);
    run.phase = "trying fixed teams";
    const teams = await raceSplits(run, course, main.part(willRegroup ? FIXED_SHARE : 1));
    run.phase = "regrouping crews";
    if (willRegroup) await raceCrews(run, course, teams, main);
  }
  run.phase = "polishing";
  const mostIterations = Math.min(whole.iterations, POLISH_PER_FIELD * problem.fieldCount + 10 * problem.vehicleCount);
  await polishOn(course, toPolish(), new Allowance(whole.seconds, run.isProven ? mostIterations : whole.iterations));
  return (budget.teams ? (course.best as Scored) : run.best).schedule;
}

import { compareScores } from "@windrow/core/kernel";
import type { Allowance } from "./allowance.js";
import type { Course } from "./course.js";
import type { Runner } from "./runner.js";

/** The last round gets as much as this many of the others. */
const FINAL_WEIGHT = 3;
/** In the last round, the points of the cooling at which the slower half of the runners takes the others' plans. */
const EXCHANGES = [0.75, 0.9];

const MOST_ENTRANTS = 256;

/** The workers times a power of two, so that every round keeps all workers busy. */
export function countEntrants({ workers }: Course, allowance: Allowance, iterationsEach: number): number {
  const affordable = Math.min(MOST_ENTRANTS, allowance.expectedIterations(workers) / iterationsEach);
  return workers * 2 ** Math.max(0, Math.floor(Math.log2(affordable / workers)));
}

function ranked(runners: readonly Runner[]): Runner[] {
  return runners.toSorted((a, b) =>
    a.best && b.best ? compareScores(a.best, b.best) : Number(!a.best) - Number(!b.best),
  );
}

/** Fills `count` places with runners in turn, so that no worker is left idle. */
function spread(runners: readonly Runner[], count: number, from: "best" | "current"): Runner[] {
  return Array.from({ length: count }, (_, index) => runners[index % runners.length].fork(from));
}

async function runHeats(course: Course, runners: readonly Runner[], allowance: Allowance): Promise<void> {
  const heats = Math.ceil(runners.length / course.workers);
  for (let heat = 0; heat < heats; heat++) {
    const starters = runners.slice(heat * course.workers, (heat + 1) * course.workers);
    await course.cool(starters, allowance.part(1 / (heats - heat)), { from: 0, to: 1 });
  }
}

async function runFinal(course: Course, finalists: Runner[], allowance: Allowance): Promise<Runner[]> {
  let runners = finalists;
  let from = 0;
  for (const to of [...EXCHANGES, 1]) {
    await course.cool(runners, allowance.part((to - from) / (1 - from)), { from, to });
    runners = ranked(runners);
    if (to < 1) runners = spread(runners.slice(0, Math.ceil(runners.length / 2)), runners.length, "current");
    from = to;
  }
  return runners;
}

/**
 * Successive halving: all runners get a short annealing, the better half one that is twice as long, and so on until
 * one is left for each worker. Returns all, the best first.
 */
export async function race(course: Course, entrants: readonly Runner[], allowance: Allowance): Promise<Runner[]> {
  const { workers } = course;
  const rounds = Math.max(0, Math.ceil(Math.log2(entrants.length / workers)));
  const qualifying = allowance.part(rounds / (rounds + FINAL_WEIGHT));
  let runners = [...entrants];
  let beaten: Runner[] = [];
  for (let round = 0; round < rounds && !course.isOver(); round++) {
    await runHeats(course, runners, qualifying.part(1 / (rounds - round)));
    const places = workers * 2 ** (rounds - round - 1);
    runners = ranked(runners);
    beaten = [...runners.slice(places), ...beaten];
    runners = runners.slice(0, places).map((runner) => runner.fork("best"));
  }
  return [...(await runFinal(course, spread(runners, workers, "best"), allowance)), ...beaten];
}

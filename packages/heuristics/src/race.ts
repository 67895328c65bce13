import type { Allowance } from "./allowance.js";
import type { Course } from "./course.js";
import { isBetter, type Runner } from "./runner.js";

/** The last round gets as much as this many of the others. */
const FINAL_WEIGHT = 3;
/** In the last round, the points of the cooling at which the slower half of the runners takes the others' plans. */
const EXCHANGES = [0.75, 0.9];

/** How much later in the cooling a runner starts for each factor of ten that it is short of iterations. */
const COOLER_PER_DECADE = 0.28;
const COOLEST_START = 0.5;
const MOST_ENTRANTS = 256;

/** The workers times a power of two, so that every round keeps all workers busy. */
export function countEntrants({ workers }: Course, allowance: Allowance, iterationsEach: number): number {
  const affordable = Math.min(MOST_ENTRANTS, allowance.expectedIterations(workers) / iterationsEach);
  return workers * 2 ** Math.max(0, Math.floor(Math.log2(affordable / workers)));
}

/** How hot the annealings of a race start. */
export interface Heating {
  /** The iterations that one runner needs to recover from the full heat. With fewer it starts cooler. */
  readonly iterations: number;
  /** After the first round, no annealing starts before this point of the cooling. */
  readonly reheat: number;
}

const FULL_HEAT: Heating = { iterations: 0, reheat: 0 };

function ranked(runners: readonly Runner[], by: "best" | "latest"): Runner[] {
  return runners.toSorted((a, b) => Number(isBetter(b[by], a[by])) - Number(isBetter(a[by], b[by])));
}

/** Fills `count` places with runners in turn, so that no worker is left idle. */
function spread(runners: readonly Runner[], count: number, from: "best" | "current"): Runner[] {
  return Array.from({ length: count }, (_, index) => runners[index % runners.length].fork(from));
}

function startOf({ workers }: Course, allowance: Allowance, { iterations }: Heating): number {
  const shortfall = (iterations * workers) / Math.max(1, allowance.expectedIterations(workers));
  return Math.max(0, Math.min(COOLEST_START, COOLER_PER_DECADE * Math.log10(shortfall)));
}

async function runHeats(
  course: Course,
  runners: Runner[],
  allowance: Allowance,
  heating: Heating,
  least: number,
): Promise<void> {
  const heats = Math.ceil(runners.length / course.workers);
  for (let heat = 0; heat < heats; heat++) {
    const starters = runners.slice(heat * course.workers, (heat + 1) * course.workers);
    const part = allowance.part(1 / (heats - heat));
    await course.cool(starters, part, { from: Math.max(least, startOf(course, part, heating)), to: 1 });
  }
}

async function runFinal(course: Course, finalists: Runner[], allowance: Allowance, start: number): Promise<Runner[]> {
  let runners = finalists;
  let from = start;
  for (const to of EXCHANGES) {
    await course.cool(runners, allowance.part((to - from) / (1 - from)), { from, to });
    runners = spread(ranked(runners, "latest").slice(0, Math.ceil(runners.length / 2)), runners.length, "current");
    from = to;
  }
  await course.cool(runners, allowance, { from, to: 1 });
  return ranked(runners, "best");
}

/**
 * Successive halving: all runners get a short annealing, the better half one that is twice as long, and so on until
 * one is left for each worker. Returns all, the winners first.
 */
export async function race(
  course: Course,
  entrants: readonly Runner[],
  allowance: Allowance,
  heating: Heating = FULL_HEAT,
): Promise<Runner[]> {
  const { workers } = course;
  const rounds = Math.max(0, Math.ceil(Math.log2(entrants.length / workers)));
  const qualifying = allowance.part(rounds / (rounds + FINAL_WEIGHT));
  let runners = [...entrants];
  let beaten: Runner[] = [];
  for (let round = 0; round < rounds && !course.isOver(); round++) {
    await runHeats(course, runners, qualifying.part(1 / (rounds - round)), heating, round > 0 ? heating.reheat : 0);
    const places = workers * 2 ** (rounds - round - 1);
    runners = ranked(runners, "best");
    beaten = [...runners.slice(places), ...beaten];
    runners = runners.slice(0, places).map((runner) => runner.fork("best"));
  }
  const start = Math.max(rounds > 0 ? heating.reheat : 0, startOf(course, allowance, heating));
  return [...(await runFinal(course, spread(runners, workers, "best"), allowance, start)), ...beaten];
}

import { compareScores, Random, type Schedule, sortByStart, timeSchedule } from "@windrow/core/kernel";
import { anneal } from "../anneal.js";
import { Pace, type Stretch } from "../stretch.js";
import type { Terrain } from "../terrain.js";
import { type Chain, chainOf } from "./chains.js";
import type { Flow } from "./flow.js";
import { FlowWalk } from "./flow-walk.js";
import { chooseFrame, isSearchedWhole } from "./frames.js";
import { Operators } from "./operators.js";
import { rejoinSurplus, releaseSurplus } from "./surplus.js";
import { Window } from "./window.js";

const ITERATIONS_PER_WINDOW = 256;
/** Cutting a window out takes a pass over the whole plan, which longer stays make up for. */
const ITERATIONS_PER_FIELD = 0.4;

export interface Regrouped {
  readonly current: Schedule;
  readonly best: Schedule;
  readonly iterations: number;
}

function closeRejoined(window: Window, flow: Flow): Schedule {
  rejoinSurplus(flow);
  return window.close(flow);
}

/** Anneals flexible crews for one stretch, window after window. */
export function regroup(terrain: Terrain, start: Schedule, stretch: Stretch): Regrouped {
  const { problem } = terrain;
  const random = new Random(stretch.seed);
  const pace = new Pace(stretch);
  const operators = new Operators(stretch.without);
  const chains: Chain[] = new Array(problem.fieldCount);
  const stay = Math.max(ITERATIONS_PER_WINDOW, ITERATIONS_PER_FIELD * problem.fieldCount);
  let current = start;
  let best = start;
  let bestMakespan = timeSchedule(problem, start).makespan;
  for (let isDone = false; !isDone && pace.next(1) > 0; ) {
    const sorted = sortByStart(problem, current);
    const frame = chooseFrame(terrain, sorted, random, stretch.without);
    const schedule = stretch.isPolish ? sorted : releaseSurplus(problem, sorted, frame.isFree);
    const timing = timeSchedule(problem, schedule);
    const window = new Window(terrain, schedule, timing, frame, stretch.lowerBound);
    const ownChains = Array.from(window.flow.nodes.field, (field) => {
      chains[field] ??= chainOf(terrain, field);
      return chains[field];
    });
    const walk = new FlowWalk(terrain, window.flow, ownChains, operators, random, stretch);
    walk.record = stretch.isPolish ? timing.makespan : bestMakespan;
    anneal(walk, pace, random, isSearchedWhole(problem.fieldCount) ? 8 * stay : stay);
    isDone = walk.isDone;
    if (stretch.isPolish) {
      const polished = window.close(walk.kept);
      if (compareScores(timeSchedule(problem, polished), timing) < 0) best = polished;
      current = best;
      continue;
    }
    current = closeRejoined(window, walk.kept);
    if (walk.hasRecord) best = closeRejoined(window, walk.best);
    bestMakespan = walk.record;
  }
  return { current, best, iterations: pace.iterations };
}

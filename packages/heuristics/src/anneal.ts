import type { Random } from "@windrow/core/kernel";
import type { Pace } from "./stretch.js";

/** A plan under search. Numbers pass through its properties, because a returned fraction would be allocated. */
export interface Walk {
  readonly temperature: number;
  readonly cost: number;
  /** Infinity if the change failed. */
  readonly proposedCost: number;
  /** It has reached the lower bound. */
  readonly isDone: boolean;
  /** Sets the temperature and the weights of the objective and of the operators, and prices the plan anew. */
  adapt(cooling: number): void;
  /** Changes the plan, and keeps a copy if it is the best so far. */
  propose(): void;
  accept(): void;
  reject(): void;
  /** Credits the operators of the last change. */
  reward(): void;
}

/** Values that differ by less than this share differ only by rounding. */
export const TIE = 1e-11;
const BATCH = 64;

export function anneal(walk: Walk, pace: Pace, random: Random, mostIterations: number = Infinity): void {
  const last = pace.iterations + mostIterations;
  while (pace.iterations < last && !walk.isDone) {
    const batch = pace.next(BATCH);
    if (batch === 0) return;
    walk.adapt(pace.cooling);
    for (let iteration = 0; iteration < batch; iteration++) {
      walk.propose();
      const rise = walk.proposedCost - walk.cost;
      if (rise < -TIE * walk.cost) walk.reward();
      if (rise <= -walk.temperature * Math.log(1 - random.next())) walk.accept();
      else walk.reject();
    }
    pace.iterations += batch;
  }
}

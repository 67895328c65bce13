import type { Random } from "@windrow/core/kernel";
import { ROULETTE } from "./parameters.js";

export interface Operator {
  readonly name: string;
  /** How often it is chosen before anything is known about it, relative to the others. */
  readonly weight: number;
}

/** Names for `without`: the weights stay as they are at first, or all operators are chosen equally often. */
export const WEIGHTINGS = { adaptive: "adaptive-weights", any: "any-weights" } as const;

/**
 * Roulette wheel selection with adaptive weights, after Ropke and Pisinger (2006). At each update,
 *
 *     weight = first weight * clamp((successes + prior) / (expected successes + prior)),
 *
 * where the expected successes are the operator's uses at the success rate of all, and both counts decay.
 */
export class RouletteWheel<T extends Operator> {
  private readonly operators: readonly T[];
  private readonly weights: Float64Array;
  private readonly uses: Float64Array;
  private readonly successes: Float64Array;
  private readonly mostShift: number;
  private readonly isEven: boolean;
  private total = 0;
  private last = 0;

  constructor(operators: readonly T[], without: readonly string[]) {
    this.operators = operators.filter(({ name, weight }) => weight > 0 && !without.includes(name));
    this.weights = new Float64Array(this.operators.length);
    this.uses = new Float64Array(this.operators.length);
    this.successes = new Float64Array(this.operators.length);
    this.mostShift = without.includes(WEIGHTINGS.adaptive) ? 1 : ROULETTE.mostShift;
    this.isEven = without.includes(WEIGHTINGS.any);
    this.adapt();
  }

  choose(random: Random): T {
    let ball = random.next() * this.total;
    let index = this.weights.length - 1;
    for (; index > 0 && ball >= this.weights[index]; index--) ball -= this.weights[index];
    this.last = index;
    this.uses[index]++;
    return this.operators[index];
  }

  /** Credits the operator that was chosen last. */
  reward(): void {
    this.successes[this.last]++;
  }

  adapt(): void {
    const { uses, successes, weights, mostShift } = this;
    const { prior } = ROULETTE;
    let allUses = 1;
    let allSuccesses = 1;
    for (let index = 0; index < weights.length; index++) {
      allUses += uses[index];
      allSuccesses += successes[index];
    }
    this.total = 0;
    for (let index = 0; index < weights.length; index++) {
      const merit = (successes[index] + prior) / ((uses[index] * allSuccesses) / allUses + prior);
      const shift = Math.min(mostShift, Math.max(1 / mostShift, merit));
      weights[index] = this.isEven ? 1 : this.operators[index].weight * shift;
      this.total += weights[index];
      uses[index] *= ROULETTE.decay;
      successes[index] *= ROULETTE.decay;
    }
  }
}

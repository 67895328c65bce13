import { BUDGET, WARM_UP } from "../alns/parameters.js";
import { secondsToWarmUp } from "./lane.js";
import { iterationsPerSecond } from "./speed.js";

/** Whether so many iterations are far more than the time can hold. Paced by them, the search would never cool. */
export function isOutOfReach(iterations: number, seconds: number, workers: number): boolean {
  return iterations > BUDGET.outOfReach * iterationsPerSecond() * workers * seconds;
}

/**
 * What a part of the search may spend. If iterations are limited they set the pace, so that a run can be repeated,
 * and time only cuts it off.
 */
export class Budget {
  private readonly endsAt: number;
  private readonly parent: Budget | undefined;
  /** In total over the workers; Infinity if time sets the pace. */
  iterations: number;

  constructor(seconds: number, iterations: number, parent?: Budget) {
    this.endsAt = performance.now() + 1000 * seconds;
    this.iterations = iterations;
    this.parent = parent;
  }

  get seconds(): number {
    return Math.max(0, this.endsAt - performance.now()) / 1000;
  }

  get isSpent(): boolean {
    return this.iterations <= 0 || this.seconds === 0;
  }

  expectedIterations(workers: number): number {
    if (this.iterations < Infinity) return this.iterations;
    // Read once: the time may run out between two readings, and more would be lost than is left.
    const { seconds } = this;
    const lost = (1 - WARM_UP.speed) * Math.min(seconds, secondsToWarmUp());
    return (seconds - lost) * workers * iterationsPerSecond();
  }

  /** A share of what is left. */
  part(share: number): Budget {
    const seconds = this.iterations < Infinity ? this.seconds : share * this.seconds;
    return new Budget(seconds, Math.ceil(share * this.iterations), this);
  }

  /** So many iterations of what is left, or all the time if that cannot hold them. */
  atMost(iterations: number, workers: number): Budget {
    const isTimed = this.iterations === Infinity && iterations > this.expectedIterations(workers);
    return new Budget(this.seconds, isTimed ? Infinity : Math.min(iterations, this.iterations), this);
  }

  spend(iterations: number): void {
    this.iterations -= iterations;
    this.parent?.spend(iterations);
  }
}

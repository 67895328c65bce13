import type { Run } from "@windrow/core/internal";
import { compareSpans, mixSeed, type Scored } from "@windrow/core/kernel";
import { execute, executeHere } from "@windrow/executor";
import type { Handler } from "@windrow/executor/thread";
import type { Epoch } from "../alns/epoch.js";
import { BUDGET, SPEED, WARM_UP } from "../alns/parameters.js";
import { searchDataOf } from "../alns/search-data.js";
import { Budget } from "./budget.js";
import { searchLane } from "./lane.js";
import { isBetter, type RunTask, type SearchChain, type Tasks } from "./search-chain.js";
import { isCompiled, noteSpeed } from "./speed.js";
import { TASKS } from "./tasks.js";

/** A worker that dies costs its epoch, not the plan. After so many, the search gives up. */
const MOST_FAILURES = 8;

/** The part of a cooling schedule to run: 0 is hot and 1 is cold. */
export interface Cooling {
  readonly from: number;
  readonly to: number;
}

const MIDWAY: Cooling = { from: 0.5, to: 0.5 };

export interface Coordination {
  readonly workers: number;
  /** Operators to leave out, by name. */
  readonly without?: readonly string[];
  /** Work in the caller's thread, for a search that takes less time than starting another. */
  readonly isInThisThread?: boolean;
}

function describeFailure(reason: string): string {
  return `A search worker failed (${reason}). The plan is the best found without it.`;
}

/**
 * Synchronous parallel annealing with several Markov chains (Lee and Lee, 1996): each worker takes one chain through an
 * epoch, and then the results go to the run. All are awaited and read in order, and their seeds are counted, so the
 * outcome does not depend on which thread is faster.
 */
export class SearchCoordinator {
  readonly workers: number;
  /** The best plan that any chain has had. */
  best: Scored | undefined;
  /** The makespan is kept, and the later terms of the objective are worked on. A proof does not end that. */
  isPolish = false;

  private readonly run: Run;
  private readonly without: readonly string[];
  private readonly isInThisThread: boolean;
  private seeds: number;
  private failures = 0;

  constructor(run: Run, { workers, without = [], isInThisThread = false }: Coordination) {
    this.run = run;
    this.workers = workers;
    this.without = without;
    this.isInThisThread = isInThisThread;
    this.seeds = run.iterations;
    if (!isInThisThread && !run.isCutOff) searchLane.reserve(workers);
  }

  nextSeed(): number {
    return mixSeed(this.run.settings.seed, this.seeds++);
  }

  isOver(): boolean {
    return this.run.isCutOff || this.failures >= MOST_FAILURES || (!this.isPolish && this.run.isProven);
  }

  /** Takes up to one chain for each worker through a part of the cooling, epoch by epoch, using up the budget. */
  async anneal(chains: readonly SearchChain[], budget: Budget, { from, to }: Cooling): Promise<void> {
    const { run } = this;
    const isCounted = budget.iterations < Infinity;
    const whole = isCounted ? budget.iterations : budget.seconds;
    const coolingAt = (left: number): number => to + ((from - to) * left) / whole;
    while (!budget.isSpent && !this.isOver()) {
      const left = isCounted ? budget.iterations : budget.seconds;
      // The time may have run out since the loop's test.
      if (left === 0) return;
      const size = Math.min(
        left,
        isCounted ? BUDGET.epochIterations * chains.length : left / Math.ceil(left / BUDGET.epochSeconds),
      );
      const epoch = this.epochOf({ from: coolingAt(left), to: coolingAt(left - size) }, isCounted ? Infinity : size);
      run.iterations += await this.advance(chains, false, (index) => ({
        ...epoch,
        iterations: isCounted ? Math.ceil((size - index) / chains.length) : Infinity,
        seed: this.nextSeed(),
      }));
      budget.spend(isCounted ? size : 0);
      for (const chain of chains) this.offer(chain.offer ? chain.offer() : chain.best);
      if (size === left) return;
    }
  }

  /** Runs copies of a chain only to see how fast they are, if the budget is timed and can spare that. */
  async measureSpeed(chain: SearchChain, budget: Budget): Promise<void> {
    const { seconds, mostShare } = SPEED.trial;
    const mostSeconds = budget.iterations === Infinity ? mostShare * budget.seconds : 0;
    if (mostSeconds < seconds + (isCompiled(chain.kind) ? 0 : WARM_UP.compiledAfter.seconds)) return;
    const trial = new Budget(mostSeconds, Infinity);
    const copies = Array.from({ length: this.workers }, () => chain.fork("best"));
    for (let isMeasured = false; !isMeasured && !trial.isSpent && !this.isOver(); ) {
      isMeasured = isCompiled(chain.kind);
      await this.advance(copies, true, (seed) => ({ ...this.epochOf(MIDWAY, seconds), iterations: Infinity, seed }));
    }
  }

  /** Takes the chains through one epoch, and returns their iterations. */
  private async advance(
    chains: readonly SearchChain[],
    isTrial: boolean,
    epochAt: (index: number) => Epoch,
  ): Promise<number> {
    const startedAt = performance.now();
    const counts = await Promise.all(chains.map((chain, index) => chain.advance(epochAt(index), this.runTask)));
    const iterations = counts.reduce((sum, count) => sum + count, 0);
    const seconds = (performance.now() - startedAt) / 1000;
    if (!this.isPolish) noteSpeed(chains[0].kind, iterations / chains.length, seconds, isTrial);
    return iterations;
  }

  private epochOf(cooling: Cooling, seconds: number): Omit<Epoch, "seed" | "iterations"> {
    const { run, without, isPolish } = this;
    return {
      ...cooling,
      seconds,
      // A bound that counts a marker does not hold for the times that the search sees.
      lowerBound: run.lowerBound < searchDataOf(run.problem).noRoad ? run.lowerBound : 0,
      latenessBound: run.latenessBound,
      makespan: run.best.makespan,
      waste: 1 - run.firstBound / (run.bestFixed.makespan || 1),
      isPolish,
      without,
    };
  }

  offer(plan: Scored | undefined): void {
    if (!plan || plan === this.best) return;
    if (isBetter(plan, this.best)) this.best = plan;
    const { best, bestFixed, shortest } = this.run;
    if (isBetter(plan, plan.isFixed ? bestFixed : best) || compareSpans(plan, shortest) < 0)
      this.run.offer(plan.schedule);
  }

  /** A proof does not stop an epoch, or the outcome would depend on when it came. */
  readonly runTask: RunTask = async (name, task) => {
    type Result = ReturnType<Tasks[typeof name]>;
    if (this.isInThisThread) return executeHere(this.run, TASKS[name] as Handler<typeof task, Result>, task);
    const call = { lane: searchLane, name, task, describeFailure };
    const result = await execute<typeof task, Result>(this.run, call, { outlivesProof: true });
    if (result === undefined) this.failures++;
    return result;
  };
}

import type { Problem, Score, Scored } from "@windrow/core/kernel";
import type { Epoch } from "../alns/epoch.js";
import { plainDispatchOf } from "../dispatch/dispatch-plan.js";
import { type MergedFields, unmerge } from "../dispatch/merge-fields.js";
import { DispatchChain } from "./dispatch-chain.js";
import type { RunTask, SearchChain } from "./search-chain.js";

/** A chain of fixed teams on merged fields. It is ranked by its estimates, and offers the run real plans. */
export class MergedChain implements SearchChain {
  readonly kind = "dispatch";
  private readonly problem: Problem;
  private readonly merged: MergedFields;
  private readonly chain: DispatchChain;
  private offered: Scored | undefined;

  constructor(problem: Problem, merged: MergedFields, chain: DispatchChain) {
    this.problem = problem;
    this.merged = merged;
    this.chain = chain;
  }

  get best(): Scored {
    return this.chain.best;
  }

  get latest(): Score | undefined {
    return this.chain.latest;
  }

  /** An estimate may pass the run's bound, and that must not end the epoch. */
  advance(epoch: Epoch, runTask: RunTask): Promise<number> {
    return this.chain.advance({ ...epoch, lowerBound: 0 }, runTask);
  }

  fork(from: "best" | "current"): SearchChain {
    return new MergedChain(this.problem, this.merged, this.chain.fork(from));
  }

  offer(): Scored | undefined {
    if (this.offered === this.best) return undefined;
    this.offered = this.best;
    return this.unmerged()?.best;
  }

  /** Undefined if a team gets to a field only after a vehicle that it needs is gone for good. */
  unmerged(): DispatchChain | undefined {
    const { problem, merged, chain } = this;
    return DispatchChain.of(problem, plainDispatchOf(problem, unmerge(problem, merged, chain.bestPlan)), chain.rules);
  }
}

// The default engine: the search finds plans, and the exact side proves or bounds them.
import { DEFAULT_TIME_LIMIT, type Run } from "@windrow/core/internal";
import { search } from "@windrow/heuristics/internal";
import { isProofInReach, prove, proveInstantly, raiseBounds, raiseInstantBound } from "@windrow/milp/internal";

/** The search that seeds an exact method ends at whichever comes first. */
const SEED = { iterationsPerFieldSquared: 40, shareOfTime: 0.15 } as const;
/** Up to this size a proof is likely, and gets nearly all of the time. */
const LIKELY_PROOF_FIELDS = 10;
const PROOF_SHARE = { likely: 0.9, possible: 0.5 } as const;
/** The bound's share of all workers' time, and what it may take in any case. */
const BOUND = { share: 0.12, leastSeconds: 0.3, mostSeconds: 60 } as const;

/** The time that is shared out. A run that is limited by iterations alone must still end. */
function timeToShare({ remaining, settings }: Run): number {
  return remaining === Infinity && settings.iterations < Infinity ? DEFAULT_TIME_LIMIT : remaining;
}

/** A short search, so that an exact method has a good plan to prune by. */
export async function seed(run: Run): Promise<void> {
  if (run.isOver) return;
  const iterations = SEED.iterationsPerFieldSquared * run.problem.fieldCount ** 2;
  await search(run, {
    iterations: Math.min(iterations, run.settings.iterations),
    seconds: SEED.shareOfTime * timeToShare(run),
  });
}

/** The search keeps all workers. The bound runs beside it in a thread of its own, and is soon done. */
export async function searchAndBound(run: Run): Promise<void> {
  if (run.isOver) return;
  const share = BOUND.share * Math.min(run.settings.workers, 4) * timeToShare(run);
  await Promise.all([search(run), raiseBounds(run, Math.min(Math.max(share, BOUND.leastSeconds), BOUND.mostSeconds))]);
}

export async function hybrid(run: Run): Promise<void> {
  await proveInstantly(run);
  if (!run.isOver && isProofInReach(run)) {
    await seed(run);
    await raiseInstantBound(run);
    const share = run.problem.fieldCount <= LIKELY_PROOF_FIELDS ? PROOF_SHARE.likely : PROOF_SHARE.possible;
    await prove(run, share * timeToShare(run));
  }
  await searchAndBound(run);
}

// The default engine: the search finds plans, and the exact side proves or bounds them.
import type { Run } from "@windrow/core/internal";
import { polish, search } from "@windrow/heuristics/internal";
import {
  chanceOfProof,
  isProofInReach,
  prove,
  proveInstantly,
  raiseBounds,
  raiseInstantBound,
  timeToShare,
  warnOutOfReach,
} from "@windrow/milp/internal";

/** The search that seeds an exact method ends at whichever comes first. */
const SEED = { iterationsPerFieldSquared: 40, shareOfTime: 0.15, ofIterations: 0.5 } as const;
/** By the chance of a proof. With silos it is slight: the exact methods only bound, and the search has to meet that. */
const PROOF_SHARE = { likely: 0.9, possible: 0.5, slight: 0.2 } as const;
/** The LP's share of the workers' time. It has one thread, so the share stops growing with the workers. */
const LP = { share: 0.1, mostWorkers: 4, mostSeconds: 60 } as const;

/** A short search, so that an exact method has a good plan to prune by. */
export async function seed(run: Run): Promise<void> {
  if (run.isOver) return;
  const iterations = SEED.iterationsPerFieldSquared * run.problem.fieldCount ** 2;
  await search(run, {
    iterations: Math.min(iterations, run.settings.iterations),
    seconds: SEED.shareOfTime * timeToShare(run),
  });
}

/** The bound runs beside a search in a thread of its own, and is soon done. */
export function boundBesideSearch(run: Run): Promise<void> {
  const share = LP.share * Math.min(run.settings.workers, LP.mostWorkers) * timeToShare(run);
  return raiseBounds(run, Math.min(share, LP.mostSeconds));
}

async function searchAndBound(run: Run): Promise<void> {
  if (!run.isOver) await Promise.all([search(run), boundBesideSearch(run)]);
}

async function seedAndProve(run: Run, share: number): Promise<void> {
  await proveInstantly(run);
  if (run.isOver || !isProofInReach(run)) return;
  await seed(run);
  await raiseInstantBound(run);
  await prove(run, share * timeToShare(run), async (seconds) => {
    await search(run, { seconds, iterations: SEED.ofIterations * (run.settings.iterations - run.iterations) });
  });
}

/** An exact method stops at the first plan with the least makespan, whatever its crew changes and driving. */
export async function polishProven(run: Run): Promise<void> {
  if (run.isProven && !run.isCutOff) await polish(run);
}

export async function hybrid(run: Run): Promise<void> {
  await seedAndProve(run, PROOF_SHARE[chanceOfProof(run)]);
  await (run.isProven ? polishProven(run) : searchAndBound(run));
}

/** The engine `bnb` as `solve` runs it: all the time goes to the proof, and what that leaves to the search. */
export async function seededBranchAndBound(run: Run): Promise<void> {
  await seedAndProve(run, 1);
  await polishProven(run);
  if (run.isOver) return;
  if (!isProofInReach(run)) warnOutOfReach(run);
  await searchAndBound(run);
}

// Lower bounds where no proof is in reach, as steps of a run.
import type { Run } from "@windrow/core/internal";
import { inThisThread, inThreads } from "./threads/pool.js";

/** Up to here the spanning tree takes less time than starting a thread. */
const INSTANT = { fields: 40, seconds: 0.03 } as const;
/** What the LP needs to be worth starting: time to load HiGHS, and then more with the square of the fields. */
const LP = { loadSeconds: 0.6, fieldsInOneSecond: 400, mostFields: 1000 } as const;

/** Raises the run's bound for at most `seconds`, in one thread. It ends sooner if the bound stalls. */
export async function raiseBounds(run: Run, seconds: number): Promise<void> {
  if (run.isOver) return;
  const { fieldCount } = run.problem;
  const lpSeconds = LP.loadSeconds + (fieldCount / LP.fieldsInOneSecond) ** 2;
  if (fieldCount <= LP.mostFields && seconds >= lpSeconds) await inThreads(run, [{ method: "lp" }], { seconds });
  else if (fieldCount > INSTANT.fields) await inThreads(run, [{ method: "tree" }], { seconds });
  else await raiseInstantBound(run);
}

/** For a small instance, so that it has a fair bound even if the proof is cut off. */
export async function raiseInstantBound(run: Run): Promise<void> {
  if (!run.isOver) await inThisThread(run, { method: "tree" }, INSTANT.seconds, () => run.best.makespan);
}

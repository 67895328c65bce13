// Lower bounds where no proof is in reach, as steps of a run.

import { hasRules, type Run } from "@windrow/core/internal";
import { hasDualBound } from "./bound/dual-bound.js";
import { hasSplitBound } from "./bound/split-bound.js";
import { secondsForRoutes } from "./routes/route-bound.js";
import { inThisThread, inThreads } from "./threads/dispatch.js";

const INSTANT_SECONDS = 0.03;
/** What the LP needs to be worth starting: time to load HiGHS, and then more with the square of the fields. */
const LP = { loadSeconds: 0.6, fieldsInOneSecond: 300, mostFields: 1000 } as const;
/**
 * The splits' time, as a multiple of the LP's. Under the rules they gain less, and the search needs the core more. If
 * they gain more than the LP is likely to, it is left out.
 */
const SPLITS = { share: 2.5, shareWithRules: 0.5, decisiveGain: 0.012 } as const;

/** The route bound's time, as a multiple of the LP's. It is for short seasons, whose search has time to spare. */
const ROUTES_SHARE = 2.5;

const hasRouteBound = new WeakSet<Run>();

/** It aims to be done in `seconds`, and is cut off only at the end of the run. */
export async function raiseRouteBoundOnce(run: Run, seconds: number): Promise<void> {
  if (run.isOver || hasRouteBound.has(run)) return;
  hasRouteBound.add(run);
  await inThreads(run, [{ method: "routes", knownBound: run.lowerBound, seconds }]);
}

async function raiseLpBounds(run: Run, lpSeconds: number): Promise<void> {
  if (run.settings.strategy === "fixed" && hasSplitBound(run.problem)) {
    const knownBound = run.lowerBound;
    const seconds = (hasRules(run.problem) ? SPLITS.shareWithRules : SPLITS.share) * lpSeconds;
    await inThreads(run, [{ method: "splits", knownBound }], { seconds });
    if (run.lowerBound > knownBound * (1 + SPLITS.decisiveGain)) return;
  }
  const { fieldCount } = run.problem;
  const needed = LP.loadSeconds + (fieldCount / LP.fieldsInOneSecond) ** 2;
  if (fieldCount > LP.mostFields || Math.min(lpSeconds, run.remaining) < needed) return;
  await inThreads(run, [{ method: "lp", knownBound: run.lowerBound }], { seconds: lpSeconds });
}

/**
 * Raises the run's bound in one thread. The spanning trees take a short, fixed amount of work, and are always seen
 * through. Fixed teams then get a bound of their own. The LP has at most `lpSeconds`, and ends sooner if it stalls.
 * Short seasons get the route bound last.
 */
export async function raiseBounds(run: Run, lpSeconds: number): Promise<void> {
  if (run.isOver || !hasDualBound(run.problem)) return;
  await inThreads(run, [{ method: "tree", knownBound: run.lowerBound }]);
  await raiseLpBounds(run, lpSeconds);
  const seconds = Math.min(ROUTES_SHARE * lpSeconds, 0.9 * run.remaining);
  if (secondsForRoutes(run.problem) <= seconds) await raiseRouteBoundOnce(run, seconds);
}

/** For a small instance, so that it has a fair bound even if the proof is cut off. */
export async function raiseInstantBound(run: Run): Promise<void> {
  if (run.isOver || !hasDualBound(run.problem)) return;
  await inThisThread(run, { method: "tree", knownBound: run.lowerBound }, { seconds: INSTANT_SECONDS });
}

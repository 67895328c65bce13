// The searches of a replanning, each of which starts from the one before.
import type { Instance, Plan } from "@windrow/core";
import { hasHarvester, type Run, type Schedule } from "@windrow/core/internal";
import { runEngine } from "@windrow/executor";
import { type Baseline, search, searchNear } from "@windrow/heuristics/internal";
import { isProofInReach } from "@windrow/milp/internal";
import { boundBesideSearch } from "../hybrid.js";
import { chooseEngine, type SolveOptions } from "../solve.js";
import type { Chooser } from "./choose.js";
import type { OldPlan } from "./old-plan.js";
import type { OpenPart } from "./open-part.js";
import { relabel } from "./relabel.js";
import type { SearchSetup } from "./search-setup.js";

/** Each is a share of what the searches before it have left. */
const SHARES = { keep: 0.2, few: 0.45 } as const;

export interface Searching {
  readonly old: OldPlan;
  readonly setup: SearchSetup;
  readonly open: OpenPart;
  readonly chooser: Chooser;
}

/** Whether events have left a field without a place in the old order, or a vehicle without a crew. */
function hasLooseEnds({ old, open }: Searching): boolean {
  const { problem, settled } = open;
  const placed = settled.filter(({ vehicles }) => hasHarvester(problem, vehicles));
  return placed.length < problem.fieldCount || old.added.size > 0;
}

/**
 * Hands all that is found to the chooser. Returns the best plan of all, whose bound holds for every plan of the strategy
 * with no more lateness, frozen visits or not.
 */
export async function searchChoices(instance: Instance, searching: Searching, options: SolveOptions): Promise<Plan> {
  const { old, setup, open, chooser } = searching;
  const { strategy, teams, kept } = setup;
  const { engine, rest, work } = chooseEngine({ ...options, strategy, teams });
  const isOwnSearch = kept !== undefined || open.precedences.length > 0;
  const isWhole = setup.frozen.length === 0 && !isOwnSearch;

  const best = await runEngine(isOwnSearch ? "alns" : engine, instance, { ...rest, strategy, teams }, async (run) => {
    const found = (schedule: Schedule): void => {
      const whole = open.wholeOf(schedule);
      chooser.add(whole);
      run.offer(whole);
    };
    const near = async (baseline: Baseline, start: Schedule | undefined, share: number): Promise<void> => {
      if (!start || open.problem.fieldCount === 0) return;
      await run.solvePart(open.problem, share, async (part) =>
        found(await searchNear(part, baseline, open.partOf(start), kept)),
      );
    };
    const foundFreely = ({ best, shortest }: Run): void => {
      for (const { schedule } of new Set([best, shortest])) {
        found(relabel({ ...open, classes: old.classes }, schedule));
        found(schedule);
      }
    };

    run.offer(setup.repaired);
    run.phase = "keeping the order";
    if (hasLooseEnds(searching)) await near(chooser.baselines.keep, chooser.best("keep"), SHARES.keep);
    run.phase = "trying a few changes";
    await near(chooser.baselines.few, chooser.best("few"), SHARES.few);
    run.phase = "trying a free hand";
    const start = chooser.best("free");
    if (isWhole) {
      await work(run);
      foundFreely(run);
      return;
    }

    let isProven = open.problem.fieldCount === 0;
    const searchFreely = async (): Promise<void> => {
      if (open.precedences.length > 0) return near(chooser.baselines.free, start, 1);
      if (isProven) return;
      let shown: Run["best"] | undefined;
      const show = ({ best }: Run): void => {
        if (best !== shown && !kept) run.offer(open.wholeOf(best.schedule));
        shown = best;
      };
      const solve = async (part: Run): Promise<void> => {
        if (start) part.offer(open.partOf(start));
        if (kept) return found(await search(part, { teams: kept, start: start && open.partOf(start) }));
        await work(part);
        foundFreely(part);
      };
      isProven = (await run.solvePart(open.problem, 1, solve, show)).isProven;
    };
    await Promise.all([searchFreely(), engine !== "alns" && boundBesideSearch(run)]);
    // A proof for the open part says nothing of plans that leave the frozen visits.
    if (isProven && engine !== "alns" && !run.isOver && isProofInReach(run)) await work(run);
  });
  // Otherwise fixed teams for all of the work were not searched for, and any gain over them would be overstated.
  return isWhole ? best : { ...best, fixedMakespan: undefined };
}

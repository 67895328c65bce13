// Which schedule stands for each choice, and what may be claimed of it.
import type { Plan } from "@windrow/core";
import {
  compareLateness,
  compareScores,
  isAtLeast,
  type PlanFacts,
  type Problem,
  quickBound,
  quickLatenessBound,
  ROUNDING,
  type Schedule,
  type Score,
  timeSchedule,
} from "@windrow/core/internal";
import { type Baseline, changesOf } from "@windrow/heuristics/internal";
import { finishOf } from "./finish.js";
import { keepsPrecedences } from "./moves.js";
import type { OldPlan } from "./old-plan.js";
import type { OpenPart } from "./open-part.js";
import type { Remainder } from "./remainder.js";
import type { ChoiceName } from "./result.js";
import { withoutIdleDelays } from "./retime.js";
import { fitsStrategy, type SearchSetup } from "./search-setup.js";
import { baselinesOf, FEW } from "./stability.js";

interface Limits {
  readonly tolerance: number | undefined;
  readonly oldFinish: number;
}

interface Candidate {
  readonly schedule: Schedule;
  readonly score: Score;
}

/** Whether a schedule has less lateness than the repaired one, or as little and does not finish after it. */
function noWorseThan(
  repaired: Schedule,
  problem: Problem,
  remainder: Remainder,
  oldFinish: number,
): (schedule: Schedule) => boolean {
  const score = timeSchedule(problem, repaired);
  const finish = finishOf(problem, repaired, remainder);
  // Once the old finish is lost, a price on crew changes may be weighed against the finish, as in any solve.
  const isWeighed = problem.crewChangeCost > 0 && !isAtLeast(oldFinish, finish, problem.timeOrigin);
  return (schedule) => {
    const other = timeSchedule(problem, schedule);
    const order = compareLateness(other, score);
    if (order !== 0) return order < 0;
    return (
      (isWeighed && other.weighed <= score.weighed) || finishOf(problem, schedule, remainder) <= finish * (1 + ROUNDING)
    );
  };
}

/** Collects what the searches find. A schedule counts if it suits the strategy, and is no worse than the repaired one. */
export class Chooser {
  readonly baselines: Readonly<Record<ChoiceName, Baseline>>;
  private readonly problem: Problem;
  private readonly open: OpenPart;
  private readonly tolerance: number | undefined;
  private readonly resumesAt: number;
  private readonly isAllowed: (schedule: Schedule) => boolean;
  private readonly candidates: Candidate[] = [];

  constructor(
    old: OldPlan,
    setup: SearchSetup,
    open: OpenPart,
    remainder: Remainder,
    { tolerance, oldFinish }: Limits,
  ) {
    const { problem } = old;
    const { repaired } = setup;
    const fits = (schedule: Schedule): boolean =>
      fitsStrategy(problem, schedule, setup) && keepsPrecedences(schedule, old);
    const isNoWorse = fits(repaired) ? noWorseThan(repaired, problem, remainder, oldFinish) : undefined;
    this.problem = problem;
    this.open = open;
    this.tolerance = tolerance;
    this.resumesAt = remainder.timeline.resumesAt - problem.timeOrigin;
    this.baselines = baselinesOf(open, open.partOf(repaired), problem.fieldCount, tolerance);
    this.isAllowed = (schedule) => fits(schedule) && (isNoWorse?.(schedule) ?? true);
    this.add(repaired);
  }

  add(found: Schedule): void {
    const schedule = withoutIdleDelays(this.problem, found);
    if (this.isAllowed(schedule)) this.candidates.push({ schedule, score: timeSchedule(this.problem, schedule) });
  }

  /** How many of the fields that had a place in the old plan get another harvester or predecessor. */
  changedFields(schedule: Schedule): number {
    return changesOf(this.open.problem, this.baselines.few, this.open.partOf(schedule)).fields;
  }

  /** So far; undefined if nothing suits the strategy yet. */
  best(name: ChoiceName): Schedule | undefined {
    return this.bestBy(this.baselines[name], name === "keep")?.schedule;
  }

  /** Undefined if nothing suits the strategy. */
  choices(): Record<ChoiceName, Schedule> | undefined {
    const [keep, few, free] = [
      this.bestBy(this.baselines.keep, true),
      this.bestBy(this.baselines.few),
      this.bestBy(this.baselines.free),
    ];
    if (!keep || !few || !free) return undefined;
    const isNear = ({ score }: Candidate, share: number): boolean => {
      const slack = share * Math.max(0, free.score.makespan - this.resumesAt);
      const isWithin = (term: "makespan" | "meanEnd"): boolean =>
        score[term] <= free.score[term] * (1 + ROUNDING) + slack;
      return isWithin("makespan") && isWithin("meanEnd");
    };
    const { tolerance } = this;
    const isEnough = compareLateness(keep.score, free.score) <= 0 && isNear(keep, tolerance ?? FEW.negligible);
    const middle = isEnough ? keep : tolerance === undefined || isNear(few, tolerance) ? few : free;
    return { keep: keep.schedule, few: middle.schedule, free: free.schedule };
  }

  /** By lateness, then by the objective with the baseline's prices; or by those prices before all else. */
  private bestBy(baseline: Baseline, isPriceFirst: boolean = false): Candidate | undefined {
    const rated = this.candidates.map((candidate) => {
      const part = this.open.partOf(candidate.schedule);
      const { fields, cost } = changesOf(this.open.problem, baseline, part);
      const { score } = candidate;
      const priced = { ...score, weighed: score.weighed + cost };
      const tie = changesOf(this.open.problem, this.baselines.few, part).cost;
      return { candidate, priced, tie, first: isPriceFirst ? cost : Math.max(0, fields - baseline.mostFields) };
    });
    // Of plans that are equally late and long, the one with fewer changes is better than the one with less driving.
    const byTimes = (a: Score, b: Score): number =>
      compareScores({ ...a, crewChanges: 0, driving: 0 }, { ...b, crewChanges: 0, driving: 0 });
    return rated.sort((a, b) => a.first - b.first || byTimes(a.priced, b.priced) || a.tie - b.tie).at(0)?.candidate;
  }
}

/** What the search has shown of its own best plan, as far as that holds for the chosen schedule. */
export function factsFor(problem: Problem, schedule: Schedule, best: Plan): PlanFacts {
  const { timeOrigin } = problem;
  const { lateness = 0, fixedMakespan = Infinity } = best;
  const score = timeSchedule(problem, schedule);
  const order = compareLateness(score, { lateness, makespan: best.makespan - timeOrigin });
  return {
    ...best,
    latenessBound: best.status === "optimal" ? lateness : quickLatenessBound(problem),
    // The bound says nothing of a plan that is later than the best.
    ...(order > 0 && { lowerBound: timeOrigin + quickBound(problem), boundMethod: "quick" }),
    // A proof that ended the search is not one for this plan.
    ...(best.search?.stoppedBy === "proof" &&
      !isAtLeast(best.makespan, timeOrigin + score.makespan, timeOrigin) && {
        search: { ...best.search, stoppedBy: "exhaustion" },
      }),
    // The gain over fixed teams would mislead where some of it was given up.
    ...((order !== 0 || timeOrigin + score.makespan > fixedMakespan) && { fixedMakespan: undefined }),
  };
}

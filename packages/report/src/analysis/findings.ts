// The report's answers, in words.
import { gapOf } from "@windrow/core";
import { countsMeanEnd, isAtLeast, shareOfSpan } from "@windrow/core/internal";
import type { Report } from "../content/report.js";
import { type Claims, claimsOf } from "./claims.js";
import { finishWithOvertime } from "./days.js";
import { harvesterWaitsOf } from "./harvester-waits.js";
import { canBeLate, type Missed, missedBy } from "./late.js";
import { type Need, needsOf } from "./needs.js";
import { bottleneckSentence, overloadSentence } from "./sentences.js";
import { type SiloLoad, siloLoadsOf } from "./silo-loads.js";

export interface Figure {
  readonly label: string;
  readonly value: string;
  readonly note: string;
}

export interface Findings {
  /** The end of the harvest, and then how good the plan is. */
  readonly figures: readonly Figure[];
  readonly bottleneck: string;
  /** Undefined if the instance has neither dates nor longest pauses. */
  readonly lateness: string | undefined;
  readonly missed: Missed;
  readonly siloWarnings: readonly string[];
  readonly claims: Claims;
  readonly needs: readonly Need[];
  readonly loads: readonly SiloLoad[];
}

function endFigure(report: Report): Figure {
  const { words, times, span, jobs } = report;
  if (jobs.length === 0) return { label: words.harvestEnds, value: "–", note: words.fieldCount(0) };
  const value = times.hasCalendar ? times.moment(span.to, "end") : times.duration(span.to);
  if (times.hasCalendar) {
    const dates = new Set(times.partsOf(span.from, span.to).map(({ day }) => times.dateOf(day)));
    const note = words.workOnDays(times.duration(span.to - span.from), dates.size);
    const sooner = finishWithOvertime(report);
    return {
      label: words.harvestEnds,
      value,
      note: sooner ? `${note}; ${words.withOvertime(times.momentOn(sooner.to, sooner.day))}` : note,
    };
  }
  const note = times.frame.isInMinutes ? words.backAfterMinutes(times.number(span.to)) : words.backAtDepot;
  return { label: words.harvestEndsAfter, value, note };
}

function gapFigure({ words, times, plan, instance, evaluation }: Report, { lowerBound, timeOrigin }: Claims): Figure {
  const { makespan, lateness } = evaluation;
  const label = words.closeToOptimal;
  if (lowerBound === undefined) return { label, value: words.unknown, note: words.noBound };
  // The bound says nothing of plans with more lateness.
  const noPlan = canBeLate(instance) ? words.noPunctualPlan(lateness > 0) : words.noPlan;
  const rivals = plan.strategy === "flexible" ? noPlan : words.withFixedTeams(noPlan, plan.teams);
  const mayBeLessLate = lateness > 0 && plan.status !== "optimal";
  const caveat = mayBeLessLate ? `; ${words.lessLatenessPossible}` : "";
  if (isAtLeast(lowerBound, makespan, timeOrigin)) {
    return { label, value: mayBeLessLate ? words.notProven : words.optimal, note: words.endsEarlier(rivals) + caveat };
  }
  // A gap that is not closed is never rounded to 0.
  const gap = Math.max(0.0001, gapOf({ makespan, lowerBound, timeOrigin }));
  const isWeighed = instance.crewChangeCost && plan.search?.stoppedBy === "proof";
  const note = words.endsEarlierBy(rivals, times.duration(makespan - lowerBound));
  return {
    label,
    value: words.within(times.percent(gap, 2)),
    note: isWeighed ? `${note}; ${words.shortestIsWorse}` : note + caveat,
  };
}

function gainFigure(
  { words, times, plan, instance, evaluation }: Report,
  { fixedMakespan, timeOrigin }: Claims,
): Figure {
  const { makespan, crewChanges } = evaluation;
  const label = words.gainOverFixed;
  if (plan.strategy === "fixed") return { label, value: "–", note: words.plannedFixed };
  if (crewChanges === 0) return { label, value: words.none, note: words.teamsStay };
  if (fixedMakespan === undefined) {
    return { label, value: words.unknown, note: canBeLate(instance) ? words.noPunctualFixed : words.noFixedMakespan };
  }
  if (isAtLeast(makespan, fixedMakespan, timeOrigin)) {
    const note = countsMeanEnd(instance) ? words.regroupedForMeanEnd : words.fixedAsSoon;
    return { label, value: words.none, note };
  }
  const gain = fixedMakespan - makespan;
  const share = shareOfSpan(gain, fixedMakespan, timeOrigin);
  const note = words.soonerThanFixed(times.percent(share, share < 0.01 ? 2 : 1));
  return { label, value: times.duration(gain), note };
}

function latenessSentences({ words, times }: Report, { jobs, pauses }: Missed): string {
  const sentences = [
    jobs.length > 0 && words.fieldsLate(jobs.length, times.duration(jobs[0].lateness)),
    pauses.length > 0 && words.pausesTooLong(pauses.length, times.duration(pauses[0].lateness)),
  ];
  return sentences.filter(Boolean).join(" ");
}

function onTimeSentences({ words, instance: { fields, silos = [] } }: Report): string {
  const sentences = [
    fields.some(({ dueAt }) => dueAt !== undefined) && words.datesKept,
    silos.some(({ maxPause }) => maxPause !== undefined) && words.pausesKept,
  ];
  return sentences.filter(Boolean).join(" ");
}

export function findingsOf(report: Report): Findings {
  const { instance, plan, evaluation, words, times } = report;
  const { vehicles, earliestEnd } = needsOf(instance, plan);
  const claims = claimsOf(report, earliestEnd);
  const loads = siloLoadsOf(report).filter(({ jobs }) => jobs.length > 0);
  const missed = missedBy(report);
  const changes = {
    label: words.crewChanges,
    value: times.number(evaluation.crewChanges),
    note: words.drivingInAll(times.duration(evaluation.driving)),
  };
  return {
    figures: [endFigure(report), gapFigure(report, claims), gainFigure(report, claims), changes],
    bottleneck: bottleneckSentence(report, report),
    lateness: latenessSentences(report, missed) || onTimeSentences(report) || undefined,
    missed,
    siloWarnings: loads.filter(({ overloads }) => overloads.length > 0).map((load) => overloadSentence(report, load)),
    claims,
    needs: vehicles,
    loads,
  };
}

export function describeNeed({ words, times }: Report, need: Need): string {
  return need.kind === "saves" ? words.needSaves[need.term](times.duration(need.time)) : words.needs[need.kind];
}

/** How well the harvesters are used, over all fields. */
export function describeHarvesterWaits({ words, times, jobs }: Report): string | undefined {
  const waits = harvesterWaitsOf(jobs);
  if (!waits) return undefined;
  const percent = (share: number): string => times.percent(share, share < 0.01 ? 1 : 0);
  const { cause, share, totalShare } = waits;
  if (!cause || share < 0.0005) return words.harvestersFullyUsed;
  const inAll = percent(totalShare) === percent(share) ? "" : ` ${words.inAll(percent(totalShare))}`;
  return `${words.harvestersWait[cause](percent(share))}${inAll}.`;
}

// What the page and every export start from: a checked plan in the reader's language.
import { createHash } from "node:crypto";
import type { Instance, Itinerary, Plan } from "@windrow/core";
import { clockOf } from "@windrow/core/calendar";
import { isInMinutes, membersOf, type ReplacedPlan, versionOf } from "@windrow/core/internal";
import { type DayPart, type TimeFrame, Times } from "../draw/times.js";
import { GERMAN } from "../words/de.js";
import { ENGLISH, type Words } from "../words/en.js";
import { byStart, type CheckedPlan, checkedPlanOf, isSlowed, type Job, nameOf } from "./checked-plan.js";
import { DEFAULT_LANGUAGE, type Language, type ReportOptions } from "./options.js";
import { workOf } from "./overtime.js";

export interface Report extends CheckedPlan {
  readonly lang: Language;
  readonly words: Words;
  readonly times: Times;
  readonly title: string;
  /** Such as `Version 2 (3f9a)`. The code tells two plans of one version apart. */
  readonly version: string;
  /** When it was replanned, in words; undefined for a first plan. */
  readonly replanned: string | undefined;
  /** By job: its work day by day, as it is handed out. */
  readonly work: readonly (readonly DayPart[])[];
  /** The one vehicle that was asked for. It has no stops if it is lost. */
  readonly only: Itinerary | undefined;
}

export const WORDS: Readonly<Record<Language, Words>> = { en: ENGLISH, de: GERMAN };

/** The days reach to the last due date. A plan that outlasts its calendar is shown in working time. */
function timeFrameOf(instance: Instance, makespan: number, locale: string): TimeFrame {
  const clock = clockOf(instance);
  const last = Math.max(makespan, instance.history?.at ?? 0);
  const dates = [...new Set(instance.fields.map(({ dueAt = 0 }) => dueAt))];
  const lastDate = Math.max(last, ...dates.filter((dueAt) => dueAt > last && clock?.covers(dueAt)));
  const days = clock?.covers(last) ? clock.daysBetween(0, lastDate) : [];
  const numbers = new Map([...new Set(days.map(({ date }) => date))].map((date, number) => [date, number]));
  return {
    locale,
    isInMinutes: isInMinutes(instance),
    timeZone: instance.calendar?.timeZone,
    days: days.map(({ date, from, to, opens }) => ({
      date: numbers.get(date) ?? 0,
      from,
      to,
      opens: opens.toMillis(),
    })),
  };
}

function codeOf({ visits }: Plan): string {
  const content = visits.map(({ field, start, end, crew }) => [field, start, end, membersOf(crew)]);
  return createHash("sha256").update(JSON.stringify(content)).digest("hex").slice(0, 4);
}

/** For the times of a plan that a replanning has replaced. */
export function timesOfReplaced({ instance, words }: Report, { calendar, makespan }: ReplacedPlan): Times {
  return new Times(timeFrameOf({ ...instance, calendar }, makespan, words.locale));
}

export function reportOf(instance: Instance, plan: Plan, options: ReportOptions): Report {
  const lang = options.lang ?? DEFAULT_LANGUAGE;
  const words = WORDS[lang];
  const checked = checkedPlanOf(instance, plan, words.depot);
  const { makespan, itineraries } = checked.evaluation;
  const times = new Times(timeFrameOf(instance, makespan, words.locale));
  const lost = instance.history?.lost?.find(({ id }) => id === options.vehicle);
  const idle = lost && { vehicle: lost, stops: [], returnAt: undefined, driving: 0, waiting: 0, working: 0 };
  return {
    ...checked,
    lang,
    words,
    times,
    version: `${words.version} ${versionOf(instance)} (${codeOf(plan)})`,
    replanned: instance.history && words.replannedAt(times.moment(instance.history.at, "start")),
    work: workOf(checked, times),
    title: instance.name?.trim() ? instance.name : words.harvestPlan,
    only: itineraries.find(({ vehicle }) => vehicle.id === options.vehicle) ?? idle,
  };
}

/** All jobs, or those of the one vehicle that was asked for, by their start. */
export function jobsToExport({ jobs, only }: Report): Job[] {
  return (only ? only.stops.map(({ visit }) => jobs[visit]) : jobs).toSorted(byStart);
}

export function itinerariesToExport({ evaluation, only }: Report): readonly Itinerary[] {
  return only ? [only] : evaluation.itineraries;
}

export function listNames({ fleet }: Report, ids: readonly string[]): string {
  return ids.map((id) => nameOf(fleet.get(id) ?? { id })).join(", ");
}

export function limitsOf({ words }: Report, { visit }: Job): string {
  return visit.limitedBy.map((limit) => words.limits[limit]).join(", ");
}

/** What a crew must know that is to work slower than it could. */
export function paceOf({ words, times }: Report, { visit, field }: Job): string | undefined {
  if (!isSlowed(visit) || visit.end === visit.start) return undefined;
  const rate = field.tonnes
    ? `${times.number((60 * field.tonnes) / (visit.end - visit.start), 0)}\u00a0t/h`
    : `${words.utilization} ${times.number(visit.utilization, 2)}`;
  return words.slowedTo(rate, visit.limitedBy.includes("silo"));
}

/** Undefined without a date, and for one beyond the years that a calendar spans. */
export function dueAtOf({ times }: Report, { field: { dueAt } }: Job): number | undefined {
  return dueAt !== undefined && dueAt <= (times.frame.days.at(-1)?.to ?? Infinity) ? dueAt : undefined;
}

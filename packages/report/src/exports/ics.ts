import { createHash } from "node:crypto";
import { type Field, InputError, type Visit } from "@windrow/core";
import { membersOf, OVERTIME_MINUTES, type ReplacedPlan, versionOf } from "@windrow/core/internal";
import { ICalCalendar, type ICalEventData, ICalEventStatus } from "ical-generator";
import { spanOfWork } from "../analysis/history.js";
import { groupBy, type Job, nameOf } from "../content/checked-plan.js";
import { partsWithOvertime } from "../content/overtime.js";
import { latLonOf, mapLinkOf } from "../content/places.js";
import { dueAtOf, jobsToExport, listNames, paceOf, type Report, timesOfReplaced } from "../content/report.js";
import { cleanText, oneLine } from "../draw/markup.js";
import type { DayPart, Times } from "../draw/times.js";

/** A calendar takes an event over from a file only if its sequence has grown, so that counts the seconds since then. */
const SEQUENCE_START = Date.UTC(2020, 0, 1);

type CalendarEvent = ICalEventData & { readonly id: string };

/** The same whenever and however the field is planned, and different for another farm's field or another year's. */
function idOf({ instance, only }: Report, field: Field, part: number): string {
  const year = instance.calendar?.startDate.slice(0, 4);
  const key = JSON.stringify([year, field.id, field.lat ?? field.y, field.lon ?? field.x, only?.vehicle.id, part]);
  return `${createHash("sha256").update(key).digest("hex").slice(0, 32)}@windrow`;
}

function descriptionOf(report: Report, job: Job): string {
  const { words, times } = report;
  const { field, visit, silo, customer, lateness } = job;
  const dueAt = dueAtOf(report, job);
  const late = lateness > 0 ? ` (${words.lateBy(times.duration(lateness))})` : "";
  const latLon = latLonOf(field);
  const lines = [
    `${words.field}: ${field.id}`,
    field.customer && `${words.customer}: ${field.customer}`,
    field.areaHa !== undefined && `${words.area}: ${times.number(field.areaHa)}`,
    `${words.crew}: ${listNames(report, membersOf(visit.crew))}`,
    silo && `${words.silo}: ${nameOf(silo)}`,
    latLon && mapLinkOf(latLon),
    paceOf(report, job),
    dueAt !== undefined && `${words.due}: ${times.moment(dueAt, "end")}${late}`,
    customer?.phone && `${words.phone}: ${customer.phone}`,
    customer?.note && `${words.note}: ${customer.note}`,
    report.version,
  ];
  return cleanText(lines.filter(Boolean).join("\n"));
}

/**
 * The days before `firstDay` on which a field had been worked by the time `at`. Their events stay, so the rest counts on
 * from them.
 */
function earlierDays(
  { instance: { history }, times }: Report,
  field: Field,
  firstDay: number,
  at: number = Infinity,
): DayPart[] {
  if (!history) return [];
  const spans = history.work.flatMap((work) => (work.field === field.id && spanOfWork(history, work)) || []);
  const parts = spans.filter(({ to }) => to <= at).flatMap(({ from, to }) => times.partsOf(from, to));
  // A short beginning was put into the next day's event.
  const isPutOff = parts.length > 0 && times.frame.days[parts[0].day].to - parts[0].from <= OVERTIME_MINUTES;
  const days = groupBy(
    parts.filter(({ day }) => day < firstDay),
    ({ day }) => day,
  );
  return [...days.values()].slice(Number(isPutOff)).map((own) => ({ ...own[0], to: own[own.length - 1].to }));
}

function timesOf(times: Times, { day, from, to }: DayPart): Pick<ICalEventData, "start" | "end"> {
  const [start, end] = [times.instant(from, day), times.instant(to, day)];
  return { start, end: end > start ? end : undefined };
}

/** One for each working day that the field takes, so that no event runs through a night. */
function eventsOf(report: Report, job: Job): CalendarEvent[] {
  const { times, work } = report;
  const { field } = job;
  const { lat, lon } = field;
  const parts = work[job.index];
  const earlier = earlierDays(report, field, parts[0].day).length;
  const count = earlier + parts.length;
  return parts.map((part, index) => ({
    id: idOf(report, field, earlier + index),
    ...timesOf(times, part),
    status: ICalEventStatus.CONFIRMED,
    summary: cleanText(nameOf(field)) + (count > 1 ? ` (${earlier + index + 1}/${count})` : ""),
    description: descriptionOf(report, job),
    location:
      lat === undefined || lon === undefined
        ? undefined
        : { title: `${lat.toFixed(5)} ${lon.toFixed(5)}`, geo: { lat, lon } },
  }));
}

/**
 * What becomes of a replaced plan's events, unless the new plan has them. They are cancelled; but one whose work has taken
 * place stays, and is moved there if it lay ahead.
 */
function correctionsOf(report: Report, replaced: ReplacedPlan): CalendarEvent[] {
  const { instance, words, times, only } = report;
  const { fields: worked = [], dropped = [], work = [], at = 0 } = instance.history ?? {};
  const fields = new Map([...worked, ...dropped, ...instance.fields].map((field) => [field.id, field]));
  const oldTimes = timesOfReplaced(report, replaced);
  if (!oldTimes.hasCalendar) return [];
  const today = times.dayAt(at, "start");
  const opening = times.instant(times.frame.days[today].from, today);
  const isOwn = ({ crew }: Partial<Visit>): boolean =>
    !only || (crew !== undefined && membersOf(crew).includes(only.vehicle.id));
  return replaced.visits.filter(isOwn).flatMap((visit) => {
    const field = fields.get(visit.field);
    if (!field) return [];
    const name = cleanText(nameOf(field));
    // A file may have been written with or without overtime, so the ids of both count.
    const [plain, shown] = [oldTimes.partsOf(visit.start, visit.end), partsWithOvertime(oldTimes, visit)];
    const first = earlierDays(report, field, plain[0].day, replaced.at).length;
    const done = work.some((one) => one.field === field.id && isOwn(one)) ? earlierDays(report, field, today) : [];
    return plain.flatMap((part, index): CalendarEvent | [] => {
      const [id, past] = [idOf(report, field, first + index), done.at(first + index)];
      const old = shown.at(index) ?? part;
      if (past && oldTimes.instant(old.to, old.day) <= opening) return [];
      if (past) return { id, ...timesOf(times, past), status: ICalEventStatus.CONFIRMED, summary: name };
      const summary = `${words.cancelled}: ${name}`;
      return { id, ...timesOf(oldTimes, old), status: ICalEventStatus.CANCELLED, summary };
    });
  });
}

/** Times are in UTC, which every calendar shows in its own zone. */
export function render(report: Report): string {
  const { instance, times, title, only } = report;
  if (!times.hasCalendar) {
    throw new InputError(
      "The plan outlasts the ten years that a calendar spans; check the fields' demand and readyAt.",
    );
  }
  const stamp = new Date();
  const sequence = Math.floor((stamp.getTime() - SEQUENCE_START) / 1000) + versionOf(instance);
  const events = new Map(
    jobsToExport(report)
      .flatMap((job) => eventsOf(report, job))
      .map((event) => [event.id, event]),
  );
  for (const event of (instance.history?.replaced ?? []).flatMap((replaced) => correctionsOf(report, replaced))) {
    if (!events.has(event.id)) events.set(event.id, event);
  }
  const calendar = new ICalCalendar({
    prodId: { company: "Windrow", product: "Harvest plan", language: report.lang },
    // The library escapes an event's text, but not the calendar's name.
    name: oneLine(only ? `${title}: ${nameOf(only.vehicle)}` : title).replace(/[\\;,]/g, "\\$&"),
    events: [...events.values()].map((event) => ({ ...event, stamp, sequence })),
  });
  return `${calendar.toString()}\r\n`;
}

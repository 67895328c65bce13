// A driver's route, cut into working days. The plan lets vehicles stay at the field overnight; their drivers go home.
import type { Itinerary } from "@windrow/core";
import { DEPOT, networkOf } from "@windrow/core/internal";
import { groupBy, type Job } from "../content/checked-plan.js";
import type { Report } from "../content/report.js";
import { absencesOf } from "../content/time-off.js";
import type { DayPart } from "../draw/times.js";

/** A line of a driver's sheet. */
export type Errand =
  | { readonly kind: "work"; readonly job: Job; readonly time: DayPart; readonly drive: DayPart | undefined }
  | { readonly kind: "leave" | "return" | "away"; readonly time: DayPart }
  /** Its time is the day that it ends; the next one begins after it. */
  | { readonly kind: "standstill"; readonly time: DayPart };

export interface DriverDay {
  /** The number of the working day. */
  readonly date: number;
  readonly errands: readonly Errand[];
}

/** Between two jobs' fields; undefined is the depot. */
type DriveTime = (from: Job | undefined, to: Job | undefined) => number;

/** Kept for each report, since every driver's days ask for it. */
const driveTimes = new WeakMap<Report, DriveTime>();

function driveTimeIn(report: Report): DriveTime {
  const known = driveTimes.get(report);
  if (known) return known;
  const { time } = networkOf(report.instance);
  const places = new Map(report.instance.fields.map(({ id }, index) => [id, index + 1]));
  const placeOf = (job: Job | undefined): number => (job && places.get(job.field.id)) ?? DEPOT;
  const driveTime: DriveTime = (from, to) => time(placeOf(from), placeOf(to));
  driveTimes.set(report, driveTime);
  return driveTime;
}

/** Whether a vehicle begins its first day from where the plan has it, and not from the depot. */
function startsOutside({ instance: { history }, times }: Report, { vehicle }: Itinerary, day: number): boolean {
  if (!history || !times.hasCalendar) return vehicle.origin !== undefined;
  const [before, after] = [times.dayAt(history.at, "end"), times.dayAt(history.at, "start")];
  const isOut =
    history.at > 0 && times.dateOf(before) === times.dateOf(after) && times.dateOf(after) === times.dateOf(day);
  return vehicle.origin !== undefined && isOut;
}

/** Every drive ends as the work begins. */
export function daysOf(report: Report, itinerary: Itinerary): DriverDay[] {
  const { times, jobs, work, span } = report;
  const { vehicle, stops } = itinerary;
  const driveTime = driveTimeIn(report);
  const pieces = stops.flatMap((stop) => work[stop.visit].map((time) => ({ stop, job: jobs[stop.visit], time })));
  const absences = absencesOf(vehicle, { from: span.from, to: times.frame.days.at(-1)?.to ?? span.to }).flatMap(
    ({ from, to }) => times.partsOf(from, to),
  );

  return [...groupBy(pieces, ({ time }) => times.dateOf(time.day))].map(([date, own], number) => {
    const errands = own.flatMap(({ stop, job, time }, index): Errand[] => {
      const before = index > 0 ? own[index - 1] : undefined;
      const isFromDepot = !before && (number > 0 || !startsOutside(report, itinerary, time.day));
      const length = isFromDepot ? driveTime(undefined, job) : before?.job === job ? 0 : stop.arrival - stop.departure;
      const drive = { day: time.day, from: time.from - length, to: time.from };
      const isSeen = length >= (times.frame.isInMinutes ? 0.5 : Number.MIN_VALUE);
      const lines: Errand[] = [{ kind: "work", job, time, drive: isSeen ? drive : undefined }];
      if (isFromDepot) lines.unshift({ kind: "leave", time: drive });
      if (before && before.time.day < time.day)
        lines.unshift({ kind: "standstill", time: { ...times.frame.days[time.day - 1], day: time.day - 1 } });
      return lines;
    });
    const { job, time } = own[own.length - 1];
    errands.push({ kind: "return", time: { day: time.day, from: time.to, to: time.to + driveTime(job, undefined) } });
    for (const away of absences.filter(({ day }) => times.dateOf(day) === date)) {
      const next = errands.findIndex(
        ({ kind, time: other }) => kind !== "standstill" && (kind === "return" ? other.from : other.to) > away.from,
      );
      errands.splice(next < 0 ? errands.length : next, 0, { kind: "away", time: away });
    }
    return { date, errands };
  });
}

/** When the last driver is back by the sheets, if overtime makes that an earlier day than the plan's. */
export function finishWithOvertime(report: Report): DayPart | undefined {
  const { times, work, span, evaluation } = report;
  const last = work.reduce((latest, parts) => Math.max(latest, parts[parts.length - 1].day), 0);
  if (!times.hasCalendar || times.dateOf(last) === times.dateOf(times.dayAt(span.to, "end"))) return undefined;
  const returns = evaluation.itineraries.flatMap((itinerary) => daysOf(report, itinerary).at(-1)?.errands ?? []);
  return returns
    .filter(({ kind }) => kind === "return")
    .map(({ time }) => time)
    .sort((a, b) => b.day - a.day || b.to - a.to)
    .at(0);
}

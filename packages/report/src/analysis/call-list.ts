// The call list in words, for the page and the terminal alike. Its times are those of the sheets.
import type { Field, FleetVehicle } from "@windrow/core";
import { type CustomerCall, callsOf, type DriverCall, type Period } from "@windrow/core/calls";
import { membersOf } from "@windrow/core/internal";
import { type Job, nameOf } from "../content/checked-plan.js";
import { partsWithOvertime } from "../content/overtime.js";
import { type Report, timesOfReplaced } from "../content/report.js";
import type { Times } from "../draw/times.js";

const MOST_NAMED = 3;

export interface DriverLine {
  readonly vehicle: FleetVehicle;
  readonly isChanged: boolean;
  readonly change: string;
  /** The field that it is on, and until when. */
  readonly present?: string;
  /** When its next stop begins, or that it has none. */
  readonly time?: string;
  readonly field?: Field;
  readonly crew: readonly string[];
}

export interface CustomerLine extends Pick<CustomerCall, "name" | "phone"> {
  readonly before: string;
  readonly after: string;
  readonly notes: readonly string[];
}

export interface CallList {
  readonly drivers: readonly DriverLine[];
  readonly customers: readonly CustomerLine[];
}

/** Undefined unless the plan replaces another. `showNumber` writes the times where there is no calendar. */
export function callListOf(report: Report, showNumber?: (time: number) => string): CallList | undefined {
  const { instance, plan, words, times, work } = report;
  const calls = callsOf(instance, plan);
  if (!calls) return undefined;
  const oldTimes = timesOfReplaced(report, calls.replaced);
  const jobs = new Map(report.jobs.map((job) => [job.field.id, job]));
  const today = times.dateOf(times.dayAt(instance.history?.at ?? 0, "start"));
  const moment = (field: string, edge: "from" | "to"): string => {
    const parts = work[(jobs.get(field) as Job).index];
    const { day, [edge]: time } = parts[edge === "from" ? 0 : parts.length - 1];
    if (!times.hasCalendar && showNumber) return showNumber(time);
    return times.dateOf(day) === today ? times.clock(time, day) : times.momentOn(time, day);
  };
  const period = (span: Period | undefined, on: Times, isUnderWay: boolean): string => {
    if (!span) return "–";
    const show = on.hasCalendar ? undefined : showNumber;
    const parts = partsWithOvertime(on, span);
    const { to, day } = parts[parts.length - 1];
    if (isUnderWay) return words.calls.underWay(show?.(to) ?? on.momentOn(to, day));
    return show ? `${show(span.start)} – ${show(to)}` : on.periodOf(parts);
  };
  const namesOf = (fields: readonly Field[]): string =>
    fields.length > MOST_NAMED ? words.fieldCount(fields.length) : fields.map(nameOf).join(", ");

  const driverLine = ({ vehicle, change, present, next }: DriverCall): DriverLine => ({
    vehicle,
    isChanged: change !== undefined,
    change: words.calls.changes[change ?? "none"],
    present: present && words.calls.until(nameOf((jobs.get(present.field) as Job).field), moment(present.field, "to")),
    time: next ? moment(next.field, "from") : change === "lost" ? undefined : words.calls.noStop,
    field: next && jobs.get(next.field)?.field,
    crew: next ? membersOf(next.crew) : [],
  });
  const customerLine = ({
    name,
    phone,
    before,
    after,
    isUnderWay,
    added,
    dropped,
    paused,
  }: CustomerCall): CustomerLine => ({
    name,
    phone,
    before: period(before, oldTimes, isUnderWay),
    after: period(after, times, isUnderWay),
    notes: [
      ...paused.map((field) => words.calls.paused(nameOf(field), moment(field.id, "from"))),
      ...(added.length > 0 ? [words.calls.added(namesOf(added))] : []),
      ...(dropped.length > 0 ? [words.calls.dropped(namesOf(dropped))] : []),
    ],
  });
  return {
    drivers: calls.drivers.map(driverLine),
    customers: calls.customers.filter(({ name }) => name !== "").map(customerLine),
  };
}

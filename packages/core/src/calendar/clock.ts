// The mapping between working minutes, in which plans are made, and dates with local times.

import { DateTime, FixedOffsetZone, Interval } from "luxon";
import { InputError } from "../common/errors.js";
import { quote } from "../common/text.js";
import { say, showDate } from "../common/wording.js";
import { type Calendar, WEEKDAYS } from "../schema/farm-details.js";
import type { Instance } from "../schema/instance.js";
import { type DateOrder, readDate, splitTime, type TimeOfDay, weekdayNamed } from "./dates.js";

export const DEFAULT_HOURS = { from: "06:00", to: "22:00" } as const;

const MINUTE_MS = 60_000;
const DAY_MINUTES = 24 * 60;
/** A working minute this near a day's border is on it: sums of times are not exact. */
const BORDER = 1e-6;
const HORIZON_YEARS = 10;

/** A moment on the border of two working days is the evening for an `end`, and the next morning for a `start`. */
export type Edge = "start" | "end";

/** A standstill cuts a day into several of these, with the same date. */
export interface WorkingDay {
  /** The date on which work begins, such as 2026-09-21. */
  readonly date: string;
  readonly opens: DateTime;
  readonly closes: DateTime;
  /** The working minutes at which the day opens and closes. */
  readonly from: number;
  readonly to: number;
}

function minutesOf(timeOfDay: string): number {
  return Number(timeOfDay.slice(0, 2)) * 60 + Number(timeOfDay.slice(3));
}

export class Clock {
  readonly calendar: Calendar;
  /** The working days so far; more are added on demand. */
  private readonly days: WorkingDay[] = [];
  private readonly daysOff: ReadonlySet<string>;
  private readonly standstills: readonly Interval[];
  /** Dates are stepped in UTC, where every day is as long as the next. */
  private nextDate: DateTime;
  private readonly lastDate: DateTime;

  constructor(calendar: Calendar) {
    this.calendar = calendar;
    this.daysOff = new Set(calendar.daysOff);
    this.standstills = (calendar.standstills ?? []).map(({ from, to }) =>
      Interval.fromDateTimes(this.readStored(from), this.readStored(to)),
    );
    this.nextDate = DateTime.fromISO(calendar.startDate, { zone: "utc" });
    this.lastDate = this.nextDate.plus({ years: HORIZON_YEARS });
  }

  /** Whether a working minute lies within the ten years that a calendar spans. */
  covers(minutes: number): boolean {
    return this.findDay((day) => day.to > minutes + BORDER) !== undefined;
  }

  dayAt(minutes: number, edge: Edge): WorkingDay {
    const day = this.findDay(({ to }) => (edge === "end" ? to >= minutes - BORDER : to > minutes + BORDER));
    return day ?? this.refuse(say`working minute ${Math.round(minutes)}`);
  }

  /** The local time of a working minute. */
  timeAt(minutes: number, edge: Edge): DateTime {
    const day = this.dayAt(minutes, edge);
    return day.opens.plus(Math.round((Math.min(Math.max(minutes, day.from), day.to) - day.from) * MINUTE_MS));
  }

  /** The working minute of a moment. Outside working hours it is the minute at which work goes on. */
  minutesAt(time: DateTime): number {
    const day =
      this.findDay(({ closes }) => closes > time) ?? this.refuse(showDate(time.toISODate() ?? say`this date`));
    return day.from + Math.max(0, time.toMillis() - day.opens.toMillis()) / MINUTE_MS;
  }

  /** The working days that the span between two working minutes touches; at least one. */
  daysBetween(from: number, to: number): WorkingDay[] {
    const first = this.days.indexOf(this.dayAt(from, "start"));
    const last = this.days.indexOf(this.dayAt(to, "end"));
    return this.days.slice(first, Math.max(first, last) + 1);
  }

  /** Such as `Mon 2026-09-21 14:30`, to the nearest minute. */
  format(minutes: number, edge: Edge): string {
    if (!this.covers(minutes)) return `working minute ${Math.round(minutes)}`;
    return this.timeAt(minutes, edge)
      .plus(MINUTE_MS / 2)
      .toFormat("ccc yyyy-MM-dd HH:mm", { locale: "en-US" });
  }

  /**
   * The moment that a user means by `2026-09-22 14:30`, `22.09.2026`, `tue 14:30` or `14:30`. A weekday is the first
   * such day from working minute `today` on, and a time alone is on that minute's day.
   */
  parseTime(text: string, context: { source?: string; today?: number; order?: DateOrder } = {}): DateTime {
    const { rest, time } = splitTime(text);
    const today = DateTime.fromISO(this.dayAt(context.today ?? 0, "start").date, { zone: "utc" });
    const { from, to } = this.hours();
    if (rest === "" && time) {
      const isAfterMidnight = to > DAY_MINUTES && time.minutes < from && time.minutes <= to - DAY_MINUTES;
      return this.localTime(today.plus({ days: isAfterMidnight ? 1 : 0 }), time);
    }
    const weekday = weekdayNamed(rest);
    if (weekday) return this.localTime(today.plus({ days: (WEEKDAYS.indexOf(weekday) + 8 - today.weekday) % 7 }), time);
    const reading = readDate(rest, { year: today.year, order: context.order });
    if ("problem" in reading) {
      throw new InputError(
        say`${quote(text)} ${reading.problem}, with a time such as 14:30 if you like`,
        context.source,
      );
    }
    return this.localTime(DateTime.fromISO(reading.date, { zone: "utc" }), time);
  }

  /** A time as a calendar's `standstills` hold it. */
  readStored(text: string): DateTime {
    return DateTime.fromISO(text, { zone: this.calendar.timeZone });
  }

  /** The working minute at which the working day of a moment opens; that of the next, on a day off. */
  openingOn(time: DateTime): number {
    const day = this.dayAt(this.minutesAt(time), "start");
    const date = [day.date, time.toISODate() ?? day.date].sort()[0];
    return (this.days.find((other) => other.date >= date) ?? day).from;
  }

  /** The working minute at which the day of this one closes, whatever standstills lie between. */
  closingAfter(minutes: number): number {
    const { date, to } = this.dayAt(minutes, "start");
    return this.days.findLast((day) => day.date === date)?.to ?? to;
  }

  /** Minutes after the midnight that begins a working day. Hours such as 18:00 to 04:00 run into the next date. */
  private hours(): { from: number; to: number } {
    const hours = this.calendar.hours ?? DEFAULT_HOURS;
    const [from, to] = [minutesOf(hours.from) % DAY_MINUTES, minutesOf(hours.to)];
    return { from, to: to > from ? to : to + DAY_MINUTES };
  }

  private localTime(date: DateTime, time: TimeOfDay = { minutes: 0 }): DateTime {
    const { timeZone } = this.calendar;
    const offset = time.offset?.replace(/^([+-]\d\d)(\d\d)$/, "$1:$2").replace("Z", "");
    const zone = offset === undefined ? timeZone : FixedOffsetZone.parseSpecifier(`utc${offset}`);
    const onTheWall = date.plus(Math.round(time.minutes * MINUTE_MS)).toObject();
    const moment = DateTime.fromObject(onTheWall, { zone }).setZone(timeZone);
    // Which of a repeated hour's two moments luxon takes depends on today's date.
    return offset === undefined ? (DateTime.min(...moment.getPossibleOffsets()) ?? moment) : moment;
  }

  private addDay(): boolean {
    const { from, to } = this.hours();
    while (this.nextDate <= this.lastDate) {
      const midnight = this.nextDate;
      const date = midnight.toFormat("yyyy-MM-dd", { locale: "en-US" });
      this.nextDate = midnight.plus({ days: 1 });
      if (this.daysOff.has(date) || this.daysOff.has(WEEKDAYS[midnight.weekday - 1])) continue;
      const opens = this.localTime(midnight, { minutes: from });
      const closes = this.localTime(midnight, { minutes: to });
      if (closes <= opens) continue;
      const hours = Interval.fromDateTimes(opens, closes);
      const parts = hours.difference(...this.standstills.filter(({ isValid }) => isValid));
      for (const { start, end } of parts as Interval<true>[]) {
        const worked = this.days.at(-1)?.to ?? 0;
        const length = (end.toMillis() - start.toMillis()) / MINUTE_MS;
        this.days.push({ date, opens: start, closes: end, from: worked, to: worked + length });
      }
      if (parts.length > 0) return true;
    }
    return false;
  }

  /** The first day that passes a test which all later days pass too. */
  private findDay(isReached: (day: WorkingDay) => boolean): WorkingDay | undefined {
    while (this.days.length === 0 || !isReached(this.days[this.days.length - 1])) {
      if (!this.addDay()) return undefined;
    }
    return this.days.find(isReached);
  }

  private refuse(moment: string): never {
    const start = showDate(this.calendar.startDate);
    throw new InputError(
      say`${moment} is more than ${HORIZON_YEARS} years after the calendar's start, ${start}; check the dates and the sizes of the fields`,
    );
  }
}

export function clockOf(instance: Instance): Clock | undefined {
  return instance.calendar && new Clock(instance.calendar);
}

/** A user's time as a time of the plan: a number, or with a calendar anything that `Clock.parseTime` reads. */
export function parseMoment(text: string, clock: Clock | undefined, source?: string, today?: number): number {
  if (/^(\d+\.?\d*|\.\d+)(e[+-]?\d{1,2})?$/i.test(text.trim())) return Number(text);
  if (clock) return clock.minutesAt(clock.parseTime(text, { source, today }));
  throw new InputError(say`${quote(text)} must be a number from 0 up, since the instance has no calendar`, source);
}

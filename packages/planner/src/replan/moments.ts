import { InputError, type Instance } from "@windrow/core";
import type { Clock } from "@windrow/core/calendar";
import { figure, isInMinutes, LIMITS, quote, say, showDate } from "@windrow/core/internal";
import type { Moment } from "./events.js";

const LENGTH = /^(\d+(?:\.\d+)?(?:e[+-]?\d+)?|\.\d+) ?(min|h)?$/i;

/** Reads the times in events. Each method throws an InputError if it cannot. */
export interface MomentReader {
  readonly clock: Clock | undefined;
  /** In milliseconds since 1970, which tell the hours of a night apart. It needs a calendar. */
  instant(value: Moment, now: number): number;
  /** `now` is the time from which `+2h`, `14:30` and `tue 08:00` count. */
  moment(value: Moment, now: number): number;
  /** The same for a time by which something ends: a day without a time of day counts in full. */
  deadline(value: Moment, now: number): number;
  length(value: Moment): number;
  show(time: number): string;
}

/** The word that lifts a date, a standstill or the freeze. */
export function isNone(value: unknown): boolean {
  return typeof value === "string" && value.trim().toLowerCase() === "none";
}

function withinLimit(time: number): number {
  if (time <= LIMITS.magnitude) return time;
  throw new InputError(say`must be at most ${LIMITS.magnitude}, but is ${time}`);
}

export async function momentReaderOf(instance: Instance): Promise<MomentReader> {
  const calendar = instance.calendar && (await import("@windrow/core/calendar"));
  const clock = calendar?.clockOf(instance);

  const length = (value: Moment): number => {
    if (typeof value === "number") return value;
    const [, digits, unit] = LENGTH.exec(value.trim()) ?? [];
    if (digits === undefined || (unit !== undefined && !isInMinutes(instance))) {
      const form = isInMinutes(instance) ? say`a length of time such as 90 or 1.5h` : say`a number from 0 up`;
      throw new InputError(say`${quote(value)} must be ${form}`);
    }
    return withinLimit(Number(digits) * (unit?.toLowerCase() === "h" ? 60 : 1));
  };

  /** A time of the plan, or a clock time. */
  const parse = (value: Moment, now: number, isEnd: boolean): number | ReturnType<Clock["parseTime"]> => {
    if (typeof value === "number") return value;
    const text = value.trim();
    if (text.startsWith("+")) return withinLimit(now + length(text.slice(1)));
    if (LENGTH.test(text) && /\d$/.test(text)) return length(text);
    if (!clock)
      throw new InputError(say`${quote(value)} must be a number from 0 up, since the instance has no calendar`);
    const typed = text.toLowerCase() === "now" ? new Date().toISOString() : text;
    const days = isEnd && !calendar?.splitTime(typed).time ? 1 : 0;
    return clock.parseTime(typed, { today: now }).plus({ days });
  };

  const read = (value: Moment, now: number, isEnd: boolean): number => {
    const time = parse(value, now, isEnd);
    return typeof time === "number" ? time : (clock as Clock).minutesAt(time);
  };

  return {
    clock,
    instant: (value, now) => {
      const time = parse(value, now, false);
      return (typeof time === "number" ? (clock as Clock).timeAt(time, "start") : time).toMillis();
    },
    moment: (value, now) => read(value, now, false),
    deadline: (value, now) => read(value, now, true),
    length,
    show: (time) => (clock ? showDate(clock.format(time, "start")) : figure(Number(time.toPrecision(6)))),
  };
}

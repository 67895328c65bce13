// Numbers and times as a reader sees them. The working days come from the Clock, which is too heavy for the page.

export type Edge = "start" | "end";

/** A standstill cuts a working day into several of these. */
export interface Day {
  /** Counts the working days from 0. */
  readonly date: number;
  /** The working minutes at which it opens and closes. */
  readonly from: number;
  readonly to: number;
  /** Milliseconds since 1970. */
  readonly opens: number;
}

export interface TimeFrame {
  readonly locale: string;
  readonly isInMinutes: boolean;
  readonly timeZone?: string;
  /** Empty without a calendar. */
  readonly days: readonly Day[];
}

/** The part of a span that lies in one working day. As overtime, it may reach beyond that day's hours. */
export interface DayPart {
  readonly day: number;
  readonly from: number;
  readonly to: number;
}

const MINUTE_MS = 60_000;
const BORDER = 1e-6;

export class Times {
  readonly frame: TimeFrame;
  readonly hasCalendar: boolean;
  private readonly numberFormats: Intl.NumberFormat[];
  private readonly dateFormats: Record<"clock" | "weekday" | "number" | "short" | "long" | "iso", Intl.DateTimeFormat>;

  constructor(frame: TimeFrame) {
    const { locale, timeZone = "UTC" } = frame;
    this.frame = frame;
    this.hasCalendar = frame.days.length > 0;
    this.numberFormats = Array.from({ length: 7 }, (_, maximumFractionDigits) => {
      return new Intl.NumberFormat(locale, { maximumFractionDigits });
    });
    const dateFormat = (options: Intl.DateTimeFormatOptions, language: string = locale): Intl.DateTimeFormat =>
      new Intl.DateTimeFormat(language, { timeZone, hourCycle: "h23", ...options });
    this.dateFormats = {
      clock: dateFormat({ hour: "2-digit", minute: "2-digit" }),
      weekday: dateFormat({ weekday: "short" }),
      number: dateFormat({ day: "numeric" }),
      short: dateFormat({ weekday: "short", day: "numeric", month: locale.startsWith("de") ? "numeric" : "short" }),
      long: dateFormat({ weekday: "long", day: "numeric", month: "long", year: "numeric" }),
      // Swedish writes dates as ISO 8601 does.
      iso: dateFormat({ dateStyle: "short", timeStyle: "short" }, "sv-SE"),
    };
  }

  number(value: number, decimals: number = 1): string {
    return this.numberFormats[decimals].format(value);
  }

  percent(share: number, decimals: number = 0): string {
    return `${this.number(100 * share, decimals)}${this.frame.locale.startsWith("de") ? "\u00a0" : ""}%`;
  }

  duration(time: number): string {
    if (!this.frame.isInMinutes) return this.number(time, time < 1 ? 6 : 2);
    if (time < 1) return `${this.number(time, 2)}\u00a0min`;
    const minutes = Math.round(time);
    const parts = [minutes >= 60 && `${this.number(Math.floor(minutes / 60))}\u00a0h`];
    return [...parts, minutes % 60 > 0 && `${minutes % 60}\u00a0min`].filter(Boolean).join(" ");
  }

  /** On the border of two days, an `end` is in the first and a `start` in the second. */
  dayAt(time: number, edge: Edge): number {
    const { days } = this.frame;
    let [low, high] = [0, days.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (days[middle].to >= time + (edge === "end" ? -BORDER : BORDER)) high = middle;
      else low = middle + 1;
    }
    return low;
  }

  /** A span cut at the nights; whole if there is no calendar. */
  partsOf(from: number, to: number): DayPart[] {
    if (!this.hasCalendar) return [{ day: 0, from, to }];
    const first = this.dayAt(from, "start");
    const last = Math.max(first, this.dayAt(to, "end"));
    return this.frame.days.slice(first, last + 1).map((day, offset) => {
      return { day: first + offset, from: Math.max(from, day.from), to: Math.min(to, day.to) };
    });
  }

  /** To the nearest minute. Needs a calendar. */
  instant(time: number, day: number): Date {
    const { opens, from } = this.frame.days[day];
    return new Date(opens + Math.round(time - from) * MINUTE_MS);
  }

  /** Such as `2026-09-21 14:30`, in local time. Needs a calendar. */
  wallTime(time: number, day: number): string {
    return this.dateFormats.iso.format(this.instant(time, day));
  }

  /** A day's date, or one part of it. */
  dayName(day: number, style: "weekday" | "number" | "short" | "long"): string {
    if (style === "weekday" || style === "number") return this.dateFormats[style].format(this.frame.days[day].opens);
    return this.dateAt(this.frame.days[day].from, day, style);
  }

  /** The time of day; without a calendar, the time since the start. */
  clock(time: number, day: number): string {
    if (this.hasCalendar) return this.dateFormats.clock.format(this.instant(time, day));
    if (!this.frame.isInMinutes) return this.duration(time);
    const minutes = Math.round(time);
    return `${this.number(Math.floor(minutes / 60))}:${String(minutes % 60).padStart(2, "0")}\u00a0h`;
  }

  moment(time: number, edge: Edge): string {
    return this.momentOn(time, this.dayAt(time, edge));
  }

  momentOn(time: number, day: number): string {
    if (!this.hasCalendar) return this.clock(time, day);
    return `${this.dateAt(time, day, "short")}, ${this.clock(time, day)}`;
  }

  /** The number of the working day to which a day belongs; 0 without a calendar. */
  dateOf(day: number): number {
    return this.frame.days.at(day)?.date ?? 0;
  }

  /** The date on the wall, which after midnight is not that of the working day. */
  dateAt(time: number, day: number, style: "short" | "long"): string {
    return this.dateOfInstant(this.instant(time, day), style);
  }

  private dateOfInstant(instant: Date, style: "short" | "long"): string {
    return this.dateFormats[style].format(instant).replace(/\.?,/, style === "long" ? "," : "");
  }

  /** A period that need not lie in the working hours. */
  between(from: Date, to: Date): string {
    const [first, last] = [from, to].map((instant) => `${this.dateOfInstant(instant, "short")}, `);
    const { clock } = this.dateFormats;
    return `${first}${clock.format(from)} – ${last === first ? "" : last}${clock.format(to)}`;
  }

  period(from: number, to: number): string {
    return this.periodOf(this.partsOf(from, to));
  }

  /** From the first part's start to the last one's end. Names the day once if both are in the same. */
  periodOf(parts: readonly DayPart[]): string {
    const [first, last] = [parts[0], parts[parts.length - 1]];
    const isOneDay = this.dateOf(first.day) === this.dateOf(last.day);
    return `${this.momentOn(first.from, first.day)} – ${isOneDay ? this.clock(last.to, last.day) : this.momentOn(last.to, last.day)}`;
  }

  hours({ from, to, day }: DayPart): string {
    return `${this.clock(from, day)} – ${this.clock(to, day)}`;
  }
}

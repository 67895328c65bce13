import type { Span } from "./scene.js";
import type { Times } from "./times.js";

export interface Tick {
  readonly at: number;
  readonly label: string;
}

const CLOCK_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360];

/** The smallest of 1, 2 and 5 times a power of ten that is at least `least`. */
export function roundStep(least: number): number {
  const power = 10 ** Math.floor(Math.log10(least));
  return power * ([1, 2, 5].find((factor) => factor * power >= least) ?? 10);
}

function multiples({ from, to }: Span, step: number): number[] {
  const first = Math.ceil(from / step);
  // Adding 0 turns -0 into 0.
  return Array.from({ length: Math.floor(to / step) - first + 1 }, (_, index) => (first + index) * step + 0);
}

export function numberTicks(times: Times, span: Span, most: number): Tick[] {
  const step = roundStep((span.to - span.from) / most);
  // Far from the clock's zero, it takes many digits to tell one tick from the next.
  const digits = Math.min(17, Math.max(4, Math.ceil(Math.log10(span.to / step)) + 1));
  const labelOf = (at: number): string => (at < 1e11 ? times.number(at, 6) : at.toPrecision(digits));
  return multiples(span, step).map((at) => ({ at, label: labelOf(at) }));
}

/** Ticks of the time since the start, whatever the calendar. */
export function durationTicks(times: Times, span: Span, most: number): Tick[] {
  const least = (span.to - span.from) / most;
  if (!times.frame.isInMinutes || least < 0.5 || span.to > 1e8) return numberTicks(times, span, most);
  const step = CLOCK_STEPS.find((minutes) => minutes >= least) ?? 60 * roundStep(least / 60);
  return multiples(span, step).map((at) => ({ at, label: at === 0 ? "0" : times.duration(at) }));
}

/** Round times of day; none if the days are too narrow for them. */
export function clockTicks(times: Times, span: Span, most: number): Tick[] {
  if (!times.hasCalendar) return durationTicks(times, span, most);
  const least = (span.to - span.from) / most;
  const step = CLOCK_STEPS.find((minutes) => minutes >= least);
  if (step === undefined) return [];
  return times.partsOf(span.from, span.to).flatMap(({ day, from, to }) => {
    const { from: opens, to: closes } = times.frame.days[day];
    const [hours, minutes] = times.clock(opens, day).split(":").map(Number);
    const midnight = opens - 60 * hours - minutes;
    return multiples({ from: from - midnight, to: Math.min(to, closes - 0.9 * least) - midnight }, step).map((time) => {
      return { at: midnight + time, label: times.clock(midnight + time, day) };
    });
  });
}

/** The start of every day, or of every few days. */
export function dayTicks(times: Times, span: Span, most: number): Tick[] {
  if (!times.hasCalendar) return [];
  const least = (span.to - span.from) / most;
  const ticks: Tick[] = [];
  for (const { day, from } of times.partsOf(span.from, span.to)) {
    if (from > span.from && times.dateOf(day) === times.dateOf(day - 1)) continue;
    const tick = (): Tick => ({ at: from, label: times.dayName(day, "short") });
    const last = ticks.at(-1);
    if (!last || from - last.at >= least) ticks.push(tick());
    // The rest of a day that began before the span gives way to the first whole one.
    else if (last.at > times.frame.days[times.dayAt(last.at, "start")].from) ticks[0] = tick();
  }
  return ticks;
}

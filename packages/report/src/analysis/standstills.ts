import { clockOf } from "@windrow/core/calendar";
import type { Report } from "../content/report.js";

/** The calendar's standstills that were not over at the last replanning, or at `instant`, each in words. */
export function standstillsAhead({ instance, times }: Report, instant?: number): string[] {
  const clock = clockOf(instance);
  if (!clock || !times.hasCalendar) return [];
  const now = instant ?? clock.timeAt(instance.history?.at ?? 0, "end").toMillis();
  return (clock.calendar.standstills ?? [])
    .map(({ from, to }) => [clock.readStored(from), clock.readStored(to)])
    .filter(([, to]) => to.toMillis() > now)
    .map(([from, to]) => times.between(from.toJSDate(), to.toJSDate()));
}

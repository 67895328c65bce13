import { clockOf } from "@windrow/core/calendar";
import type { Report } from "../content/report.js";

/** The calendar's standstills that were not over at the last replanning, each in words. */
export function standstillsAhead({ instance, times }: Report): string[] {
  const clock = clockOf(instance);
  if (!clock || !times.hasCalendar) return [];
  const now = clock.timeAt(instance.history?.at ?? 0, "end");
  return (clock.calendar.standstills ?? [])
    .map(({ from, to }) => [clock.readStored(from), clock.readStored(to)])
    .filter(([, to]) => to > now)
    .map(([from, to]) => times.between(from.toJSDate(), to.toJSDate()));
}

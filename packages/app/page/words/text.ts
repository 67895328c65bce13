import { computed } from "@preact/signals";
import { Times } from "@windrow/report/page";
import { lang } from "../state/address.js";
import { GERMAN } from "./de.js";
import { ENGLISH, type Text } from "./en.js";

/** The app's own words. Those that the report has too come from there. */
export function text(): Text {
  return lang.value === "de" ? GERMAN : ENGLISH;
}

const plainTimes = computed(() => new Times({ locale: text().locale, isInMinutes: true, days: [] }));

export function number(value: number, decimals: number = 1): string {
  return plainTimes.value.number(value, decimals);
}

export function duration(minutes: number): string {
  return plainTimes.value.duration(Math.max(1, Math.abs(minutes)));
}

/** As the report writes a day. */
function dayText(instant: string, timeZone: string | undefined): string {
  const month = lang.value === "de" ? "numeric" : "short";
  const day = new Date(instant).toLocaleDateString(text().locale, {
    weekday: "short",
    day: "numeric",
    month,
    timeZone,
  });
  return day.replace(/\.?,/, "");
}

export function instantText(instant: string, timeZone?: string): string {
  return `${dayText(instant, timeZone)}, ${new Date(instant).toLocaleTimeString(text().locale, { timeStyle: "short", timeZone })}`;
}

export const WALL_TIME = /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d))?$/;

/** A date, with or without its time. Other spellings are the user's, and stay. */
export function wallText(wall: string | undefined): string | undefined {
  const [, date, time] = WALL_TIME.exec(wall ?? "") ?? [];
  if (!date) return wall;
  if (time) return instantText(`${date}T${time}Z`, "UTC");
  return dayText(date, "UTC");
}

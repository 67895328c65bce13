// From the text of flags to a farm and the options of an import.
import { homedir } from "node:os";
import { join } from "node:path";
import { InputError, type Place } from "@windrow/core";
import { readDate, weekdayNamed } from "@windrow/core/calendar";
import { nearest, parseWith, quote } from "@windrow/core/internal";
import type { ReadOptions } from "@windrow/import/input";
import { ROLES, squash } from "@windrow/import/input";
import type { ImportOptions, OsrmOptions } from "@windrow/import/internal";
import {
  type Farm,
  farmSchema,
  readCoordinates,
  readOptionsSchema,
  roughNumber,
  withoutUndefined,
} from "@windrow/import/internal";
import type { ImportFlags } from "./import-flags.js";

function positiveNumber(text: string | undefined, flag: string): number | undefined {
  if (text === undefined) return undefined;
  const value = /^[\d.,]+$/.test(text.trim()) ? roughNumber(text) : Number.NaN;
  if (value > 0) return value;
  throw new InputError(`${quote(text)} must be a number above 0`, flag);
}

function dateOf(text: string, flag: string, { dateOrder }: ImportFlags): string {
  const reading = readDate(text, { order: dateOrder });
  if ("problem" in reading) throw new InputError(`${quote(text)} ${reading.problem}`, flag);
  return reading.date;
}

function hoursOf(text: string): { from: string; to: string } {
  const match = /^(\d\d?)(?:[:.](\d\d))?[-–](\d\d?)(?:[:.](\d\d))?$/.exec(text.replaceAll(" ", ""));
  if (!match) throw new InputError(`${quote(text)} must be such as 07:00-21:00`, "--hours");
  const time = (at: number): string => `${match[at].padStart(2, "0")}:${match[at + 1] ?? "00"}`;
  return { from: time(1), to: time(3) };
}

function daysOffOf(text: string, flags: ImportFlags): string[] {
  const days = text.split(",").map((day) => day.trim().toLowerCase());
  return days
    .filter((day) => day !== "" && day !== "none")
    .map((day) => (/\d/.test(day) ? dateOf(day, "--days-off", flags) : (weekdayNamed(day) ?? day)));
}

function columnsOf(texts: readonly string[]): ReadOptions["columns"] {
  const pairs = texts.map((text) => {
    const [, key, heading] = /^([^=]*)=(.*)$/s.exec(text) ?? [text, text];
    const role = ROLES.find((known) => squash(known) === squash(key));
    if (role && heading !== undefined) return [role, heading.trim()];
    const hint = `Did you mean ${nearest(key, ROLES)}=HEADING? The roles are ${ROLES.join(", ")}.`;
    throw new InputError(`${quote(text)} must be ROLE=HEADING. ${hint}`, "--column");
  });
  return Object.fromEntries(pairs);
}

function cacheFolder(): string {
  const { XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  return join(XDG_CACHE_HOME || LOCALAPPDATA || join(homedir(), ".cache"), "windrow", "osrm");
}

function osrmOf({ osrm, osrmProfile, osrmTimeout, osrmCache }: ImportFlags): OsrmOptions | undefined {
  if (osrm === undefined) {
    if ((osrmProfile ?? osrmTimeout ?? osrmCache) === undefined) return undefined;
    throw new InputError("The --osrm-… flags need --osrm URL, the address of your server.");
  }
  const cache = osrmCache === "off" ? undefined : (osrmCache ?? cacheFolder());
  return { url: osrm, profile: osrmProfile, timeout: osrmTimeout, cache };
}

/** All but the depot and the silos, whose two numbers can be read only when the fields are known. */
export function optionsOfFlags(flags: ImportFlags, file: Farm): ImportOptions {
  const calendar = withoutUndefined({
    startDate: flags.start === undefined ? undefined : dateOf(flags.start, "--start", flags),
    timeZone: flags.timeZone,
    hours: flags.hours === undefined ? undefined : hoursOf(flags.hours),
    daysOff: flags.daysOff === undefined ? undefined : daysOffOf(flags.daysOff, flags),
  });
  const given = withoutUndefined({
    fleet: flags.fleet,
    yield: positiveNumber(flags.yield, "--yield"),
    throughput: positiveNumber(flags.throughput, "--throughput"),
    calendar,
  });
  const { skip, dryMatter } = readOptionsSchema.shape;
  const overrides = parseWith(farmSchema, given, "The flags");
  const { layer, where, crs, areaUnit, yieldUnit, massUnit, decimal, dateOrder, encoding, matrix } = flags;
  return {
    ...{ layer, where, crs, areaUnit, yieldUnit, massUnit, decimal, dateOrder, encoding, matrix },
    skip: parseWith(
      skip,
      flags.skip?.flatMap((list) => list.split(",")),
      "--skip",
    ),
    dryMatter: parseWith(
      dryMatter,
      positiveNumber(flags.dryMatter?.replace(/ ?%$/, ""), "--dry-matter"),
      "--dry-matter",
    ),
    columns: columnsOf(flags.column ?? []),
    farm: { ...file, ...overrides, calendar: { ...file.calendar, ...overrides.calendar } },
    osrm: osrmOf(flags),
    maxDistance: positiveNumber(flags.maxDistance, "--max-distance"),
  };
}

/** An equals sign within a link ends no name. */
function splitName(text: string): { name?: string; figures: string } {
  const [, name, figures] = /^(?:((?:(?!https?:|geo:).)*)=)?(.*)$/s.exec(text) ?? [];
  return { name, figures };
}

/** A place and the figure after it. */
function withIntake(text: string): number[] | undefined {
  const readings = [";", ", ", ",", " "].flatMap((separator) => {
    const at = text.trim().lastIndexOf(separator);
    const [place, last] = [readCoordinates(text.trim().slice(0, at)), text.trim().slice(at + 1)];
    return at >= 0 && Array.isArray(place) && /^ *[\d.,]+$/.test(last) ? [[...place, roughNumber(last)]] : [];
  });
  return readings.at(0);
}

/** Reads `[NAME=]LAT,LON[,INTAKE]`, or with X,Y where the fields are in a plane. The place may be a map's link. */
function siteOf(text: string, flag: string, isPlanar: boolean): Place & { name?: string; intake?: number } {
  const { name, figures } = splitName(text);
  const whole = readCoordinates(figures);
  const split = flag === "--silo" ? withIntake(figures) : undefined;
  // A link keeps its place whatever follows it.
  const hasIntake = split && (!Array.isArray(whole) || `${whole}` === `${split.slice(0, 2)}`);
  const values = hasIntake ? split : whole;
  const form = isPlanar ? "X,Y, such as 0,0" : "LAT,LON in degrees, such as 56.34,9.20";
  if (!Array.isArray(values) && values.isFromMap) throw new InputError(`${quote(text)} ${values.problem}`, flag);
  if (!Array.isArray(values) || (hasIntake && !(values[2] > 0)))
    throw new InputError(`${quote(text)} must be ${form}`, flag);
  const [first, second, intake] = values;
  if (!isPlanar && (Math.abs(first) > 90 || Math.abs(second) > 180)) {
    const hint = Math.abs(first) <= 180 && Math.abs(second) <= 90 ? "; are latitude and longitude swapped?" : "";
    throw new InputError(`${quote(text)} must be ${form}${hint}`, flag);
  }
  const place = isPlanar ? { x: first, y: second } : { lat: first, lon: second };
  return withoutUndefined({ name: name?.trim() || undefined, ...place, intake });
}

/** The depot, before it is known whether the fields are in a plane. */
export function depotOfFlags({ depot }: ImportFlags, farm: Farm): Place | undefined {
  const figures = depot === undefined ? undefined : readCoordinates(splitName(depot).figures);
  return Array.isArray(figures) ? { lat: figures[0], lon: figures[1] } : farm.depot;
}

export function withSitesOfFlags(farm: Farm, { depot, silo }: ImportFlags, isPlanar: boolean): Farm {
  return {
    ...farm,
    depot: depot === undefined ? farm.depot : siteOf(depot, "--depot", isPlanar),
    silos: silo?.map((text) => siteOf(text, "--silo", isPlanar)) ?? farm.silos,
  };
}

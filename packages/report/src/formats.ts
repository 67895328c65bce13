import {
  InputError,
  type Instance,
  type InstanceInput,
  listVehicles,
  type Plan,
  parseInstance,
  parsePlan,
} from "@windrow/core";
import { printable, quote, requireValidPlan } from "@windrow/core/internal";
import { LANGUAGES, type ReportOptions } from "./content/options.js";
import { positionOf } from "./content/places.js";
import type { Report } from "./content/report.js";

export type { ReportOptions };

export const REPORT_FORMATS = ["html", "xlsx", "csv", "ics", "geojson", "svg"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** The endings, for help texts and messages. */
export const REPORT_ENDINGS: string = REPORT_FORMATS.map((format) => `.${format}`).join(", ");

type Rendered = string | Uint8Array;
interface Renderer {
  render(report: Report): Rendered | Promise<Rendered>;
}

const RENDERERS: Readonly<Record<ReportFormat, () => Promise<Renderer>>> = {
  html: () => import("./html/page.js"),
  xlsx: () => import("./exports/xlsx.js"),
  csv: () => import("./exports/csv.js"),
  ics: () => import("./exports/ics.js"),
  geojson: () => import("./exports/geojson.js"),
  svg: () => import("./exports/svg.js"),
};

const VEHICLES_IN_MESSAGE = 20;

/** The format that a file's ending, or a format's own name, stands for. */
export function formatOf(pathOrFormat: string): ReportFormat | undefined {
  const ending = pathOrFormat.slice(pathOrFormat.lastIndexOf(".") + 1).toLowerCase();
  return ending === "htm" ? "html" : REPORT_FORMATS.find((format) => format === ending);
}

function checkOptions(instance: Instance, { lang, vehicle }: ReportOptions): void {
  if (lang !== undefined && !LANGUAGES.includes(lang)) {
    throw new InputError(`The language ${quote(String(lang))} is not known; choose ${LANGUAGES.join(" or ")}.`);
  }
  const ids = listVehicles(instance.fleet).map(({ id }) => id);
  if (vehicle === undefined || ids.includes(vehicle) || instance.history?.lost?.some(({ id }) => id === vehicle))
    return;
  const known =
    ids.slice(0, VEHICLES_IN_MESSAGE).map(quote).join(", ") + (ids.length > VEHICLES_IN_MESSAGE ? ", …" : "");
  throw new InputError(`The fleet has no vehicle ${quote(String(vehicle))}; choose one of ${known}.`);
}

/** Throws the InputError that `renderPlan` would throw whatever the plan, so that a command can ask before it solves. */
export function checkRenderable(pathOrFormat: string, instance: Instance, options: ReportOptions = {}): ReportFormat {
  const format = formatOf(String(pathOrFormat));
  const source = printable(String(pathOrFormat));
  if (!format) throw new InputError(`names no format; end it in one of ${REPORT_ENDINGS}`, source || '""');
  checkOptions(instance, options);
  if (format === "ics" && !instance.calendar) {
    const calendar = '"calendar": { "startDate": "2026-09-21", "timeZone": "Europe/Berlin" }';
    throw new InputError(`needs dates, but the instance has no calendar; add one such as ${calendar}`, source);
  }
  if (format === "geojson" && ![instance.depot, ...instance.fields].some(positionOf)) {
    throw new InputError("needs places, but the instance has only travelTimes; give the fields lat and lon", source);
  }
  return format;
}

/**
 * Renders a plan as a page or an export.
 *
 * @param format - A format, or a file's name that ends in one.
 * @param instance - The instance that the plan was made for.
 * @param plan - The plan to show.
 * @param options - The language, and the one vehicle to show.
 * @returns Bytes for `xlsx`, and text for the other formats.
 * @throws {InputError} If an argument is not valid, the plan does not fit the instance, or the instance lacks what the
 * format needs: a calendar for `ics`, places for `geojson`.
 */
export function renderPlan(
  format: Exclude<ReportFormat, "xlsx">,
  instance: InstanceInput,
  plan: Plan,
  options?: ReportOptions,
): Promise<string>;
export function renderPlan(
  format: "xlsx",
  instance: InstanceInput,
  plan: Plan,
  options?: ReportOptions,
): Promise<Uint8Array>;
export function renderPlan(
  pathOrFormat: string,
  instance: InstanceInput,
  plan: Plan,
  options?: ReportOptions,
): Promise<Rendered>;
export async function renderPlan(
  pathOrFormat: string,
  instance: InstanceInput,
  plan: Plan,
  options: ReportOptions = {},
): Promise<Rendered> {
  const parsedInstance = parseInstance(instance, "The instance");
  const parsedPlan = parsePlan(plan, "The plan");
  const format = checkRenderable(pathOrFormat, parsedInstance, options);
  requireValidPlan(parsedInstance, parsedPlan, "The plan");
  const [{ reportOf }, { render }] = await Promise.all([import("./content/report.js"), RENDERERS[format]()]);
  return render(reportOf(parsedInstance, parsedPlan, options));
}

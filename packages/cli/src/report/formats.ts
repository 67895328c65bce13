import { InputError, type Instance, listVehicles, type Plan, parseInstance, parsePlan } from "@windrow/core";
import { quote, requireValidPlan } from "@windrow/core/internal";
import { LANGUAGES, type ReportOptions } from "./options.js";

export type { ReportOptions };

export const REPORT_FORMATS = ["html", "xlsx", "csv", "ics", "geojson", "svg"] as const;
export type ReportFormat = (typeof REPORT_FORMATS)[number];

/** The endings, for help texts and messages. */
export const REPORT_ENDINGS: string = REPORT_FORMATS.map((format) => `.${format}`).join(", ");

/** The format that a file's ending, or a format's own name, stands for. */
export function formatOf(pathOrFormat: string): ReportFormat | undefined {
  const ending = pathOrFormat.slice(pathOrFormat.lastIndexOf(".") + 1).toLowerCase();
  return ending === "htm" ? "html" : REPORT_FORMATS.find((format) => format === ending);
}

/** Throws the InputError that `renderPlan` would throw whatever the plan, so that a command can ask before it solves. */
export function checkRenderable(pathOrFormat: string, instance: Instance, options: ReportOptions = {}): ReportFormat {
  const format = formatOf(pathOrFormat);
  if (!format) throw new InputError(`${quote(pathOrFormat)} names no format; end it in one of ${REPORT_ENDINGS}.`);
  const { lang, vehicle } = options;
  if (lang !== undefined && !LANGUAGES.includes(lang)) {
    throw new InputError(`The language ${quote(String(lang))} is not known; choose ${LANGUAGES.join(" or ")}.`);
  }
  if (vehicle !== undefined && !listVehicles(instance.fleet).some(({ id }) => id === vehicle)) {
    throw new InputError(`The fleet has no vehicle ${quote(String(vehicle))}.`);
  }
  return format;
}

/** The plan as a page or an export. Throws an InputError if the plan does not fit the instance. */
export async function renderPlan(
  pathOrFormat: string,
  instance: Instance,
  plan: Plan,
  options: ReportOptions = {},
): Promise<string | Uint8Array> {
  const parsedInstance = parseInstance(instance, "The instance");
  const parsedPlan = parsePlan(plan, "The plan");
  checkRenderable(pathOrFormat, parsedInstance, options);
  requireValidPlan(parsedInstance, parsedPlan, "The plan");
  return `<!doctype html>\n<title>Harvest plan</title>\n<p>Makespan: ${parsedPlan.makespan}</p>\n`;
}

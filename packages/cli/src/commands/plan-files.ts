// The files that `--out` and `--report` ask for.
import { InputError, type Instance, type Plan } from "@windrow/core";
import { formatJson, quote } from "@windrow/core/internal";
import {
  checkRenderable,
  formatOf,
  REPORT_ENDINGS,
  type ReportFormat,
  type ReportOptions,
  renderPlan,
} from "@windrow/report/internal";
import type { Output } from "../io/write.js";
import { warn } from "../terminal/streams.js";

const SECONDS = { toPrint: 0.05, toPrintField: 5e-5, toLoadFormat: 0.1, toRenderField: 6e-4 } as const;

export interface PlanFileFlags extends ReportOptions {
  readonly out?: readonly string[];
  readonly report?: string;
}

export interface PlanFile {
  readonly path: string;
  readonly format: ReportFormat | "json";
}

function fileAt(path: string, withoutEnding: PlanFile["format"]): PlanFile {
  const ending = /[^/\\]\.([a-z]{1,7})$/i.exec(path)?.[1].toLowerCase();
  if (ending === undefined) return { path, format: withoutEnding };
  const format = ending === "json" ? ending : formatOf(ending);
  if (format) return { path, format };
  throw new InputError(`${quote(path)} names no format; end it in one of .json, ${REPORT_ENDINGS}.`);
}

function reportOptions({ lang, vehicle }: PlanFileFlags): ReportOptions {
  return { lang, vehicle };
}

/** Call it before the search: it throws if no plan for the instance could be written in one of the formats. */
export function planFilesOf(instance: Instance, flags: PlanFileFlags): PlanFile[] {
  const files = (flags.out ?? []).map((path) => fileAt(path, "json"));
  if (flags.report !== undefined) files.push(fileAt(flags.report, "html"));
  for (const { format } of files) if (format !== "json") checkRenderable(format, instance, reportOptions(flags));
  // The plan itself is saved first: it is quick to write, and all else can be made from it.
  return files.toSorted((a, b) => Number(b.format === "json") - Number(a.format === "json"));
}

/** Roughly the seconds that printing the plan and writing the files will take. */
export function secondsToWrite(files: readonly PlanFile[], { fields }: Instance): number {
  const rendered = files.filter(({ format }) => format !== "json").length;
  return (
    SECONDS.toPrint +
    fields.length * SECONDS.toPrintField +
    rendered * (SECONDS.toLoadFormat + fields.length * SECONDS.toRenderField)
  );
}

/** The plan's own warnings, and those of overloaded silos. */
export async function warnAboutPlan(instance: Instance, plan: Plan): Promise<void> {
  for (const warning of plan.warnings ?? []) warn(warning);
  if (!instance.silos?.some(({ intake }) => intake)) return;
  const { warnOfOverloads } = await import("../terminal/findings.js");
  await warnOfOverloads(instance, plan);
}

export function planOutputs(
  files: readonly PlanFile[],
  instance: Instance,
  plan: Plan,
  flags: PlanFileFlags,
): Output[] {
  return files.map(({ path, format }) => ({
    path,
    content: () => (format === "json" ? formatJson(plan) : renderPlan(format, instance, plan, reportOptions(flags))),
  }));
}

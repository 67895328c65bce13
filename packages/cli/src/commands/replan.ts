import { InputError, type Instance, type Plan } from "@windrow/core";
import { formatJson, quote, requireValidPlan } from "@windrow/core/internal";
import { STANDARD_STREAM, sourceName } from "@windrow/import/files";
import {
  CHOICE_NAMES,
  type ChoiceName,
  DEFAULT_CHOICE,
  type Events,
  eventsSource,
  type ReplanOptions,
  type ReplanResult,
  replan,
} from "@windrow/planner/internal";
import { REPORT_ENDINGS } from "@windrow/report/internal";
import { type Command, InvalidArgumentError, Option } from "commander";
import { collect, examples, once } from "../flags/common.js";
import { type EventFlags, joinEvents, readEvents } from "../flags/event-flags.js";
import { addNewFieldFlags, checkNewFieldFlags, type NewFieldFlags } from "../flags/new-field-flags.js";
import { addSolverFlags, remainingSettings, type SolverFlags } from "../flags/solver-flags.js";
import { checkOutputs, isStandardOutput } from "../io/check-outputs.js";
import { readInstanceFile, readPlanFile } from "../io/read.js";
import { type Output, saveResults } from "../io/write.js";
import { formatChanges } from "../terminal/format-changes.js";
import { catchInterrupts } from "../terminal/interrupt.js";
import { formatPlan } from "../terminal/plan-summary.js";
import { withProgress } from "../terminal/progress.js";
import { warn } from "../terminal/streams.js";
import { type PlanFileFlags, planFilesOf, planOutputs, secondsToWrite, warnAboutPlan } from "./plan-files.js";
import { addReportFlags } from "./report.js";

interface ReplanFlags extends SolverFlags, EventFlags, NewFieldFlags, PlanFileFlags {
  readonly at?: string;
  readonly freeze?: string;
  readonly choice?: ChoiceName;
  readonly tolerance?: number;
  readonly regroup?: boolean;
  readonly outInstance?: string;
  readonly json?: boolean;
  readonly allFields?: boolean;
}

function percentage(text: string): number {
  const value = Number(/^(\d+\.?\d*|\.\d+) ?%?$/.exec(text.trim())?.[1]);
  if (value <= 100) return value / 100;
  throw new InvalidArgumentError("Give a percentage from 0 to 100, such as 0.5.");
}

/** The readers of field files load only if they are needed. */
async function withAdditions(
  events: Events,
  instance: Instance,
  flags: ReplanFlags,
  log: Set<string>,
): Promise<Events> {
  if ((flags.addFields ?? flags.silo ?? flags.customer) === undefined) return events;
  const { additionsOfFlags } = await import("./new-fields-with-flags.js");
  return joinEvents(events, await additionsOfFlags(instance, flags, log));
}

function kilometres(text: string | undefined): number | undefined {
  const value = text === undefined ? undefined : Number(text.replace(",", "."));
  if (value === undefined || value > 0) return value;
  throw new InputError(`${quote(text ?? "")} must be a number above 0`, "--max-distance");
}

async function replanOnTerminal(
  instance: Instance,
  plan: Plan,
  options: ReplanOptions,
  flags: ReplanFlags,
): Promise<ReplanResult> {
  const signal = catchInterrupts();
  try {
    return await withProgress(flags.quiet, (onProgress) => replan(instance, plan, { ...options, signal, onProgress }));
  } catch (error) {
    if (!(error instanceof InputError) || error.source !== eventsSource() || flags.events === undefined) throw error;
    throw new InputError(error.problems, `The replanning with ${sourceName(flags.events)}`);
  }
}

async function runReplan(instancePath: string, planPath: string, flags: ReplanFlags): Promise<void> {
  const instance = await readInstanceFile(instancePath);
  const plan = await readPlanFile(planPath);
  requireValidPlan(instance, plan, sourceName(planPath));
  checkNewFieldFlags(flags);
  const inputs = new Set<string>();
  const events = await withAdditions(await readEvents(flags), instance, flags, inputs);
  if ((flags.at ?? events.at) === undefined) {
    throw new InputError("The time of replanning is missing; give it with --at, such as --at 480.");
  }
  // A new vehicle may get its id only in the replanning.
  const isVehicleOpen = events.addVehicles?.some(({ id = flags.vehicle }) => id === flags.vehicle);
  const files = planFilesOf(instance, isVehicleOpen ? { ...flags, vehicle: undefined } : flags);
  const paths = [...files.map(({ path }) => path), ...(flags.outInstance === undefined ? [] : [flags.outInstance])];
  // A file that goes to standard output takes the place of what would be printed.
  const isPrinted = paths.some(isStandardOutput);
  if (flags.json && isPrinted && !files.some(({ path, format }) => isStandardOutput(path) && format === "json")) {
    throw new InputError("With --json, standard output holds the plan alone; write all else to files.");
  }
  checkOutputs([isPrinted ? undefined : STANDARD_STREAM, ...paths], [instancePath, planPath, flags.events, ...inputs]);

  const { at, freeze, choice, tolerance, regroup } = flags;
  const own = { at, events, freeze, choice, tolerance, regroup, maxDistance: kilometres(flags.maxDistance) };
  const settings = remainingSettings(flags, secondsToWrite(files, instance));
  const result = await replanOnTerminal(instance, plan, { ...settings, ...own }, flags);
  await warnAboutPlan(result.instance, result.plan);
  if (flags.outInstance === undefined && files.some(({ format }) => format === "json")) {
    warn("The new plan fits only the instance of the remaining work. Save that too, with --out-instance.");
  }

  const json = { "instance.json": () => formatJson(result.instance), "plan.json": () => formatJson(result.plan) };
  const summary = async (): Promise<string> => {
    const changes = await formatChanges(instance, result, flags.allFields);
    if (result.instance.fields.length === 0) return `No work is left.\n\n${changes}`;
    return `${await formatPlan(result.instance, result.plan, flags.allFields)}\n${changes}`;
  };
  const outputs: Output[] = planOutputs(files, result.instance, result.plan, flags);
  if (flags.outInstance !== undefined) outputs.unshift({ path: flags.outInstance, content: json["instance.json"] });
  if (!isPrinted) outputs.push({ path: STANDARD_STREAM, content: flags.json ? json["plan.json"] : summary });
  await saveResults(outputs, json, flags.quiet);
}

const EXAMPLES = examples(
  [
    "A trailer breaks down",
    "windrow replan farm.json plan.json --at 480 --lose T3 --out plan2.json --out-instance farm2.json",
  ],
  [
    "Rain is due this afternoon",
    'windrow replan farm.json plan.json --at "2026-09-26 08:00" --standstill 14:00..17:00',
  ],
  [
    "Work is behind, and a customer rings",
    'windrow replan farm.json plan.json --at 480 --still-on F2=40% --postpone "Oak Farm=960"',
  ],
  [
    "A new customer, with their own silo",
    'windrow replan farm.json plan.json --at 480 --add-fields ash.csv --customer "Ash Farm" --silo 53.24,9.41,150',
  ],
  ["Many events, from a file", "windrow replan farm.json plan.json --events events.yaml --report plan2.html"],
);

export function registerReplan(program: Command): void {
  const command = program
    .command("replan")
    .summary("plan the remaining work when the day goes wrong")
    .description(
      "Plans the work that is left at some time. All went as planned until then, but for the events that you give.\n" +
        "A time is a number, +90 or +2h from --at, or with a calendar a clock time such as 2026-09-26 14:30, or now.\n" +
        "A job is a field, or a customer for all their fields.",
    )
    .argument("<instance>", "the instance; - reads standard input")
    .argument("<plan>", "the plan that was being followed")
    .option("--at <time>", "the time of replanning; required unless the events file has it")
    .optionsGroup("Events (those about a vehicle, a field or a job are repeatable):")
    .option("--lose <vehicle>", "it is out for good", collect)
    .option("--away <vehicle=time>", "it is out until then", collect)
    .option("--add-vehicle <type[=id]>", "a new harvester, transfer or transport vehicle, or one in braces", collect)
    .option("--stand-in <vehicle>", "it may go to the fields that have no allowed vehicle left", collect)
    .option("--done <job>", "it is finished already", collect)
    .option("--left <field=share>", "so much of it is still to do, such as 0.4 or 40%", collect)
    .option("--still-on <field=share>", "the same, and its crew has not left it", collect)
    .option("--postpone <job=time>", "it cannot start until then", collect)
    .option("--ready <job=time>", "its new earliest date, or none", collect)
    .option("--due <job=time>", "its new due date, or none", collect)
    .option("--drop <job>", "it will not be harvested", collect)
    .option("--move <job=harvester>", "that harvester is to do it", collect)
    .option("--ahead <job=job>", "the crew of the second is to do the first before it", collect)
    .option("--add-field <field>", "a new field in braces, written as in an instance", collect)
    .option(
      "--standstill <length|from..until>",
      "nothing moves: for so long until --at, or between two times; none lifts those ahead",
      once,
    )
    .option("--events <file>", "events from a YAML or JSON file", once);
  addNewFieldFlags(command)
    .optionsGroup("How much may change:")
    .option(
      "--freeze <length|today|none>",
      "also keep the stops that begin by then; none lets crews leave their fields",
    )
    .addOption(
      new Option(
        "--choice <name>",
        `keep the order, make a few changes, or take a free hand (default: ${DEFAULT_CHOICE})`,
      ).choices(CHOICE_NAMES),
    )
    .option(
      "--tolerance <percent>",
      "the most of the remaining time that a few changes may give up against a free hand",
      percentage,
    )
    .option("--regroup", "let fixed teams be formed anew");
  addSolverFlags(command)
    .optionsGroup("Results:")
    .option("--json", "print the new plan as JSON, and nothing else")
    .option("--all-fields", "list every field in the tables, however many")
    .option("-o, --out <file>", `save the new plan as .json, ${REPORT_ENDINGS}; repeatable`, collect)
    .option("--out-instance <file>", "save the instance of the remaining work, which the new plan is for")
    .option("--report <page>", "write a page with map, Gantt chart and drivers' sheets");
  addReportFlags(command).addHelpText("after", EXAMPLES).action(runReplan);
}

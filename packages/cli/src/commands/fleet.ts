import { InputError, type Instance, listVehicles, VEHICLE_TYPES, type VehicleType } from "@windrow/core";
import { clockOf, parseMoment, splitTime } from "@windrow/core/calendar";
import { byType, FORMAT_VERSION, formatJson, LIMITS, quote, TYPE_NOUN } from "@windrow/core/internal";
import { STANDARD_STREAM } from "@windrow/import/files";
import {
  compareFleets,
  DEFAULT_SECONDS_PER_FLEET,
  type FleetComparison,
  type FleetOutcome,
  type FleetRanges,
  isPlanned,
  type SizeChoices,
  standardThroughput,
} from "@windrow/planner/internal";
import { type Command, InvalidArgumentError } from "commander";
import { collect, examples } from "../flags/common.js";
import { addSolverFlags, type SolverFlags, solverSettings } from "../flags/solver-flags.js";
import { checkOutputs } from "../io/check-outputs.js";
import { saveResults } from "../io/write.js";
import { EXIT } from "../terminal/exit-codes.js";
import { formatCounts } from "../terminal/fleet-chart.js";
import { formatComparison } from "../terminal/format-comparison.js";
import { catchInterrupts } from "../terminal/interrupt.js";
import { formatAmount } from "../terminal/numbers.js";
import { showStep } from "../terminal/progress.js";
import { warn } from "../terminal/streams.js";
import { addImportFlags, type ImportFlags, loadInput } from "./import.js";

interface FleetFlags extends SolverFlags, ImportFlags, FleetRanges {
  readonly size?: readonly string[];
  readonly finishBy?: string;
  readonly json?: boolean;
}

function parseRange(text: string): [number, number] {
  const match = /^(\d+)(?:(?:-|\.\.|:)(\d+))?$/.exec(text.replaceAll(" ", ""));
  const [fewest, most] = [Number(match?.[1]), Number(match?.[2] ?? match?.[1])];
  if (fewest <= most && most <= LIMITS.vehicles) return [fewest, most];
  throw new InvalidArgumentError(`Give a count up to ${LIMITS.vehicles}, or a rising range such as 4-9.`);
}

/** A vehicle's id or name wins over a number that reads the same. */
function parseSize(type: VehicleType, text: string, instance: Instance): number | string {
  const isVehicle = listVehicles(instance.fleet).some((one) => one.type === type && [one.id, one.name].includes(text));
  const [, digits, unit] = /^(\d+(?:[.,]\d+)?|\.\d+) ?(t\/h)?$/i.exec(text) ?? [];
  if (isVehicle || digits === undefined) return text;
  const standard = unit === undefined ? 1 : type === "harvester" ? standardThroughput(instance) : undefined;
  if (standard !== undefined) return Number((Number(digits.replace(",", ".")) / standard).toPrecision(9));
  const reason =
    type === "harvester" ? "the fields' tonnes give no one throughput" : "only harvesters have a throughput";
  throw new InputError(
    `${quote(text)} cannot be used, since ${reason}; give a capacity such as 1.2, or a vehicle`,
    "--size",
  );
}

function parseSizes(texts: readonly string[], instance: Instance): SizeChoices {
  const sizes: Partial<Record<VehicleType, number | string>> = {};
  for (const text of texts) {
    const [name, ...rest] = text.split("=");
    const type = VEHICLE_TYPES.find((one) => one === name.trim());
    if (!type || rest.length === 0) {
      throw new InputError(`${quote(text)} must be a type and a size, such as harvester=H1 or transport=1.2`, "--size");
    }
    if (type in sizes)
      throw new InputError(`is given twice for ${TYPE_NOUN[type]}s; compare one size at a time`, "--size");
    sizes[type] = parseSize(type, rest.join("=").trim(), instance);
  }
  return sizes;
}

/** A date without a time means by the end of that day. */
function parseDeadline(text: string, instance: Instance): number {
  const source = "--finish-by";
  const clock = clockOf(instance);
  const moment = parseMoment(text, clock, source);
  if (!clock || moment === Number(text) || splitTime(text).time) return moment;
  return clock.minutesAt(clock.parseTime(text, { source }).plus({ days: 1 }));
}

function showFleet(outcome: FleetOutcome, done: number, total: number): void {
  const late = isPlanned(outcome) && outcome.lateness ? `lateness ${formatAmount(outcome.lateness)}, ` : "";
  const news = isPlanned(outcome) ? `${late}makespan ${formatAmount(outcome.makespan)}` : "infeasible";
  showStep(done, total, `fleet ${formatCounts(outcome.fleet)}: ${news}`);
}

function toJson(comparison: FleetComparison): string {
  const fleets = comparison.fleets.map((outcome) => ({ ...outcome, instance: undefined, plan: undefined }));
  return formatJson({ formatVersion: FORMAT_VERSION, ...comparison, fleets });
}

async function runFleet(input: readonly string[], flags: FleetFlags): Promise<void> {
  const { instance, files } = await loadInput(input, flags);
  const finishBy = flags.finishBy === undefined ? undefined : parseDeadline(flags.finishBy, instance);
  checkOutputs([STANDARD_STREAM], files);
  const comparison = await compareFleets(instance, {
    ...solverSettings(flags),
    ranges: byType((type) => flags[type]),
    sizes: parseSizes(flags.size ?? [], instance),
    finishBy,
    signal: catchInterrupts("Stopping with the fleets solved so far."),
    onFleet: flags.quiet ? undefined : showFleet,
  });
  const warnings = comparison.fleets.filter(isPlanned).flatMap(({ plan }) => plan.warnings ?? []);
  for (const warning of new Set(warnings)) warn(warning);
  const json = (): string => toJson(comparison);
  const content = flags.json ? json : (): Promise<string> => formatComparison(instance, comparison);
  await saveResults([{ path: STANDARD_STREAM, content }], { "fleets.json": json });
  if (!comparison.isComplete) process.exitCode = EXIT.interrupted;
}

export function registerFleet(program: Command): void {
  const command = program
    .command("fleet")
    .summary("find what one more or one fewer vehicle is worth")
    .description(
      "Plans the harvest with other fleets, and shows what each vehicle gains. " +
        "Without ranges it tries one more and one fewer of each type; with them, every combination.",
    )
    .argument("<input...>", "an instance, or field files; - reads standard input");
  for (const type of VEHICLE_TYPES) {
    command.option(`--${type} <range>`, `the numbers of ${TYPE_NOUN[type]}s to try, such as 2-5`, parseRange);
  }
  command
    .option(
      "--size <type=size>",
      "what is added: like a vehicle, a capacity, or t/h (default: the commonest size)",
      collect,
    )
    .option("--finish-by <time>", "name the smallest fleets that end by this time, or date")
    .option("--json", "print the comparison as JSON");
  addSolverFlags(command, `seconds for each fleet (default: ${DEFAULT_SECONDS_PER_FLEET})`);
  addImportFlags(command)
    .addHelpText(
      "after",
      examples(
        ["One more and one fewer of each type", "windrow fleet farm.json"],
        ["Where more trailers stop paying", "windrow fleet farm.json --transport 4-12"],
        ["What a larger harvester would gain", "windrow fleet farm.json --size harvester=200t/h"],
        [
          "What it takes to be done in time",
          "windrow fleet farm.json --harvester 1-3 --transport 4-10 --finish-by 2026-09-25",
        ],
      ),
    )
    .action(runFleet);
}

import { InputError, type Instance } from "@windrow/core";
import { formatJson, quote, STRATEGY_NAMES } from "@windrow/core/internal";
import { runEngine } from "@windrow/executor";
import { STANDARD_STREAM, sourceName } from "@windrow/import/files";
import type { ExportedModel, ModelOptions } from "@windrow/milp";
import {
  chooseModel,
  FORMULATION_NAMES,
  MODEL_FORMATS,
  type ModelFormat,
  OBJECTIVES,
  type Objective,
  readSolution,
  takeFormulation,
  withColumnNames,
  writeModel,
} from "@windrow/milp/internal";
import { seed } from "@windrow/planner/internal";
import { type Command, Option } from "commander";
import { examples, wholeNumber } from "../flags/common.js";
import { checkOutputs } from "../io/check-outputs.js";
import { readInstanceFile, readPlanFile, readText } from "../io/read.js";
import { type Output, saveResults } from "../io/write.js";
import { warn } from "../terminal/streams.js";

interface ExportFlags extends ModelOptions {
  readonly out?: string;
  readonly format?: ModelFormat;
  readonly objective?: Objective;
  readonly start?: string;
  readonly warmStart?: string;
  readonly solution?: string;
  readonly model?: string;
  readonly quiet?: boolean;
}

function modelOptions({ formulation, strategy, teams }: ExportFlags): ModelOptions {
  return { formulation, strategy, teams };
}

function endingOf(path: string): string | undefined {
  return /[^/\\]\.([a-z]+)$/i.exec(path)?.[1].toLowerCase();
}

function modelFormat(path: string, asked: ModelFormat | undefined): ModelFormat {
  const ending = endingOf(path);
  const named = MODEL_FORMATS.find((format) => format === ending);
  if (named && asked && named !== asked) {
    throw new InputError(`${quote(path)} does not suit --format ${asked}; end it in .${asked}, or leave the flag out.`);
  }
  if (named || asked || ending === undefined) return named ?? asked ?? "lp";
  throw new InputError(`${quote(path)} names no model format; end it in .lp or .mps, or give --format.`);
}

/** Without a plan of the user's, a short search gives the start and the cutoff. */
async function seededExport(instance: Instance, flags: ExportFlags, format: ModelFormat): Promise<ExportedModel> {
  const warmStart = flags.warmStart === undefined ? undefined : await readPlanFile(flags.warmStart);
  const [formulation, options] = takeFormulation({ ...modelOptions(flags), warmStart });
  let exported: ExportedModel | undefined;
  await runEngine("milp", instance, options, async (run) => {
    const choice = chooseModel(run, formulation, "export");
    if (!warmStart) await seed(run);
    exported = await writeModel(run, { ...choice, objective: flags.objective }, format);
  });
  return exported as ExportedModel;
}

async function exportToFiles(input: string, flags: ExportFlags): Promise<void> {
  const { out = STANDARD_STREAM, start } = flags;
  if (flags.model !== undefined) {
    throw new InputError("--model goes with --solution; to write a model, name its file with --out.");
  }
  const format = modelFormat(out, flags.format);
  const instance = await readInstanceFile(input);
  checkOutputs([out, start], [input, flags.warmStart]);
  const { model, sol, mst } = await seededExport(instance, flags, format);
  const outputs: Output[] = [{ path: out, content: () => model }];
  if (start !== undefined) outputs.push({ path: start, content: () => (endingOf(start) === "mst" ? mst : sol) });
  await saveResults(outputs, {}, flags.quiet);
}

async function readBack(input: string, solution: string, flags: ExportFlags): Promise<void> {
  const { out = STANDARD_STREAM, model } = flags;
  if ((endingOf(out) ?? "json") !== "json") {
    throw new InputError(`With --solution the result is a plan; end ${quote(out)} in .json.`);
  }
  const instance = await readInstanceFile(input);
  checkOutputs([out], [input, solution, model]);
  const source = sourceName(solution);
  let text = await readText(solution);
  if (model !== undefined) {
    text = await withColumnNames({ text, source }, { text: await readText(model), source: sourceName(model) });
  }
  const plan = readSolution(instance, text, modelOptions(flags), source);
  for (const warning of plan.warnings ?? []) warn(warning);
  await saveResults([{ path: out, content: () => formatJson(plan) }], {}, flags.quiet);
}

export function registerExport(program: Command): void {
  const readsBack = new Option("--solution <file>", "read a solver's solution of that model, and write it as a plan");
  program
    .command("export")
    .summary("write the model for another solver, or read its solution")
    .description("Writes the mixed-integer model as an LP or MPS file, or turns a solution of it into a checked plan.")
    .argument("<instance>", "an instance; - reads standard input")
    .addOption(new Option("--formulation <name>", "tight by default").choices(FORMULATION_NAMES))
    .addOption(new Option("--strategy <name>", "flexible by default").choices(STRATEGY_NAMES))
    .option("--teams <n>", "pin the number of fixed teams", wholeNumber(1))
    .addOption(
      new Option("--objective <name>", "makespan by default, with no more lateness than the starting plan").choices(
        OBJECTIVES,
      ),
    )
    .option("-o, --out <file>", "the model (.lp, .mps), or with --solution the plan (default: standard output)")
    .addOption(new Option("--format <name>", "the model's format, where no ending says it").choices(MODEL_FORMATS))
    .option("--start <file>", "also write the starting plan: .sol for HiGHS and SCIP, .mst for Gurobi")
    .option("--warm-start <plan>", "take the start and the cutoff from this plan, and not from a short search")
    .addOption(readsBack.conflicts(["format", "start", "warmStart"]))
    .option("--model <file>", "the file that was solved, which names the columns of a solution from glpsol -w")
    .option("-q, --quiet", "do not list the files that are written")
    .addHelpText(
      "after",
      examples(
        ["A model and a start for Gurobi", "windrow export farm.json --out farm.mps --start farm.mst"],
        ["The paper's group model", "windrow export paper.json --formulation paper --strategy group --out group.lp"],
        ["The least lateness first", "windrow export farm.json --objective lateness --out late.lp"],
        ["A solver's solution as a plan", "windrow export farm.json --solution best.sol --out plan.json"],
      ),
    )
    .action((input: string, flags: ExportFlags) =>
      flags.solution === undefined ? exportToFiles(input, flags) : readBack(input, flags.solution, flags),
    );
}

import { InputError } from "@windrow/core";
import { formatJson } from "@windrow/core/internal";
import { STANDARD_STREAM } from "@windrow/import/files";
import { solve } from "@windrow/planner/solve";
import { REPORT_ENDINGS } from "@windrow/report/internal";
import type { Command } from "commander";
import { collect, examples } from "../flags/common.js";
import { addSolverFlags, remainingSettings, type SolverFlags } from "../flags/solver-flags.js";
import { checkOutputs, isStandardOutput } from "../io/check-outputs.js";
import { readPlanFile } from "../io/read.js";
import { saveResults } from "../io/write.js";
import { catchInterrupts } from "../terminal/interrupt.js";
import { withProgress } from "../terminal/progress.js";
import { addImportFlags, type ImportFlags, loadInput } from "./import.js";
import { type PlanFileFlags, planFilesOf, planOutputs, secondsToWrite, warnAboutPlan } from "./plan-files.js";
import { addReportFlags } from "./report.js";

interface SolveFlags extends SolverFlags, ImportFlags, PlanFileFlags {
  readonly warmStart?: string;
  readonly json?: boolean;
  readonly allFields?: boolean;
}

async function runSolve(input: readonly string[], flags: SolveFlags): Promise<void> {
  const { instance, files: inputs } = await loadInput(input, flags);
  const warmStart = flags.warmStart === undefined ? undefined : await readPlanFile(flags.warmStart);
  const files = planFilesOf(instance, flags);
  // A file that goes to standard output takes the place of what would be printed.
  const printed = files.find(({ path }) => isStandardOutput(path));
  if (flags.json && printed && printed.format !== "json") {
    throw new InputError("With --json, standard output holds the plan alone; write the report to a file.");
  }
  checkOutputs([printed ? undefined : STANDARD_STREAM, ...files.map(({ path }) => path)], [...inputs, flags.warmStart]);

  const signal = catchInterrupts();
  const plan = await withProgress(flags.quiet, (onProgress) =>
    solve(instance, { ...remainingSettings(flags, secondsToWrite(files, instance)), warmStart, signal, onProgress }),
  );
  await warnAboutPlan(instance, plan);

  const json = (): string => formatJson(plan);
  const summary = async (): Promise<string> => {
    const { formatPlan } = await import("../terminal/plan-summary.js");
    return formatPlan(instance, plan, flags.allFields);
  };
  const outputs = planOutputs(files, instance, plan, flags);
  if (!printed) outputs.push({ path: STANDARD_STREAM, content: flags.json ? json : summary });
  await saveResults(outputs, { "plan.json": json }, flags.quiet);
}

export function registerSolve(program: Command): void {
  const command = program
    .command("solve")
    .summary("plan a harvest")
    .description("Plans a harvest. Ctrl-C ends the search early, and still prints and saves the best plan so far.")
    .argument("<input...>", "an instance, or field files; - reads standard input");
  addSolverFlags(command)
    .optionsGroup("Search:")
    .option("--warm-start <plan>", "start from this plan; the result is never worse")
    .optionsGroup("Results:")
    .option("--json", "print the plan as JSON, and nothing else")
    .option("--all-fields", "list every field and all that is late, however many")
    .option("-o, --out <file>", `save the plan as .json, ${REPORT_ENDINGS}; repeatable`, collect)
    .option("--report <page>", "write a page with map, Gantt chart and drivers' sheets");
  addReportFlags(command);
  addImportFlags(command)
    .addHelpText(
      "after",
      examples(
        ["Plan for 10 s, and save the plan and a page", "windrow solve farm.json --out plan.json --report plan.html"],
        ["Two teams that stay together", "windrow solve farm.json --strategy fixed --teams 2 --time-limit 30"],
        ["Straight from a list of fields", "windrow solve fields.csv --fleet 2,0,7 --depot 54.31,9.67 --out plan.xlsx"],
        ["The same visits on every run", "windrow solve farm.json --engine alns --iterations 50000 --workers 2 --json"],
      ),
    )
    .action(runSolve);
}

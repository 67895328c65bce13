import type { Command } from "commander";
import { checkOutputs, isStandardOutput } from "../io/check-outputs.js";
import { formatJson } from "../io/json.js";
import { readInstanceFile, readPlanFile, STANDARD_STREAM } from "../io/read.js";
import { type Output, saveResults } from "../io/write.js";
import { solve } from "../solve.js";
import { catchInterrupts } from "../terminal/interrupt.js";
import { formatPlan } from "../terminal/plan-summary.js";
import { withProgress } from "../terminal/progress.js";
import { warn } from "../terminal/streams.js";
import { collect, examples } from "./flags.js";
import { addSolverFlags, remainingSettings, type SolverFlags } from "./solver-flags.js";

interface SolveFlags extends SolverFlags {
  readonly warmStart?: string;
  readonly json?: boolean;
  readonly allFields?: boolean;
  readonly out?: readonly string[];
}

async function runSolve(input: string, flags: SolveFlags): Promise<void> {
  const paths = flags.out ?? [];
  const instance = await readInstanceFile(input);
  const warmStart = flags.warmStart === undefined ? undefined : await readPlanFile(flags.warmStart);
  checkOutputs(paths, [input, flags.warmStart]);

  const signal = catchInterrupts();
  const plan = await withProgress(flags.quiet, (onProgress) =>
    solve(instance, { ...remainingSettings(flags), warmStart, signal, onProgress }),
  );
  for (const warning of plan.warnings ?? []) warn(warning);

  const json = (): string => formatJson(plan);
  const outputs = paths.map((path): Output => ({ path, content: json }));
  if (!paths.some(isStandardOutput)) {
    outputs.push({
      path: STANDARD_STREAM,
      content: flags.json ? json : () => formatPlan(instance, plan, flags.allFields),
    });
  }
  await saveResults(outputs, { "plan.json": json }, flags.quiet);
}

export function registerSolve(program: Command): void {
  const command = program
    .command("solve")
    .summary("plan a harvest")
    .description("Plans a harvest. Ctrl-C ends the search early, and still prints and saves the best plan so far.")
    .argument("<input>", "an instance or a field file; - reads standard input")
    .option("--warm-start <plan>", "start from this plan; the result is never worse")
    .option("--json", "print the plan as JSON, and nothing else")
    .option("--all-fields", "list every field, however many")
    .option("-o, --out <file>", "save the plan; the ending picks the format; repeatable", collect);
  addSolverFlags(command)
    .addHelpText("after", examples(["Plan for 10 s and save the plan", "windrow solve farm.json --out plan.json"]))
    .action(runSolve);
}

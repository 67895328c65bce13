import { collect, EXIT, examples, wholeNumber } from "@windrow/cli/internal";
import { InputError } from "@windrow/core";
import { plural } from "@windrow/core/internal";
import { Argument, Command } from "commander";
import { BenchRun } from "./bench-run.js";
import {
  addSharedFlags,
  listOf,
  outputFolder,
  pattern,
  runCommand,
  type SharedFlags,
  solverChoice,
  strategy,
} from "./flags.js";
import { GENERATED_SETS } from "./generated-sets.js";
import { headline } from "./headline.js";
import { describeMachine, list, plain } from "./report/markdown.js";
import { type CaseSet, loadSet } from "./sets.js";
import { SOLVERS } from "./solvers.js";
import { ablation } from "./suites/ablation.js";
import { lateField } from "./suites/late-field.js";
import { proof } from "./suites/proof.js";
import { quality } from "./suites/quality.js";
import { replanning } from "./suites/replan.js";
import { scale } from "./suites/scale.js";
import { speed } from "./suites/speed.js";
import { startup } from "./suites/startup.js";
import type { Suite, SuiteSettings } from "./suites/suite.js";

const SUITES = {
  quality,
  proof,
  speed,
  scale,
  startup,
  ablation,
  replan: replanning,
  "late-field": lateField,
} satisfies Record<string, Suite>;
type SuiteName = keyof typeof SUITES;
type Flags = Partial<SuiteSettings> & SharedFlags;

const HEADLINE = "headline";
const DEFAULT_SUITES: readonly SuiteName[] = ["quality", "proof", "speed", "scale"];

interface Job {
  readonly name: SuiteName;
  readonly settings: SuiteSettings;
  readonly sets: readonly CaseSet[];
}

async function prepare(name: SuiteName, flags: Flags): Promise<Job> {
  const { defaults, filter } = SUITES[name];
  // A set that the user names is taken whole, and once.
  const settings = { ...defaults, ...(flags.set ? { seeds: 1 } : filter), ...flags };
  const sets = await Promise.all(settings.set.map((source) => loadSet(source, settings)));
  return { name, settings, sets: sets.filter(({ cases }) => cases.length > 0) };
}

async function perform(run: BenchRun, { name, settings, sets }: Job): Promise<void> {
  for (const set of sets) {
    for (const strategyName of settings.strategy) {
      const blocks = await SUITES[name].measure(run, set, strategyName, settings);
      const sizes = [plural(set.cases.length, "instance"), plural(settings.seeds, "seed")];
      run.report(
        `## ${name}: ${plain(set.name)}, ${strategyName}`,
        `${sizes.join(", ")}, ${plural(settings.workers, "worker")}.`,
        ...(blocks.some(Boolean) ? blocks : ["None of the solvers suits these instances under this strategy."]),
      );
    }
  }
}

async function benchmark(named: readonly (SuiteName | typeof HEADLINE)[], flags: Flags): Promise<void> {
  const names =
    named.length > 0 ? named.filter((name) => name !== HEADLINE) : flags.set ? (["quality"] as const) : DEFAULT_SUITES;
  const jobs = await Promise.all(names.map((name) => prepare(name, flags)));
  if (jobs.length > 0 && jobs.every(({ sets }) => sets.length === 0))
    throw new InputError("No instance matches --fields and --name.");
  const run = new BenchRun(outputFolder("bench", flags));
  run.report("# Benchmark", `Arguments: ${plain(process.argv.slice(2).join(" ")) || "none"}`, describeMachine());
  if (named.includes(HEADLINE)) await headline(run, flags);
  for (const job of jobs) await perform(run, job);
  if (run.contradictions.length > 0) {
    run.report(list("## CONTRADICTIONS\n\nEither the result or the reference is wrong:", run.contradictions));
    process.exitCode = EXIT.violations;
  }
  console.error(`Saved in ${run.folder}`);
}

const command = new Command("npm run bench --")
  .description("Measures Windrow beside its peers. Each suite has its own defaults.")
  .addArgument(
    new Argument("[suites...]", `default: ${DEFAULT_SUITES.join(", ")}; with --set, quality`).choices([
      HEADLINE,
      ...Object.keys(SUITES),
    ]),
  )
  .option("--set <source>", `a file, or a generated set: ${[...GENERATED_SETS.keys()].join(", ")}; repeatable`, collect)
  .option(
    "--solvers <names>",
    `${[...SOLVERS.keys()].join(", ")}; NAME@SECONDS has its own limit`,
    listOf(solverChoice),
  )
  .option("--strategy <names>", "flexible, fixed or group, or a list of them", listOf(strategy))
  .option("--operators <pattern>", "ablation: only operators whose name matches this regular expression", pattern)
  .option("--together", "ablation: leave them all out at once, and not one by one")
  .option("--seeds <count>", "runs of each instance, with the seeds 1, 2, …", wholeNumber(1))
  .addHelpText(
    "after",
    `\nSuites:\n  ${HEADLINE.padEnd(12)}the README's table, in about half an hour\n${Object.entries(SUITES)
      .map(([name, { purpose }]) => `  ${name.padEnd(12)}${purpose}`)
      .join("\n")}`,
  )
  .addHelpText(
    "after",
    examples(
      ["Your own set, without peers", "npm run bench -- --set set.jsonl --solvers hybrid --time-limit 10 --seeds 3"],
      ["One second against a minute of CP-SAT", "npm run bench -- --set season --solvers hybrid@1,cp-sat@60"],
      ["Time to proof on a sample", "npm run bench -- proof --set paper --fields 6,8 --sample 12 --time-limit 60"],
    ),
  )
  .action(benchmark);

await runCommand(addSharedFlags(command));

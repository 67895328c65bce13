import { InputError } from "@windrow/core";
import { plural } from "@windrow/core/internal";
import { Command, Option } from "commander";
import { BenchRun } from "../bench-run.js";
import { addSharedFlags, outputFolder, runCommand, type SharedFlags } from "../flags.js";
import { describeMachine } from "../report/markdown.js";
import { troubles } from "../report/quality-tables.js";
import { type Filter, loadSet } from "../sets.js";
import { solverNamed } from "../solvers.js";
import { figuresOf } from "./figures.js";
import { observe } from "./observation.js";
import { updateDocs } from "./page.js";
import { comparisonTable, gainTable } from "./tables.js";

const TIME_LIMIT = 60;

interface Flags extends Filter, SharedFlags {
  readonly timeLimit?: number;
  readonly docs?: boolean;
}

async function study(flags: Flags): Promise<void> {
  const { workers, timeLimit = TIME_LIMIT } = flags;
  const set = await loadSet("paper", flags);
  if (set.cases.length === 0) throw new InputError("No instance matches --fields and --name.");
  const run = new BenchRun(outputFolder("study", flags));
  const startedAt = performance.now();
  const observations = await observe(run, set, { solver: solverNamed("hybrid"), timeLimit, workers });
  const seconds = Math.round((performance.now() - startedAt) / 1000);
  const sections = {
    conditions:
      `${plural(set.cases.length, "instance")} under three strategies took ${seconds} s in all, with the hybrid engine, ` +
      `${plural(workers, "worker")} and at most ${timeLimit} s each.\nMachine: ${describeMachine()}.`,
    comparison: comparisonTable(observations),
    gains: gainTable(observations),
  };
  const figures = figuresOf(observations);
  run.report(
    "# The paper's study",
    "The paper's instances are unpublished. These are new draws from its distribution, so only means compare.",
    ...Object.values(sections),
    ...figures.flatMap(({ name, title, svg, values }) => [`## ${title}`, `![](${run.saveFigure(name, svg)})`, values]),
    troubles(observations.flatMap(({ results }) => Object.values(results))),
  );
  if (flags.docs) updateDocs(sections, figures);
  console.error(`Saved in ${run.folder}${flags.docs ? ", and in docs/study.md" : ""}`);
}

const command = new Command("npm run study --")
  .description(`Repeats the study of Wittwer and Schmidt on 270 new instances, with at most ${TIME_LIMIT} s for each.`)
  .addOption(new Option("--docs", "also update docs/study.md and its figures").conflicts(["fields", "name", "sample"]))
  .action(study);

await runCommand(addSharedFlags(command));

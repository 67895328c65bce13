import { InputError } from "@windrow/core";
import { formatJson, plural } from "@windrow/core/internal";
import { STANDARD_STREAM, sourceName } from "@windrow/import/files";
import { type Command, InvalidArgumentError, Option } from "commander";
import { formatGap, formatSummary } from "../batch/format-summary.js";
import { mergeResults } from "../batch/merge.js";
import { parseResults, type StoredResult } from "../batch/read-results.js";
import { batchSettings, describeSettings, type Result } from "../batch/result.js";
import { openResultsFile, warnOfTornLines } from "../batch/results-file.js";
import { refuseBadSettings, solveEntries, splitByProgress } from "../batch/run.js";
import { entriesOf, linesOf, type SetLine, type Shard, shardOf } from "../batch/set.js";
import { describeLateness, labelOf, type Summary, summarize, summarizeMerged } from "../batch/summary.js";
import { examples } from "../flags/common.js";
import { addSolverFlags, type SolverFlags, solverSettings } from "../flags/solver-flags.js";
import { checkOutputs, isStandardOutput } from "../io/check-outputs.js";
import { readText } from "../io/read.js";
import { rescue, writeOutput } from "../io/write.js";
import { EXIT } from "../terminal/exit-codes.js";
import { catchInterrupts } from "../terminal/interrupt.js";
import { formatAmount } from "../terminal/numbers.js";
import { showStep } from "../terminal/progress.js";
import { note, print } from "../terminal/streams.js";

interface BatchFlags extends SolverFlags {
  readonly out?: string;
  readonly shard?: Shard;
  readonly merge?: boolean;
  readonly plans: boolean;
  readonly json?: boolean;
}

function parseShard(text: string): Shard {
  const [number, count] = /^(\d{1,9})\/(\d{1,9})$/.exec(text.trim())?.slice(1).map(Number) ?? [];
  if (number >= 1 && number <= count) return { number, count };
  throw new InvalidArgumentError("Give I/N with I from 1 to N, such as 1/4.");
}

/** The summary gives way to the results where they take standard output. */
async function showSummaries(summaries: readonly Summary[], flags: BatchFlags, out?: string): Promise<void> {
  const text = flags.json
    ? formatJson({ summaries })
    : `${summaries.map(formatSummary).join("\n\n") || "No results."}\n`;
  if (out !== undefined && isStandardOutput(out)) note(text.trimEnd());
  else await print(text);
}

function newsOf(result: Result): string {
  if (result.status === "error") return `${labelOf(result)}: ${result.error}`;
  const gap = result.gapToReference === undefined ? "" : `, ${formatGap(result.gapToReference)} to the reference`;
  const lateness = result.lateness || result.referenceLateness ? `, ${describeLateness(result)}` : "";
  return `${result.name ?? labelOf(result)}: ${formatAmount(result.makespan)}${lateness}, ${result.status}${gap}`;
}

function noteEarlierResults(out: string, used: number, stored: number): void {
  if (used > 0) note(`Resuming: ${out} has ${plural(used, "result")} already.`);
  if (stored > used)
    note(`${out} also has ${plural(stored - used, "result")} for other settings or instances: kept, not counted.`);
}

async function runSets(paths: readonly string[], flags: BatchFlags): Promise<void> {
  const { out = STANDARD_STREAM, shard = { number: 1, count: 1 } } = flags;
  const settings = solverSettings(flags);
  await refuseBadSettings(settings);
  const sets = new Map<string, SetLine[]>();
  for (const path of new Set(paths)) sets.set(path, linesOf(await readText(path), path, sourceName(path)));
  const entries = shardOf(entriesOf([...sets.values()].flat()), shard);
  checkOutputs([isStandardOutput(out) ? undefined : STANDARD_STREAM, out], paths);
  const file = await openResultsFile(out);
  const { open, done } = splitByProgress(entries, file.earlier, settings);
  if (!flags.quiet) noteEarlierResults(out, done.length, file.earlier.length);

  let hasFault = false;
  const signal = catchInterrupts("Stopping. With --out, the same command resumes from here.");
  await solveEntries(open, {
    settings,
    setSizes: new Map([...sets].map(([path, lines]) => [path, lines.length])),
    keepsPlans: flags.plans,
    signal,
    store: (line) =>
      file.append(line).catch((error: unknown) => {
        rescue("result.jsonl", line);
        throw error;
      }),
    onResult(result) {
      done.push(result);
      if (!flags.quiet) showStep(done.length, entries.length, newsOf(result));
    },
    onFault(entry, error) {
      hasFault = true;
      note(`error: Windrow failed on ${labelOf(entry)}; please report this.\n${(error as Error).stack}`);
    },
  });

  const summary = summarize(describeSettings(batchSettings(settings)), done, entries.length);
  await showSummaries([summary], flags, out);
  if (hasFault) process.exitCode = EXIT.fault;
  else if (signal.aborted && summary.missing > 0) process.exitCode = EXIT.interrupted;
  else if (summary.errors.length > 0) process.exitCode = EXIT.badInput;
}

async function runMerge(paths: readonly string[], flags: BatchFlags): Promise<void> {
  if (Object.keys(solverSettings(flags)).length > 0) {
    throw new InputError("--merge solves nothing, so it takes no flags of the search; leave them out.");
  }
  checkOutputs([flags.out], paths);
  const files: (readonly StoredResult[])[] = [];
  for (const path of paths) {
    const stored = parseResults(await readText(path), sourceName(path));
    warnOfTornLines(stored, sourceName(path));
    files.push(stored.results);
  }
  const merged = mergeResults(files.flat());
  if (flags.out !== undefined) {
    await writeOutput(flags.out, Buffer.concat(merged.map(({ text }) => Buffer.from(`${text}\n`))));
  }
  await showSummaries(summarizeMerged(merged.map(({ result }) => result)), flags, flags.out);
}

export function registerBatch(program: Command): void {
  const command = program
    .command("batch")
    .summary("solve a set of instances")
    .description(
      "Solves a JSON Lines set, one result a line, and prints a summary with the gaps to any references. " +
        "Run again with the same --out, it solves only what has no result yet.",
    )
    .argument("<files...>", "sets, or with --merge files of results; - reads standard input")
    .option("-o, --out <file>", "append the results to this file instead of printing them")
    .option("--shard <i/n>", "solve only the i-th of n parts, counted from 1", parseShard)
    .addOption(
      new Option("--merge", "summarize files of results, and join them in --out").conflicts(["shard", "plans"]),
    )
    .option("--no-plans", "leave the plans out of the results")
    .option("--json", "print the summary as JSON");
  addSolverFlags(command, `seconds for each instance (default: ${batchSettings({}).timeLimit})`)
    .addHelpText(
      "after",
      examples(
        [
          "Solve a set; after a kill, the same line resumes",
          "windrow batch set.jsonl --time-limit 1 --out results.jsonl",
        ],
        [
          "Four shards at once",
          "parallel windrow batch set.jsonl --shard {}/4 --workers 1 --out part-{}.jsonl ::: 1 2 3 4",
        ],
        ["Join their results", "windrow batch --merge part-*.jsonl --out results.jsonl"],
      ),
    )
    .action((paths: string[], flags: BatchFlags) => (flags.merge ? runMerge : runSets)(paths, flags));
}

// The README's table, from the sets that are in the repository.
import type { StrategyName } from "@windrow/core";
import type { BenchRun } from "./bench-run.js";
import { projectPath } from "./flags.js";
import { percent, range, rounded, table } from "./report/markdown.js";
import { certifiedGaps, detailTable, gapsWithin, troubles } from "./report/quality-tables.js";
import { excess, latenessBeyond, type Result } from "./result.js";
import { type Filter, loadSet, narrowed } from "./sets.js";
import { solverNamed } from "./solvers.js";
import { countOf, groupBy, largest, mean } from "./statistics.js";

interface Row extends Filter {
  readonly title: string;
  readonly set: string;
  readonly strategy: StrategyName;
  readonly timeLimit: number;
  readonly seeds: number;
}

const file = (name: string): string => projectPath(`bench/sets/${name}.jsonl`);
const PROOF = { strategy: "flexible", seeds: 1 } as const;

function byStrategy(title: string, set: string, seeds: number, name?: RegExp): Row[] {
  return [
    { title: `${title}, flexible crews`, set, name, strategy: "flexible", timeLimit: 10, seeds },
    { title: `${title}, fixed teams`, set, name, strategy: "fixed", timeLimit: 10, seeds },
  ];
}

const ROWS: readonly Row[] = [
  { ...PROOF, title: "4 to 8 fields", set: file("paper"), timeLimit: 60 },
  { ...PROOF, title: "4 and 5 fields with rules", set: file("rules"), timeLimit: 10 },
  { ...PROOF, title: "10 fields", set: file("ten-fields"), timeLimit: 60 },
  { ...PROOF, title: "12 fields", set: "frontier", fields: [[12, 12]], timeLimit: 20 },
  { ...PROOF, title: "14 fields", set: "frontier", fields: [[14, 14]], timeLimit: 60 },
  { ...PROOF, title: "12 to 20 fields", set: "frontier", sample: 25, timeLimit: 10 },
  ...byStrategy("Farms of 15 to 500 fields", file("season"), 3, /^farm/),
  ...byStrategy("The plane, 20 to 500 fields", file("season"), 3, /^\d/),
  ...byStrategy("Contractors, 20 to 300 fields", file("contractors"), 2),
];

function cellsOf({ title, timeLimit }: Row, results: readonly Result[]): string[] {
  const proofs = results.filter(({ isProven }) => isProven).map(({ seconds }) => seconds);
  const against = (runs: readonly Result[]): number =>
    mean(runs.map(({ makespan = Number.NaN, reference = Number.NaN }) => excess(makespan, reference)));
  const bySeed = groupBy(results, ({ seed }) => seed).map(([, runs]) => against(runs));
  const gaps = certifiedGaps(results);
  return [
    `${title}, ${timeLimit} s`,
    countOf(results, ({ isProven }) => isProven),
    rounded(largest(proofs)),
    percent(against(results)) + (bySeed.length > 1 ? ` (${range(bySeed, percent)})` : ""),
    `${percent(mean(gaps))} (${range(gaps, percent)})`,
    String(results.filter((result) => latenessBeyond(result) > 0).length),
  ];
}

/** The filter and the limits that the user gives hold for every row, which makes a quick trial possible. */
export async function headline(
  run: BenchRun,
  flags: Filter & Partial<Pick<Row, "timeLimit" | "seeds">> & { readonly workers: number },
): Promise<void> {
  const rows: string[][] = [];
  for (const given of ROWS) {
    const row = { ...given, timeLimit: flags.timeLimit ?? given.timeLimit, seeds: flags.seeds ?? given.seeds };
    const set = narrowed(await loadSet(row.set, row), flags);
    if (set.cases.length === 0) continue;
    const entrant = { solver: solverNamed("hybrid"), timeLimit: row.timeLimit, workers: flags.workers };
    const results = await run.compare("headline", set, row.strategy, [entrant], row.seeds);
    run.report(`## ${row.title}`, detailTable(results, gapsWithin(results)), troubles(results));
    rows.push(cellsOf(row, results));
  }
  const head = [
    "Case",
    "Proven",
    "Slowest proof (s)",
    "Against the reference (by seed)",
    "Certified gap (by run)",
    "Too late",
  ];
  run.report("## Headline", table(head, rows));
}

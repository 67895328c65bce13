import { gapOf as certifiedGap } from "@windrow/core";
import { describeRun, excess, labelOf, latenessBeyond, type Result } from "../result.js";
import { countOf, groupBy, largest, mean } from "../statistics.js";
import type { GapOf } from "./convergence.js";
import { decimal, list, percent, rounded, table } from "./markdown.js";

const MOST_LISTED = 30;

type Solved = Result & { readonly makespan: number };

function solved(results: readonly Result[]): Solved[] {
  return results.filter((result): result is Solved => result.makespan !== undefined);
}

export function certifiedGaps(results: readonly Result[]): number[] {
  return solved(results).flatMap(({ makespan, lowerBound }) =>
    lowerBound === undefined ? [] : [certifiedGap({ makespan, lowerBound })],
  );
}

/** Against the instance's reference or, where it has none, the best plan among these results. */
export function gapsWithin(results: readonly Result[]): GapOf {
  const best = new Map(
    groupBy(results, ({ instance }) => instance).map(([instance, runs]) => [
      instance,
      Math.min(...runs.map(({ makespan, ruleOfThumb }) => makespan ?? ruleOfThumb)),
    ]),
  );
  return (result, makespan) => excess(makespan, result.reference ?? best.get(result.instance) ?? Number.NaN);
}

function gapsOf(results: readonly Result[], gapOf: GapOf): number[] {
  return solved(results).map((result) => gapOf(result, result.makespan));
}

function reaches(result: Result, gapOf: GapOf): boolean {
  return (
    result.makespan !== undefined && latenessBeyond(result) <= 0 && gapOf(result, result.makespan) <= result.tolerance
  );
}

export function summaryTable(results: readonly Result[], gapOf: GapOf): string {
  const columns: [string, (runs: readonly Result[]) => string][] = [
    ["Plans", (runs) => countOf(runs, ({ makespan }) => makespan !== undefined)],
    ["Mean gap", (runs) => percent(mean(gapsOf(runs, gapOf)))],
    ["Worst gap", (runs) => percent(largest(gapsOf(runs, gapOf)))],
    ["At or below", (runs) => countOf(runs, (result) => reaches(result, gapOf))],
    ["More lateness", (runs) => countOf(runs, (result) => latenessBeyond(result) > 0)],
    ["Proven", (runs) => countOf(runs, ({ isProven }) => isProven)],
    ["Mean certified gap", (runs) => percent(mean(certifiedGaps(runs)))],
    ["Worst certified gap", (runs) => percent(largest(certifiedGaps(runs)))],
    ["Longest (s)", (runs) => rounded(largest(runs.map(({ seconds }) => seconds)))],
  ];
  const rows = groupBy(results, labelOf).map(([label, runs]) => [label, ...columns.map(([, cell]) => cell(runs))]);
  return table(["Solver", ...columns.map(([title]) => title)], rows);
}

/**
 * A row for each instance or, where those are too many to read, for each size. Cells are means over the seeds.
 * The spread is that between the first solver's longest and shortest plan, for one instance.
 */
export function detailTable(results: readonly Result[], gapOf: GapOf): string {
  const labels = [...new Set(results.map(labelOf))];
  const instances = groupBy(results, ({ instance }) => instance);
  const isShort = instances.length <= MOST_LISTED;
  const rows = (isShort ? instances : groupBy(results, ({ fields }) => `${fields} fields`)).map(([name, runs]) => {
    const ofLabel = labels.map((label) => runs.filter((result) => labelOf(result) === label));
    const gaps = ofLabel.map((own) =>
      own.length > 0 && solved(own).length === 0 ? "no plan" : percent(mean(gapsOf(own, gapOf))),
    );
    const makespan = mean(solved(ofLabel[0]).map((result) => result.makespan));
    const own = gapsOf(ofLabel[0], gapOf);
    const spread = isShort && own.length > 1 ? largest(own) - Math.min(...own) : Number.NaN;
    const reference = mean(runs.map((result) => result.reference ?? Number.NaN));
    return [
      name,
      decimal(reference, 2),
      decimal(makespan, 2),
      percent(mean(certifiedGaps(ofLabel[0]))),
      ...gaps,
      percent(spread),
    ];
  });
  const head = ["Instance", "Reference", `Makespan (${labels[0]})`, "Its certified gap"];
  return table([...head, ...labels.map((label) => `Gap (${label})`), "Spread"], rows);
}

/** The first solver against each other one, on the same instance and seed. Having no plan loses. */
export function duelTable(results: readonly Result[]): string {
  const [[first, ours], ...others] = groupBy(results, labelOf);
  const rows = others.map(([label, theirs]) => {
    const verdicts = theirs.flatMap(({ instance, seed, makespan = Infinity, tolerance }) => {
      const own = ours.find((result) => result.instance === instance && result.seed === seed);
      if (!own) return [];
      const difference = excess(own.makespan ?? Infinity, makespan);
      return [Math.abs(difference) <= tolerance ? 0 : Math.sign(difference)];
    });
    return [label, ...[-1, 0, 1].map((verdict) => String(verdicts.filter((other) => other === verdict).length))];
  });
  return table([`The plan of ${first} against`, "Shorter", "Equal", "Longer"], rows);
}

function shortened(items: readonly string[]): readonly string[] {
  if (items.length <= MOST_LISTED) return items;
  return [...items.slice(0, MOST_LISTED), `and ${items.length - MOST_LISTED} more, in results.jsonl`];
}

export function missedOptima(results: readonly Result[], gapOf: GapOf): string {
  const [[first, runs]] = groupBy(results, labelOf);
  const misses = solved(runs)
    .filter((result) => result.referenceStatus === "optimal" && !reaches(result, gapOf))
    .map((result) => `${result.instance}, seed ${result.seed}: ${percent(gapOf(result, result.makespan))}`);
  return list(`Optima that ${first} missed:`, shortened(misses));
}

export function troubles(results: readonly Result[]): string {
  const lines = results.flatMap((result) =>
    [...(result.failure ? [result.failure] : []), ...(result.warnings ?? [])].map(
      (trouble) => `${describeRun(result)}: ${trouble}`,
    ),
  );
  return list("Failures and warnings:", shortened(lines));
}

import { decimal, percent, rounded, table } from "../report/markdown.js";
import { excess, type Result } from "../result.js";
import { countOf, groupBy, largest, mean, standardError } from "../statistics.js";
import type { Observation } from "./observation.js";

/** Table 3 of Wittwer and Schmidt, by number of fields: mean makespan, seconds on Gurobi with 8 cores, gap in percent. */
const PAPER: Readonly<Record<string, Readonly<Record<number, readonly [number, number, number]>>>> = {
  group: { 4: [234.0, 0.16, 0], 6: [305.8, 0.72, 0], 8: [372.4, 27.55, 0] },
  flexible: { 4: [233.0, 0.39, 0], 6: [302.7, 5.19, 0], 8: [369.9, 266.56, 0.3] },
};

const MODELS = [
  { strategy: "group", title: "group" },
  { strategy: "fixed", title: "fixed" },
  { strategy: "flexible", title: "flexible (independency)" },
] as const;

function openGap({ makespan = Number.NaN, lowerBound = 0 }: Result): number {
  return -excess(lowerBound, makespan);
}

export function comparisonTable(observations: readonly Observation[]): string {
  const rows = MODELS.flatMap(({ strategy, title }) =>
    groupBy(observations, ({ fields }) => fields).map(([fields, ofSize]) => {
      const runs = ofSize.map(({ results }) => results[strategy]);
      const makespans = ofSize.map(({ makespans }) => makespans[strategy]);
      const [makespan, seconds, gap = Number.NaN] = PAPER[strategy]?.[fields] ?? [];
      return [
        title,
        String(fields),
        `${decimal(mean(makespans), 1)} ± ${decimal(standardError(makespans), 1)}`,
        decimal(makespan, 1),
        rounded(mean(runs.map((result) => result.seconds))),
        decimal(seconds, 2),
        percent(mean(runs.map(openGap))),
        percent(gap / 100),
        countOf(runs, ({ isProven }) => isProven),
      ];
    }),
  );
  return table(["Strategy", "Fields", "Makespan", "Paper", "Seconds", "Paper", "Gap", "Paper", "Proven"], rows);
}

/** The paper gives no mean of the instances' gains, so the first two columns compare the means' gains. */
export function gainTable(observations: readonly Observation[]): string {
  const rows = groupBy(observations, ({ fields }) => fields).map(([fields, ofSize]) => {
    const meanOf = (strategy: keyof Observation["makespans"]): number =>
      mean(ofSize.map(({ makespans }) => makespans[strategy]));
    const gains = ofSize.map(({ makespans }) => -excess(makespans.flexible, makespans.group));
    return [
      String(fields),
      percent(-excess(meanOf("flexible"), meanOf("group"))),
      percent(-excess(PAPER.flexible[fields][0], PAPER.group[fields][0])),
      percent(-excess(meanOf("flexible"), meanOf("fixed"))),
      percent(largest(gains)),
      countOf(gains, (gain) => gain > ofSize[0].results.group.tolerance),
    ];
  });
  const head = ["Fields", "Gain over group", "Paper", "Gain over fixed", "Largest over group", "Instances that gain"];
  return table(head, rows);
}

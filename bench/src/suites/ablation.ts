import { solve } from "@windrow/cli";
import type { Instance, Plan } from "@windrow/core";
import { compileProblem, hasRules } from "@windrow/core/internal";
import { runEngine } from "@windrow/executor";
import { OPERATORS, search } from "@windrow/heuristics/internal";
import type { Task } from "../outcome.js";
import { percent, table } from "../report/markdown.js";
import { excess, latenessBeyond, type Result } from "../result.js";
import { engineSolver, type Solver } from "../solvers.js";
import { countOf, groupBy, largest, mean, standardError } from "../statistics.js";
import type { Suite } from "./suite.js";

const COMPLETE = "all operators";
const FEWEST_RUNS = 6;
/** For the fixed teams from which all regroupings of an instance start. */
const TEAM_ITERATIONS_PER_FIELD = 6000;
const warm = new Set<string>();
const starts = new WeakMap<Instance, Plan>();

/** The luck of the race of fixed teams would hide what the regrouping operators do. */
async function commonStart(instance: Instance, { workers }: Task): Promise<Plan> {
  const iterations = TEAM_ITERATIONS_PER_FIELD * instance.fields.length;
  const plan =
    starts.get(instance) ?? (await solve(instance, { engine: "alns", strategy: "fixed", workers, iterations }));
  starts.set(instance, plan);
  return plan;
}

function searchWithout(name: string, without: readonly string[]): Solver {
  const plan = async (instance: Instance, task: Task): Promise<Plan> => {
    const onlyRegroups = task.strategy === "flexible";
    const warmStart = onlyRegroups ? await commonStart(instance, task) : undefined;
    return runEngine("alns", instance, { ...task, warmStart }, async (run) => {
      await search(run, { without, onlyRegroups });
    });
  };
  return engineSolver(name, plan, warm);
}

function verdictOf(changes: readonly number[]): string {
  if (changes.length < FEWEST_RUNS) return "too few runs";
  const change = mean(changes);
  if (!(Math.abs(change) > 2 * standardError(changes))) return "unclear";
  return change > 0 ? "hurts" : "helps";
}

/** Each run is paired with the complete search's on the same instance and seed. Only equally late plans compare. */
function ablationTable(results: readonly Result[]): string {
  const [[, complete], ...reduced] = groupBy(results, ({ solver }) => solver);
  const rows = reduced.map(([name, runs]) => {
    const added = runs.map((run, at) => latenessBeyond({ ...run, referenceLateness: complete[at].lateness }));
    const changes = runs
      .map(({ makespan = Number.NaN }, at) => excess(makespan, complete[at].makespan ?? Number.NaN))
      .filter((_, at) => added[at] === 0);
    const figures = [mean(changes), standardError(changes), largest(changes)].map(percent);
    const late = [1, -1].map((sign) => added.filter((lateness) => Math.sign(lateness) === sign).length).join(" / ");
    return [name, verdictOf(changes), ...figures, countOf(changes, (change) => change > runs[0].tolerance), late];
  });
  const head = ["Mean change", "Standard error", "Largest", "Runs that got longer", "More / less late"];
  return table(["Search", "Leaving it out", ...head], rows, 2);
}

export const ablation: Suite = {
  purpose: "what leaving out each operator of the search costs",
  defaults: { set: ["untuned-season"], strategy: ["fixed", "flexible"], solvers: [], timeLimit: 1, seeds: 3 },
  async measure(run, set, strategy, { timeLimit, workers, seeds, operators, together }) {
    const kind = strategy === "flexible" ? "flexible" : "fixed";
    const isRuled = set.cases.some(({ instance }) => hasRules(compileProblem(instance)));
    const names = OPERATORS.filter(
      ({ name, strategy, isForRules = false }) =>
        strategy === kind && isForRules === isRuled && (operators?.test(name) ?? true),
    ).map(({ name }) => name);
    if (names.length === 0) return ["No operator of this strategy matches --operators."];
    const groups = together ? [names] : names.map((name) => [name]);
    const solvers = groups.map((group) => searchWithout(`without ${group.join(", ")}`, group));
    const entrants = [searchWithout(COMPLETE, []), ...solvers].map((solver) => ({ solver, timeLimit, workers }));
    const results = await run.compare("ablation", set, strategy, entrants, seeds);
    const note = `The change in makespan after ${timeLimit} s. It is unclear within two standard errors of none.`;
    return [note, ablationTable(results)];
  },
};

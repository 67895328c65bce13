import { type SolveOptions, solve } from "@windrow/cli";
import { ENGINE_NAMES } from "@windrow/cli/internal";
import {
  generateContractorSeason,
  generatePaperInstance,
  InputError,
  type Instance,
  type Plan,
  type StrategyName,
} from "@windrow/core";
import { compileProblem, groupCount, hasRules, ruleOfThumb } from "@windrow/core/internal";
import { milp } from "@windrow/milp";
import { checkedPlan, type Outcome, outcomeOf, type Task } from "./outcome.js";
import { PeerRace } from "./peers/peer-race.js";
import type { PeerName } from "./peers/protocol.js";
import { isRouting } from "./sets.js";

export interface Solver {
  readonly name: string;
  readonly suits: (instance: Instance, strategy: StrategyName) => boolean;
  readonly solve: (instance: Instance, task: Task) => Promise<Outcome>;
  readonly close?: () => void;
}

const WARM_UP_SECONDS = 1.5;
/** The last is solved at once, so no worker is ended at the limit and left to start again. */
const WARM_UP_FIELDS = [20, 8, 2];
const WARM_UP_FLEET = { harvester: 3, transfer: 3, transport: 7 };

/**
 * Start-up is left out: before its first task under a strategy, an engine starts its threads and compiles its code.
 * Solvers that run the same code share `warm`.
 */
export function engineSolver(
  name: string,
  plan: (instance: Instance, task: Task) => Promise<Plan>,
  warm: Set<string> = new Set(),
): Solver {
  const timed = async (instance: Instance, task: Task): Promise<Outcome> => {
    const startedAt = performance.now();
    const elapsed = (): number => (performance.now() - startedAt) / 1000;
    try {
      return outcomeOf(await plan(instance, task), elapsed());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { isProven: false, seconds: elapsed(), history: [], failure: `refused: ${error.problems[0].message}` };
    }
  };
  return {
    name,
    suits: () => true,
    async solve(instance, task) {
      // The search under the rules is code of its own.
      const isRuled = hasRules(compileProblem(instance));
      const key = `${task.strategy} ${task.workers} ${isRuled}`;
      for (const fields of warm.has(key) ? [] : WARM_UP_FIELDS) {
        const generate = isRuled && fields === WARM_UP_FIELDS[0] ? generateContractorSeason : generatePaperInstance;
        const timeLimit = isRuled ? 2 * WARM_UP_SECONDS : Math.min(task.timeLimit, WARM_UP_SECONDS);
        await timed(generate({ fields, fleet: WARM_UP_FLEET }), { ...task, timeLimit });
      }
      warm.add(key);
      return timed(instance, task);
    },
  };
}

function windrow(name: string, options: SolveOptions): Solver {
  return engineSolver(name, (instance, task) => solve(instance, { ...task, ...options }));
}

/** No peer is given the rules of a real harvest. */
function peer(name: PeerName, suits: Solver["suits"]): Solver {
  const race = new PeerRace(name);
  return {
    name,
    suits: (instance, strategy) => suits(instance, strategy) && !hasRules(compileProblem(instance)),
    solve: (instance, task) => race.solve(instance, task),
    close: () => race.close(),
  };
}

export function ruleOfThumbPlan(instance: Instance, strategy: StrategyName): Plan {
  const problem = compileProblem(instance);
  const teams = strategy === "group" ? groupCount(instance) : undefined;
  return checkedPlan(instance, problem, ruleOfThumb(problem, teams));
}

const dispatcher: Solver = {
  name: "rule-of-thumb",
  suits: () => true,
  async solve(instance, { strategy }) {
    const startedAt = performance.now();
    const { makespan, lateness } = ruleOfThumbPlan(instance, strategy);
    const seconds = (performance.now() - startedAt) / 1000;
    return { makespan, lateness, isProven: false, seconds, history: [{ seconds, makespan }] };
  },
};

export const SOLVERS: ReadonlyMap<string, Solver> = new Map(
  [
    ...ENGINE_NAMES.map((engine) => windrow(engine, { engine })),
    {
      ...windrow("paper", { engine: "milp", formulation: "paper" }),
      // Under this formulation `fixed` means `group`, which is another problem with another optimum.
      suits: (instance: Instance, strategy: StrategyName) => strategy !== "fixed" && !isRouting(instance),
    },
    engineSolver("milp-unseeded", (instance, task) => milp.solve(instance, task)),
    peer("cp-sat", (_, strategy) => strategy === "flexible"),
    peer("routing", isRouting),
    dispatcher,
  ].map((solver) => [solver.name, solver]),
);

export function solverNamed(name: string): Solver {
  const solver = SOLVERS.get(name);
  if (!solver) throw new InputError(`there is no solver "${name}"; choose from ${[...SOLVERS.keys()].join(", ")}`);
  return solver;
}

import { ENGINE_NAMES } from "@windrow/cli/internal";
import { InputError, type StrategyName } from "@windrow/core";
import type { BenchRun, Entrant } from "../bench-run.js";
import type { CaseSet, Filter } from "../sets.js";
import { type Solver, solverNamed } from "../solvers.js";

export interface SolverChoice {
  readonly name: string;
  /** Its own limit, if it is to differ from the others'. */
  readonly timeLimit?: number;
}

export interface SuiteSettings extends Filter {
  readonly set: readonly string[];
  readonly strategy: readonly StrategyName[];
  readonly solvers: readonly SolverChoice[];
  readonly timeLimit: number;
  readonly seeds: number;
  readonly workers: number;
  readonly operators?: RegExp;
  readonly together?: boolean;
}

export interface Suite {
  readonly purpose: string;
  readonly defaults: Omit<SuiteSettings, keyof Filter | "workers">;
  /** What it takes of its own sets. A set that the user names is taken whole. */
  readonly filter?: Filter;
  /** Measures one set under one strategy, and returns blocks of Markdown. */
  readonly measure: (run: BenchRun, set: CaseSet, strategy: StrategyName, settings: SuiteSettings) => Promise<string[]>;
}

export function choices(...names: readonly string[]): SolverChoice[] {
  return names.map((name) => ({ name }));
}

export function entrantsOf({ solvers, timeLimit, workers }: SuiteSettings): Entrant[] {
  return solvers.map((choice) => ({
    solver: solverNamed(choice.name),
    timeLimit: choice.timeLimit ?? timeLimit,
    workers,
  }));
}

/** For the suites that measure only Windrow's own engines. */
export function engineOf({ name }: Solver, suite: string): (typeof ENGINE_NAMES)[number] {
  const engine = ENGINE_NAMES.find((known) => known === name);
  if (!engine) throw new InputError(`the suite "${suite}" measures only ${ENGINE_NAMES.join(", ")}; leave out ${name}`);
  return engine;
}

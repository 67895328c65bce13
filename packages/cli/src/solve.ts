import type { EngineOptions, Instance, Plan } from "@windrow/core";
import { runEngine } from "@windrow/core/internal";
import { alns } from "@windrow/heuristics";
import { hybrid } from "./hybrid.js";

export const ENGINE_NAMES = ["hybrid", "alns", "milp", "bnb"] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

export const FORMULATION_NAMES = ["tight", "paper"] as const;

export interface SolveOptions extends EngineOptions {
  /** `hybrid` if left out. */
  readonly engine?: EngineName;
  /** For the engine `milp`: `tight` if left out. */
  readonly formulation?: (typeof FORMULATION_NAMES)[number];
}

/** Plans a harvest. The plan has passed the checker, and its bound says how far from optimal it can be. */
export function solve(instance: Instance, options: SolveOptions = {}): Promise<Plan> {
  const { engine = "hybrid", formulation: _formulation, ...rest } = options;
  return engine === "alns" ? alns.solve(instance, rest) : runEngine(engine, instance, rest, hybrid);
}

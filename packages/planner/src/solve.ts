import { type EngineOptions, InputError, type InstanceInput, type Plan } from "@windrow/core";
import { parseWith, type Run } from "@windrow/core/internal";
import { runEngine } from "@windrow/executor";
import { search } from "@windrow/heuristics/internal";
import type { MilpOptions } from "@windrow/milp";
import { chooseModel, FORMULATION_NAMES, solveOnHighs, takeFormulation } from "@windrow/milp/internal";
import { z } from "zod";
import { hybrid, polishProven, seed, seededBranchAndBound } from "./hybrid.js";

export { FORMULATION_NAMES };
export const ENGINE_NAMES = ["hybrid", "alns", "milp", "bnb"] as const;
export type EngineName = (typeof ENGINE_NAMES)[number];

export interface SolveOptions extends EngineOptions {
  /** `hybrid` if left out. */
  readonly engine?: EngineName;
  /** For the engine `milp`: `tight` if left out. */
  readonly formulation?: MilpOptions["formulation"];
}

const choiceSchema = z.looseObject({
  engine: z.enum(ENGINE_NAMES).default("hybrid"),
  formulation: z.enum(FORMULATION_NAMES).optional(),
});

/** The paper's models follow its own scheme, so only the tightened ones are seeded by the search. */
async function solveSeededModel(run: Run, formulation: NonNullable<MilpOptions["formulation"]>): Promise<void> {
  const choice = chooseModel(run, formulation, "solve");
  if (formulation === "tight") await seed(run);
  await solveOnHighs(run, choice);
  await polishProven(run);
}

export interface ChosenEngine {
  readonly engine: EngineName;
  /** The options that every engine takes. */
  readonly rest: EngineOptions;
  readonly work: (run: Run) => Promise<void>;
}

export function chooseEngine(options: SolveOptions): ChosenEngine {
  const { engine, formulation } = parseWith(choiceSchema, options, "The options");
  const { engine: _engine, formulation: _formulation, ...rest } = options;
  if (engine === "milp") {
    const [model, others] = takeFormulation({ ...rest, formulation });
    return { engine, rest: others, work: (run) => solveSeededModel(run, model) };
  }
  if (formulation !== undefined) {
    const message = `applies to the engine "milp" only, and the engine is "${engine}"; choose "milp", or leave it out`;
    throw new InputError([{ path: "formulation", message }]);
  }
  if (engine === "alns") return { engine, rest, work: async (run) => void (await search(run)) };
  return { engine, rest, work: engine === "bnb" ? seededBranchAndBound : hybrid };
}

/**
 * Plans a harvest.
 *
 * @param instance - The fields, the fleet and the travel times.
 * @param options - The engine, the strategy and the limits of the search.
 * @returns The best plan found, also after an abort. It has passed the checker, and its bound says how far from
 * optimal it can be.
 * @throws {InputError} If the instance, an option or the warm start is not valid.
 */
export async function solve(instance: InstanceInput, options: SolveOptions = {}): Promise<Plan> {
  return solveWatched(instance, options, () => {});
}

/** As `solve`, for a caller that shows the best plan while it improves. `watch` is given the way to get it. */
export function solveWatched(
  instance: InstanceInput,
  options: SolveOptions,
  watch: (bestPlan: () => Plan) => void,
): Promise<Plan> {
  const { engine, rest, work } = chooseEngine(options);
  return runEngine(engine, instance, rest, (run) => {
    watch(() => run.toPlan(engine));
    return work(run);
  });
}

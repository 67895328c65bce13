import { availableParallelism } from "node:os";
import { type EngineOptions, resolveSettings } from "./options.js";
import { parseInstance } from "./parse.js";
import { Run } from "./run.js";
import type { Instance } from "./schema/instance.js";
import type { Plan } from "./schema/plan.js";

/** A way to plan a harvest. Every engine takes the same options and returns a checked plan with a valid bound. */
export interface Engine<Options extends EngineOptions = EngineOptions> {
  readonly name: string;
  solve(instance: Instance, options?: Options): Promise<Plan>;
}

/** What all engines share: checks the input, starts the clock, lets `work` improve the run, and checks the plan. */
export async function runEngine(
  name: string,
  instance: Instance,
  options: EngineOptions,
  work: (run: Run) => Promise<void>,
): Promise<Plan> {
  const startedAt = performance.now();
  const parsed = parseInstance(instance, "The instance");
  const settings = resolveSettings(parsed, options, availableParallelism());
  return new Run(parsed, settings, options, startedAt).complete(name, work);
}

import { type EngineOptions, type Instance, parseInstance } from "@windrow/core";
import { Run, resolveSettings } from "@windrow/core/internal";

/** A run on which no method will work. It checks the input, and holds the first plan and the quick bound. */
export function startRun(instance: Instance, options: EngineOptions): Run {
  const parsed = parseInstance(instance, "The instance");
  return new Run(parsed, resolveSettings(parsed, options, 1), options, performance.now());
}

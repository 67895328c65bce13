import type { VehicleType } from "@windrow/core";
import { byType, fleetSize } from "@windrow/core/internal";
import type { BenchRun, Entrant } from "../bench-run.js";
import type { Result } from "../result.js";
import type { CaseSet } from "../sets.js";

type ByStrategy<T> = Readonly<Record<"group" | "fixed" | "flexible", T>>;

/** One instance under all three strategies. */
export interface Observation {
  readonly fields: number;
  readonly fleet: Readonly<Record<VehicleType, number>>;
  readonly results: ByStrategy<Result>;
  readonly makespans: ByStrategy<number>;
}

export async function observe(run: BenchRun, set: CaseSet, entrant: Entrant): Promise<Observation[]> {
  const group = await run.compare("study", set, "group", [entrant], 1);
  const fixed = await run.compare("study", set, "fixed", [entrant], 1);
  const flexible = await run.compare("study", set, "flexible", [entrant], 1);
  return set.cases.map(({ instance }, index) => {
    const makespanIn = (results: readonly Result[]): number => results[index].makespan ?? Number.NaN;
    return {
      fields: instance.fields.length,
      fleet: byType((type) => fleetSize(instance.fleet, type)),
      results: { group: group[index], fixed: fixed[index], flexible: flexible[index] },
      makespans: { group: makespanIn(group), fixed: makespanIn(fixed), flexible: makespanIn(flexible) },
    };
  });
}

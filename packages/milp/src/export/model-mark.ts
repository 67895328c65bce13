// Models of different instances share their variables' names, so a solution of one can pass for a plan of another.
// Each export therefore has a variable that is fixed at 1 and named after its model, which solvers copy into solutions.
import type { Instance } from "@windrow/core";
import { plural } from "@windrow/core/internal";
import type { ModelChoice } from "../model/formulation.js";
import { type Values, type Variable, variable } from "../model/linear-model.js";

const MARK = /^model_(tight|paper)_(flexible|fixed)(\d*)_[0-9a-f]{8}$/;
const FNV = { basis: 0x811c9dc5, prime: 0x01000193 } as const;

/** 32-bit FNV-1a. The name has no bearing on the model. */
function hashOf(instance: Instance): string {
  let hash: number = FNV.basis;
  for (const byte of new TextEncoder().encode(JSON.stringify({ ...instance, name: undefined }))) {
    hash = Math.imul(hash ^ byte, FNV.prime);
  }
  return (hash >>> 0).toString(16).padStart(8, "0");
}

/** The objective and the starting plan are left out, since a solution is read without them. */
export function markOf(instance: Instance, { formulation, strategy, teams }: ModelChoice): Variable {
  return variable("model", formulation, `${strategy}${teams ?? ""}`, hashOf(instance));
}

export function markIn(values: Values): Variable | undefined {
  return [...values.keys()].find((name) => MARK.test(name));
}

/** The model in words, without its instance. */
export function describeMark(mark: Variable): string {
  const [, formulation, strategy, teams] = MARK.exec(mark) ?? [];
  return `the ${formulation} model with the strategy ${strategy}${teams ? ` and ${plural(Number(teams), "team")}` : ""}`;
}

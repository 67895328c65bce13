import type { InputError, InputProblem } from "@windrow/core";
import { inputsOf } from "@windrow/core/internal";

export interface Problem extends InputProblem {
  /** The file or argument that it is in. */
  readonly source?: string;
  /** The options, or the cells of the farm, that would answer it. */
  readonly inputs: readonly string[];
}

/** A broken file can have one in every row. */
const MOST_PROBLEMS = 200;

export function problemsOf({ problems, source }: InputError): Problem[] {
  return problems.slice(0, MOST_PROBLEMS).map((problem) => ({ ...problem, source, inputs: inputsOf(problem) }));
}

import { say } from "./wording.js";

export interface InputProblem {
  /** Where in the input, such as `fields[2].demand`. */
  readonly path?: string;
  /** What is wrong, and what to do about it. */
  readonly message: string;
}

const PROBLEMS_IN_MESSAGE = 50;

function describe(problems: readonly InputProblem[], source: string | undefined): string {
  const lines = problems
    .slice(0, PROBLEMS_IN_MESSAGE)
    .map(({ path, message }) => (path ? `${path}: ${message}` : message));
  if (problems.length > lines.length) lines.push(say`and ${problems.length - lines.length} more`);
  if (lines.length === 1) return source ? `${source}: ${lines[0]}` : lines[0];
  const heading = say`${source ?? say`The input`} has ${problems.length} problems:`;
  return [heading, ...lines.map((line) => `  - ${line}`)].join("\n");
}

/** Bad input or usage, which the caller can mend. Any other error is a fault of Windrow's. */
export class InputError extends Error {
  override readonly name: string = "InputError";
  /** Each has a `message`, and may have a `path` such as `fields[2].demand`. */
  readonly problems: readonly InputProblem[];
  /** The file or argument that the problems are in. */
  readonly source: string | undefined;

  /**
   * @param problems - One message, or a list of problems.
   * @param source - Where they are.
   */
  constructor(problems: string | readonly InputProblem[], source?: string) {
    const list = typeof problems === "string" ? [{ message: problems }] : problems;
    super(describe(list, source));
    this.problems = list;
    this.source = source;
  }
}

/** Beside the problems and not in them, since their keys are public. */
const INPUTS = new WeakMap<InputProblem, readonly string[]>();

/**
 * The inputs that would answer or mend a problem, the best first: options such as `crs` and `columns.area`, or cells
 * of the farm such as `farm.silos[1].id`.
 */
export function inputsOf(problem: InputProblem): readonly string[] {
  return INPUTS.get(problem) ?? [];
}

export function withInputs(inputs: readonly string[], problem: InputProblem): InputProblem {
  INPUTS.set(problem, inputs);
  return problem;
}

/** An error of one problem, which these inputs would answer. */
export function askFor(inputs: readonly string[], message: string, source?: string): InputError {
  return new InputError([withInputs(inputs, { message })], source);
}

/** For a program whose bundler has moved our code away from the files that it loads by their paths. */
export function bundledError(action: string): InputError {
  return new InputError(
    `Windrow cannot ${action}, because it has been bundled without its files. Mark "windrow" as external in your ` +
      "bundler (esbuild: --external:windrow; webpack: externals), and install it where the program runs.",
  );
}

import { InputError, type InstanceInput, type Plan } from "@windrow/core";
import { buildPlan, startRun } from "@windrow/core/internal";
import { withShortPauses } from "../common/pauses.js";
import { chooseModel, takeFormulation } from "../mip/choose.js";
import { scheduleFrom } from "../mip/seeded-model.js";
import type { FormulationName } from "../model/formulation.js";
import { MAKESPAN, type Values, type Variable } from "../model/linear-model.js";
import type { ModelOptions } from "./export-model.js";
import { describeMark, markIn, markOf } from "./model-mark.js";
import { isNumbered } from "./numbered-solution.js";
import { parseValues } from "./solution-values.js";
import { refuseFailure } from "./solver-status.js";

/** The integer variables that choose crews and routes. Flows may be fractional in a true solution. */
const DECISIONS: Readonly<Record<FormulationName, RegExp>> = {
  tight: /^(?:crew|used|sent|members?|serves|begins|drives|follows|precedes|before|behind)_/,
  paper: /^[pqvwxyz](?:_\d+)+$/,
};
/** Well above solvers' tolerances for whole numbers. */
const LEAST_FRACTION = 1e-3;

const SAME_MODEL = "give the same instance, formulation, strategy and teams as for the export";

function refuseOtherModel(found: Variable, expected: Variable, source: string): void {
  if (found === expected) return;
  const [theirs, ours] = [describeMark(found), describeMark(expected)];
  const other = theirs === ours ? "another instance, or of this one before it was edited" : `${theirs}, not of ${ours}`;
  throw new InputError(`is a solution of ${other}; ${SAME_MODEL}.`, source);
}

/** CBC and HiGHS call the relaxation's solution optimal too, so only the values tell. */
function refuseRelaxation(values: Values, formulation: FormulationName, source: string): void {
  for (const [name, value] of values) {
    if (Math.abs(value - Math.round(value)) < LEAST_FRACTION || !DECISIONS[formulation].test(name)) continue;
    const remedy = "solve the model with its integer variables, until the solver has a solution";
    throw new InputError(
      `holds an LP relaxation and no plan: ${name} is ${value}, not a whole number; ${remedy}.`,
      source,
    );
  }
}

/** `importSolution` with a name for the text in messages. */
export function readSolution(instance: InstanceInput, text: string, options: ModelOptions, source: string): Plan {
  const [formulation, rest] = takeFormulation(options);
  const run = startRun(instance, rest, 1);
  const choice = chooseModel(run, formulation, "export");
  refuseFailure(text, source);
  if (isNumbered(text)) {
    const remedy = "give windrow export the file that GLPK solved as --model, or have glpsol write its report with -o";
    throw new InputError(`is GLPK's raw solution, which has no names; ${remedy}.`, source);
  }
  const values = parseValues(text);
  const [found, expected] = [markIn(values), markOf(run.instance, choice)];
  if (found) refuseOtherModel(found, expected, source);
  refuseRelaxation(values, formulation, source);
  const schedule = scheduleFrom(run.problem, choice, values);
  if (schedule) {
    const facts = {
      strategy: choice.strategy,
      teams: choice.teams,
      engine: "external",
      lowerBound: run.problem.timeOrigin + run.lowerBound,
      latenessBound: run.latenessBound,
      boundMethod: "quick",
      warnings: found ? undefined : [`${source} lacks the variable ${expected}, so it may be of another instance.`],
    };
    return buildPlan(run.instance, run.problem, withShortPauses(run.problem, schedule), facts);
  }
  if (!values.has(MAKESPAN)) {
    const remedy = "give a solution file of Gurobi (.sol), SCIP, HiGHS, CBC or GLPK that lists all nonzero variables";
    throw new InputError(`has no value for "makespan"; ${remedy}.`, source);
  }
  const remedy = `give the whole file of a solver that found a solution${found ? "" : `, and ${SAME_MODEL}`}`;
  throw new InputError(`holds no whole plan for ${describeMark(expected)}; ${remedy}.`, source);
}

/**
 * Turns another solver's solution of an exported model into a checked plan. Times are worked out anew. A file holds
 * no proof, so the plan has only the quick bound.
 *
 * @param instance - The harvest whose model was exported.
 * @param text - A solution file of Gurobi, SCIP, HiGHS or CBC, or GLPK's report.
 * @param options - The same formulation, strategy and teams as for the export.
 * @returns The plan.
 * @throws {InputError} If an argument is not valid, or the text holds no whole plan for that model.
 */
export function importSolution(instance: InstanceInput, text: string, options: ModelOptions = {}): Plan {
  return readSolution(instance, String(text), options, "The solution");
}

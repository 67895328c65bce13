import { InputError, type InstanceInput } from "@windrow/core";
import { featuresOf, listVehicles, parseWith, type Run, startRun } from "@windrow/core/internal";
import { type Scored, scored } from "@windrow/core/kernel";
import { z } from "zod";
import { OBJECTIVES, type Objective } from "../common/goal.js";
import { withHighs } from "../common/highs.js";
import { chooseModel, type MilpOptions, takeFormulation } from "../mip/choose.js";
import { formulate, seededModel } from "../mip/seeded-model.js";
import type { ModelChoice } from "../model/formulation.js";
import { plainLabel } from "../model/labels.js";
import { type Variable, variable } from "../model/linear-model.js";
import { markOf } from "./model-mark.js";

export const MODEL_FORMATS = ["lp", "mps"] as const;
export type ModelFormat = (typeof MODEL_FORMATS)[number];

/** What sets one model apart from another. A solution must be read with the options of its model. */
export type ModelOptions = Pick<MilpOptions, "formulation" | "strategy" | "teams">;

export interface ExportOptions extends ModelOptions, Pick<MilpOptions, "warmStart"> {
  /** `lp` if left out. */
  readonly format?: ModelFormat;
  /**
   * `makespan` if left out, among the plans that are no later than the starting plan. If that is late, solve for
   * `lateness` first, and give the result as `warmStart`.
   */
  readonly objective?: Objective;
}

export interface ExportedModel {
  /** The text of the LP or MPS file. */
  readonly model: string;
  /** The starting plan as a MIPLIB solution file, which HiGHS and SCIP load. */
  readonly sol: string;
  /** The same as a MIP start file, which Gurobi loads. */
  readonly mst: string;
}

const formatSchema = z.looseObject({
  format: z.enum(MODEL_FORMATS).default("lp"),
  objective: z.enum(OBJECTIVES).default("makespan"),
});

const TIME_ORIGIN = variable("time_origin");

const LP_HEADINGS: Readonly<Record<string, string>> = {
  min: "Minimize",
  st: "Subject To",
  bounds: "Bounds",
  bin: "Binaries",
  gen: "Generals",
  end: "End",
};

/** CBC takes HiGHS's short headings and empty sections for variables, and then solves the relaxation instead. */
function withFullHeadings(lp: string): string {
  return lp.replace(/^(?:bin|gen|semi)\n(?=[a-z])/gm, "").replace(/^[a-z]+$/gm, (short) => LP_HEADINGS[short] ?? short);
}

/** The mark is in no row, and CBC warns of a variable that it first meets among the bounds. */
function withMarkDeclared(lp: string, mark: Variable): string {
  return lp.replace(/^ obj:/m, `$& +0 ${mark}`);
}

/** What a reader of the file needs to know about the rules. */
function notesOnRules({ instance, problem }: Run, choice: ModelChoice, plan: Scored): string[] {
  const features = featuresOf(problem);
  const notes: string[] = [];
  if (choice.objective === "lateness") {
    notes.push("Step 1 of 2: it minimises lateness. Give its solution as the warm start of the makespan's model.");
  } else if (features.includes("dueDates")) {
    notes.push(
      `Lateness comes before the makespan: the variable lateness is at most the starting plan's, ${plan.lateness}.`,
    );
    if (plan.lateness > 0) notes.push("That may not be the least. The objective lateness settles it.");
  }
  if (features.includes("siloLimits") || features.includes("siloPauses")) {
    notes.push("Silos' limits are relaxed and their pauses left out, so the optimum is a lower bound.");
  }
  const fleet = listVehicles(instance.fleet);
  for (const [name, vehicles] of formulate(problem, choice).legend ?? []) {
    for (const vehicle of vehicles) notes.push(`${name}: vehicle ${plainLabel(fleet[vehicle].id)}`);
  }
  return notes;
}

/** The model, shaped and started by the warm start, or else by the run's best plan. */
export async function writeModel(run: Run, choice: ModelChoice, format: ModelFormat): Promise<ExportedModel> {
  const { objective = "makespan" } = choice;
  if (objective === "lateness" && !featuresOf(run.problem).includes("dueDates")) {
    const message = 'is "lateness", but no field has a due date; leave it out to minimise the makespan';
    throw new InputError([{ path: "objective", message }]);
  }
  // Even a poor warm start counts: it is how users leave room for constraints of their own.
  const plan = run.warmStart ? scored(run.problem, run.warmStart) : run.shortest;
  const { model, start: seed, unit, isCutShort } = seededModel(run.problem, choice, plan.schedule);
  const { timeOrigin } = run.problem;
  const constant = objective === "makespan" ? timeOrigin : 0;
  // Not every solver reads a constant in the objective, so it is a fixed variable.
  if (constant > 0) model.continuous(TIME_ORIGIN, 1, 1);
  const mark = markOf(run.instance, choice);
  model.continuous(mark, 1, 1);
  const start = new Map(seed).set(TIME_ORIGIN, 1).set(mark, 1);
  const costs = new Map([
    [variable(objective), unit],
    [TIME_ORIGIN, constant],
  ]);
  const text = await withHighs((highs) => {
    highs.passModel({ ...model.toHighs(costs), modelName: "windrow" });
    return format === "lp"
      ? withMarkDeclared(withFullHeadings(highs.exportModel("lp")), mark)
      : new TextDecoder().decode(highs.exportModel("mps"));
  });
  const { formulation, strategy, teams } = choice;
  const notes = [
    `Windrow: formulation ${formulation}, strategy ${strategy}${teams ? `, teams ${teams}` : ""}`,
    `The starting plan has a makespan of ${timeOrigin + plan.makespan}.`,
    ...(unit === 1 ? [] : [`Times are in units of ${unit}, but for the objective.`]),
    ...(timeOrigin === 0 ? [] : [`Times count from ${timeOrigin}, but for the objective.`]),
    ...(isCutShort ? ["Plans that are far longer than the starting plan are left out."] : []),
    ...notesOnRules(run, choice, plan),
  ];
  const header = notes.map((note) => `${format === "lp" ? "\\" : "*"} ${note}\n`).join("");
  // Gurobi takes a variable that is left out as unknown, so the zeros are written too.
  const values = [...model.columns.keys()].map((name) => `${name} ${start.get(name) ?? 0}\n`).join("");
  const value = constant + unit * (start.get(variable(objective)) ?? 0);
  return { model: header + text, sol: `=obj= ${value}\n${values}`, mst: `# MIP start\n${values}` };
}

/**
 * Writes a model for another solver. A good `warmStart` makes it smaller and tighter; without one it is shaped by the
 * rule of thumb's plan.
 *
 * @param instance - The harvest.
 * @param options - Which model, in which format, and the plan that shapes it.
 * @returns The model's text, and the starting plan as a solution of it.
 * @throws {InputError} If an argument is not valid, or the model cannot express the instance or would be too large.
 */
export async function exportModel(instance: InstanceInput, options: ExportOptions = {}): Promise<ExportedModel> {
  const { format, objective } = parseWith(formatSchema, options, "The options");
  const { format: _format, objective: _objective, ...others } = options;
  const [formulation, rest] = takeFormulation(others);
  const run = startRun(instance, rest, 1);
  return writeModel(run, { ...chooseModel(run, formulation, "export"), objective }, format);
}

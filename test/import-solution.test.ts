// The fixtures were written by CBC 2.10.8, GLPK 5.0 and SCIP 10.1. Those that hold no plan come from other or edited
// exports than farm.lp and farm.mps, and some are cut down to their first lines.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { checkPlan, generatePaperInstance, InputError } from "@windrow/cli";
import { exportModel, importSolution } from "@windrow/milp";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { ROOT, scratch, windrow } from "./support/cli.js";
import { bruteForce } from "./support/oracle.js";

const FIXTURES = join(ROOT, "test", "fixtures", "solvers");
const fixture = (name: string): string => readFileSync(join(FIXTURES, name), "utf8");
const readBack = (...flags: string[]) => windrow(["export", "farm.json", "--solution", ...flags], { cwd: FIXTURES });
const farm = JSON.parse(fixture("farm.json"));
const highs = await loadHighs();

/** HiGHS's solution in its raw and its pretty style. */
function solvedByHighs(data: string, options = {}): string[] {
  return highs.withModel({ format: "lp", data }, (model) => {
    model.options.set({ output_flag: false, ...options });
    model.run();
    return [model.exportSolution(), model.exportSolution(true)];
  });
}

function expectOptimal(plan): void {
  expect(checkPlan(farm, plan)).toEqual([]);
  expect(plan.makespan).toBeCloseTo(bruteForce(farm), 6);
  expect(plan.warnings).toBeUndefined();
}

test.each(["cbc-optimal", "cbc-all", "cbc-csv", "glpk-report", "scip-optimal"])("%s is read", (name) => {
  for (const lineEnd of ["\n", "\r\n", "\r"]) {
    expectOptimal(importSolution(farm, fixture(`${name}.txt`).replaceAll("\n", lineEnd)));
  }
});

test("a solution without a proof is read, and so are values that CBC has starred", () => {
  const cbc = fixture("cbc-optimal.txt").replace("Optimal", "Stopped on time").replace(/^ {2}/gm, "**");
  const glpk = fixture("glpk-report.txt").replace("OPTIMAL", "NON-OPTIMAL");
  for (const text of [cbc, glpk]) expectOptimal(importSolution(farm, text));
});

test.each([
  ["cbc-infeasible", /found the model infeasible.*cut off/],
  ["cbc-integer-infeasible", /found the model infeasible/],
  ["glpk-infeasible", /found the model infeasible\./],
  ["glpk-raw-infeasible", /found the model infeasible\./],
  ["scip-infeasible", /found the model infeasible/],
  ["scip-unbounded", /unbounded or infeasible/],
  ["cbc-no-time", /the solver stopped before/],
  ["scip-no-time", /the solver stopped before/],
  ["glpk-raw-undefined", /its log says which/],
  ["cbc-unsolved", /did not solve/],
  ["cbc-relaxed", /LP relaxation.*crew_North/],
  ["glpk-relaxed", /LP relaxation.*crew_North/],
  ["glpk-raw-lp", /no names.*--model/],
])("%s is refused with its cause", (name, cause) => {
  const read = () => importSolution(farm, fixture(`${name}.txt`));
  expect(read).toThrow(InputError);
  expect(read).toThrow(cause);
});

test("both styles of HiGHS are read, or refused with their cause", () => {
  const model = fixture("farm.lp");
  for (const text of solvedByHighs(model)) expectOptimal(importSolution(farm, text));
  for (const [data, options, cause] of [
    [model.replace("Subject To", "$&\n mine: makespan <= 1"), {}, /found the model infeasible/],
    [model, { time_limit: 0 }, /stopped before/],
  ] as const) {
    for (const text of solvedByHighs(data, options)) expect(() => importSolution(farm, text)).toThrow(cause);
  }
});

test.each([
  ["tight", "flexible"],
  ["tight", "fixed"],
  ["paper", "flexible"],
  ["paper", "fixed"],
])("the relaxation of the %s %s model is refused", async (formulation, strategy) => {
  const instance = generatePaperInstance({ fields: 4, fleet: { harvester: 2, transfer: 2, transport: 3 } });
  const { model } = await exportModel(instance, { formulation, strategy });
  for (const text of solvedByHighs(model, { solve_relaxation: true })) {
    expect(() => importSolution(instance, text, { formulation, strategy })).toThrow(/LP relaxation/);
  }
});

test("a solution of another model is refused, though it would make a plan", async () => {
  const { sol } = await exportModel(farm, { teams: 1 });
  const moved = { ...farm, depot: { x: 5, y: 0 } };
  expect(() => importSolution(moved, sol, { teams: 1 })).toThrow(/of another instance/);
  expect(() => importSolution(farm, sol)).toThrow(/strategy fixed and 1 team, not of .* flexible/);
  expect(importSolution({ ...farm, name: "renamed" }, sol, { teams: 1 }).warnings).toBeUndefined();
});

test("a solution that does not name its model is read with a warning", async () => {
  const path = scratch().write("old.sol", fixture("scip-optimal.txt").replace(/^model_.*\n/m, ""));
  expect(await readBack(path)).toMatchObject({ code: 0, stderr: expect.stringMatching(/old.sol lacks the variable/) });
});

test.each(["lp", "mps"])("GLPK's raw file is read with its %s model", async (format) => {
  expectOptimal(JSON.parse((await readBack(`glpk-raw-${format}.txt`, "--model", `farm.${format}`)).stdout));
});

test.each([
  ["glpk-raw-lp.txt", "farm.mps", /glpk-raw-lp.txt: is not a solution of farm.mps/],
  ["glpk-raw-lp.txt", "glpk-report.txt", /glpk-report.txt: is not an LP or MPS model/],
  ["glpk-raw-infeasible.txt", "farm.lp", /glpk-raw-infeasible.txt: holds no solution/],
])("the command refuses %s with the model %s", async (solution, model, cause) => {
  expect(await readBack(solution, "--model", model)).toMatchObject({ code: 2, stderr: expect.stringMatching(cause) });
});

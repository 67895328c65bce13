import { checkPlan, generatePaperInstance, solve } from "@windrow/cli";
import { exportModel, importSolution } from "@windrow/milp";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { scratch } from "./support/cli.js";
import { bestOf, bruteForce } from "./support/oracle.js";
import { smallInstance } from "./support/small-instances.js";

const highs = await loadHighs();
const harvest = () => generatePaperInstance({ fields: 3, fleet: { harvester: 2, transfer: 2, transport: 3 } });

/** As someone else would, from the file alone. */
function solveFile(format, data) {
  return highs.withModel({ format, data }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0 });
    model.run();
    return { objective: model.getObjectiveValue(), solution: model.exportSolution() };
  });
}

test.each([
  ["lp", "tight", {}],
  ["mps", "tight", { strategy: "fixed" }],
  ["mps", "paper", {}],
  ["lp", "paper", { teams: 2 }],
])("an %s file of the %s model with %j solves to the optimum, and reads back", async (format, formulation, rules) => {
  const instances = formulation === "paper" ? [harvest()] : [1, 2, 3].map((seed) => smallInstance(seed));
  for (const instance of instances) {
    const options = { formulation, ...rules };
    const { model, sol, mst } = await exportModel(instance, { ...options, format });
    const { objective, solution } = solveFile(format, model);
    const plan = importSolution(instance, solution, options);
    expect(checkPlan(instance, plan)).toEqual([]);
    expect(objective).toBeCloseTo(bruteForce(instance, rules), 3);
    expect(plan.makespan).toBeCloseTo(objective, 3);
    for (const start of [sol, mst]) {
      expect(importSolution(instance, start, options).makespan).toBeCloseTo(Number(sol.split(/\s/)[1]), 6);
    }
  }
});

test.each(["flexible", "fixed"])("two files give the least lateness and then the makespan, %s", async (strategy) => {
  const instances = [14, 29, 44, 59].map((seed) => smallInstance(seed, { rules: true, fields: 3 }));
  expect(instances.some((instance) => bestOf(instance, { strategy }).lateness > 0)).toBe(true);
  for (const instance of instances) {
    const step = async (options) => {
      const { objective, solution } = solveFile("lp", (await exportModel(instance, { strategy, ...options })).model);
      return { objective, plan: importSolution(instance, solution, { strategy }) };
    };
    const first = await step({ objective: "lateness" });
    const second = await step({ warmStart: first.plan });
    const { lateness, makespan } = bestOf(instance, { strategy });
    for (const found of [first.objective, second.plan.lateness ?? 0]) expect(found).toBeCloseTo(lateness, 2);
    for (const found of [second.objective, second.plan.makespan]) expect(found).toBeCloseTo(makespan, 2);
  }
  await expect(exportModel(harvest(), { objective: "lateness" })).rejects.toThrow(/no field has a due date/);
});

test.each(["flexible", "fixed"])("a poor warm start leaves room for one's own constraints, %s", async (strategy) => {
  const instance = harvest();
  const warmStart = await solve({ ...instance, fleet: { harvester: 1, transfer: 1, transport: 1 } });
  const { model, sol } = await exportModel(instance, { strategy, warmStart });
  expect(Number(sol.split(/\s/)[1])).toBeCloseTo(warmStart.makespan, 6);
  const least = warmStart.makespan - 1;
  const { objective } = solveFile("lp", model.replace("Subject To", `$&\n mine: makespan >= ${least}`));
  expect(objective).toBeCloseTo(least, 4);
});

test("the objective is the makespan in any unit, and odd ids stay out of the syntax", async () => {
  const instance = harvest();
  for (const [index, id] of ["Süd <= 3\nEnd", "Süd >= 3\nEnd", "depot"].entries()) {
    Object.assign(instance.fields[index], { id, demand: 1e7 * (index + 1) });
  }
  const { model } = await exportModel(instance);
  expect(model).toContain("start_1.Sud.3.End");
  expect(model.match(/^[A-Za-z].*/gm)).toEqual(["Minimize", "Subject To", "Bounds", "Binaries", "End"]);
  expect(solveFile("lp", model).objective / bruteForce(instance)).toBeCloseTo(1, 5);
});

test("the layouts of SCIP and CBC are read, with Windows line ends", async () => {
  const instance = harvest();
  const { mst } = await exportModel(instance);
  const lines = mst.split("\n").filter((line) => /^\w/.test(line) && !line.endsWith(" 0"));
  const scip = [
    "solution status: optimal solution found",
    "objective value: 1",
    ...lines.map((line) => `${line} \t(obj:0)`),
  ];
  const cbc = ["Optimal - objective value 1", ...lines.map((line, index) => `     ${index} ${line}      0`)];
  for (const file of [scip, cbc])
    expect(importSolution(instance, file.join("\r\n"))).toEqual(importSolution(instance, mst));
});

test("a solution that is cut short, or is of another model, is explained", async () => {
  const instance = harvest();
  const { mst } = await exportModel(instance);
  expect(() => importSolution(instance, mst.replace(/^flow_transport.*$/gm, ""))).toThrow(/no whole plan/);
  expect(() => importSolution(instance, mst, { strategy: "fixed" })).toThrow(/same instance, formulation, strategy/);
  expect(() => importSolution(instance, "Model status\nInfeasible\n")).toThrow(/found the model infeasible/);
  expect(() => importSolution(instance, "")).toThrow(/no value for "makespan"/);
});

test("the command writes a model and its start, and reads a solution back into a checked plan", async () => {
  const folder = scratch();
  const best = await solve(harvest());
  folder.write("farm.json", harvest());
  expect(await folder.run("export", "farm.json", "--out", "farm.mps", "--start", "farm.sol")).toMatchObject({
    code: 0,
  });
  expect(folder.read("farm.sol")).toMatch(/^=obj= /);
  folder.write("best.sol", solveFile("mps", folder.read("farm.mps")).solution);
  const { stdout } = await folder.run("export", "farm.json", "--solution", "best.sol");
  expect(checkPlan(harvest(), JSON.parse(stdout))).toEqual([]);
  expect(JSON.parse(stdout).makespan).toBeCloseTo(best.makespan, 6);
});

test.each([
  [["--out", "farm.txt"], /names no model format/],
  [["--out", "farm.lp", "--start", "farm.json"], /would replace the input/],
  [["--solution", "farm.json"], /farm.json: has no value/],
])("the command refuses %j", async (flags, message) => {
  const folder = scratch();
  folder.write("farm.json", harvest());
  expect(await folder.run("export", "farm.json", ...flags)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(message),
  });
});

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { checkPlan, generatePaperInstance, solve } from "@windrow/cli";
import { runEngine } from "@windrow/executor";
import { chooseModel, LANES, solveOnHighs } from "@windrow/milp/internal";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

// With this seed, 14 fields take many seconds to prove.
const harvest = (fields) =>
  generatePaperInstance({ fields, fleet: { harvester: 3, transfer: 4, transport: 8 }, seed: 5297 });

/** Calls `act` at each report of progress in the phase. The limit is far off, so only `act` can end the run. */
function solveAnd(instance, engine, phase, act) {
  const controller = new AbortController();
  const onProgress = (progress) => progress.phase === phase && act(controller);
  return solve(instance, {
    engine,
    timeLimit: 600,
    iterations: 500,
    workers: 2,
    signal: controller.signal,
    onProgress,
  });
}

const CASES = [
  ["milp", 30, "solving the model", /^HiGHS failed/],
  ["bnb", 14, "proving", /^Branch and bound failed/],
];

test.each(CASES)("%s keeps its plan, with a warning, when its threads die", async (engine, fields, phase, warning) => {
  const deaths = [];
  const plan = await solveAnd(harvest(fields), engine, phase, () => {
    for (const thread of [...LANES.exact.threads, ...LANES.highs.threads]) deaths.push(thread.terminate());
  });
  // A thread that is still dying could be given the next task.
  await Promise.all(deaths);
  expect(checkPlan(harvest(fields), plan)).toEqual([]);
  expect(plan.status).toBe("feasible");
  expect(plan.warnings).toContainEqual(expect.stringMatching(warning));
  expect((await solve(harvest(3), { engine, timeLimit: 50 })).status).toBe("optimal");
});

test.each([
  ["milp", 120, "solving the model"],
  ["hybrid", 14, "proving"],
])("%s ends on an abort in the midst of its work", async (engine, fields, phase) => {
  let reports = 0;
  const plan = await solveAnd(harvest(fields), engine, phase, (controller) => ++reports === 5 && controller.abort());
  expect(plan).toMatchObject({ status: "feasible", search: { stoppedBy: "abort" } });
  expect(plan.warnings).toBeUndefined();
});

test("an error inside HiGHS becomes a warning", async () => {
  const plan = await runEngine("milp", harvest(4), { timeLimit: 50 }, (run) => {
    // No instance can have such a time, and HiGHS rejects the model.
    run.problem.demand[0] = Number.NaN;
    const solving = solveOnHighs(run, chooseModel(run, "tight", "solve"));
    return solving.then(() => run.problem.demand.set([harvest(4).fields[0].demand]));
  });
  expect(plan.warnings).toEqual([expect.stringMatching(/^HiGHS failed/)]);
});

test("a bound above a valid plan fails whichever test it occurs in", async () => {
  const claim = async (run) => run.raiseBound(1.01 * run.best.makespan, "claim");
  await expect(runEngine("test", harvest(4), {}, claim)).rejects.toThrow(/lay above a valid plan/);
});

test("many solves on one signal raise no warning, however many workers each has", async () => {
  const warnings = [];
  const onWarning = (warning) => warnings.push(warning.message);
  process.on("warning", onWarning);
  const options = { signal: new AbortController().signal, engine: "alns", iterations: 120, workers: 12 };
  const plans = await Promise.all(Array.from({ length: 15 }, () => solve(harvest(12), options)));
  process.off("warning", onWarning);
  expect(plans.map(({ search }) => search.iterations)).toEqual(new Array(15).fill(120));
  expect(warnings).toEqual([]);
});

test("concurrent solves each get their own optimum", async () => {
  const fleet = { harvester: 2, transfer: 2, transport: 4 };
  const instances = [1, 2, 3, 4, 5, 6].map((seed) => generatePaperInstance({ fields: 7, fleet, seed }));
  const together = await Promise.all(instances.map((instance) => solve(instance, { timeLimit: 50, workers: 2 })));
  for (const [index, { status, makespan }] of together.entries()) {
    expect(status).toBe("optimal");
    expect(makespan).toBeCloseTo((await solve(instances[index], { engine: "bnb", timeLimit: 50 })).makespan, 6);
  }
});

test("a thousand solves leave no growth in memory or threads, and the process ends by itself", async () => {
  const script = `
    import { generatePaperInstance, solve } from "@windrow/cli";
    import { LANES } from "@windrow/milp/internal";
    const fleet = { harvester: 2, transfer: 2, transport: 3 };
    async function solveMany(count) {
      for (let seed = 0; seed < count; seed++) {
        const options = { workers: 2, engine: seed % 200 === 1 ? "milp" : "hybrid" };
        await solve(generatePaperInstance({ fields: seed % 200 === 0 ? 7 : 2, fleet, seed }), options);
      }
      gc();
      return process.memoryUsage().heapUsed;
    }
    const before = await solveMany(200);
    const growth = (await solveMany(800)) - before;
    const resources = process.getActiveResourcesInfo();
    console.log(JSON.stringify({ growth, threads: LANES.exact.threads.length + LANES.highs.threads.length, resources }));`;
  const flags = ["--expose-gc", "--input-type=module", "--eval", script];
  const { stdout, stderr } = await promisify(execFile)(process.execPath, flags, { cwd: ROOT });
  const { growth, threads, resources } = JSON.parse(stdout);
  expect(stderr).toBe("");
  expect(growth).toBeLessThan(3e6);
  expect(threads).toBeLessThanOrEqual(4);
  expect(resources.filter((kind) => kind === "Timeout" || kind === "MessagePort")).toEqual([]);
});

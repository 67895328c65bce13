import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { runTool } from "../../scripts/run.js";

const folder = mkdtempSync(join(tmpdir(), "windrow-bench-"));
let runs = 0;

beforeAll(() => runTool("typescript", "tsc", ["-p", "bench"]));
afterAll(() => rmSync(folder, { recursive: true }));

// These files are built only above, so their paths must not be resolved any earlier.
const built = (file) => fileURLToPath(new URL(`../dist/${file}`, import.meta.url));

function run(program, args, out = join(folder, `run-${++runs}`)) {
  const words = [built(program), ...args, "--workers", "1", "--out", out];
  const result = spawnSync(process.execPath, words, { encoding: "utf8" });
  const read = (name) => readFileSync(join(out, name), "utf8");
  return { ...result, out, read, results: () => read("results.jsonl").trim().split("\n").map(JSON.parse) };
}

function setFile(name, lines) {
  writeFileSync(join(folder, name), lines.map((line) => JSON.stringify(line)).join("\n"));
  return join(folder, name);
}

function rowOf(markdown, first) {
  const rows = markdown.split("\n").map((line) => line.split(/(?<!\\)\|/).map((cell) => cell.trim()));
  return rows.find((cells) => cells[1] === first)?.slice(2, -1);
}

// 5 out, 10 of work and 5 back.
const oneField = (name) => ({
  name,
  fleet: { harvester: 1, transfer: 1, transport: 1 },
  depot: { x: 0, y: 0 },
  fields: [{ id: "F1", x: 3, y: 4, demand: 10, needs: { transfer: 1, transport: 1 } }],
});

describe("the benchmark", () => {
  it("compares solvers with the references, and saves results, report and plot", () => {
    const set = setFile("two.jsonl", [
      { reference: { status: "optimal", flexible: 20 }, instance: oneField("met") },
      { reference: { status: "baseline", flexible: 25 }, instance: oneField("a|<b>") },
    ]);
    const bench = run("main.js", ["--set", set, "--solvers", "alns@0.1,rule-of-thumb", "--seeds", "2"]);
    expect(bench.status, bench.stderr).toBe(0);
    expect(rowOf(bench.stdout, "alns, 0.1 s").slice(0, 6)).toEqual([
      "4 of 4",
      "-10.00%",
      "0.00%",
      "4 of 4",
      "0 of 4",
      "4 of 4",
    ]);
    expect(rowOf(bench.stdout, "a\\|\\<b\\>")).toEqual(["25.00", "20.00", "0.00%", "-20.00%", "-20.00%", "0.00%"]);
    expect(bench.results().map(({ makespan }) => makespan)).toEqual(Array(8).fill(20));
    expect(bench.read("report.md")).toBe(bench.stdout);
    expect(bench.read("convergence-two-jsonl-flexible.svg")).not.toMatch(/NaN|Infinity/);

    const again = run("main.js", ["--set", set, "--solvers", "rule-of-thumb"], bench.out);
    expect(again.stderr).toContain("holds an earlier run");
    expect(bench.results()).toHaveLength(8);
  });

  it("makes the README's table from the sets in the repository", () => {
    const bench = run("main.js", ["headline", "--name", "^4_2_1_4-", "--time-limit", "0.2"]);
    expect(bench.status, bench.stderr).toBe(0);
    const [proven, , against] = rowOf(bench.stdout, "4 to 8 fields, 0.2 s");
    expect([proven, against]).toEqual(["5 of 5", "0.00%"]);
  });

  it("fails on a plan below an optimal reference", () => {
    const set = setFile("wrong.jsonl", [{ reference: { status: "optimal", flexible: 21 }, instance: oneField("low") }]);
    const { status, stdout } = run("main.js", ["--set", set, "--solvers", "rule-of-thumb"]);
    expect(status).toBe(1);
    expect(stdout).toContain("the makespan 20 is below the optimal reference 21");
  });

  it("does not count a plan with more lateness as reaching its reference", () => {
    const instance = oneField("late");
    instance.fields[0].dueAt = 12;
    const set = setFile("late.jsonl", [{ reference: { status: "baseline", flexible: 25, lateness: 0 }, instance }]);
    const { stdout } = run("main.js", ["--set", set, "--solvers", "rule-of-thumb"]);
    expect(rowOf(stdout, "rule-of-thumb").slice(3, 5)).toEqual(["0 of 1", "1 of 1"]);
  });

  it("names the line of a bad instance", () => {
    const { status, stderr } = run("main.js", ["--set", setFile("bad.jsonl", [oneField("good"), { fields: [] }])]);
    expect(status).toBe(2);
    expect(stderr).toContain("bad.jsonl, line 2");
  });

  it("draws the paper's 270 instances, all different, and filters them", async () => {
    const { loadSet } = await import(built("sets.js"));
    const { cases } = await loadSet("paper");
    expect(new Set(cases.map(({ instance }) => JSON.stringify(instance.fields[0]))).size).toBe(270);
    const sample = await loadSet("paper", { fields: [[6, Infinity]], name: /_3_4_8-/, sample: 2 });
    expect(sample.cases.map(({ name }) => name)).toEqual(["6_3_4_8-178", "8_3_4_8-268"]);
  });

  it("counts a run without a proof as its limit", async () => {
    const { proofTable } = await import(built("suites/proof.js"));
    const result = (solver, instance, seconds, isProven) => {
      return { solver, instance, seconds, isProven, fields: 6, seed: 1, timeLimit: 16 };
    };
    const ours = [result("ours", "a", 0.5, true), result("ours", "b", 2, true)];
    const table = proofTable([...ours, result("peer", "a", 4, true), result("peer", "b", 0.1, false)]);
    expect(rowOf(table.split("\n").at(-1), "6")).toEqual(["peer, 16 s", "1 of 2", "8", "10", "16", "8"]);
  });

  it("gives a race the best plan of any process and the time of the first proof", async () => {
    const { combined } = await import(built("peers/peer-race.js"));
    const point = (seconds, makespan) => ({ seconds, makespan });
    const outcome = combined([
      { isProven: false, seconds: 4, history: [point(1, 30), point(3, 25)] },
      { isProven: true, seconds: 3.5, lowerBound: 20, history: [point(2, 20)] },
    ]);
    const history = [point(1, 30), point(2, 20)];
    expect(outcome).toEqual({ makespan: 20, lowerBound: 20, isProven: true, seconds: 3.5, history });
  });

  it("hints to CP-SAT a solution of its model that decodes to a plan as good as the rule of thumb's", async () => {
    const { compileProblem, ruleOfThumb } = await import("@windrow/core/internal");
    const { loadSet } = await import(built("sets.js"));
    const { cpData } = await import(built("peers/cp-data.js"));
    const { buildCpModel } = await import(built("peers/cp-model.js"));
    const { checkedPlan } = await import(built("outcome.js"));
    for (const { instance } of (await loadSet("season")).cases) {
      const problem = compileProblem(instance);
      const { proto, decode } = buildCpModel(cpData(problem));
      const { values } = proto.solutionHint;
      const broken = proto.constraints.filter(({ linear, enforcementLiteral = [] }) => {
        if (!linear || enforcementLiteral.some((literal) => values[literal] === 0)) return false;
        const sum = linear.vars.reduce((total, variable, at) => total + values[variable] * linear.coeffs[at], 0);
        return sum < linear.domain[0] || sum > linear.domain[1];
      });
      expect(broken).toEqual([]);
      const makespanOf = (schedule) => checkedPlan(instance, problem, schedule).makespan;
      expect(makespanOf(decode(values))).toBeLessThanOrEqual(makespanOf(ruleOfThumb(problem)));
    }
  });
});

describe("the study", () => {
  it("solves each instance under three strategies and draws the figures", () => {
    const study = run("study/main.js", ["--fields", "4", "--sample", "3", "--time-limit", "0.3"]);
    expect(study.status, study.stderr).toBe(0);
    expect(study.results().map(({ strategy }) => strategy)).toEqual(
      ["group", "fixed", "flexible"].flatMap((strategy) => Array(3).fill(strategy)),
    );
    expect(rowOf(study.stdout, "group")[2]).toBe("234.0");
    for (const number of [3, 4, 5]) expect(study.read(`study-figure-${number}.svg`)).not.toMatch(/NaN|Infinity/);
  });

  it("rewrites the marked sections of its page and keeps the prose", async () => {
    const { withSections } = await import(built("study/page.js"));
    const page = "before\n<!-- a -->\nold\n<!-- /a -->\nafter";
    expect(withSections(page, { a: "new" })).toBe("before\n<!-- a -->\n\nnew\n\n<!-- /a -->\nafter");
  });
});

// Runs the examples of the pages on the library, the formats, replanning and the farm file.
import { execFile } from "node:child_process";
import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { checkPlan, parseInstance } from "../dist/core/index.js";
import { ROOT, scratch } from "./support/cli.js";
import { blocksOf, wordsOf } from "./support/docs.js";

const examples = [...blocksOf("docs/library.md", "js"), ...blocksOf("README.md", "js")];

test.each([...examples.entries()])("library example %i prints its comments", async (_, code) => {
  const { folder, path, write } = scratch();
  mkdirSync(path("node_modules"));
  symlinkSync(ROOT, path("node_modules/windrow"), "junction");
  const { stdout } = await promisify(execFile)(process.execPath, [write("example.mjs", code)], { cwd: folder });
  expect(stdout.trim().split("\n")).toEqual([...code.matchAll(/console\.log.*; \/\/ (.*)/g)].map((match) => match[1]));
});

test("the examples of the formats are valid, and each plan fits its instance", () => {
  const examples = blocksOf("docs/formats.md", "json").map((text) => JSON.parse(text));
  const [instance, withMatrix, plan, withRules, latePlan] = examples;
  expect(checkPlan(withRules, latePlan)).toEqual([]);
  expect(parseInstance(withMatrix)).toEqual(withMatrix);
  expect(checkPlan(instance, plan)).toEqual([]);
});

test("the command and the events file of the page on replanning work on the example farm", async () => {
  const { run, write, read } = scratch();
  const search = ["--engine", "alns", "--iterations", "100", "--quiet"];
  const example = join(ROOT, "examples", "farm");
  await run("import", join(example, "fields.geojson"), "--farm", join(example, "farm.yaml"), "--out", "farm.json");
  await run("solve", "farm.json", ...search, "--out", "plan.json");
  const [, ...args] = wordsOf(blocksOf("docs/replanning.md", "sh")[0]);
  const events = write("events.yaml", blocksOf("docs/replanning.md", "yaml")[0]);
  const outcomes = await Promise.all([
    run(...args, ...search),
    run("replan", "farm.json", "plan.json", "--events", events, ...search),
  ]);
  expect(outcomes.map(({ stderr }) => stderr)).toEqual(["", ""]);
  expect(checkPlan(JSON.parse(read("farm2.json")), JSON.parse(read("plan2.json")))).toEqual([]);
  expect(outcomes[1].stdout).toMatch(/^Oak Farm .* new: F41$/m);
});

test("the example of the page on the farm file makes an instance", async () => {
  const { run, write } = scratch();
  const farm = write("farm.yaml", blocksOf("docs/farm-file.md", "yaml")[0]);
  const fields = write("fields.csv", "name,customer,ha,lat,lon\nMill Field,Old Mill Dairy,5,53.21,9.36\n");
  const { code, stdout, stderr } = await run("import", fields, "--farm", farm);
  expect(code, stderr).toBe(0);
  expect(JSON.parse(stdout).fields).toMatchObject([{ silo: "dairy", allowed: { harvester: ["H1"] } }]);
});

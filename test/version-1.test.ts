// Files as version 1 wrote them. They must always open and mean the same: mend the code, never the fixtures.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { evaluatePlan, importFields, parseInstance, readFarm, replan } from "../dist/cli/index.js";
import { ROOT, windrow } from "./support/cli.js";

const folder = join(ROOT, "test", "fixtures", "v1");
const text = (name: string) => readFileSync(join(folder, name), "utf8");
const json = (name: string) => JSON.parse(text(name));
const toNineDigits = (data: unknown) =>
  JSON.parse(JSON.stringify(data), (_, value) => (typeof value === "number" ? Number(value.toPrecision(9)) : value));

test.each([
  ["instance.json", "plan.json"],
  ["replanned-instance.json", "replanned-plan.json"],
  ["rain-instance.json", "rain-plan.json"],
])("%s opens, and %s holds for it", (instance, plan) => {
  expect(parseInstance(json(instance))).toEqual(json(instance));
  expect(evaluatePlan(json(instance), json(plan)).makespan).toBeCloseTo(json(plan).makespan, 6);
});

test("the events leave the same remaining work", async () => {
  const { instance } = await replan(json("instance.json"), json("plan.json"), {
    events: json("events.json"),
    timeLimit: 0,
  });
  expect(toNineDigits(instance)).toMatchObject(toNineDigits(json("replanned-instance.json")));
});

test("the farm file gives the same rates", async () => {
  const farm = await readFarm(join(folder, "farm.yaml"));
  const { instance } = await importFields(join(folder, "fields.csv"), { farm });
  expect(instance.fields).toMatchObject([{ id: "F1", silo: "dairy", tonnes: 585, demand: 270 }]);
  expect(instance.calendar).toMatchObject({ startDate: "2026-09-25", hours: { from: "06:30" } });
});

test("the batch result opens, and its plans hold", async () => {
  const { code, stdout } = await windrow(["batch", "--merge", join(folder, "batch-result.jsonl")]);
  expect(code).toBe(0);
  expect(stdout).toContain("2 of 2 solved");
  const { plan } = JSON.parse(text("batch-result.jsonl").split("\n")[1]);
  expect(evaluatePlan(json("matrix-instance.json"), plan).makespan).toBe(72);
});

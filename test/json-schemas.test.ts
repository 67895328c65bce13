import { readFileSync } from "node:fs";
import { Ajv } from "ajv";
import fc from "fast-check";
import { expect, test } from "vitest";
import { parse } from "yaml";
import { plannedInstances } from "../packages/core/test/arbitraries.js";
import { planOf, triangle } from "../packages/core/test/cases.js";

function errorsBy(name) {
  const schema = JSON.parse(readFileSync(new URL(`../dist/schemas/${name}.schema.json`, import.meta.url), "utf8"));
  const validate = new Ajv({ validateFormats: false }).compile(schema);
  return (data) => (validate(data) ? [] : validate.errors?.map(({ instancePath }) => instancePath));
}

const instanceErrors = errorsBy("instance");
const planErrors = errorsBy("plan");

test("the JSON Schemas accept instances with every feature, and their plans", () => {
  const property = fc.property(plannedInstances(), ({ instance, plan }) => {
    expect(instanceErrors({ $schema: "instance.schema.json", ...instance })).toEqual([]);
    expect(planErrors(plan)).toEqual([]);
  });
  fc.assert(property, { seed: 10, numRuns: 50 });
});

test("they point an editor at a wrong value and at an unknown key", () => {
  const instance = triangle();
  instance.fields[1].demand = -1;
  expect(instanceErrors(instance)).toEqual(["/fields/1/demand"]);
  expect(planErrors({ ...planOf(triangle(), ["A H1 X1 T1", "B H2 T2"]), makespam: 1 })).toEqual([""]);
});

test.each([
  ["instance", "instance.json"],
  ["instance", "matrix-instance.json"],
  ["instance", "replanned-instance.json"],
  ["plan", "plan.json"],
  ["events", "events.json"],
  ["farm", "farm.yaml"],
])("the %s schema accepts %s of version 1", (name, file) => {
  expect(errorsBy(name)(parse(readFileSync(new URL(`fixtures/v1/${file}`, import.meta.url), "utf8")))).toEqual([]);
});

import { checkPlan } from "@windrow/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { plannedInstances } from "./arbitraries.js";
import { planOf, triangle } from "./cases.js";

const kindsOf = (instance, plan) => checkPlan(instance, plan).map(({ kind }) => kind);

function shift(visit, by) {
  visit.start += by;
  visit.end += by;
}

/** Each changes a valid plan, at one of its visits, so that it breaks the rule of that name. */
const TAMPERING = {
  "unknown-field": (_, visit) => Object.assign(visit, { field: "elsewhere" }),
  "repeated-field": (plan, visit) => plan.visits.push(visit),
  "missing-field": (plan, visit) => plan.visits.splice(plan.visits.indexOf(visit), 1),
  "unknown-vehicle": (_, { crew }) => crew.transport.push("borrowed"),
  "repeated-vehicle": (_, { crew }) => crew.harvester.push(crew.harvester[0]),
  "wrong-type": (_, { crew }) => crew.transport.push(crew.harvester.pop()),
  "missing-type": (_, { crew }) => crew.harvester.splice(0),
  duration: (_, visit) => Object.assign(visit, { end: visit.end - 0.1 }),
  makespan: (plan) => Object.assign(plan, { makespan: plan.makespan + 0.1 }),
  bound: (plan) => Object.assign(plan, { lowerBound: plan.makespan + 0.1 }),
  teams: (plan) => Object.assign(plan, { teams: 1 }),
};

function forTampered(change, verify) {
  const property = fc.property(plannedInstances(), fc.nat(), ({ instance, plan }, index) => {
    const copy = structuredClone(plan);
    change(copy, copy.visits[index % copy.visits.length]);
    verify(kindsOf(instance, copy), plan);
  });
  fc.assert(property, { seed: 6, numRuns: 80 });
}

describe("in any plan, the checker", () => {
  test.each(Object.entries(TAMPERING))("catches %s", (kind, change) => {
    forTampered(change, (kinds) => expect(kinds).toContain(kind));
  });

  test("catches a visit that is moved earlier", () => {
    forTampered(
      (_, visit) => shift(visit, -0.1),
      (kinds) => expect(kinds.join()).toMatch(/not-arrived|not-ready/),
    );
  });

  test("allows everything to happen later", () => {
    const delay = (plan) => {
      for (const visit of plan.visits) shift(visit, 15);
      Object.assign(plan, { makespan: plan.makespan + 15, status: "feasible" });
    };
    forTampered(delay, (kinds) => expect(kinds).toEqual([]));
  });

  test("takes it as fixed exactly if no crew changes", () => {
    forTampered(
      (plan) => Object.assign(plan, { strategy: "fixed" }),
      (kinds, plan) => expect(kinds.includes("teams")).toBe(plan.crewChanges > 0),
    );
  });
});

describe("the checker", () => {
  const together = () => planOf(triangle(), ["A H1 X1 T1 T2 T3", "B H1 X1 T1 T2 T3"]);

  test("lists every violation in words", () => {
    const instance = triangle();
    instance.fields[0].readyAt = 60;
    const plan = planOf(triangle(), ["A H1 X1 T1 T2 T3", "B H1 T4"]);
    plan.visits[1].start = 100;
    expect(checkPlan(instance, { ...plan, status: "optimal" }).map(({ message }) => message)).toEqual([
      'Field "A" starts at 50, but is not ready until 60.',
      'Field "B" is given 50, but its crew takes 40.',
      'Field "B" starts at 100, but vehicle "H1" cannot arrive from field "A" before 110.',
      "The plan is called optimal, but its lower bound, 0, is below its makespan.",
    ]);
  });

  test("holds visits to the order in which they are listed", () => {
    const plan = together();
    expect(kindsOf(triangle(), { ...plan, visits: plan.visits.toReversed() })).toContain("not-arrived");
  });

  test("allows a relative 1e-6 and no more", () => {
    expect(kindsOf(triangle(), { ...together(), makespan: 170 * (1 - 0.9e-6) })).toEqual([]);
    expect(kindsOf(triangle(), { ...together(), makespan: 170 * (1 - 1.1e-6) })).toEqual(["makespan"]);
  });

  test("holds a plan to its pinned teams, of which one may stay home if vehicles are left for it", () => {
    const pinned = (visits, teams) => kindsOf(triangle(), { ...planOf(triangle(), visits), strategy: "fixed", teams });
    expect(pinned(["A H1 X1 T1", "B H2 T2"], 2)).toEqual([]);
    expect(pinned(["A H1 X1 T1", "B H2 T2"], 1)).toEqual(["teams"]);
    expect(pinned(["A H1 X1 T1", "B H1 X1 T1"], 2)).toEqual([]);
    expect(pinned(["A H1 H2 X1 T1", "B H1 H2 X1 T1"], 2)).toEqual(["teams"]);
  });
});

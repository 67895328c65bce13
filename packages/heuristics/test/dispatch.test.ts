import { afterVisits, buildPlan, compileProblem, ruleOfThumb, scored } from "@windrow/core/internal";
import { describe, expect, it } from "vitest";
import { buildSearchData } from "../src/alns/search-data.js";
import { baselineOf, changesOf } from "../src/dispatch/baseline.js";
import { readingsOf } from "../src/dispatch/dispatch-plan.js";
import { DispatchSearch } from "../src/dispatch/dispatch-search.js";
import { Draft } from "../src/dispatch/draft.js";
import { Simulation } from "../src/dispatch/simulation.js";
import { epochOf, ruledInstance, seeds } from "./support.js";

describe.each(["fixed", "flexible"])("a simulation of %s crews", (strategy) => {
  const isFlexible = strategy === "flexible";

  it.each(seeds)("gives from a checkpoint what core gives from the start, after any change (seed %i)", (seed) => {
    const instance = ruledInstance(seed, 30);
    const problem = compileProblem(instance);
    const [plan] = readingsOf(problem, ruleOfThumb(problem), 3);
    const search = new DispatchSearch(
      buildSearchData(problem),
      plan,
      { rule: "free", isFlexible, latenessPenalty: 1 },
      epochOf(seed),
    );
    let accepted = 0;
    for (let iteration = 0; iteration < 1500; iteration++) {
      if (iteration % 50 === 0) search.adapt(iteration / 1500);
      search.propose();
      if (search.proposedCost === Infinity || iteration % 3 === 0) {
        search.reject();
        continue;
      }
      const { makespan, lateness, driving, meanEnd } = search.simulation;
      search.accept();
      accepted++;
      const schedule = new Simulation(problem, new Draft(search.current), isFlexible).toSchedule();
      const truth = scored(problem, schedule);
      expect(schedule.map(({ field }) => field).sort((a, b) => a - b)).toEqual([...problem.demand.keys()]);
      expect(makespan).toBeCloseTo(truth.makespan, 6);
      expect(driving).toBeCloseTo(truth.driving, 6);
      expect(meanEnd).toBeCloseTo(truth.meanEnd, 6);
      // It counts too much of a pause where a team that waits for a member is overtaken, but never too little.
      expect(lateness).toBeGreaterThanOrEqual(truth.lateness - 1e-6);
      expect(buildPlan(instance, problem, schedule, { strategy, lowerBound: 0 }).visits).toHaveLength(30);
    }
    expect(accepted).toBeGreaterThan(30);
  });

  it.each(seeds)("goes on from frozen visits, and counts and limits the changes to an old plan (seed %i)", (seed) => {
    const whole = compileProblem(ruledInstance(seed, 30));
    const frozen = ruleOfThumb(whole).slice(0, 5);
    const problem = afterVisits(
      whole,
      frozen,
      [...whole.demand.keys()].filter((field) => !frozen.some((visit) => visit.field === field)),
    );
    const [plan] = readingsOf(problem, ruleOfThumb(problem), 3);
    const old = new Simulation(problem, new Draft(plan), isFlexible).toSchedule();
    const precedences = [plan.routes.find((route) => route.length > 1).slice(0, 2)];
    const baseline = baselineOf(problem, old, {
      prices: { field: 3, vehicle: 0, shift: 0.01 },
      mostFields: 8,
      precedences,
    });
    const search = new DispatchSearch(
      buildSearchData(problem),
      plan,
      { rule: "free", isFlexible, latenessPenalty: 1, baseline },
      epochOf(seed),
    );
    const counts = new Set();
    for (let iteration = 0; iteration < 1000; iteration++) {
      if (iteration % 50 === 0) search.adapt(iteration / 1000);
      search.propose();
      if (search.proposedCost === Infinity) {
        search.reject();
        continue;
      }
      const { makespan, changedFields, changeCost } = search.simulation;
      search.accept();
      const schedule = new Simulation(problem, new Draft(search.current), isFlexible).toSchedule();
      const { fields, cost } = changesOf(problem, baseline, schedule);
      expect(makespan).toBeCloseTo(scored(problem, schedule).makespan, 6);
      expect(changeCost).toBeCloseTo(cost, 6);
      expect(changedFields).toBe(fields);
      expect(search.draft.isBefore(...precedences[0])).toBe(true);
      counts.add(fields);
    }
    expect(counts.size).toBeGreaterThan(2);
    expect(changesOf(problem, baseline, search.takeBest().schedule).fields).toBeLessThanOrEqual(8);
  });
});

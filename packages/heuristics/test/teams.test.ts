import { compileProblem, Random, ruleOfThumb, teamsOf, timeSchedule } from "@windrow/core/internal";
import { describe, expect, it } from "vitest";
import { Insertion } from "../src/teams/insertion.js";
import { proposeSplits } from "../src/teams/propose-splits.js";
import { planOfTeams, scheduleOfTeams } from "../src/teams/team-plan.js";
import { TeamWalk } from "../src/teams/team-walk.js";
import { surveyTerrain } from "../src/terrain.js";
import { seeds, stretchOf, variedInstance } from "./support.js";

function walkOn(seed) {
  const problem = compileProblem(variedInstance(seed, 25));
  const schedule = ruleOfThumb(problem);
  const plan = planOfTeams(problem, [...teamsOf(schedule), []], schedule);
  const walk = new TeamWalk(surveyTerrain(problem), plan, undefined, "free", stretchOf(seed));
  walk.adapt(0);
  return { problem, walk };
}

describe("the routes of fixed teams", () => {
  it.each(seeds)("agree with a full evaluation after every change and every undo (seed %i)", (seed) => {
    const { problem, walk } = walkOn(seed);
    const random = new Random(seed);
    for (let iteration = 0; iteration < 300; iteration++) {
      const before = walk.current;
      walk.propose();
      if (walk.proposedCost < Infinity && random.next() < 0.5) {
        walk.accept();
      } else {
        walk.reject();
        expect(walk.current).toEqual(before);
      }
      const schedule = scheduleOfTeams(walk.current);
      expect(new Set(schedule.map(({ field }) => field)).size).toBe(problem.fieldCount);
      expect(Math.max(...walk.routes.finish)).toBeCloseTo(timeSchedule(problem, schedule).makespan, 6);
    }
  });

  it.each(seeds)("finish when an insertion predicts (seed %i)", (seed) => {
    const { problem, walk } = walkOn(seed);
    const { routes } = walk;
    const insertion = new Insertion(walk, walk.balance.weights);
    for (let field = 0; field < problem.fieldCount; field++) {
      routes.remove(field);
      insertion.find(field);
      routes.insert(field, insertion.after);
      routes.removedCount = 0;
      const { teams, routes: lists } = walk.current;
      const team = routes.teamOf[field];
      const alone = scheduleOfTeams({ teams: [teams[team]], routes: [lists[team]] });
      expect(insertion.predictedFinish).toBeCloseTo(timeSchedule(problem, alone).makespan, 6);
    }
  });
});

describe("proposed splits", () => {
  it("give the transport vehicles to one team where fields differ widely in their needs", () => {
    const fields = Array.from({ length: 40 }, (_, index) => {
      return { id: `F${index}`, x: index, y: 0, demand: 500, needs: { transfer: 0, transport: index % 2 ? 2 : 8 } };
    });
    const problem = compileProblem({ fleet: { harvester: 2, transport: 10 }, depot: { x: 0, y: 0 }, fields });
    const [best] = proposeSplits(surveyTerrain(problem), { seed: 1, pinned: undefined, ratings: 400, count: 1 });
    expect(best.makeup).toEqual([
      [1, 0, 8],
      [1, 0, 2],
    ]);
  });
});

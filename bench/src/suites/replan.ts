import { replan, solve } from "@windrow/cli";
import type { Plan, Visit } from "@windrow/core";
import { membersOf } from "@windrow/core/internal";
import { projectPath } from "../flags.js";
import { percent, table } from "../report/markdown.js";
import { excess } from "../result.js";
import { choices, type Suite } from "./suite.js";

/** The first plan is followed for this share of its makespan. */
const FOLLOWED = 0.2;
const CREW_CHANGE_COST = 5;

const HEAD = [
  "Instance",
  "Pulled off",
  "Fields changed",
  "Lateness",
  "Above the free hand",
  "Above a solve",
  "Order kept, above the free hand",
  "Free hand's fields changed",
];

/** Counted from the plans alone, so that it does not rest on what the replanning says of itself. */
function changedShare(old: readonly Visit[], { visits }: Plan): number {
  const placesOf = (all: readonly Visit[]): Map<string, string> => {
    const last = new Map<string, string>();
    const places = all.map(({ field, crew: { harvester } }) => {
      const place = JSON.stringify(harvester.map((id) => [id, last.get(id)]));
      for (const id of harvester) last.set(id, field);
      return [field, place] as const;
    });
    return new Map(places);
  };
  const before = placesOf(old);
  return [...placesOf(visits)].filter(([field, place]) => before.get(field) !== place).length / visits.length;
}

function pulledOff(inProgress: readonly Visit[], lost: string, { visits }: Plan): number {
  const firstField = (id: string): string | undefined => visits.find(({ crew }) => membersOf(crew).includes(id))?.field;
  return inProgress.flatMap((visit) =>
    membersOf(visit.crew).filter((id) => id !== lost && firstField(id) !== visit.field),
  ).length;
}

export const replanning: Suite = {
  purpose: "what a replanning changes and gives up when a trailer is lost",
  defaults: {
    set: [projectPath("bench/sets/contractors.jsonl")],
    strategy: ["flexible"],
    solvers: choices("hybrid"),
    timeLimit: 10,
    seeds: 1,
  },
  filter: { fields: [[60, 120]] },
  async measure(run, set, strategy, { timeLimit, workers, seeds }) {
    const rows: string[][] = [];
    for (const { name, instance: given } of set.cases) {
      const instance = { ...given, crewChangeCost: CREW_CHANGE_COST };
      const results: number[][] = [];
      for (let seed = 1; seed <= seeds; seed++) {
        const options = { workers, seed, timeLimit };
        const old = await solve(instance, { ...options, strategy });
        const at = FOLLOWED * old.makespan;
        const open = old.visits.filter(({ end }) => end > at);
        const inProgress = open.filter(({ start }) => start < at);
        const trailers = inProgress.flatMap(({ crew }) => (crew.transport.length > 1 ? crew.transport : []));
        if (trailers.length === 0) continue;
        const lost = trailers[(seed * 5) % trailers.length];
        const {
          instance: rest,
          plan,
          choices: all,
        } = await replan(instance, old, { ...options, at, events: { lose: [lost] } });
        const solved = await solve(rest, { ...options, strategy });
        const above = (one: Plan, other: Plan): number => excess(one.makespan - at, other.makespan - at);
        const result = {
          pulledOff: pulledOff(inProgress, lost, plan),
          changed: changedShare(open, plan),
          lateness: plan.lateness ?? 0,
          aboveFree: above(plan, all.free.plan),
          aboveSolve: above(plan, solved),
          keptAboveFree: above(all.keep.plan, all.free.plan),
          freeChanged: changedShare(open, all.free.plan),
        };
        run.saveLine({ suite: "replan", set: set.name, instance: name, strategy, seed, lost, ...result });
        results.push(Object.values(result));
      }
      if (results.length === 0) continue;
      const [pulled, changed, lateness, ...shares] = results[0].map((_, column) =>
        Math.max(...results.map((result) => result[column])),
      );
      rows.push([
        name,
        String(pulled),
        percent(changed),
        lateness.toFixed(0),
        ...shares.map((share) => percent(share)),
      ]);
    }
    const note =
      "The worst of the seeds. Times count from the replanning. The solve has the same time, and nothing frozen.";
    return [note, table(HEAD, rows, 1)];
  },
};

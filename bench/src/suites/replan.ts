import { type Events, replan, solve } from "@windrow/cli";
import { type Instance, listVehicles, type Plan } from "@windrow/core";
import { percent, table } from "../report/markdown.js";
import { excess } from "../result.js";
import { choices, type Suite } from "./suite.js";

/** The solve that a replanning is held against gets so many times as long: 30 s for 2 s. */
const REFERENCE_FACTOR = 15;
/** The first plan gets so many times as long, and is followed for this share of its makespan. */
const FIRST_PLAN_FACTOR = 5;
const FOLLOWED = 0.1;

const HEAD = ["Instance", "Event", "Fields left", "Above the long solve", "Stops changed"];

function scenariosOf({ fleet }: Instance, plan: Plan): [name: string, events: Events][] {
  const vehicles = listVehicles(fleet);
  const losses = [vehicles[0], vehicles[vehicles.length - 1]].filter(({ type }) => {
    return vehicles.filter((vehicle) => vehicle.type === type).length > 1;
  });
  const next = plan.visits.filter(({ start }) => start > FOLLOWED * plan.makespan).slice(0, 3);
  return [
    ["none", {}],
    ...losses.map(({ id }): [string, Events] => [`${id} lost`, { lose: [id] }]),
    ["next fields postponed", { postpone: next.map(({ field }) => ({ field, until: plan.makespan / 2 })) }],
  ];
}

export const replanning: Suite = {
  purpose: `a replanning against a solve of the same remainder that is ${REFERENCE_FACTOR} times as long`,
  defaults: { set: ["season"], strategy: ["flexible"], solvers: choices("hybrid"), timeLimit: 2, seeds: 1 },
  filter: { fields: [[100, 100]] },
  async measure(run, set, strategy, { timeLimit, workers, seeds }) {
    const rows: string[][] = [];
    for (const { name, instance } of set.cases) {
      for (let seed = 1; seed <= seeds; seed++) {
        const old = await solve(instance, { strategy, workers, seed, timeLimit: FIRST_PLAN_FACTOR * timeLimit });
        const at = FOLLOWED * old.makespan;
        for (const [event, events] of scenariosOf(instance, old)) {
          // The long solve may form any teams, so the replanning may too.
          const options = { at, events, regroup: true, workers, seed, timeLimit };
          const { instance: rest, plan, changes } = await replan(instance, old, options);
          const long = await solve(rest, { strategy, workers, seed, timeLimit: REFERENCE_FACTOR * timeLimit });
          const above = excess(plan.makespan, long.makespan);
          const stops = changes.vehicles.flatMap(({ before, after }) =>
            after.filter(
              (field, index) => !before.includes(field) || before[before.indexOf(field) - 1] !== after[index - 1],
            ),
          ).length;
          run.saveLine({ suite: "replan", set: set.name, instance: name, strategy, seed, event, above, stops });
          rows.push([name, event, String(rest.fields.length), percent(above), String(stops)]);
        }
      }
    }
    const note = "A stop is changed if its field is new to the vehicle, or is reached from another field than before.";
    return [note, table(HEAD, rows, 2)];
  },
};

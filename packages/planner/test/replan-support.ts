import { checkPlan, type Instance, listVehicles, type Plan, parseInstance } from "@windrow/core";
import { expect } from "vitest";
import { planOf } from "../../core/test/cases.js";
import { type ReplanOptions, replan } from "../dist/index.js";

/**
 * Two teams on a line through the depot. H1, T1 and T2 work A from 10 to 50 and B from 60 to 100; H2, T3 and T4 work
 * C from 10 to 50 and D from 60 to 100. All are back at 120.
 */
export function twoTeams(facts: Partial<Plan> = {}): { instance: Instance; plan: Plan } {
  const field = (id, x, customer) => ({ id, x, y: 0, demand: 40, needs: { transfer: 0, transport: 2 }, customer });
  const instance = {
    fleet: { harvester: 2, transport: 4 },
    depot: { x: 0, y: 0 },
    fields: [
      { ...field("A", 10, "East farm"), areaHa: 2, tonnes: 100 },
      { ...field("B", 20, "East farm"), name: "Long acre" },
      field("C", -10, "West farm"),
      field("D", -20, "West farm"),
    ],
  };
  return { instance, plan: planOf(instance, ["A H1 T1 T2", "B H1 T1 T2", "C H2 T3 T4", "D H2 T3 T4"], facts) };
}

/** Replans with a short search, and checks the result. */
export async function replanned(old: { instance: Instance; plan: Plan }, options: ReplanOptions) {
  const result = await replan(old.instance, old.plan, { engine: "alns", iterations: 200, workers: 1, ...options });
  expect(parseInstance(JSON.parse(JSON.stringify(result.instance)))).toStrictEqual(result.instance);
  expect(checkPlan(result.instance, result.plan)).toEqual([]);
  return result;
}

export function vehicleOf(instance: Instance, id: string) {
  const { origin, availableAt } = listVehicles(instance.fleet).find((vehicle) => vehicle.id === id) ?? {};
  return { origin, availableAt };
}

export function teamsIn({ visits }: Plan): string[] {
  return [...new Set(visits.map(({ crew }) => Object.values(crew).flat().join(" ")))].sort();
}

/** Events of every kind that do not contradict each other, and leave a vehicle of each type. */
export function drawEvents({ instance, plan }, at, random) {
  const rarely = () => random.below(5) === 0;
  const events = { lose: [], away: [], addVehicles: [], done: [], left: [], postpone: [], drop: [], addFields: [] };
  const fleet = listVehicles(instance.fleet);
  for (const [index, { id, type }] of fleet.entries()) {
    const kind = random.below(5);
    if (kind === 0 && fleet[index + 1]?.type === type) events.lose.push(id);
    if (kind === 1) events.away.push({ vehicle: id, until: at + random.below(200) });
    if (rarely()) events.addVehicles.push({ type });
  }
  for (const { field, end } of plan.visits) {
    const kind = random.below(7);
    if (kind === 0) events.done.push(field);
    if (kind === 1) events.left.push({ field, share: random.next() });
    if (kind === 2 && end > at) events.drop.push(field);
    if (kind === 3 && end > at) events.postpone.push({ field, until: at + random.below(200) });
  }
  if (random.below(2)) {
    const need = (type) => Number(fleet.some((vehicle) => vehicle.type === type));
    const place = instance.depot ?? { travelTimes: instance.travelTimes.map(() => random.below(50)) };
    const needs = { transfer: need("transfer"), transport: need("transport") };
    events.addFields.push({ id: `new ${random.next()}`, demand: 20, needs, ...place });
  }
  const untouched = plan.visits.filter(({ field }) => !JSON.stringify(events).includes(JSON.stringify(field)));
  const [late, moved] = untouched.filter(() => random.below(3) === 0);
  const stillOn = late ? [{ field: late.field, share: random.next() }] : [];
  const harvesters = fleet.filter(({ id, type, away }) => type === "harvester" && !away && !events.lose.includes(id));
  const move =
    moved?.end > at && harvesters[0] ? [{ job: moved.field, to: harvesters[random.below(harvesters.length)].id }] : [];
  return { ...events, stillOn, move, standstill: rarely() ? random.below(30) : undefined };
}

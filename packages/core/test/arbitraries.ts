import type { Field, Instance, Plan, Vehicle } from "@windrow/core";
import { buildPlan, compileProblem, ID_PREFIX, type Problem, Random, type Schedule } from "@windrow/core/internal";
import fc from "fast-check";

interface Size {
  readonly fields: number;
  /** The most vehicles of each type. */
  readonly fleet: readonly [number, number, number];
}

function drawInstance(random: Random, fieldCount: number, size: Size): Instance {
  const kind = ["plane", "globe", "matrix"][random.below(3)];
  const sometimes = (value: number) => (random.below(3) === 0 ? value : undefined);
  const place = () => {
    if (kind === "plane") return { x: random.below(60), y: random.below(60) };
    return kind === "globe" ? { lat: random.between(55, 55.2), lon: random.between(9, 9.3) } : {};
  };
  let placeCount = fieldCount + 1;
  const origin = () =>
    kind === "matrix" ? { place: random.below(2) ? placeCount++ : random.below(placeCount) } : place();
  const vehicles = (prefix: string, count: number) =>
    Array.from({ length: count }, (_, index): Vehicle => {
      const id = prefix + (index + 1);
      return random.below(4) > 0 ? { id } : { id, origin: origin(), availableAt: random.below(80) };
    });
  const fleet = {
    harvester: vehicles(ID_PREFIX.harvester, 1 + random.below(size.fleet[0])),
    transfer: vehicles(ID_PREFIX.transfer, random.below(size.fleet[1] + 1)),
    transport: vehicles(ID_PREFIX.transport, random.below(size.fleet[2] + 1)),
  };
  const need = (available: number) => (available > 0 && random.below(4) > 0 ? random.between(0.3, 3) : 0);
  const fields = Array.from(
    { length: fieldCount },
    (_, index): Field => ({
      id: `F${index + 1}`,
      ...place(),
      demand: random.below(6) > 0 ? 1 + random.below(60) : 0,
      needs: { transfer: need(fleet.transfer.length), transport: need(fleet.transport.length) },
      readyAt: sometimes(random.below(150)),
      maxUtilization: sometimes(random.between(0.4, 2)),
    }),
  );
  const row = () => Array.from({ length: placeCount }, () => random.below(90));
  const places = kind === "matrix" ? { travelTimes: Array.from({ length: placeCount }, row) } : { depot: place() };
  return JSON.parse(JSON.stringify({ fleet, fields, ...places }));
}

/** Instances with every feature. Their matrices are asymmetric, break the triangle inequality and have a diagonal. */
export function instances(size: Size = { fields: 7, fleet: [3, 3, 5] }): fc.Arbitrary<Instance> {
  return fc
    .tuple(fc.integer({ min: 1, max: size.fields }), fc.noShrink(fc.noBias(fc.integer())))
    .map(([fieldCount, seed]) => drawInstance(new Random(seed), fieldCount, size));
}

/** Any order and any crews, surplus vehicles included. */
function drawSchedule(problem: Problem, random: Random): Schedule {
  const order = Array.from({ length: problem.fieldCount }, (_, field) => field);
  random.shuffle(order);
  return order.map((field) => ({
    field,
    vehicles: problem.fleet.flatMap((size, type) => {
      const all = Array.from({ length: size }, (_, rank) => problem.firstOfType[type] + rank);
      const least = problem.needs[field * 3 + type] > 0 ? 1 : 0;
      random.shuffle(all);
      return all.slice(0, least + random.below(size - least + 1));
    }),
  }));
}

export function plannedInstances(): fc.Arbitrary<{ instance: Instance; plan: Plan }> {
  return fc.tuple(instances(), fc.noShrink(fc.integer())).map(([instance, seed]) => {
    const problem = compileProblem(instance);
    const schedule = drawSchedule(problem, new Random(seed));
    return { instance, plan: buildPlan(instance, problem, schedule, { strategy: "flexible", lowerBound: 0 }) };
  });
}

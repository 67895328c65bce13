// Vehicles of one class that are in the same place at the same time can exchange the tails of their routes at no cost.
import type { Schedule } from "@windrow/core/internal";
import type { OldPlan } from "./old-plan.js";
import type { Members } from "./retime.js";

/** How many fields ahead count when a route is matched with a vehicle. */
const LOOKAHEAD = 12;

function groupsOf(vehicles: Iterable<number>, keyOf: (vehicle: number) => string): Members[] {
  const groups = new Map<string, number[]>();
  for (const vehicle of vehicles) groups.get(keyOf(vehicle))?.push(vehicle) ?? groups.set(keyOf(vehicle), [vehicle]);
  return [...groups.values()];
}

/** Matches tails to vehicles greedily, so that drivers get their old fields back. No time changes. */
export function relabel(
  { problem, classes, visits }: Pick<OldPlan, "problem" | "classes" | "visits">,
  schedule: Schedule,
): Schedule {
  const oldCrews = new Map(visits.map(({ field, vehicles }) => [field, vehicles]));
  const { vehicleType, origin, availableAt } = problem;
  /** The fields ahead on each route, the next one last. A route is numbered by the vehicle that had it at first. */
  const ahead = Array.from(vehicleType, (): number[] => []);
  for (const { field, vehicles } of schedule.toReversed()) for (const route of vehicles) ahead[route].push(field);
  const driver = [...vehicleType.keys()];

  const affinity = (vehicle: number, route: number): number =>
    ahead[route]
      .slice(-LOOKAHEAD)
      .reduce((sum, field) => 0.8 * sum + (oldCrews.get(field)?.includes(vehicle) ? 1 : -1), 0);

  const rematch = (routes: Members): void => {
    if (routes.every((route) => ahead[route].at(-1) === ahead[routes[0]].at(-1))) return;
    const free = new Set(routes.map((route) => driver[route]));
    const open = new Set(routes);
    const pairs = routes.flatMap((route) =>
      [...free].map((vehicle) => ({ route, vehicle, score: affinity(vehicle, route) })),
    );
    for (const { route, vehicle } of pairs.sort((a, b) => b.score - a.score)) {
      if (!open.has(route) || !free.has(vehicle)) continue;
      driver[route] = vehicle;
      open.delete(route);
      free.delete(vehicle);
    }
  };

  groupsOf(driver, (one) => `${classes[one]} ${origin[one]} ${availableAt[one]}`).forEach(rematch);
  return schedule.map((visit) => {
    const routes = visit.vehicles;
    const vehicles = routes.map((route) => driver[route]);
    for (const route of routes) ahead[route].pop();
    groupsOf(routes, (route) => classes[route]).forEach(rematch);
    return { ...visit, vehicles };
  });
}

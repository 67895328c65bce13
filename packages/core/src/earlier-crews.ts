// The crews that were at work before a plan begins. Its crew changes count from them.
import type { EarlierCrew } from "./crew-change.js";
import { absenceDuring, isAllowed, listVehicles, membersOf } from "./fleet.js";
import type { Instance } from "./schema/instance.js";

/** Of crews in the order of their visits, those that are some vehicle's last. */
export function lastCrews(crews: readonly EarlierCrew[]): EarlierCrew[] {
  const lastOf = new Map(crews.flatMap((crew) => crew.vehicles.map((vehicle) => [vehicle, crew] as const)));
  const last = new Set(lastOf.values());
  return crews.filter((crew) => last.has(crew));
}

/** From the instance's history, with vehicles numbered as in `listVehicles`. One that is lost since is not missed. */
export function earlierCrewsOf({ fleet, history }: Instance): EarlierCrew[] {
  if (!history) return [];
  const vehicles = listVehicles(fleet);
  const numbers = new Map(vehicles.map(({ id }, number) => [id, number]));
  const fields = new Map(history.fields.map((field) => [field.id, field]));
  const crews = history.work.flatMap(({ field: id, crew, start = 0, end = start }) => {
    const field = fields.get(id);
    const sitsOut = (number: number): boolean =>
      (field !== undefined && !isAllowed(field, vehicles[number])) ||
      absenceDuring(vehicles[number], start, end) !== undefined;
    const members = new Set(crew && membersOf(crew).flatMap((member) => numbers.get(member) ?? []));
    return crew ? { vehicles: [...members], satOut: [...vehicles.keys()].filter(sitsOut) } : [];
  });
  return lastCrews(crews);
}

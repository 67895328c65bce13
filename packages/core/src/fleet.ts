import { ID_PREFIX, VEHICLE_TYPES, type VehicleType } from "./common/vehicle-types.js";
import type { Absence, Field, Fleet, Instance, Vehicle } from "./schema/instance.js";
import type { Crew } from "./schema/plan.js";

export type FleetVehicle = Vehicle & { readonly type: VehicleType };

/**
 * Lists a fleet's vehicles: harvesters, then transfer, then transport vehicles.
 *
 * @param fleet - The fleet of a valid instance.
 * @returns Every vehicle with its id and type.
 */
export function listVehicles(fleet: Fleet): FleetVehicle[] {
  return VEHICLE_TYPES.flatMap((type) => {
    const entry = fleet[type] ?? 0;
    if (typeof entry !== "number") return entry.map((vehicle) => ({ ...vehicle, type }));
    return Array.from({ length: entry }, (_, index) => ({ id: ID_PREFIX[type] + (index + 1), type }));
  });
}

export function fleetSize(fleet: Fleet, type: VehicleType): number {
  const entry = fleet[type] ?? 0;
  return typeof entry === "number" ? entry : entry.length;
}

export function membersOf(crew: Crew): string[] {
  return [...crew.harvester, ...crew.transfer, ...crew.transport];
}

export function sumOfCapacities(vehicles: readonly Vehicle[]): number {
  return vehicles.reduce((sum, { capacity = 1 }) => sum + capacity, 0);
}

export function isAllowed({ allowed }: Field, { id, type }: FleetVehicle): boolean {
  return allowed?.[type]?.includes(id) ?? true;
}

/** The vehicle's first absence that overlaps the time from `start` to `end`. Touching is no overlap. */
export function absenceDuring({ away }: Vehicle, start: number, end: number): Absence | undefined {
  return away?.find(({ from, to = Infinity }) => start < to && end > from);
}

export function needOf(field: Field, type: VehicleType): number {
  return type === "harvester" ? 1 : field.needs[type];
}

/** The types that every field needs. Without one of them, vehicles could serve no field and are no team. */
export function typesOfEveryTeam(instance: Instance): VehicleType[] {
  if (instance.fields.length === 0) return [];
  return VEHICLE_TYPES.filter((type) => instance.fields.every((field) => needOf(field, type) > 0));
}

/** The paper's number of teams: the smallest fleet among the types that some field needs. */
export function groupCount(instance: Instance): number {
  const needed = VEHICLE_TYPES.filter((type) => instance.fields.some((field) => needOf(field, type) > 0));
  return needed.length === 0 ? 1 : Math.min(...needed.map((type) => fleetSize(instance.fleet, type)));
}

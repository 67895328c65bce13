// Which fleets a comparison covers.

import { InputError, type Instance, listVehicles, VEHICLE_TYPES, type VehicleType } from "@windrow/core";
import {
  andMore,
  byType,
  compileProblem,
  counted,
  fleetSize,
  LIMITS,
  needOf,
  quote,
  say,
  TYPE_NOUN,
  term,
  typesOfEveryTeam,
} from "@windrow/core/internal";
import { canCoverFields, lacksVehicle, staysForGood } from "../vehicles.js";

export type FleetCounts = Readonly<Record<VehicleType, number>>;
export type FleetRanges = Readonly<Partial<Record<VehicleType, readonly [fewest: number, most: number]>>>;

const MOST_FLEETS = 1000;

export function countsOf(instance: Instance): FleetCounts {
  return byType((type) => fleetSize(instance.fleet, type));
}

export function sizeOf(fleet: FleetCounts): number {
  return fleet.harvester + fleet.transfer + fleet.transport;
}

/** Whether `outer` has at least the vehicles of `inner`, of every type. */
export function contains(outer: FleetCounts, inner: FleetCounts): boolean {
  return VEHICLE_TYPES.every((type) => outer[type] >= inner[type]);
}

export function isSameFleet(a: FleetCounts, b: FleetCounts): boolean {
  return contains(a, b) && contains(b, a);
}

export function changed(fleet: FleetCounts, type: VehicleType, by: number): FleetCounts {
  return { ...fleet, [type]: fleet[type] + by };
}

function isNeeded(instance: Instance, type: VehicleType): boolean {
  return instance.fields.some((field) => needOf(field, type) > 0);
}

function strandedFields(instance: Instance, type: VehicleType): string | undefined {
  const vehicles = listVehicles(instance.fleet).filter((vehicle) => vehicle.type === type);
  const [first, ...others] = instance.fields.filter((field) => lacksVehicle(field, type, vehicles));
  if (!first) return undefined;
  const noun = term(TYPE_NOUN[type]);
  if (!vehicles.some(staysForGood)) return say`every ${noun} leaves for good`;
  const where = quote(first.id) + andMore(others.length);
  return vehicles.every(staysForGood)
    ? say`no ${noun} is allowed at field ${where}`
    : say`no ${noun} that stays is allowed at field ${where}`;
}

/** Why the instance's fleet cannot serve its fields; undefined if it can. */
export function obstacleTo(instance: Instance, teams: number = 1): string | undefined {
  const fleet = countsOf(instance);
  const lacking = VEHICLE_TYPES.find((type) => fleet[type] === 0 && isNeeded(instance, type));
  if (lacking) return say`a ${term(TYPE_NOUN[lacking])} is needed`;
  const stranded = VEHICLE_TYPES.map((type) => strandedFields(instance, type)).find(Boolean);
  if (stranded) return stranded;
  const scarce = typesOfEveryTeam(instance).find((type) => fleet[type] < teams);
  if (scarce) return say`${counted(teams, "team")} need ${counted(teams, TYPE_NOUN[scarce])}`;
  if (teams === 1 || canCoverFields(compileProblem(instance), teams)) return undefined;
  return say`no split into ${teams} teams was found that can serve every field`;
}

function neighbours(instance: Instance): FleetCounts[] {
  const own = countsOf(instance);
  const fewer = VEHICLE_TYPES.filter((type) => own[type] > 0);
  const more = VEHICLE_TYPES.filter((type) => isNeeded(instance, type) && sizeOf(own) < LIMITS.vehicles);
  return [own, ...fewer.map((type) => changed(own, type, -1)), ...more.map((type) => changed(own, type, 1))];
}

function grid(own: FleetCounts, ranges: FleetRanges): FleetCounts[] {
  const limits = byType((type) => ranges[type] ?? [own[type], own[type]]);
  const largest = sizeOf(byType((type) => limits[type][1]));
  if (largest > LIMITS.vehicles) {
    throw new InputError(say`The ranges reach ${largest} vehicles, but the limit is ${LIMITS.vehicles}; narrow them.`);
  }
  const counts = byType((type) => {
    const [fewest, most] = limits[type];
    return Array.from({ length: most - fewest + 1 }, (_, step) => fewest + step);
  });
  const total = VEHICLE_TYPES.reduce((product, type) => product * counts[type].length, 1);
  if (total > MOST_FLEETS) {
    throw new InputError(say`The ranges make ${total} fleets, but the limit is ${MOST_FLEETS}; narrow them.`);
  }
  return counts.harvester.flatMap((harvester) =>
    counts.transfer.flatMap((transfer) => counts.transport.map((transport) => ({ harvester, transfer, transport }))),
  );
}

/** Every combination within the ranges or, with none, the instance's fleet and its neighbours. Smaller ones first. */
export function fleetsToCompare(instance: Instance, ranges: FleetRanges = {}): FleetCounts[] {
  const fleets = VEHICLE_TYPES.some((type) => ranges[type]) ? grid(countsOf(instance), ranges) : neighbours(instance);
  return fleets.sort((a, b) => a.harvester - b.harvester || a.transfer - b.transfer || a.transport - b.transport);
}

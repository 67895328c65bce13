import { type Counts, VEHICLE_TYPES, type VehicleType } from "./common/vehicle-types.js";
import type { EarlierCrew } from "./crew-change.js";
import { earlierCrewsOf } from "./earlier-crews.js";
import {
  type FleetVehicle,
  fleetSize,
  isAllowed,
  listVehicles,
  needOf,
  sumOfCapacities,
  typesOfEveryTeam,
} from "./fleet.js";
import type { Silo } from "./schema/farm-details.js";
import type { Absence, Field, Instance } from "./schema/instance.js";
import { countsMeanEnd, timeOriginOf } from "./time-origin.js";
import { type Network, networkOf } from "./travel.js";

/**
 * An instance as numbers, for the engines. The arrays are in shared memory, so posting it to a worker copies nothing.
 * Places: the depot is 0, field f is f + 1, origins follow. Vehicles are numbered type by type.
 * Times count from `timeOrigin`, and so do those of every schedule, score and bound, until `buildPlan` adds it again.
 */
export interface Problem {
  /** On the instance's clock. No field can start before it. */
  readonly timeOrigin: number;
  readonly fieldCount: number;
  readonly placeCount: number;
  readonly vehicleCount: number;
  /** `travel[from * placeCount + to]`. */
  readonly travel: Float64Array;
  /** True if times come from coordinates. A matrix may be asymmetric and may break the triangle inequality. */
  readonly isMetric: boolean;
  readonly demand: Float64Array;
  /** `needs[field * 3 + type]`; a harvester's is 1. */
  readonly needs: Float64Array;
  readonly readyAt: Float64Array;
  /** The field's own cap or its silo's, whichever is less; Infinity where there is none. */
  readonly maxUtilization: Float64Array;
  /** Infinity where there is none. It may lie below 0. */
  readonly dueAt: Float64Array;
  /** By field: its silo's number, or NO_SILO if it has none with a limit or a longest pause. */
  readonly silo: Int32Array;
  /** By silo; Infinity where it has no such rule. */
  readonly siloLimit: Float64Array;
  readonly maxPause: Float64Array;
  /** By silo: when the pause began that it is in at the start; -Infinity if it has not been opened. */
  readonly lastDeliveryAt: Float64Array;
  /** `isBarred[field * vehicleCount + vehicle]`; empty if no vehicle is barred anywhere. */
  readonly isBarred: Uint8Array;
  /** Room at silos that is taken by visits outside the problem. Only `afterVisits` makes any. */
  readonly siloBookings: readonly SiloBooking[];
  readonly crewChangeCost: number;
  /** In the order of their visits. */
  readonly earlierCrews: readonly EarlierCrew[];
  /** Whether the fields' mean end is a term of the objective. */
  readonly countsMeanEnd: boolean;
  readonly fleet: Counts;
  /** The vehicles of a type are `firstOfType[type]` up to, but not including, `firstOfType[type + 1]`. */
  readonly firstOfType: readonly [number, number, number, number];
  /** What every team has, even a pinned one that stays home: 1 of each type that every field needs. */
  readonly smallestTeam: Counts;
  readonly vehicleType: Int32Array;
  readonly origin: Int32Array;
  /** Below 0 for a vehicle that can set out before any field can start. */
  readonly availableAt: Float64Array;
  readonly capacity: Float64Array;
  /** The sum of the capacities, by type. */
  readonly fleetCapacity: Counts;
  /** A vehicle's absences are `firstAbsence[vehicle]` up to that of the next vehicle, in order of their beginning. */
  readonly firstAbsence: Int32Array;
  readonly awayFrom: Float64Array;
  /** Infinity for a vehicle that is gone for good. */
  readonly awayTo: Float64Array;
}

/** So much of a silo's limit is taken from the beginning until then. */
export interface SiloBooking {
  readonly silo: number;
  readonly until: number;
  readonly utilization: number;
}

export const NO_SILO = -1;

export function sharedFloats(length: number): Float64Array {
  return new Float64Array(new SharedArrayBuffer(length * Float64Array.BYTES_PER_ELEMENT));
}

export function sharedInts(length: number): Int32Array {
  return new Int32Array(new SharedArrayBuffer(length * Int32Array.BYTES_PER_ELEMENT));
}

function filled<T extends Float64Array | Int32Array>(create: (length: number) => T, values: readonly number[]): T {
  const array = create(values.length);
  array.set(values);
  return array;
}

function tabulate({ placeCount, time }: Network): Float64Array {
  const travel = sharedFloats(placeCount * placeCount);
  for (let from = 0; from < placeCount; from++) {
    for (let to = 0; to < placeCount; to++) travel[from * placeCount + to] = time(from, to);
  }
  return travel;
}

function countsOf(count: (type: VehicleType) => number): Counts {
  return [count("harvester"), count("transfer"), count("transport")];
}

type SiloRules = Pick<Problem, "silo" | "siloLimit" | "maxPause" | "lastDeliveryAt">;

function compileSilos({ fields, silos = [] }: Instance, timeOrigin: number): SiloRules {
  const served = new Set(fields.map(({ silo }) => silo));
  const ruled = silos.filter((silo) => served.has(silo.id) && (silo.maxUtilization ?? silo.maxPause) !== undefined);
  const numbers = new Map<string | undefined, number>(ruled.map(({ id }, number) => [id, number]));
  const column = (read: (silo: Silo) => number): Float64Array => filled(sharedFloats, ruled.map(read));
  return {
    silo: filled(
      sharedInts,
      fields.map(({ silo }) => numbers.get(silo) ?? NO_SILO),
    ),
    siloLimit: column((silo) => silo.maxUtilization ?? Infinity),
    maxPause: column((silo) => silo.maxPause ?? Infinity),
    lastDeliveryAt: column((silo) => (silo.lastDeliveryAt ?? -Infinity) - timeOrigin),
  };
}

type Absences = Pick<Problem, "firstAbsence" | "awayFrom" | "awayTo">;

function compileAbsences(vehicles: readonly FleetVehicle[], timeOrigin: number): Absences {
  const absences: Absence[] = [];
  const first = [0];
  for (const { away = [] } of vehicles) {
    for (const absence of away.toSorted((a, b) => a.from - b.from)) {
      if ((absence.to ?? Infinity) > timeOrigin) absences.push(absence);
    }
    first.push(absences.length);
  }
  return {
    firstAbsence: filled(sharedInts, first),
    awayFrom: filled(
      sharedFloats,
      absences.map(({ from }) => from - timeOrigin),
    ),
    awayTo: filled(
      sharedFloats,
      absences.map(({ to = Infinity }) => to - timeOrigin),
    ),
  };
}

function compileBars(fields: readonly Field[], vehicles: readonly FleetVehicle[]): Uint8Array {
  const hasBars = fields.some((field) => field.allowed && vehicles.some((vehicle) => !isAllowed(field, vehicle)));
  const isBarred = new Uint8Array(new SharedArrayBuffer(hasBars ? fields.length * vehicles.length : 0));
  for (const [row, field] of hasBars ? fields.entries() : []) {
    for (const [column, vehicle] of vehicles.entries()) {
      if (!isAllowed(field, vehicle)) isBarred[row * vehicles.length + column] = 1;
    }
  }
  return isBarred;
}

export function compileProblem(instance: Instance): Problem {
  const { fields } = instance;
  const network = networkOf(instance);
  const vehicles = listVehicles(instance.fleet);
  const fleet = countsOf((type) => fleetSize(instance.fleet, type));
  const essential = typesOfEveryTeam(instance);
  const needs = fields.flatMap((field) => VEHICLE_TYPES.map((type) => needOf(field, type)));
  const demand = fields.map((field) => field.demand);
  const timeOrigin = timeOriginOf(instance);
  const travel = tabulate(network);
  const readyAt = fields.map((field) => Math.max(0, (field.readyAt ?? 0) - timeOrigin));
  const silos = compileSilos(instance, timeOrigin);
  const caps = fields.map((field, index) =>
    Math.min(
      field.maxUtilization ?? Infinity,
      silos.silo[index] === NO_SILO ? Infinity : silos.siloLimit[silos.silo[index]],
    ),
  );
  const types = vehicles.map(({ type }) => VEHICLE_TYPES.indexOf(type));
  const availableAt = vehicles.map((vehicle, index) => {
    const time = (vehicle.availableAt ?? 0) - timeOrigin;
    if (time >= 0) return time;
    // A head start beyond the longest first drive is of no use, and would only bring the clock's size back in.
    const row = network.origins[index] * network.placeCount + 1;
    return Math.max(time, 0 - travel.subarray(row, row + fields.length).reduce((a, b) => Math.max(a, b), 0));
  });
  return {
    timeOrigin,
    fieldCount: fields.length,
    placeCount: network.placeCount,
    vehicleCount: vehicles.length,
    travel,
    isMetric: instance.travelTimes === undefined,
    demand: filled(sharedFloats, demand),
    needs: filled(sharedFloats, needs),
    readyAt: filled(sharedFloats, readyAt),
    maxUtilization: filled(sharedFloats, caps),
    dueAt: filled(
      sharedFloats,
      fields.map(({ dueAt = Infinity }) => dueAt - timeOrigin),
    ),
    ...silos,
    isBarred: compileBars(fields, vehicles),
    siloBookings: [],
    crewChangeCost: instance.crewChangeCost ?? 0,
    earlierCrews: earlierCrewsOf(instance),
    countsMeanEnd: countsMeanEnd(instance),
    fleet,
    firstOfType: [0, fleet[0], fleet[0] + fleet[1], vehicles.length],
    smallestTeam: countsOf((type) => (essential.includes(type) ? 1 : 0)),
    vehicleType: filled(sharedInts, types),
    origin: filled(sharedInts, network.origins),
    availableAt: filled(sharedFloats, availableAt),
    capacity: filled(
      sharedFloats,
      vehicles.map(({ capacity = 1 }) => capacity),
    ),
    fleetCapacity: countsOf((type) => sumOfCapacities(vehicles.filter((vehicle) => vehicle.type === type))),
    ...compileAbsences(vehicles, timeOrigin),
  };
}

// Which size of vehicle a comparison adds.

import { type FleetVehicle, InputError, type Instance, listVehicles, type VehicleType } from "@windrow/core";
import { byType, isInMinutes, quote, say, TYPE_NOUN, term } from "@windrow/core/internal";

/** By type: a capacity, or the id or name of a vehicle of the fleet. */
export type SizeChoices = Readonly<Partial<Record<VehicleType, number | string>>>;

export interface AddedSize {
  readonly capacity: number;
  /** The fleet's own vehicles that it is modelled on. It is allowed at a field if they all are. */
  readonly like: readonly string[];
  /** For a harvester, where the fields' tonnes give it. */
  readonly tonnesPerHour?: number;
}

export type AddedSizes = Readonly<Record<VehicleType, AddedSize>>;

/** Fields whose tonnes and demands were rounded still agree this closely. */
const SAME_THROUGHPUT = 0.01;

/** The tonnes an hour of a standard harvester, if all fields that state their tonnes agree on it. */
export function standardThroughput(instance: Instance): number | undefined {
  const rates = instance.fields.flatMap(({ tonnes, demand }) => (tonnes && demand ? (60 * tonnes) / demand : []));
  if (!isInMinutes(instance) || rates.length === 0) return undefined;
  const mean = rates.reduce((sum, rate) => sum + rate, 0) / rates.length;
  return rates.every((rate) => Math.abs(rate - mean) <= SAME_THROUGHPUT * mean) ? mean : undefined;
}

function ofCapacity(vehicles: readonly FleetVehicle[], wanted: number): FleetVehicle[] {
  return vehicles.filter(({ capacity = 1 }) => capacity === wanted);
}

/** Of equally common ones the smallest, so that a gain is not overstated. */
function commonestCapacity(vehicles: readonly FleetVehicle[]): number {
  const capacities = vehicles.map(({ capacity = 1 }) => capacity);
  const count = (capacity: number): number => ofCapacity(vehicles, capacity).length;
  return capacities.sort((a, b) => count(b) - count(a) || a - b)[0] ?? 1;
}

function vehicleCalled(text: string, type: VehicleType, vehicles: readonly FleetVehicle[]): FleetVehicle {
  const exact = vehicles.filter(({ id }) => id === text);
  const matches = exact.length > 0 ? exact : vehicles.filter(({ name }) => name === text);
  if (matches.length === 1) return matches[0];
  const noun = term(TYPE_NOUN[type]);
  const fault =
    matches.length > 1
      ? say`is ${quote(text)}, which names more than one ${noun} of the fleet`
      : say`is ${quote(text)}, which names no ${noun} of the fleet`;
  const example = (matches[0] ?? vehicles[0]) && say`, or an id such as ${quote((matches[0] ?? vehicles[0]).id)}`;
  throw new InputError([
    { path: `sizes.${type}`, message: say`${fault}; give a capacity such as 1.2${example ?? ""}` },
  ]);
}

export function addedSizes(instance: Instance, choices: SizeChoices = {}): AddedSizes {
  const fleet = listVehicles(instance.fleet);
  const throughput = standardThroughput(instance);
  return byType((type) => {
    const own = fleet.filter((vehicle) => vehicle.type === type);
    const choice = choices[type] ?? commonestCapacity(own);
    const models = typeof choice === "string" ? [vehicleCalled(choice, type, own)] : ofCapacity(own, choice);
    const capacity = typeof choice === "string" ? (models[0].capacity ?? 1) : choice;
    return {
      capacity,
      like: models.map(({ id }) => id),
      ...(type === "harvester" && throughput && { tonnesPerHour: Number((capacity * throughput).toPrecision(4)) }),
    };
  });
}

/** The order of the types wherever they are numbered or listed. */
export const VEHICLE_TYPES = ["harvester", "transfer", "transport"] as const;
export type VehicleType = (typeof VEHICLE_TYPES)[number];

export const TYPE_COUNT = 3;

/** How many vehicles of each type, in the order of VEHICLE_TYPES. */
export type Counts = readonly [harvester: number, transfer: number, transport: number];

export type TypeNoun = "harvester" | "transfer vehicle" | "transport vehicle";

export const TYPE_NOUN: Readonly<Record<VehicleType, TypeNoun>> = {
  harvester: "harvester",
  transfer: "transfer vehicle",
  transport: "transport vehicle",
};

export const ID_PREFIX: Readonly<Record<VehicleType, string>> = { harvester: "H", transfer: "X", transport: "T" };

export function byType<T>(valueOfType: (type: VehicleType, index: number) => T): Record<VehicleType, T> {
  return {
    harvester: valueOfType("harvester", 0),
    transfer: valueOfType("transfer", 1),
    transport: valueOfType("transport", 2),
  };
}

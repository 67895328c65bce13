// A farm's vehicles, from the farm file to the fleet of an instance.

import { type Field, type Fleet, type InputProblem, VEHICLE_TYPES, type VehicleType } from "@windrow/core";
import { byType, ID_PREFIX, say, TYPE_NOUN, term, withInputs } from "@windrow/core/internal";
import { withoutUndefined } from "../common/field-record.js";
import type { DateContext } from "../common/moments.js";
import { labelOf } from "../common/names.js";
import { absencesOf, type Period, readPeriods } from "./absences.js";
import type { Dates } from "./farm-calendar.js";
import { type Rates, rounded } from "./rates.js";
import type { Farm, FarmVehicle } from "./schema.js";

export interface Machine extends Omit<FarmVehicle, "away"> {
  readonly id: string;
  readonly type: VehicleType;
  readonly away: readonly Period[];
  /** Such as `farm.fleet.transport[2]`. */
  readonly input: string;
}

/** Every vehicle with its id, and with its absences read. What is wrong is added to `problems`. */
export function machinesOf({ fleet }: Farm, context: DateContext, problems: InputProblem[]): Machine[] {
  return VEHICLE_TYPES.flatMap((type) => {
    const entry = fleet?.[type] ?? 0;
    const list = typeof entry === "number" ? new Array<FarmVehicle>(entry).fill({}) : entry;
    return list.map((given, index): Machine => {
      const vehicle: FarmVehicle = typeof given === "string" ? { name: given } : given;
      const { id = ID_PREFIX[type] + (index + 1), name } = vehicle;
      const input = `farm.fleet.${type}[${index}]`;
      const report = (key: keyof FarmVehicle, message: string): unknown =>
        problems.push(withInputs([`${input}.${key}`], { path: say`vehicle ${labelOf({ id, name })}`, message }));
      const [right, wrong] =
        type === "harvester" ? (["throughput", "payload"] as const) : (["payload", "throughput"] as const);
      if (vehicle[wrong] !== undefined)
        report(wrong, say`has a ${term(wrong)}, but the size of a ${term(TYPE_NOUN[type])} is its ${term(right)}`);
      const away = readPeriods(vehicle.away, context, (message) => report("away", message));
      return { ...vehicle, id, type, away, input };
    });
  });
}

/**
 * A vehicle's tonnes an hour over a standard one's, on the season's mean round. A need is a round's time over that of
 * filling a load, and of a round only the loading grows with the payload.
 */
function capacityOf(
  { type, throughput, payload }: Machine,
  fields: readonly Field[],
  rates: Rates,
): number | undefined {
  if (type === "harvester") return throughput && rounded(throughput / rates.get("throughput"));
  if (payload === undefined) return undefined;
  const ratio = payload / rates.get(`payload.${type}`);
  let [round, loading] = [0, 0];
  for (const { demand, needs } of fields) {
    round += demand * needs[type];
    loading += demand * Math.min(needs[type], rates.loadingNeed(type === "transfer" || needs.transfer === 0));
  }
  return rounded(round > 0 ? (ratio * round) / (round + (ratio - 1) * loading) : ratio);
}

/** A type that the farm file only counts stays a count. */
export function fleetOf(
  farm: Farm,
  machines: readonly Machine[],
  fields: readonly Field[],
  rates: Rates,
  dates: Dates,
): Fleet {
  return byType((type) => {
    const entry = farm.fleet?.[type] ?? 0;
    if (typeof entry === "number") return entry;
    return machines
      .filter((machine) => machine.type === type)
      .map((machine) => {
        const { id, name, meta } = machine;
        const [capacity, away] = [
          capacityOf(machine, fields, rates),
          absencesOf(machine.away, labelOf(machine), `${machine.input}.away`, dates),
        ];
        return withoutUndefined({ id, name, capacity: capacity === 1 ? undefined : capacity, away, meta });
      });
  });
}

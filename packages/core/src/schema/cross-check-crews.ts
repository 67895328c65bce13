// That absences and `allowed` leave every field a crew.

import { LIMITS } from "../common/limits.js";
import { quote } from "../common/text.js";
import { ID_PREFIX, TYPE_NOUN, VEHICLE_TYPES, type VehicleType } from "../common/vehicle-types.js";
import { say, term } from "../common/wording.js";
import { isRecord } from "./explain.js";
import { type Data, type Item, itemsOf, type Report } from "./raw-items.js";

export function checkAbsences(vehicles: readonly Item[], report: Report): void {
  for (const vehicle of vehicles) {
    for (const { path, value } of itemsOf(vehicle.value.away, [...vehicle.path, "away"])) {
      const { from, to } = value;
      if (typeof from !== "number" || typeof to !== "number" || to > from) continue;
      report(
        [...path, "to"],
        say`is ${to}, but must be after "from", ${from}; leave it out if the vehicle is gone for good`,
      );
    }
  }
}

/** For each id of the type, whether the vehicle stays for the whole season. */
function vehiclesOf(fleet: Data, type: VehicleType): Map<unknown, boolean> {
  const entry = fleet[type];
  if (typeof entry === "number") {
    const length = Math.min(entry, LIMITS.vehicles);
    return new Map(Array.from({ length }, (_, index) => [ID_PREFIX[type] + (index + 1), true]));
  }
  const stays = ({ away }: Data): boolean => itemsOf(away, []).every(({ value }) => value.to !== undefined);
  return new Map(itemsOf(entry, []).map(({ value }) => [value.id, stays(value)]));
}

export function checkCrews(fleet: Data, fields: readonly Item[], report: Report): void {
  for (const type of VEHICLE_TYPES) {
    const vehicles = vehiclesOf(fleet, type);
    const noun = term(TYPE_NOUN[type]);
    const isAllGone = vehicles.size > 0 && ![...vehicles.values()].includes(true);
    for (const { path, value } of fields) {
      const listed = isRecord(value.allowed) ? value.allowed[type] : undefined;
      const need = type === "harvester" ? 1 : isRecord(value.needs) && value.needs[type];
      const isNeeded = typeof need === "number" && need > 0;
      if (!Array.isArray(listed)) {
        if (isNeeded && isAllGone)
          report(path, say`needs a ${noun}, but all are gone for good; add one, or end an absence with "to"`);
        continue;
      }
      const at = [...path, "allowed", type];
      for (const [index, id] of listed.entries()) {
        if (typeof id !== "string" || vehicles.has(id)) continue;
        report([...at, index], say`is ${quote(id)}, which is no ${noun} of the fleet; correct or remove it`);
      }
      if (!isNeeded || listed.some((id) => vehicles.get(id) !== false)) continue;
      const fault = listed.length === 0 ? say`is empty` : say`has only vehicles that are gone for good`;
      report(at, say`${fault}, but the field needs a ${noun}; allow one that stays`);
    }
  }
}

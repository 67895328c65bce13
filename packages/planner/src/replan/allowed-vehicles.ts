// The fields' `allowed` lists after the fleet has changed, and that every field is left a crew.

import { type Field, type FleetVehicle, type Instance, listVehicles, type VehicleType } from "@windrow/core";
import { andMore, counted, fleetSize, quote, say, TYPE_NOUN, term, VEHICLE_TYPES } from "@windrow/core/internal";
import { lacksVehicle, staysForGood } from "../vehicles.js";
import type { EventCheck } from "./event-check.js";
import type { Events } from "./events.js";
import type { RemainingVehicle } from "./remaining-fleet.js";

const MOST_NAMED = 5;

function namesOf(items: readonly { readonly id: string }[]): string {
  const named = items.slice(0, MOST_NAMED).map(({ id }) => quote(id));
  return named.join(", ") + andMore(items.length - MOST_NAMED);
}

/** Lost vehicles leave the lists, and new ones join those of the vehicle that they are like. */
export function withAllowedVehicles(
  fields: readonly Field[],
  fleet: readonly RemainingVehicle[],
  { standIn = [], lose = [] }: Events,
  check: EventCheck,
): Field[] {
  const vehicles = fleet.map(({ vehicle }) => vehicle);
  const find = (text: string): FleetVehicle | undefined =>
    lose.includes(text)
      ? check.report("standIn", say`vehicle ${quote(text)} is lost; name the one that takes its place`, ["standIn"])
      : check.find("standIn", text, vehicles, "vehicle");
  const standIns = standIn.flatMap((text) => find(text) ?? []);
  const present = new Set(vehicles.map(({ id }) => id));
  return fields.map((field) => {
    if (!field.allowed) return field;
    const result = { ...field, allowed: { ...field.allowed } };
    for (const type of VEHICLE_TYPES) {
      const listed = field.allowed[type];
      if (!listed) continue;
      const joining = fleet.flatMap(({ vehicle, like }) =>
        like !== undefined && listed.includes(like) ? vehicle.id : [],
      );
      const ids = [...listed.filter((id) => present.has(id)), ...joining];
      result.allowed[type] = ids;
      if (lacksVehicle(result, type, vehicles))
        ids.push(...standIns.flatMap((one) => (one.type === type ? one.id : [])));
      result.allowed[type] = [...new Set(ids)];
    }
    return result;
  });
}

function reportEmptyType(old: Instance, type: VehicleType, needing: readonly Field[], check: EventCheck): void {
  const noun = term(TYPE_NOUN[type]);
  const need = say`${counted(needing.length, "field")} cannot be harvested without one, such as ${quote(needing[0].id)}`;
  if (fleetSize(old.fleet, type) === 0) check.report("addFields", say`the fleet has no ${noun}, and ${need}; add one`);
  else
    check.report("lose", say`the last ${noun} is lost, and ${need}; add one, say until when it is away, or drop them`);
}

/** A list may stand for a wish or for a weak bridge. Only the dispatcher knows, so no other vehicle is sent unasked. */
export function checkCrews(
  old: Instance,
  fields: readonly Field[],
  vehicles: readonly FleetVehicle[],
  check: EventCheck,
): void {
  const isLost = listVehicles(old.fleet).some(({ id }) => !vehicles.some((vehicle) => vehicle.id === id));
  for (const type of VEHICLE_TYPES) {
    const noun = term(TYPE_NOUN[type]);
    const stranded = fields.filter((field) => lacksVehicle(field, type, vehicles));
    if (stranded.length === 0) continue;
    if (!vehicles.some((vehicle) => vehicle.type === type)) {
      reportEmptyType(old, type, stranded, check);
      continue;
    }
    const where = stranded.length > 1 ? say`fields ${namesOf(stranded)}` : say`field ${namesOf(stranded)}`;
    const others = vehicles.filter((vehicle) => vehicle.type === type && staysForGood(vehicle));
    const remedy =
      others.length > 0
        ? say`name one that may go there instead, as with --stand-in ${quote(others[0].id)} (standIn in a file)`
        : say`add one that stays`;
    const fault =
      others.length > 0
        ? say`no ${noun} that is allowed at ${where} is left`
        : say`every ${noun} that is left for ${where} leaves for good`;
    const them = stranded.length > 1 ? say`them` : say`the field`;
    const rest = isLost ? say`, say until when the lost one is away, or drop ${them}` : say`, or leave out ${them}`;
    check.report(isLost ? "lose" : "addFields", `${fault}; ${remedy}${rest}`, others.length > 0 ? ["standIn"] : []);
  }
}

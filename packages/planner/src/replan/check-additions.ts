// What an import would say of a new field, silo or vehicle.

import type { Field, Instance, Place } from "@windrow/core";
import {
  DEFAULT_MAX_DISTANCE_KM,
  describeOddSize,
  describeStray,
  distanceKm,
  isGeographic,
  quote,
  say,
} from "@windrow/core/internal";
import type { EventCheck } from "./event-check.js";
import type { Events } from "./events.js";
import { knownFields } from "./remaining-fields.js";

export function checkAdditions(
  old: Instance,
  events: Events,
  added: readonly Field[],
  maxDistance: number | undefined,
  check: EventCheck,
): void {
  const oldFields = knownFields(old);
  const known = [old.depot ?? {}, ...oldFields].filter(isGeographic);
  // A season that was allowed to reach further still is.
  const maxKm = known.reduce(
    (most, place) => Math.max(most, distanceKm(known[0], place)),
    maxDistance ?? DEFAULT_MAX_DISTANCE_KM,
  );
  const checkPlace = (path: string, label: string, place: Place = {}): void => {
    const fault = known.length > 0 && isGeographic(place) && describeStray(place, known[0], maxKm);
    if (fault) check.report(path, `${label}, ${fault}`, ["maxDistance"]);
  };
  const { addFields = [], addSilos = [], addCustomers = [], addVehicles = [], away = [] } = events;
  for (const [index, field] of addFields.entries())
    checkPlace(`addFields[${index}]`, say`the field ${quote(field.id)}`, field);
  for (const [index, silo] of addSilos.entries())
    checkPlace(`addSilos[${index}]`, say`the silo ${quote(silo.id)}`, silo);
  for (const [index, { origin }] of addVehicles.entries()) checkPlace(`addVehicles[${index}]`, say`its origin`, origin);
  for (const { vehicle, origin } of away) checkPlace("away", say`the origin of ${quote(vehicle)}`, origin);

  const fields = [...oldFields, ...added];
  for (const { name } of addCustomers.filter(
    ({ name }) => !fields.some(({ customer }) => customer?.trim() === name.trim()),
  )) {
    check.warnings.push(say`The customer ${quote(name)} has no field. Is the name spelled as on the fields?`);
  }
  for (const { id } of addSilos.filter(({ id }) => !added.some(({ silo }) => silo === id))) {
    check.warnings.push(say`No field goes to the new silo ${quote(id)}. A new field names it under "silo".`);
  }
  for (const { id, areaHa, tonnes = 0, demand } of added) {
    const size = describeOddSize(areaHa, areaHa ? Math.round(tonnes / areaHa) : 0);
    if (size) check.warnings.push(say`Is the unit right? ${quote(id)} ${size}.`);
    if (demand === 0) check.warnings.push(say`Nothing to harvest, but still visited: ${quote(id)}.`);
  }
}

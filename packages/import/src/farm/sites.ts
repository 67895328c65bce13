// The depot and the silos must be where the fields are.

import { InputError, type InputProblem, type Place, type Silo } from "@windrow/core";
import {
  allowDistance,
  askFor,
  describeStray,
  distanceKm,
  isGeographic,
  quote,
  say,
  showPlace,
  swapped,
  term,
  withInputs,
} from "@windrow/core/internal";
import type { FieldRecord } from "../common/field-record.js";

/** The median of each coordinate, which a few wrong places do not move. */
function middleOf(places: readonly Place[]): Place {
  const median = (key: "lat" | "lon"): number | undefined =>
    places.map((place) => place[key] ?? 0).sort((a, b) => a - b)[places.length >> 1];
  return { lat: median("lat"), lon: median("lon") };
}

export function whereFieldsLie(fields: readonly FieldRecord[]): string {
  const places = fields.filter(isGeographic);
  return places.length > 0 ? say` The fields lie around ${showPlace(middleOf(places))}.` : "";
}

export function isPlanar(fields: readonly FieldRecord[]): boolean {
  return fields.some(({ x }) => x !== undefined);
}

/** The depot and the silos need places of the kind that the fields have. */
export function checkKinds(fields: readonly FieldRecord[], depot: Place | undefined, silos: readonly Silo[]): void {
  const keys = isPlanar(fields) ? (["x", "y"] as const) : fields.some(isGeographic) ? (["lat", "lon"] as const) : [];
  const sites = [
    ...silos.map((site, index) => ({ site, label: say`The silo ${quote(site.id)}`, input: `farm.silos[${index}]` })),
    { site: depot, label: say`The depot`, input: "farm.depot" },
  ];
  for (const { site, label, input } of sites) {
    if (!site || keys.every((key) => site[key] !== undefined)) continue;
    throw askFor(
      [input],
      say`${label} needs ${keys.map(term).join(say` and `)}, as the fields have.${whereFieldsLie(fields)}`,
    );
  }
}

export function checkDistances(
  fields: readonly FieldRecord[],
  depot: Place,
  silos: readonly Silo[],
  maxKm: number,
): void {
  const places = fields.filter(isGeographic);
  if (places.length === 0) return;
  const kmToFields = (site: Place): number => Math.min(...places.map((field) => distanceKm(site, field)));
  const sites = [
    { site: depot, label: say`the depot`, flag: "--depot", input: "farm.depot" },
    ...silos.map((site, index) => ({
      site,
      label: say`the silo ${quote(site.id)}`,
      flag: "--silo",
      input: `farm.silos[${index}]`,
    })),
  ];
  const problems: InputProblem[] = [];
  for (const { site, label, flag, input } of sites.filter(
    ({ site }) => isGeographic(site) && kmToFields(site) > maxKm,
  )) {
    const cause =
      kmToFields(swapped(site)) <= maxKm
        ? say`Are latitude and longitude swapped? Give ${flag} ${showPlace(swapped(site))}, or swap them in the field file.`
        : say`Check that ${flag} is LAT,LON and not swapped, and the fields' coordinate system (--crs).`;
    const km = Math.round(kmToFields(site));
    const message = say`${label}, at ${showPlace(site)}, is ${km} km from the nearest field.${whereFieldsLie(places)} ${cause} ${allowDistance()}`;
    problems.push(withInputs([input, "crs", "maxDistance"], { message }));
  }
  for (const field of problems.length > 0 || !isGeographic(depot) ? [] : places) {
    const fault = describeStray(field, depot, maxKm);
    if (fault)
      problems.push(withInputs(["maxDistance", "where"], { message: say`the field ${quote(field.id)}, ${fault}` }));
  }
  if (problems.length > 0) throw new InputError(problems);
}

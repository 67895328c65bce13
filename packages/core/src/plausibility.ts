// Places and sizes that are valid, but most likely a slip. Imports and replannings hold new fields to the same limits.
import { say } from "./common/wording.js";
import type { Place } from "./schema/instance.js";
import { distanceKm } from "./travel.js";

export const DEFAULT_MAX_DISTANCE_KM = 200;
export const LARGE_FIELD_HA = 500;
/** The best crops of silage maize bring about 80 t/ha. */
export const HIGH_YIELD = 150;

export function allowDistance(): string {
  return say`If the distance is right, allow it with --max-distance KM.`;
}

export function showPlace({ lat = 0, lon = 0 }: Place): string {
  return say`${Number(lat.toFixed(4))},${Number(lon.toFixed(4))}`;
}

export function swapped({ lat, lon }: Place): Place {
  return { lat: lon, lon: lat };
}

/** Why a place with lat and lon is too far from the depot, in words that follow its name; undefined if it is not. */
export function describeStray(place: Place, depot: Place, maxKm: number): string | undefined {
  const km = distanceKm(depot, place);
  if (km <= maxKm) return undefined;
  const isSwapped = distanceKm(depot, swapped(place)) <= maxKm;
  const cause = isSwapped ? say`Are its latitude and longitude swapped?` : say`Check its coordinates.`;
  return say`at ${showPlace(place)}, is ${Math.round(km)} km from the depot. ${cause} ${allowDistance()}`;
}

/** An area or a yield that is more likely in another unit, in words that follow the field's name. */
export function describeOddSize(areaHa: number = 0, crop: number = 0): string | undefined {
  if (areaHa > LARGE_FIELD_HA) return say`has ${areaHa} ha`;
  return crop > HIGH_YIELD ? say`yields ${crop} t/ha` : undefined;
}

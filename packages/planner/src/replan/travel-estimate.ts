// Travel times for a new field, where the instance has a matrix and the field brings only its place.
import { type Instance, listVehicles, type Place } from "@windrow/core";
import { distanceKm } from "@windrow/core/internal";

/** The speed is taken from the legs between so many of the matrix's first rows. */
const SAMPLE = 40;

/** NaN unless both places are given, and are of one kind. */
function distanceOf(from: Place | undefined, to: Place | undefined): number {
  if (from?.lat !== undefined && to?.lat !== undefined) return distanceKm(from, to);
  return Math.hypot(Number(from?.x) - Number(to?.x), Number(from?.y) - Number(to?.y));
}

/** One for each row of the matrix and each earlier new field; undefined without a matrix, or if a row has no place. */
export function estimatedTimes(instance: Instance, earlier: readonly Place[], field: Place): number[] | undefined {
  const { travelTimes, depot, fields, fleet } = instance;
  if (!travelTimes) return undefined;
  const origins = new Map(listVehicles(fleet).map(({ origin }) => [origin?.place, origin]));
  const own = [depot, ...fields];
  const places = travelTimes.map((_, row) => (row < own.length ? own[row] : origins.get(row)));
  const sample = places.slice(0, SAMPLE);
  const paces = sample
    .flatMap((from, row) => sample.map((to, column) => travelTimes[row][column] / distanceOf(from, to)))
    .filter((pace) => pace > 0 && pace < Infinity)
    .sort((a, b) => a - b);
  const times = [...places, ...earlier].map((place) => paces[paces.length >> 1] * distanceOf(place, field));
  return times.every(Number.isFinite) ? times : undefined;
}

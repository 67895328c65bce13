// Which coordinate system a file that names none may be in.
import type { Place } from "@windrow/core";
import { distanceKm } from "@windrow/core/internal";
import { degreesOutside, epsgSystem } from "./epsg.js";
import { systemOf } from "./projection.js";
import type { Position } from "./shape.js";

export interface LikelySystem {
  /** Such as `EPSG:25832`. */
  readonly crs: string;
  readonly name: string;
  /** Where the fields would lie. */
  readonly lat: number;
  readonly lon: number;
}

function range(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, step) => first + step);
}

/** The EPSG codes of land registers and farm software, the commonest first. */
const COMMON: readonly number[] = [
  // UTM in central Europe, without and with the zone before the easting, and Gauss-Krüger.
  ...[25832, 25833, 4647, 5650, 31467, 31468, 31466, 31469],
  // France, the Netherlands, Belgium, Luxembourg, Austria, Switzerland, Britain and Ireland.
  ...[2154, 28992, 31370, 3812, 2169, 31287, ...range(31254, 31259), 2056, 21781, 27700, 2157, 29903],
  // Poland, Czechia and Slovakia, Hungary, Slovenia, Croatia, Romania, Italy, Portugal and Greece.
  ...[2180, ...range(2176, 2179), 5514, 23700, 3794, 3765, 3844, 3003, 3004, 3763, 2100],
  // Sweden, Finland, the Baltic states, and the rest of Europe's UTM zones.
  ...[3006, 3067, 3301, 3059, 3346, 25831, 25830, 25829, 25834, 25835, 32633, 32634, 32635],
  // North America's UTM zones, and what covers a continent or the world.
  ...[26915, 26914, 26916, 26917, 26918, 26913, 26912, 26911, 26910, 26919, 26920, 5070, 3035, 3857],
];

/**
 * These are used beyond the area that the dataset gives: zone 32 in Bavaria and Denmark, zone 33 in Mecklenburg, and
 * Gauss-Krüger's fifth strip in Saxony and Brandenburg.
 */
const MARGIN_DEGREES: Readonly<Record<number, number>> = { 25832: 2, 4647: 2, 25833: 1.5, 5650: 1.5, 31469: 6 };

/** Those under which the position lies where the system is used; the nearest to the depot first. */
export function likelySystems(position: Position, depot?: Place): LikelySystem[] {
  const systems = COMMON.flatMap((code): LikelySystem | [] => {
    const [name, , area] = epsgSystem(String(code)) ?? [];
    const place = systemOf(String(code), position)?.toDegrees(position);
    if (!name || !area || !place || !(degreesOutside(area, place) <= (MARGIN_DEGREES[code] ?? 0))) return [];
    return { crs: `EPSG:${code}`, name, lat: place[1], lon: place[0] };
  });
  return depot?.lat === undefined ? systems : systems.sort((a, b) => distanceKm(a, depot) - distanceKm(b, depot));
}

import { listVehicles } from "./fleet.js";
import type { Instance, Place } from "./schema/instance.js";

const EARTH_RADIUS_KM = 6371.0088;
const RADIANS = Math.PI / 180;

export const DEPOT = 0;
export const DEFAULT_ROAD = { speedKmh: 25, detour: 1.3 } as const;

/** Travel times between numbered places: the depot is 0, field f is f + 1, and vehicles' origins follow. */
export interface Network {
  readonly placeCount: number;
  /** Each vehicle's first place, in the order of `listVehicles`. */
  readonly origins: readonly number[];
  readonly time: (from: number, to: number) => number;
}

type Point = readonly [number, number, number];

function onUnitSphere({ lat = 0, lon = 0 }: Place): Point {
  const ring = Math.cos(lat * RADIANS);
  return [ring * Math.cos(lon * RADIANS), ring * Math.sin(lon * RADIANS), Math.sin(lat * RADIANS)];
}

function chord(a: Point, b: Point): number {
  const dx = a[0] - b[0];
  const dy = a[1] - b[1];
  const dz = a[2] - b[2];
  return Math.sqrt(dx * dx + dy * dy + dz * dz);
}

function arcKm(a: Point, b: Point): number {
  return 2 * EARTH_RADIUS_KM * Math.asin(Math.min(1, chord(a, b) / 2));
}

export function isGeographic({ lat, lon }: Place): boolean {
  return lat !== undefined && lon !== undefined;
}

/** The great-circle distance between two lat, lon places. */
export function distanceKm(from: Place, to: Place): number {
  return arcKm(onUnitSphere(from), onUnitSphere(to));
}

/** Whether the instance's times are known to be minutes. */
export function isInMinutes(instance: Instance): boolean {
  const isOnRoads = instance.travelTimes === undefined && instance.depot?.lat !== undefined;
  return instance.timeUnit === "minutes" || instance.calendar !== undefined || isOnRoads;
}

export function networkOf(instance: Instance): Network {
  const vehicles = listVehicles(instance.fleet);
  const matrix = instance.travelTimes;
  if (matrix) {
    const origins = vehicles.map(({ origin }) => origin?.place ?? DEPOT);
    return { placeCount: matrix.length, origins, time: (from, to) => matrix[from][to] };
  }
  const places: Place[] = [instance.depot ?? {}, ...instance.fields];
  // Vehicles that stand together share a place, by which the engines see that they are alike.
  const keyOf = ({ x, y, lat, lon }: Place): string => [x, y, lat, lon].join();
  const known = new Map([[keyOf(places[DEPOT]), DEPOT]]);
  const origins = vehicles.map(({ origin }) => {
    if (!origin) return DEPOT;
    const place = known.get(keyOf(origin)) ?? places.push(origin) - 1;
    known.set(keyOf(origin), place);
    return place;
  });
  if (places[DEPOT].lat === undefined) {
    const points = places.map(({ x = 0, y = 0 }): Point => [x, y, 0]);
    return { placeCount: places.length, origins, time: (from, to) => chord(points[from], points[to]) };
  }
  const points = places.map(onUnitSphere);
  const { speedKmh = DEFAULT_ROAD.speedKmh, detour = DEFAULT_ROAD.detour } = instance.road ?? {};
  const minutesPerKm = (60 * detour) / speedKmh;
  return { placeCount: places.length, origins, time: (from, to) => arcKm(points[from], points[to]) * minutesPerKm };
}

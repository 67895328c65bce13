// From any GeoJSON geometry to what counts for a field: its polygons and its points.
import { isRecord, say } from "@windrow/core/internal";
import { IMPORT_LIMITS } from "../common/limits.js";

/** Longitude and latitude, or x and y. */
export type Position = [number, number];
/** Closed: the last position is the first. */
export type Ring = Position[];
/** The outer ring, then its holes. */
export type Polygon = Ring[];

export interface Shape {
  readonly polygons: Polygon[];
  readonly points: Position[];
  /** Ponds and obstacles, which are not harvested where they lie within a polygon. */
  readonly exclusions: Ring[];
}

/** Says what is wrong with a geometry, in words that follow "its geometry". */
export class ShapeError extends Error {}

const SAMPLED_CORNERS = 9;
const TYPES: readonly unknown[] = ["Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon"];

function listIn(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  throw new ShapeError(say`has coordinates that do not fit its type`);
}

/** A file may have millions, so a pair is taken as it is, and only a position with a height is copied. */
function positionOf(value: unknown): Position {
  const list = listIn(value);
  const [x, y] = list;
  if (typeof x !== "number" || typeof y !== "number" || !Number.isFinite(x + y)) {
    throw new ShapeError(say`has a coordinate that is no number`);
  }
  return list.length === 2 ? (list as Position) : [x, y];
}

function isClosed(line: readonly Position[]): boolean {
  const last = line[line.length - 1];
  return line.length > 3 && line[0][0] === last[0] && line[0][1] === last[1];
}

/** In the square of the coordinates' unit; positive if the ring runs anticlockwise. */
export function signedArea(ring: Ring): number {
  const [x0, y0] = ring[0];
  let sum = 0;
  for (let index = 2; index < ring.length; index++) {
    sum += (ring[index - 1][0] - x0) * (ring[index][1] - y0) - (ring[index][0] - x0) * (ring[index - 1][1] - y0);
  }
  return sum / 2;
}

export function encloses(ring: Ring, [x, y]: Position): boolean {
  let isInside = false;
  for (let index = 1; index < ring.length; index++) {
    const [a, b] = [ring[index - 1], ring[index]];
    if (a[1] > y !== b[1] > y && x < a[0] + ((y - a[1]) * (b[0] - a[0])) / (b[1] - a[1])) isInside = !isInside;
  }
  return isInside;
}

/** Whether the corners do not all lie on one line. The signed area of a figure of eight may be 0 too. */
function hasArea(ring: Ring): boolean {
  return ring.some((corner, index) => index > 1 && signedArea([ring[0], ring[index - 1], corner]) !== 0);
}

/** The rings that have an area, the largest first. */
function bySize(rings: readonly Ring[]): Ring[] {
  return rings
    .filter((ring) => ring.length > 3 && hasArea(ring))
    .map((ring) => ({ ring, size: Math.abs(signedArea(ring)) }))
    .sort((a, b) => b.size - a.size)
    .map(({ ring }) => ring);
}

/** By most of a few corners, since a hole may touch its outer ring. Corners that both rings have say nothing. */
function liesWithin(inner: Ring, outer: Ring): boolean {
  const step = Math.ceil((inner.length - 1) / SAMPLED_CORNERS);
  let votes = 0;
  for (let index = 1; index < inner.length; index += step) {
    const [x, y] = inner[index];
    if (!outer.some((corner) => corner[0] === x && corner[1] === y)) votes += encloses(outer, inner[index]) ? 1 : -1;
  }
  return votes > 0;
}

/** A ring within an outer ring is a hole, and one within a hole is an outer ring again. Winding is not trusted. */
export function nest(rings: readonly Ring[]): Polygon[] {
  const polygons: Polygon[] = [];
  for (const ring of bySize(rings)) {
    const around = polygons.findLast(([outer]) => liesWithin(ring, outer));
    if (around && !around.slice(1).some((hole) => liesWithin(ring, hole))) around.push(ring);
    else polygons.push([ring]);
  }
  return polygons;
}

export function refuseManyRings(count: number): void {
  const limit = IMPORT_LIMITS.ringsOfField;
  if (count > limit) throw new ShapeError(say`has more than ${limit} parts and holes, which is the limit`);
}

/** Closed lines count as boundaries. Open ones, such as tracks, are passed over. */
export function shapeOf(geometry: unknown, exclusions: readonly unknown[] = []): Shape {
  if (geometry instanceof ShapeError) throw geometry;
  const shape: Shape = { polygons: [], points: [], exclusions: [] };
  const closedLines: Ring[] = [];
  let ringCount = 0;
  const lineOf = (value: unknown): Position[] => {
    refuseManyRings(++ringCount);
    return listIn(value).map(positionOf);
  };
  const ringOf = (value: unknown): Ring => {
    const line = lineOf(value);
    return isClosed(line) || line.length === 0 ? line : [...line, line[0]];
  };
  const add = (part: unknown): void => {
    if (part === undefined || part === null) return;
    if (isRecord(part) && part.type === "GeometryCollection") {
      for (const inner of listIn(part.geometries)) add(inner);
      return;
    }
    if (!isRecord(part) || !TYPES.includes(part.type)) throw new ShapeError(say`is of no type that GeoJSON has`);
    const type = String(part.type);
    for (const item of type.startsWith("Multi") ? listIn(part.coordinates) : [part.coordinates]) {
      if (listIn(item).length === 0) continue;
      if (type.endsWith("Point")) shape.points.push(positionOf(item));
      else if (type.endsWith("Polygon")) shape.polygons.push(...nest(listIn(item).map(ringOf)));
      else closedLines.push(...[lineOf(item)].filter(isClosed));
    }
  };
  add(geometry);
  shape.polygons.push(...nest(closedLines));
  shape.exclusions.push(...bySize(exclusions.map(ringOf)));
  return shape;
}

// Boundaries in degrees as sets of land, through Clipper: mended, and laid over each other.
import { say } from "@windrow/core/internal";
import { areaPaths, difference, FillRule, intersect, type Path64, type Paths64, union } from "clipper2-ts";
import { nest, type Polygon, type Position, type Ring, refuseManyRings, ShapeError } from "./shape.js";

/** Clipper computes in whole numbers. A step is about a centimetre. */
const STEPS_OF_DEGREE = 1e7;
/** About 5 m², in square steps. */
const LEAST_CHANGE = 5e4;
const MOST_CROSSINGS = 4e6;

function pathOf(ring: Ring, [lon0, lat0]: Position): Path64 {
  const steps = (value: number, origin: number): number =>
    Math.round(value * STEPS_OF_DEGREE) - Math.round(origin * STEPS_OF_DEGREE);
  return ring.slice(1).map(([lon, lat]) => ({ x: steps(lon, lon0), y: steps(lat, lat0) }));
}

function ringOf(path: Path64, [lon0, lat0]: Position): Ring {
  const degrees = (steps: number, origin: number): number =>
    (steps + Math.round(origin * STEPS_OF_DEGREE)) / STEPS_OF_DEGREE;
  return [...path, path[0]].map(({ x, y }) => [degrees(x, lon0), degrees(y, lat0)]);
}

export type Box = readonly [west: number, south: number, east: number, north: number];

export function boxOf(rings: readonly Ring[]): Box {
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const ring of rings) {
    for (const [lon, lat] of ring) {
      west = Math.min(west, lon);
      east = Math.max(east, lon);
      south = Math.min(south, lat);
      north = Math.max(north, lat);
    }
  }
  return [west, south, east, north];
}

/** A line that runs across its box k times one way and m times the other may cross itself k × m times. */
function refuseScribble(rings: readonly Ring[]): void {
  const box = boxOf(rings);
  const passes = (axis: number): number => {
    let length = 0;
    for (const ring of rings) {
      for (let at = 1; at < ring.length; at++) length += Math.abs(ring[at][axis] - ring[at - 1][axis]);
    }
    return length / (box[axis + 2] - box[axis]);
  };
  if (passes(0) * passes(1) > MOST_CROSSINGS)
    throw new ShapeError(say`runs to and fro like a track, and is no boundary`);
}

/**
 * The land within the outer rings, without their holes and the exclusions. `isRepaired` says that a ring crosses itself
 * or another. A sound boundary keeps its corners as they are.
 */
export function landOf(polygons: Polygon[], exclusions: readonly Ring[]): { polygons: Polygon[]; isRepaired: boolean } {
  if (polygons.length === 0) return { polygons, isRepaired: false };
  refuseScribble([...polygons.flat(), ...exclusions]);
  const origin = polygons[0][0][0];
  const inside = (path: Path64): Paths64 => union([path], FillRule.NonZero);
  const without = (paths: Paths64, cut: Paths64): Paths64 =>
    cut.length > 0 ? difference(paths, cut, FillRule.NonZero) : paths;

  const cuts = exclusions.map((ring) => inside(pathOf(ring, origin)));
  let isRepaired = false;
  const parts = polygons.map((polygon) => {
    const [outer, ...holes] = polygon.map((ring) => pathOf(ring, origin));
    const sizes = [outer, ...holes].map((path) => Math.abs(areaPaths([path])));
    const part = without(inside(outer), holes.flatMap(inside));
    isRepaired ||= Math.abs(areaPaths(part) - sizes.reduce((rest, size) => rest - size)) > LEAST_CHANGE;
    // A part that lies wholly within an exclusion is an island in it.
    const isAround = (cut: Paths64): boolean =>
      polygons.length > 1 && areaPaths(cut) >= areaPaths(part) && areaPaths(without(part, cut)) <= LEAST_CHANGE;
    return without(part, cuts.filter((cut) => !isAround(cut)).flat());
  });
  const land = parts.length > 1 ? union(parts.flat(), FillRule.NonZero) : parts[0];
  isRepaired ||= areaPaths(parts.flat()) - areaPaths(land) > LEAST_CHANGE;
  if (!isRepaired && cuts.length === 0) return { polygons, isRepaired };
  refuseManyRings(land.length);
  return { polygons: nest(land.map((path) => ringOf(path, origin))), isRepaired };
}

/** The share of the smaller of two boundaries that the other covers. Both are wound as `boundaryOf` leaves them. */
export function sharedPart(first: readonly Polygon[], second: readonly Polygon[]): number {
  const origin = first[0][0][0];
  const [a, b] = [first, second].map((polygons) => polygons.flat().map((ring) => pathOf(ring, origin)));
  return areaPaths(intersect(a, b, FillRule.NonZero)) / Math.max(1, Math.min(areaPaths(a), areaPaths(b)));
}

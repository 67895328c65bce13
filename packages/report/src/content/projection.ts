import type { Instance } from "@windrow/core";
import { distanceKm, isInMinutes, listVehicles } from "@windrow/core/internal";
import { rounded } from "../draw/markup.js";
import { type Earth, type Ground, MAP_SIZE, type Point } from "../draw/scene.js";
import { isGeographic, originOf, type Position, polygonsOf, positionOf } from "./places.js";

export interface Projection extends Pick<Ground, "extent" | "unit" | "unitLength"> {
  readonly project: (position: Position | undefined) => Point | undefined;
  /** Undefined unless the places are on the earth. */
  readonly earth?: Earth;
}

const METRES_PER_DEGREE = 1000 * distanceKm({ lat: 0, lon: 0 }, { lat: 1, lon: 0 });

function rangeOf(values: readonly number[]): [least: number, most: number] {
  return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** Metres east and north. It is true to scale over the distances that a harvester drives. */
function flattening(positions: readonly Position[]): (position: Position) => Position {
  const [south, north] = rangeOf(positions.map(([, lat]) => lat));
  const shrink = Math.cos((((south + north) / 2) * Math.PI) / 180);
  // Longitudes count from the first, so that a farm on the 180th meridian stays in one piece.
  const east = (lon: number): number => ((lon - positions[0][0] + 540) % 360) - 180;
  return ([lon, lat]) => [east(lon) * shrink * METRES_PER_DEGREE, lat * METRES_PER_DEGREE];
}

/** Fits the positions onto the map. There must be one at least. */
export function projectionOver(positions: readonly Position[], unit: Ground["unit"]): Projection {
  const isOnEarth = unit === "m";
  const flatten = isOnEarth ? flattening(positions) : (position: Position): Position => position;
  const flat = positions.map(flatten);
  const [left, right] = rangeOf(flat.map(([x]) => x));
  const [bottom, top] = rangeOf(flat.map(([, y]) => y));
  const unitLength = Math.max(right - left, top - bottom) / MAP_SIZE || 1 / (isOnEarth ? 10 : MAP_SIZE);
  const [lon, lat] = positions[0];
  const [metresEast] = flatten([lon + 1, lat]);
  const earth: Earth = {
    corner: [lon + left / metresEast, top / METRES_PER_DEGREE],
    degrees: [unitLength / metresEast, -unitLength / METRES_PER_DEGREE],
  };
  return {
    extent: [(right - left) / unitLength, (top - bottom) / unitLength],
    unit,
    unitLength,
    earth: isOnEarth ? earth : undefined,
    project: (position) => {
      if (!position) return undefined;
      const [x, y] = flatten(position);
      return [rounded((x - left) / unitLength), rounded((top - y) / unitLength)];
    },
  };
}

/** Fits all places and boundaries onto the map; undefined if no field has a place. */
export function projectionOf(instance: Instance): Projection | undefined {
  const { fields, depot, silos = [], fleet } = instance;
  if (!fields.some(positionOf)) return undefined;
  const positions = [
    ...[depot, ...fields, ...silos].map(positionOf),
    ...listVehicles(fleet).map((vehicle) => originOf(instance, vehicle)),
    ...fields.flatMap(({ boundary }) => polygonsOf(boundary).flat(2)),
  ].filter((position) => position !== undefined);
  const planarUnit = isInMinutes(instance) && !instance.travelTimes ? "min" : "";
  return projectionOver(positions, isGeographic(instance) ? "m" : planarUnit);
}

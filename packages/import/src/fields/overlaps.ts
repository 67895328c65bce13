// Fields that cover the same land, which would be harvested twice.
import { distanceKm, isGeographic } from "@windrow/core/internal";
import type { FieldRecord } from "../common/field-record.js";
import { type Box, boxOf, sharedPart } from "../places/clipping.js";
import { encloses, type Polygon } from "../places/shape.js";

export interface Overlap {
  /** Indices of the fields. */
  readonly pair: readonly [number, number];
  /** Of the smaller field. */
  readonly share: number;
}

/** Neighbours' boundaries that were driven or drawn apart overlap by less. */
const LEAST_SHARE = 0.1;
const SAME_PLACE_KM = 0.02;
const SAME_SIZE = 0.25;
/** About that distance, in degrees. */
const MARGIN = 0.0005;
/** Of all the boundaries that are laid over each other, so that no file takes minutes. */
const MOST_CORNERS = 2e7;

function polygonsOf({ boundary }: FieldRecord): Polygon[] {
  if (!boundary) return [];
  return (boundary.type === "Polygon" ? [boundary.coordinates] : boundary.coordinates) as Polygon[];
}

/** Without two boundaries, fields are the same if they are at one place and of about one size. */
function isSameField(a: FieldRecord, b: FieldRecord): boolean {
  const holds = (field: FieldRecord, { lon = 0, lat = 0 }: FieldRecord): boolean =>
    polygonsOf(field).some(([outer]) => encloses(outer, [lon, lat]));
  const [first, second] = [a, b].map(({ areaHa }) => areaHa ?? Number.NaN);
  const differs = Math.abs(first - second) > SAME_SIZE * Math.max(first, second);
  return (!differs || a.id === b.id) && (holds(a, b) || holds(b, a) || distanceKm(a, b) <= SAME_PLACE_KM);
}

/**
 * For each field, one that overlaps it in its own layer and one in another. Points are compared only across layers,
 * since one list may give all fields the place of their farm. `isComplete` is false if the search was cut short.
 */
export function findOverlaps(
  fields: readonly FieldRecord[],
  layerOf: readonly number[],
): { overlaps: Overlap[]; isComplete: boolean } {
  const items = fields.flatMap((field, index) => {
    const { lon = 0, lat = 0 } = field;
    const polygons = polygonsOf(field);
    const box: Box =
      polygons.length > 0 ? boxOf(polygons.flat()) : [lon - MARGIN, lat - MARGIN, lon + MARGIN, lat + MARGIN];
    const corners = polygons.flat().reduce((sum, ring) => sum + ring.length, 0);
    return isGeographic(field) ? { index, field, polygons, box, corners } : [];
  });
  items.sort((a, b) => a.box[0] - b.box[0]);
  const overlaps: Overlap[] = [];
  const found = new Set<number>();
  let corners = 0;
  for (const [at, a] of items.entries()) {
    for (let next = at + 1; next < items.length && items[next].box[0] < a.box[2]; next++) {
      const b = items[next];
      const [isAcross, isDrawn] = [layerOf[a.index] !== layerOf[b.index], a.corners > 0 && b.corners > 0];
      const keyOf = (index: number): number => 2 * index + Number(isAcross);
      const isDone = found.has(keyOf(a.index)) && found.has(keyOf(b.index));
      if (b.box[1] >= a.box[3] || b.box[3] <= a.box[1] || isDone || !(isDrawn || isAcross)) continue;
      corners += a.corners + b.corners + 20;
      if (corners > MOST_CORNERS) return { overlaps, isComplete: false };
      const share = isDrawn ? sharedPart(a.polygons, b.polygons) : Number(isSameField(a.field, b.field));
      if (share < LEAST_SHARE) continue;
      overlaps.push({ pair: [Math.min(a.index, b.index), Math.max(a.index, b.index)], share });
      for (const { index } of [a, b]) found.add(keyOf(index));
    }
  }
  return { overlaps: overlaps.sort((a, b) => a.pair[0] - b.pair[0] || a.pair[1] - b.pair[1]), isComplete: true };
}

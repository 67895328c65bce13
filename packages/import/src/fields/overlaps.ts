// Fields that cover the same land, which would be harvested twice.
import { distanceKm, isGeographic, quote, say } from "@windrow/core/internal";
import type { FieldRecord } from "../common/field-record.js";
import { type Layer, listOf } from "../common/layer.js";
import type { Remarks } from "../common/options.js";
import { type Box, boxOf, sharedPart } from "../places/clipping.js";
import { encloses, type Polygon } from "../places/shape.js";

interface LayerField {
  /** As its layer has it, whose id may be that of a field in another. */
  readonly field: FieldRecord;
  readonly layer: Layer;
  /** Made distinct. */
  readonly id: string;
}

interface Overlaps {
  /** In the order of the fields. The share is of the smaller one. */
  readonly pairs: readonly { readonly pair: readonly LayerField[]; readonly share: number }[];
  /** False if the search was cut short. */
  readonly isComplete: boolean;
}

/** Two layers are a question if one has most of a field of the other. */
const SAME_LAND = 0.5;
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
 * since one list may give all fields the place of their farm.
 */
export function findOverlaps(fields: readonly LayerField[]): Overlaps {
  const items = fields.flatMap(({ field, layer }, index) => {
    const { lon = 0, lat = 0 } = field;
    const polygons = polygonsOf(field);
    const box: Box =
      polygons.length > 0 ? boxOf(polygons.flat()) : [lon - MARGIN, lat - MARGIN, lon + MARGIN, lat + MARGIN];
    const corners = polygons.flat().reduce((sum, ring) => sum + ring.length, 0);
    return isGeographic(field) ? { index, field, layer, polygons, box, corners } : [];
  });
  items.sort((a, b) => a.box[0] - b.box[0]);
  const overlaps: { indices: number[]; share: number }[] = [];
  const result = (isComplete: boolean): Overlaps => ({
    pairs: overlaps.map(({ indices, share }) => ({ pair: indices.map((index) => fields[index]), share })),
    isComplete,
  });
  const found = new Set<number>();
  let corners = 0;
  for (const [at, a] of items.entries()) {
    for (let next = at + 1; next < items.length && items[next].box[0] < a.box[2]; next++) {
      const b = items[next];
      const [isAcross, isDrawn] = [a.layer !== b.layer, a.corners > 0 && b.corners > 0];
      const keyOf = (index: number): number => 2 * index + Number(isAcross);
      const isDone = found.has(keyOf(a.index)) && found.has(keyOf(b.index));
      if (b.box[1] >= a.box[3] || b.box[3] <= a.box[1] || isDone || !(isDrawn || isAcross)) continue;
      corners += a.corners + b.corners + 20;
      if (corners > MOST_CORNERS) return result(false);
      const share = isDrawn ? sharedPart(a.polygons, b.polygons) : Number(isSameField(a.field, b.field));
      if (share < LEAST_SHARE) continue;
      overlaps.push({ indices: [Math.min(a.index, b.index), Math.max(a.index, b.index)], share });
      for (const { index } of [a, b]) found.add(keyOf(index));
    }
  }
  overlaps.sort((a, b) => a.indices[0] - b.indices[0] || a.indices[1] - b.indices[1]);
  return result(true);
}

/** A clause about two layers that cover the same land, if there are such. */
export function describeClash({ pairs }: Overlaps): string | undefined {
  const [a, b] = pairs.find(({ pair, share }) => pair[0].layer !== pair[1].layer && share >= SAME_LAND)?.pair ?? [];
  return (
    a && say`${quote(a.layer.name)} and ${quote(b.layer.name)} cover the same land, such as the field ${quote(a.id)}`
  );
}

export function warnOfOverlaps({ pairs, isComplete }: Overlaps, { warnings }: Remarks): void {
  const label = ({ id, field: { name } }: LayerField): string =>
    quote(name && !id.startsWith(name) ? `${name} (${id})` : id);
  const named = pairs.map(({ pair, share }) => say`${pair.map(label).join(say` and `)} (${Math.round(100 * share)}%)`);
  const remedy = say`Leave one of each out with --where or --layer, or it is harvested twice.`;
  if (named.length > 0) warnings.push(say`These fields overlap, and cover the same land: ${listOf(named)}. ${remedy}`);
  if (!isComplete) warnings.push(say`So many boundaries lie across each other that not all were compared.`);
}

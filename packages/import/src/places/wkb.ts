// Well-known binary, to GeoJSON. The libraries for it know no curves, which land registers and ArcGIS write.
import { say } from "@windrow/core/internal";
import { type Position, ShapeError } from "./shape.js";

/** By their codes, from 1. A curved type becomes the straight one that stands for it. */
const TYPES = [
  ...["Point", "LineString", "Polygon", "MultiPoint", "MultiLineString", "MultiPolygon", "GeometryCollection"],
  ...["CircularString", "CompoundCurve", "CurvePolygon", "MultiCurve", "MultiSurface"],
];
/** PostGIS marks heights, measures and a system's code in the top bits; ISO adds thousands to the type. */
const [HAS_Z, HAS_M, HAS_SRID] = [0x80000000, 0x40000000, 0x20000000];
const DEEPEST = 8;
const STEPS_OF_ARC = 32;

interface Geometry {
  readonly type: string;
  readonly coordinates?: unknown[];
  readonly geometries?: Geometry[];
}

/** The arc from `a` through `b` to `c`, without `a`. */
function arcOf(a: Position, b: Position, c: Position): Position[] {
  const [bx, by, cx, cy] = [b[0] - a[0], b[1] - a[1], c[0] - a[0], c[1] - a[1]];
  const [cross, b2, c2] = [2 * (bx * cy - by * cx), bx * bx + by * by, cx * cx + cy * cy];
  if (c2 > 0 && Math.abs(cross) <= 1e-9 * c2) return [b, c];
  const [x, y] = c2 === 0 ? [bx / 2, by / 2] : [(cy * b2 - by * c2) / cross, (bx * c2 - cx * b2) / cross];
  const start = Math.atan2(-y, -x);
  const anticlockwise = (Math.atan2(cy - y, cx - x) - start + 4 * Math.PI) % (2 * Math.PI);
  const sweep = c2 === 0 || cross < 0 ? anticlockwise - 2 * Math.PI : anticlockwise;
  const steps = Math.max(2, Math.ceil(STEPS_OF_ARC * Math.abs(sweep)) || 0);
  const radius = Math.hypot(x, y);
  const at = (angle: number): Position => [a[0] + x + radius * Math.cos(angle), a[1] + y + radius * Math.sin(angle)];
  return [...Array.from({ length: steps - 1 }, (_, step) => at(start + (sweep * (step + 1)) / steps)), c];
}

export function geometryOfWkb(bytes: Uint8Array): unknown {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const damaged = new ShapeError(say`is damaged, or of a kind that is no boundary`);
  let offset = 0;
  const take = (length: number): number => {
    if (offset + length > bytes.length) throw damaged;
    offset += length;
    return offset - length;
  };

  const read = (depth: number): Geometry => {
    const isLittle = bytes[take(1)] === 1;
    const integer = (): number => view.getUint32(take(4), isLittle);
    const code = integer();
    const type = TYPES[((code & 0xffff) % 1000) - 1];
    if (type === undefined || depth > DEEPEST) throw damaged;
    if (code & HAS_SRID) take(4);
    const extras = [0, 1, 1, 2][Math.floor((code & 0xffff) / 1000)] ?? 0;
    const size = 8 * (2 + extras + (code & HAS_Z ? 1 : 0) + (code & HAS_M ? 1 : 0));
    const position = (): Position => {
      const at = take(size);
      return [view.getFloat64(at, isLittle), view.getFloat64(at + 8, isLittle)];
    };
    const many = <Item>(item: () => Item): Item[] => {
      const items: Item[] = [];
      for (let count = integer(); count > 0; count--) items.push(item());
      return items;
    };

    if (type === "Point") return { type, coordinates: position().filter(Number.isFinite) };
    if (type === "LineString") return { type, coordinates: many(position) };
    if (type === "Polygon") return { type, coordinates: many(() => many(position)) };
    if (type === "CircularString") {
      const line = many(position).flatMap((end, at, all) =>
        at === 0 ? [end] : at % 2 === 0 ? arcOf(all[at - 2], all[at - 1], end) : [],
      );
      return { type: "LineString", coordinates: line };
    }
    const geometries = many(() => read(depth + 1));
    const lines = geometries.map(({ coordinates = [] }) => coordinates);
    if (type === "CompoundCurve") return { type: "LineString", coordinates: lines.flat() };
    return type === "CurvePolygon"
      ? { type: "Polygon", coordinates: lines }
      : { type: "GeometryCollection", geometries };
  };
  return read(0);
}

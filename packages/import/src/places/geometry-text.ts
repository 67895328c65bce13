// A geometry in a table's cell: well-known text, GeoJSON, or well-known binary in hexadecimal digits.
import { say } from "@windrow/core/internal";
import { ShapeError } from "./shape.js";
import { geometryOfWkb } from "./wkb.js";

const TYPES = ["Point", "MultiPoint", "LineString", "MultiLineString", "Polygon", "MultiPolygon"];
const WKT = /^(?:srid=(\d+);\s*)?((?:multi)?(?:point|linestring|polygon)|geometrycollection)\s*z?m?\s*(\(|empty$)/i;
const TYPE_NAME = /([a-z]{5,18}?)\s{0,9}z?m?\s{0,9}(?=\(|empty)/gi;
const HEXADECIMAL = /^0[01][\da-f]{16,}$/i;

export function isWkt(text: string): boolean {
  return WKT.test(text);
}

/** The EPSG code that PostGIS writes before well-known text. */
export function sridOf(text: string): string | undefined {
  return WKT.exec(text)?.[1];
}

function simpleGeometry(name: string, body: string): unknown {
  const type = TYPES.find((known) => known.toLowerCase() === name.toLowerCase());
  const lists = body.replace(/[^\s(),][^(),]*/g, (position) => `[${position.trim().split(/\s+/).map(Number)}]`);
  const coordinates: unknown[][] = JSON.parse(lists.replaceAll("(", "[").replaceAll(")", "]"));
  if (type === "Point") return { type, coordinates: coordinates[0] };
  return { type, coordinates: type === "MultiPoint" ? coordinates.map((point) => point.flat()) : coordinates };
}

/** The text up to the bracket that closes its first. */
function bracketed(text: string): string {
  let depth = 0;
  for (const { 0: bracket, index } of text.matchAll(/[()]/g)) {
    depth += bracket === "(" ? 1 : -1;
    if (depth === 0) return text.slice(0, index + 1);
  }
  return text;
}

/** A collection is the simple geometries within it, at any depth. */
function geometryOfWkt(text: string): unknown {
  const [, ...parts] = text.split(TYPE_NAME);
  if (text.split("(").length !== text.split(")").length) throw new Error("It is cut off.");
  const geometries = parts.flatMap((name, at) =>
    at % 2 === 1 || /^geometrycollection$/i.test(name) || /^empty/i.test(parts[at + 1])
      ? []
      : [simpleGeometry(name, bracketed(parts[at + 1]))],
  );
  return { type: "GeometryCollection", geometries };
}

export function geometryOfText(text: string): unknown {
  if (HEXADECIMAL.test(text)) return geometryOfWkb(Buffer.from(text, "hex"));
  try {
    if (isWkt(text)) return geometryOfWkt(text);
    if (text.startsWith("{")) return JSON.parse(text, (_, value) => value?.geometry ?? value);
  } catch {
    // Refused below, like any other text.
  }
  // A workbook's cell holds 32,767 characters.
  throw new ShapeError(say`is no POLYGON, MULTIPOLYGON or POINT in well-known text, or is cut off`);
}

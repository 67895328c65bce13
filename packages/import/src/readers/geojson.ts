import { InputError } from "@windrow/core";
import { isRecord, say } from "@windrow/core/internal";
import { FEATURE_ID, type Feature, flatEntries, type Layer, tabulate } from "../common/layer.js";
import { type SourceFile, stemOf } from "./file-set.js";
import { adviceByPath } from "./unread-formats.js";

function isGeoJson(data: unknown): data is Record<string, unknown> {
  return isRecord(data) && ["features", "geometry", "geometries", "coordinates"].some((key) => key in data);
}

/** Whether JSON is meant as GeoJSON or as a list of fields, and not as an instance. */
export function holdsFieldRows(data: unknown): boolean {
  if (Array.isArray(data)) return data.length > 0 && data.every(isRecord);
  return isGeoJson(data) && !("fields" in data);
}

function* featuresOf(items: readonly unknown[]): Generator<Feature> {
  for (const item of items) {
    if (!isRecord(item)) yield { properties: [] };
    else if (item.type !== "Feature" && !("geometry" in item)) yield { properties: [], geometry: item };
    else yield { properties: [...flatEntries(item.properties), [FEATURE_ID, item.id]], geometry: item.geometry };
  }
}

/** The `crs` member of GeoJSON before RFC 7946, which QGIS and many agencies still write. */
function crsOf(data: unknown): string | undefined {
  const properties = isRecord(data) && isRecord(data.crs) && isRecord(data.crs.properties) ? data.crs.properties : {};
  const name = properties.name ?? properties.code;
  return typeof name === "string" || typeof name === "number" ? String(name) : undefined;
}

/** GeoJSON, or a list of objects that each stand for a row of a table. */
export function jsonLayer(data: unknown, { path, source }: SourceFile): Layer {
  const name = stemOf(path);
  if (isRecord(data) && data.type === "Topology") throw new InputError(adviceByPath(".topojson") ?? "", source);
  if (isRecord(data) && ("fields" in data || "visits" in data)) {
    throw new InputError(
      say`is ${"fields" in data ? say`an instance` : say`a plan`}, and no field file; give it alone, or where such a file is asked for`,
      source,
    );
  }
  if (!holdsFieldRows(data)) {
    throw new InputError(say`is JSON, but neither GeoJSON with "features" nor a list of fields`, source);
  }
  const items = isRecord(data) ? (data.features ?? [data]) : data;
  if (!Array.isArray(items)) throw new InputError(say`"features" must be a list`, source);
  if (Array.isArray(data) && !data.some((item) => isGeoJson(item) && "type" in item)) {
    const records = data.map((item) => ({ properties: flatEntries(item) }));
    return { name, source, kind: "table", ...tabulate(records, source) };
  }
  return { name, source, kind: "map", crs: crsOf(data), ...tabulate(featuresOf(items), source) };
}

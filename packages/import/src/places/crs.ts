// Coordinate systems: from an EPSG code, WKT or a PROJ string to a conversion into WGS 84.
import { askFor, quote, say } from "@windrow/core/internal";
import type { CoordinateSystem } from "./projection.js";
import type { Position } from "./shape.js";

export const WGS84: CoordinateSystem = { name: "WGS 84", isProjected: false, toDegrees: (position) => position };

const LONGEST_DEFINITION = 20_000;

/** `source` is the flag or the file that names the system. `sample` is a typical position, as shifts are local. */
export async function coordinateSystem(text: string, source: string, sample?: Position): Promise<CoordinateSystem> {
  const named = text.length > LONGEST_DEFINITION ? "" : text.trim();
  const code = /^(?:[\w:/.#]*epsg[\w:/.]*?[:/# ] ?|epsg)?(\d{4,6})$/i.exec(named)?.[1];
  if (code === "4326" || /^[\w:/.]*(CRS:?84h?|WGS ?84)$/i.test(named)) return WGS84;
  const system = (await import("./projection.js")).systemOf(code ?? named, sample);
  if (system) return system;
  const remedy = say`give its code with --crs, such as --crs EPSG:25832, or export the fields in WGS 84`;
  throw askFor(["crs"], say`the coordinate system ${quote(text)} is not known; ${remedy}`, source);
}

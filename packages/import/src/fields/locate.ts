// Where each row lies: from its geometry or its columns, in whichever coordinate system, to degrees.

import type { Boundary, Place } from "@windrow/core";
import { askFor, say } from "@windrow/core/internal";
import type { Row } from "../common/layer.js";
import { squash } from "../common/vocabulary.js";
import { landOf } from "../places/clipping.js";
import { coordinateSystem, WGS84 } from "../places/crs.js";
import { geometryOfText, sridOf } from "../places/geometry-text.js";
import { boundaryOf, hectaresOf, pointInside, roundPosition } from "../places/measure.js";
import type { CoordinateSystem } from "../places/projection.js";
import { type Position, type Ring, type Shape, ShapeError, shapeOf } from "../places/shape.js";
import type { CellReader } from "../table/cells.js";
import { couldBeDegrees, pairOf, typedPlaces } from "./typed-places.js";

export interface PlaceContext {
  /** Tells east from west where a letter does not. */
  readonly depot?: Place;
  readonly isOneOfSeveral?: boolean;
}

export interface Location {
  readonly place?: Place;
  readonly boundary?: Boundary;
  /** Within the boundary. */
  readonly areaHa?: number;
}

/** Reports a fault of the row's geometry. */
function withGeometry<Result>(cells: CellReader, row: Row, read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (!(error instanceof ShapeError)) throw error;
    return cells.report(row, say`its geometry ${error.message}; mend it, or leave the field out with --where`, [
      "where",
    ]);
  }
}

/** The row's geometry, or its x and y, in the file's own coordinates. */
function rawShape(cells: CellReader, row: Row): Shape {
  const text = cells.text(row, "boundary");
  const read = (): Shape => shapeOf(row.geometry ?? (text && geometryOfText(text)), row.exclusions);
  const shape = withGeometry(cells, row, read) ?? shapeOf(undefined);
  const point = pairOf(cells, row, ["x", "y"], (role) => cells.number(row, role));
  if (point) shape.points.unshift(point);
  return shape;
}

/** One position of each shape that has any. */
function samplesOf(shapes: readonly Shape[]): Position[] {
  return shapes.flatMap(({ polygons, points }) => (polygons.length > 0 ? [polygons[0][0][0]] : points.slice(0, 1)));
}

function ownSystem(cells: CellReader): string | undefined {
  return cells.layer.crs ?? sridOf(cells.text(cells.rows[0], "boundary") ?? "");
}

async function systemFor(
  cells: CellReader,
  samples: readonly Position[],
  context: PlaceContext,
): Promise<CoordinateSystem> {
  const { layer, options, remarks } = cells;
  const inMetres = samples.find((position) => !couldBeDegrees(position));
  const own = ownSystem(cells);
  // Among several layers, the flag answers for those that need it.
  const given = context.isOneOfSeveral && (own !== undefined || !inMetres) ? undefined : options.crs;
  const named = given ?? own;
  const sample = samples.at(samples.length >> 1);
  const system = named === undefined ? WGS84 : await coordinateSystem(named, given ? say`--crs` : layer.source, sample);
  if (samples.length === 0) return system;
  if (inMetres && !system.isProjected) {
    const claim = named === undefined ? say`names no coordinate system` : say`should be in degrees (${system.name})`;
    const remedy = say`Give the right one with --crs, such as --crs EPSG:25832 (UTM 32N) or --crs EPSG:2154 (France).`;
    const [x, y] = inMetres.map((value) => Number(value.toFixed(2)));
    throw askFor(
      ["crs"],
      say`${claim}, and its coordinates, such as ${x}, ${y}, are not degrees. ${remedy}`,
      layer.source,
    );
  }
  if (!inMetres && system.isProjected) {
    const message = say`has coordinates that look like degrees, not like ${system.name}; if they are, give --crs EPSG:4326`;
    throw askFor(["crs"], message, layer.source);
  }
  if (system !== WGS84) remarks.notes.push(say`Coordinates: converted from ${system.name}`);
  else if (named === undefined && cells.columns.x) {
    remarks.warnings.push(say`x and y are read as longitude and latitude; if they are not, give --crs.`);
  } else if (named === undefined) remarks.notes.push(say`Coordinates: longitude and latitude (WGS 84)`);
  if (system.doubt) remarks.warnings.push(system.doubt);
  return system;
}

/** Degrees in columns are those of WGS 84, unless the flag names another datum's. */
async function datumFor(
  cells: CellReader,
  sample: Position | undefined,
  context: PlaceContext,
): Promise<CoordinateSystem> {
  const { crs } = cells.options;
  if (crs === undefined || !sample || context.isOneOfSeveral || cells.layer.kind === "map") return WGS84;
  const system = await coordinateSystem(crs, say`--crs`, sample);
  if (system.isProjected) return WGS84;
  if (system.doubt) cells.warn(system.doubt);
  return system;
}

/** A table of demands at plain `x` and `y` is in the model's own plane, where distance is time. */
function isPlanar({ columns, options, layer }: CellReader): boolean {
  const isPlain = columns.x !== undefined && (columns.x.isMapped || squash(columns.x.heading) === "x");
  return isPlain && columns.demand !== undefined && options.crs === undefined && layer.kind === "table";
}

/** A typical position that is not in degrees, with the system that the file names for it. */
export function projectedSample(cells: CellReader): { position: Position; crs?: string } | undefined {
  const shapes = isPlanar(cells) ? [] : cells.rows.map((row) => rawShape(cells, row));
  const samples = samplesOf(shapes).filter((position) => !couldBeDegrees(position));
  return samples.length > 0 ? { position: samples[samples.length >> 1], crs: ownSystem(cells) } : undefined;
}

/** A field's place is its entrance if it has one, else the point that is given for it, else a point inside it. */
export async function locateRows(cells: CellReader, context: PlaceContext): Promise<Location[]> {
  const { rows } = cells;
  const shapes = rows.map((row) => rawShape(cells, row));
  if (isPlanar(cells)) {
    cells.remarks.notes.push(say`Coordinates: a plane, in which distance is travel time; for metres give --crs`);
    return shapes.map(({ points: [point] }) => (point ? { place: { x: point[0], y: point[1] } } : {}));
  }
  const system = await systemFor(cells, samplesOf(shapes), context);
  const repaired: Row[] = [];
  const typed = typedPlaces(cells, context.depot);
  const datum = await datumFor(cells, typed.find(Boolean), context);

  const locations = rows.map((row, index): Location => {
    let isOnEarth = true;
    const convert = (position: Position, from: CoordinateSystem = system): Position => {
      const converted = from.toDegrees(position);
      isOnEarth &&= couldBeDegrees(converted);
      return converted;
    };
    const convertRing = (ring: Ring): Ring => ring.map((corner) => convert(corner));
    const drawn = shapes[index].polygons.map((polygon) => polygon.map(convertRing));
    const exclusions = shapes[index].exclusions.map(convertRing);
    const [given, from] = typed[index] ? [typed[index], datum] : [shapes[index].points.at(0), system];
    const point = given && (from === WGS84 ? convert(given, from) : roundPosition(convert(given, from)));
    if (!isOnEarth) {
      cells.report(
        row,
        say`has coordinates outside of ${system.name}; give the right system with --crs (eastings of eight digits that begin with 32 or 33 are EPSG:4647 or EPSG:5650)`,
        ["crs"],
      );
      return {};
    }
    const { polygons = [], isRepaired } = withGeometry(cells, row, () => landOf(drawn, exclusions)) ?? {};
    if (isRepaired) repaired.push(row);
    const position = point ?? (polygons.length > 0 ? pointInside(polygons) : undefined);
    const place = position && { lat: position[1], lon: position[0] };
    return polygons.length > 0 ? { place, boundary: boundaryOf(polygons), areaHa: hectaresOf(polygons) } : { place };
  });
  if (repaired.length > 0) {
    cells.warn(
      say`Repaired, as the boundary crosses itself or its parts overlap: ${cells.list(repaired)}. Check the area.`,
    );
  }
  return locations;
}

// The places that rows give in degrees: in two columns, or in one cell.

import type { Place } from "@windrow/core";
import { quote, say, term } from "@windrow/core/internal";
import type { Row } from "../common/layer.js";
import type { Role } from "../common/vocabulary.js";
import type { Position } from "../places/shape.js";
import type { CellReader } from "../table/cells.js";
import { type Angle, isLatitude, isLongitude, longitudeOf } from "../table/coordinates/degrees.js";
import { positionIn } from "../table/coordinates/position.js";

export function couldBeDegrees([x, y]: Position): boolean {
  return Math.abs(x) <= 180 && Math.abs(y) <= 90;
}

function reportHalf(cells: CellReader, row: Row, given: Role, missing: Role): undefined {
  if (cells.isFaulty(row)) return undefined;
  const column = cells.columns[missing];
  const remedy = column ? say`fill in ${quote(column.heading)}` : say`name its column with --column ${missing}=HEADING`;
  return cells.report(
    row,
    say`has ${term(given)}, but no ${term(missing)}; ${remedy}`,
    column ? [] : [`columns.${missing}`],
  );
}

/** What `read` makes of two columns that are filled together or not at all. */
export function pairOf<Value>(
  cells: CellReader,
  row: Row,
  [east, north]: readonly [Role, Role],
  read: (role: Role) => Value | undefined,
): [Value, Value] | undefined {
  const [x, y] = [read(east), read(north)];
  if (x !== undefined && y !== undefined) return [x, y];
  if (x !== undefined) return reportHalf(cells, row, east, north);
  return y === undefined ? undefined : reportHalf(cells, row, north, east);
}

function positionOf(
  cells: CellReader,
  row: Row,
  lat: Angle,
  angle: Angle,
  depot: Place | undefined,
): Position | undefined {
  const { lon, isGuess } = longitudeOf(lat.degrees, angle, depot);
  if (isGuess)
    cells.warn(say`The O of a longitude is read as ${lon < 0 ? say`west` : say`east`}; if not so, write E or W.`);
  const position: Position = [lon, lat.degrees];
  const isSwapped = isLongitude(lat) || isLatitude(angle);
  if (couldBeDegrees(position) && !isSwapped) return position;
  const seemsSwapped = isSwapped || couldBeDegrees([lat.degrees, lon]);
  const remedy = seemsSwapped
    ? say`are latitude and longitude swapped?`
    : say`is a decimal mark missing? For metres, give --crs, --column x=HEADING and --column y=HEADING`;
  const inputs = seemsSwapped ? ["columns.lat", "columns.lon"] : ["columns.x", "columns.y", "crs"];
  const fault = isSwapped ? say`have each other's letters` : say`are no place on earth`;
  return cells.report(row, say`latitude ${lat.degrees} and longitude ${lon} ${fault}; ${remedy}`, inputs);
}

/** A place in the columns for longitude and latitude. */
function degreesOf(cells: CellReader, row: Row, roles: readonly [Role, Role], depot?: Place): Position | undefined {
  const pair = pairOf(cells, row, roles, (role) => cells.angle(row, role));
  return pair && positionOf(cells, row, pair[1], pair[0], depot);
}

/** The rows whose link has no pin are added to `views`. */
function placeInOneCell(cells: CellReader, row: Row, views: Row[], depot?: Place): Position | undefined {
  const column = cells.columns.position;
  if (!column || cells.cell(row, "position") === undefined || cells.isFaulty(row)) return undefined;
  const reading = positionIn(row, column.index, column.isLonFirst);
  if ("problem" in reading) return cells.reportCell(row, "position", reading.problem);
  if (reading.isView) views.push(row);
  return positionOf(cells, row, ...reading.angles, depot);
}

/** For each row its entrance, or else its place. */
export function typedPlaces(cells: CellReader, depot: Place | undefined): (Position | undefined)[] {
  const views: Row[] = [];
  const places = cells.rows.map(
    (row) =>
      degreesOf(cells, row, ["entranceLon", "entranceLat"], depot) ??
      degreesOf(cells, row, ["lon", "lat"], depot) ??
      placeInOneCell(cells, row, views, depot),
  );
  if (views.length > 0) {
    cells.warn(say`The link has no pin, so the middle of its map is taken for ${cells.list(views)}. Check the place.`);
  }
  return places;
}

// Writes data/datums.json from PROJ's copy of the EPSG dataset:
//   node packages/import/scripts/extract-datums.js /usr/share/proj/proj.db
// The shifts that come with epsg-index cannot serve: some have the other convention's signs or are in microradians,
// and each datum has only one, wherever the place is.
import { readFileSync, writeFileSync } from "node:fs";
import initSqlJs from "sql.js";

const WGS_84 = "6326";
const ARC_SECOND = Math.PI / 180 / 3600;
/** A datum that is this near WGS 84, in metres, may stand in for it. */
const NEAR = 4;
/** Kosovo's, which land 1.6 km from where all others for that area do. */
const FAULTY = [9142, 9143];

const database = new (await initSqlJs()).Database(readFileSync(process.argv[2]));

function query(sql) {
  const [{ columns, values }] = database.exec(sql);
  return values.map((row) => Object.fromEntries(row.map((value, index) => [columns[index], value])));
}

const factor = (column) => `(SELECT conv_factor FROM unit_of_measure WHERE auth_name = 'EPSG' AND code = ${column})`;

const transformations = query(`
  SELECT h.*, CAST(s.datum_code AS TEXT) source, CAST(t.datum_code AS TEXT) target,
    e.west_lon west, e.south_lat south, e.east_lon east, e.north_lat north,
    ${factor("translation_uom_code")} metres, ${factor("rotation_uom_code")} radians,
    ${factor("scale_difference_uom_code")} unity
  FROM helmert_transformation h
  JOIN geodetic_crs s ON s.auth_name = 'EPSG' AND s.code = h.source_crs_code
  JOIN geodetic_crs t ON t.auth_name = 'EPSG' AND t.code = h.target_crs_code
  JOIN usage u ON u.object_table_name = 'helmert_transformation' AND u.object_auth_name = 'EPSG' AND u.object_code = h.code
  JOIN extent e ON e.auth_name = u.extent_auth_name AND e.code = u.extent_code
  WHERE h.auth_name = 'EPSG' AND NOT h.deprecated AND h.rate_tx IS NULL AND h.accuracy IS NOT NULL
    AND (e.name NOT LIKE '%offshore%' OR e.name LIKE '%onshore%') AND e.name NOT LIKE '%North Sea%'
    AND h.code NOT IN (${FAULTY})
  ORDER BY h.code DESC`);

/** The seven parameters as PROJ's `towgs84` takes them: position vector rotations, about the earth's centre. */
function parametersOf(row) {
  const sign = /Coordinate Frame|\(CF/.test(row.method_name) ? -1 : 1;
  const [rx, ry, rz] = [row.rx, row.ry, row.rz].map((angle) => sign * angle * row.radians);
  const scale = row.scale_difference * row.unity;
  // Molodensky-Badekas turns and scales about a pivot.
  const [px, py, pz] = [row.px, row.py, row.pz].map(Number);
  const pivot = [scale * px - rz * py + ry * pz, scale * py + rz * px - rx * pz, scale * pz - ry * px + rx * py];
  const translation = [row.tx, row.ty, row.tz].map((length, axis) => length * row.metres - pivot[axis]);
  return [...translation, ...[rx, ry, rz].map((angle) => angle / ARC_SECOND), scale * 1e6];
}

const isNull = (row) => parametersOf(row).every((value) => value === 0);
const standIns = new Set(
  transformations
    .filter((row) => row.target === WGS_84 && row.accuracy <= NEAR && isNull(row))
    .map((row) => row.source),
);

function shiftOf(row, sign, addedError) {
  const parameters = parametersOf(row).map((value) => Number((sign * value).toFixed(4)));
  while (parameters.length > 3 && parameters.slice(3).every((value) => value === 0)) parameters.pop();
  return [[row.west, row.south, row.east, row.north], row.accuracy + addedError, parameters.join(",")];
}

/** Straight to WGS 84 if the dataset has that, or else to a stand-in or from one. */
function shiftsOf(datum) {
  if (datum === WGS_84) return [[[-180, -90, 180, 90], 0, "0,0,0"]];
  const isGoal = (other) => other === WGS_84 || standIns.has(other);
  const ways = [
    transformations.filter((row) => row.source === datum && row.target === WGS_84).map((row) => shiftOf(row, 1, 0)),
    transformations.filter((row) => row.source === datum && isGoal(row.target)).map((row) => shiftOf(row, 1, 1)),
    transformations.filter((row) => row.target === datum && isGoal(row.source)).map((row) => shiftOf(row, -1, 1)),
  ];
  const shifts = ways.find(({ length }) => length > 0) ?? [];
  const isBest = ([area, metres], index) =>
    !shifts.some(([other, less], at) => `${other}` === `${area}` && (less < metres || (less === metres && at < index)));
  return shifts.filter(isBest);
}

const datums = query(`
  SELECT CAST(code AS TEXT) code, name, prime_meridian_code meridian FROM geodetic_datum WHERE auth_name = 'EPSG' ORDER BY deprecated, code`);
const names = query(`
  SELECT CAST(datum_code AS TEXT) datum, name FROM geodetic_crs WHERE auth_name = 'EPSG' AND type = 'geographic 2D'
  UNION SELECT CAST(code AS TEXT), alt_name FROM alias_name
    WHERE table_name = 'geodetic_datum' AND auth_name = 'EPSG' AND source = 'ESRI'`);

// Such as "NTF (Paris)": the same datum with another prime meridian.
const baseOf = ({ name, meridian }) =>
  datums.find((other) => other.meridian !== meridian && other.name === name.replace(/ \([^()]*\)$/, ""));
const lines = datums.flatMap((datum) => {
  const shifts = [datum, baseOf(datum) ?? datum].map(({ code }) => shiftsOf(code)).find(({ length }) => length > 0);
  const own = names.filter((row) => row.datum === datum.code).map(({ name }) => name);
  return shifts ? JSON.stringify({ names: [...new Set([datum.name, ...own])], shifts }) : [];
});
const [{ value: version }] = query("SELECT value FROM metadata WHERE key = 'EPSG.VERSION'");
const source = `EPSG Geodetic Parameter Dataset ${version}, owned by IOGP, through PROJ; parameters converted`;
const text = `{"source": "${source}", "datums": [\n${lines.join(",\n")}\n]}\n`;
writeFileSync(new URL("../data/datums.json", import.meta.url), text);

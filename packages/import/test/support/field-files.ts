// Small field files of every format, made in memory.
import { strToU8, zipSync } from "fflate";
import initSqlJs from "sql.js";
import writeWorkbook from "write-excel-file/node";

const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export const FARM = { fleet: { harvester: 2, transfer: 3, transport: 6 }, depot: { lat: 53, lon: 9 } };

export const TABLE = "id,lat,lon,area\nA,53.01,9.02,12.5\nB,53.02,9.01,3.25\nC,52.99,8.98,7\n";

export const UTM_32 =
  'PROJCS["ETRS_1989_UTM_Zone_32N",GEOGCS["GCS_ETRS_1989",DATUM["D_ETRS_1989",SPHEROID["GRS_1980",6378137.0,298.257222101]],' +
  'PRIMEM["Greenwich",0.0],UNIT["Degree",0.0174532925199433]],PROJECTION["Transverse_Mercator"],' +
  'PARAMETER["False_Easting",500000.0],PARAMETER["False_Northing",0.0],PARAMETER["Central_Meridian",9.0],' +
  'PARAMETER["Scale_Factor",0.9996],PARAMETER["Latitude_Of_Origin",0.0],UNIT["Meter",1.0]]';

export function file(name, content) {
  const isRaw = typeof content === "string" || content instanceof Uint8Array;
  return { name, bytes: Buffer.from(isRaw ? content : JSON.stringify(content)) };
}

export function zip(files, options = {}) {
  const entries = Object.entries(files).map(([name, data]) => [name, typeof data === "string" ? strToU8(data) : data]);
  return zipSync(Object.fromEntries(entries), { mtime: "2026-01-01", ...options });
}

export function workbook(sheets) {
  const cell = (value) => (value instanceof Date ? { value, format: "dd.mm.yyyy" } : value);
  const list = Object.entries(sheets).map(([sheet, rows]) => ({ sheet, data: rows.map((row) => row.map(cell)) }));
  return writeWorkbook(list).toBuffer();
}

/** Clockwise, as a shapefile has its outer rings. */
export function box(x, y, width, height = width) {
  const corners = [0, 0, 0, 1, 1, 1, 1, 0, 0, 0];
  return [0, 2, 4, 6, 8].map((at) => [x + corners[at] * width, y + corners[at + 1] * height]);
}

/** A thousandth of a degree squared at 53° north, from the lengths of a degree there: 111,286 m and 67,137 m. */
export const UNIT_HA = (111.286 * 67.137) / 1e4;

export function collection(...features) {
  return { type: "FeatureCollection", features: features.map((feature) => ({ type: "Feature", ...feature })) };
}

export function polygon(properties, ...coordinates) {
  return { properties, geometry: { type: "Polygon", coordinates } };
}

/** Each shape is a list of rings. */
export function shp(shapes) {
  const records = shapes.map((rings, index) => {
    const points = rings.flat();
    const record = Buffer.alloc(52 + 4 * rings.length + 16 * points.length);
    record.writeInt32BE(index + 1, 0);
    record.writeInt32BE((record.length - 8) / 2, 4);
    record.writeInt32LE(5, 8);
    record.writeInt32LE(rings.length, 44);
    record.writeInt32LE(points.length, 48);
    for (const part of rings.keys()) record.writeInt32LE(rings.slice(0, part).flat().length, 52 + 4 * part);
    for (const [at, value] of points.flat().entries()) record.writeDoubleLE(value, 52 + 4 * rings.length + 8 * at);
    return record;
  });
  const bytes = Buffer.concat([Buffer.alloc(100), ...records]);
  bytes.writeInt32BE(9994, 0);
  bytes.writeInt32BE(bytes.length / 2, 24);
  bytes.writeInt32LE(1000, 28);
  bytes.writeInt32LE(5, 32);
  return bytes;
}

export function dbf(headings, rows, { encode = (text) => Buffer.from(text), deleted = [] } = {}) {
  const width = 24;
  const header = Buffer.alloc(33 + 32 * headings.length);
  header[0] = 3;
  header.writeUInt32LE(rows.length, 4);
  header.writeUInt16LE(header.length, 8);
  header.writeUInt16LE(1 + width * headings.length, 10);
  for (const [column, heading] of headings.entries()) {
    header.write(heading, 32 + 32 * column);
    header.write(typeof rows[0]?.[column] === "number" ? "N" : "C", 43 + 32 * column);
    header[48 + 32 * column] = width;
  }
  header[header.length - 1] = 0x0d;
  const cell = (value) => Buffer.concat([encode(String(value)), Buffer.alloc(width, " ")], width);
  const records = rows.flatMap((row, index) => [Buffer.from(deleted.includes(index) ? "*" : " "), ...row.map(cell)]);
  return Buffer.concat([header, ...records]);
}

export function kml(body) {
  return `<?xml version="1.0"?><kml xmlns="http://www.opengis.net/kml/2.2"><Document>${body}</Document></kml>`;
}

export function kmlPolygon(ring) {
  return `<Polygon><outerBoundaryIs><LinearRing><coordinates>${ring.join(" ")}</coordinates></LinearRing></outerBoundaryIs></Polygon>`;
}

export function taskData(body) {
  return `<?xml version="1.0" encoding="UTF-8"?><ISO11783_TaskData VersionMajor="4">${body}</ISO11783_TaskData>`;
}

export function isoRing(type, ring) {
  return `<LSG A="${type}">${ring.map(([lon, lat]) => `<PNT A="2" C="${lat}" D="${lon}"/>`).join("")}</LSG>`;
}

/**
 * A workbook with what people do to its looks. A cell is a value, or `{ value, format, isStruck, link }`. A sheet is a
 * list of rows, or `{ rows, merges, hiddenRows, isHidden }`.
 */
export function laidOut(sheets) {
  const escaped = (text) => String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
  const relations = (list) =>
    `<Relationships>${list.map(([type, target], at) => `<Relationship Id="r${at}" Type="${OFFICE}/${type}" Target="${escaped(target)}"/>`).join("")}</Relationships>`;
  const styles = [{}];
  const files = {};
  const list = Object.entries(sheets).map(([name, sheet], index) => {
    const { rows, merges = [], hiddenRows = [], isHidden } = Array.isArray(sheet) ? { rows: sheet } : sheet;
    const links = [];
    const xml = rows.map((row, line) => {
      const cells = row.map((given, column) => {
        if (given === null) return "";
        const cell = typeof given === "object" ? given : { value: given };
        const address = String.fromCharCode(65 + column) + (line + 1);
        if (cell.link) links.push([address, cell.link]);
        const start = `<c r="${address}" s="${styles.push(cell) - 1}"`;
        if (typeof cell.value === "number") return `${start}><v>${cell.value}</v></c>`;
        return `${start} t="inlineStr"><is><t>${escaped(cell.value)}</t></is></c>`;
      });
      return `<row r="${line + 1}"${hiddenRows.includes(line + 1) ? ' hidden="1"' : ""}>${cells.join("")}</row>`;
    });
    files[`xl/worksheets/sheet${index + 1}.xml`] =
      `<worksheet xmlns:r="${OFFICE}"><sheetData>${xml.join("")}</sheetData>` +
      `<mergeCells>${merges.map((range) => `<mergeCell ref="${range}"/>`).join("")}</mergeCells>` +
      `<hyperlinks>${links.map(([address], at) => `<hyperlink ref="${address}" r:id="r${at}"/>`).join("")}</hyperlinks></worksheet>`;
    files[`xl/worksheets/_rels/sheet${index + 1}.xml.rels`] = relations(links.map(([, link]) => ["hyperlink", link]));
    return `<sheet name="${name}" sheetId="${index + 1}" r:id="r${index}"${isHidden ? ' state="hidden"' : ""}/>`;
  });
  const formats = styles.map(
    ({ format = "General" }, at) => `<numFmt numFmtId="${200 + at}" formatCode="${escaped(format)}"/>`,
  );
  const looks = styles.map(({ isStruck }, at) => `<xf numFmtId="${200 + at}" fontId="${isStruck ? 1 : 0}"/>`);
  return zip({
    ...files,
    "xl/workbook.xml": `<workbook xmlns:r="${OFFICE}"><sheets>${list.join("")}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": relations([
      ...list.map((_, at) => ["worksheet", `worksheets/sheet${at + 1}.xml`]),
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": `<styleSheet><numFmts>${formats.join("")}</numFmts><fonts><font/><font><strike/></font></fonts><cellXfs>${looks.join("")}</cellXfs></styleSheet>`,
  });
}

/** Well-known binary: a type's code, then counts (in lists of one) and coordinates or nested geometries. */
export function wkb(type, ...items) {
  const bytes = (item) => {
    if (item instanceof Uint8Array) return item;
    const buffer = Buffer.alloc(Array.isArray(item) ? 4 : 8);
    if (Array.isArray(item)) buffer.writeUInt32LE(item[0]);
    else buffer.writeDoubleLE(item);
    return buffer;
  };
  return Buffer.concat([Buffer.from([1]), ...[[type], ...items].map(bytes)]);
}

export function wkbPolygon(...rings) {
  return wkb(3, [rings.length], ...rings.flatMap((ring) => [[ring.length], ...ring.flat()]));
}

/** Each table is a list of a name and its geometry in well-known binary. `sql` is run at the end. */
export async function geoPackage(tables, { code = 4326, definition = "undefined", sql = "" } = {}) {
  const database = new (await initSqlJs()).Database();
  database.run("CREATE TABLE gpkg_geometry_columns (table_name, column_name, srs_id)");
  database.run("CREATE TABLE gpkg_spatial_ref_sys (srs_id, organization, organization_coordsys_id, definition)");
  database.run("INSERT INTO gpkg_spatial_ref_sys VALUES (7, 'EPSG', ?, ?)", [code, definition]);
  for (const [table, rows] of Object.entries(tables)) {
    database.run(`CREATE TABLE "${table}" (fid INTEGER PRIMARY KEY, shape BLOB, name TEXT)`);
    database.run("INSERT INTO gpkg_geometry_columns VALUES (?, 'shape', 7)", [table]);
    for (const [name, geometry] of rows) {
      const blob = Buffer.concat([Buffer.from("GP\0\x03"), Buffer.alloc(4 + 32), geometry]);
      database.run(`INSERT INTO "${table}" (shape, name) VALUES (?, ?)`, [blob, name]);
    }
  }
  if (sql) database.run(sql);
  return database.export();
}

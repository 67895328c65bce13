// GeoPackage: an SQLite database with a table for each layer. SQLite runs as WebAssembly, on a copy in memory.

import { posix } from "node:path";
import { InputError } from "@windrow/core";
import { say } from "@windrow/core/internal";
import type { Database, SqlJsStatic, SqlValue } from "sql.js";
import { cellOf, FEATURE_ID, type Layer, parsing, type Row, refuseOversizeTable } from "../common/layer.js";
import { loadLibrary } from "../common/load-library.js";
import { ShapeError } from "../places/shape.js";
import { geometryOfWkb } from "../places/wkb.js";
import type { SourceFile } from "./file-set.js";

const CATALOGUE = ["gpkg_geometry_columns", "gpkg_spatial_ref_sys"];
/** Where the header says whether the database has a write-ahead log, which one in memory cannot have. */
const JOURNAL_VERSIONS = [18, 20] as const;
const BLOB_HEADER_BYTES = 8;
const ENVELOPE_BYTES = [0, 32, 48, 48, 64];

function rowsOf(database: Database, sql: string, ...parameters: SqlValue[]): SqlValue[][] {
  return database.exec(sql, parameters).at(0)?.values ?? [];
}

/** A view is a program, and could run without end. */
function isStored(database: Database, table: string): boolean {
  const sql = "SELECT 1 FROM sqlite_master WHERE type = 'table' AND rootpage > 0 AND name = ? COLLATE NOCASE";
  return rowsOf(database, sql, table).length > 0;
}

function geometryOf(blob: SqlValue): unknown {
  if (!(blob instanceof Uint8Array)) return undefined;
  try {
    return geometryOfWkb(blob.subarray(BLOB_HEADER_BYTES + (ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? 0)));
  } catch (error) {
    // It is reported with the field's name, if the row is used.
    if (error instanceof ShapeError) return error;
    throw error;
  }
}

async function crsOf(database: Database, id: SqlValue): Promise<string | undefined> {
  const sql = "SELECT organization, organization_coordsys_id, definition FROM gpkg_spatial_ref_sys WHERE srs_id = ?";
  const [organization, code, definition] = rowsOf(database, sql, id).at(0)?.map(String) ?? [];
  if (code === undefined || Number(id) <= 0) return undefined;
  if (/^epsg$/i.test(organization) && (await import("../places/epsg.js")).epsgSystem(code)) return `EPSG:${code}`;
  return /^\w+\[/.test(definition) && !/^(LOCAL_CS|ENG)/.test(definition) ? definition : undefined;
}

function tableOf(database: Database, name: string, geometry: string, source: string): Pick<Layer, "headings" | "rows"> {
  const quoted = (identifier: SqlValue): string => `"${String(identifier).replaceAll('"', '""')}"`;
  const columns = rowsOf(
    database,
    "SELECT name, pk FROM pragma_table_info(?) WHERE name <> ? COLLATE NOCASE",
    name,
    geometry,
  );
  const statement = database.prepare(
    `SELECT ${[geometry, ...columns.map(([column]) => column)].map(quoted)} FROM ${quoted(name)}`,
  );
  const rows: Row[] = [];
  while (statement.step()) {
    const [blob, ...values] = statement.get();
    rows.push({ number: rows.length + 1, cells: values.map(cellOf), geometry: geometryOf(blob) });
    refuseOversizeTable(rows.length, columns.length, source);
  }
  return {
    headings: columns.map(([column, key]) =>
      key && /^(ogc_)?fid$|^objectid$/i.test(String(column)) ? FEATURE_ID : String(column),
    ),
    rows,
  };
}

export async function readGeoPackage(bytes: Uint8Array, file: SourceFile): Promise<Layer[]> {
  const { path, source } = file;
  const sqlite = await loadLibrary<() => Promise<SqlJsStatic>>("./sql-wasm.cjs")();
  const log = await file.sibling(`${posix.basename(path)}-wal`);
  const warnings = (await log?.read())?.length
    ? [say`The GeoPackage is still open in another program, and its last changes are not read; close it there.`]
    : [];
  const database = new sqlite.Database(Uint8Array.from(bytes).fill(1, ...JOURNAL_VERSIONS));
  try {
    return await parsing("GeoPackage", source, async () => {
      if (!CATALOGUE.every((table) => isStored(database, table))) {
        const remedy = say`save the fields' layer as a GeoPackage, such as in QGIS`;
        throw new InputError(say`is an SQLite database, but no GeoPackage with boundaries; ${remedy}`, source);
      }
      const layers: Layer[] = [];
      const listed = rowsOf(database, "SELECT DISTINCT table_name, column_name, srs_id FROM gpkg_geometry_columns");
      for (const [table, column, system] of listed) {
        const name = String(table);
        const content = isStored(database, name)
          ? tableOf(database, name, String(column), source)
          : { headings: [], rows: [], flaw: say`has its fields in a view, which is not read; export that layer anew` };
        layers.push({ name, source, kind: "map", crs: await crsOf(database, system), warnings, ...content });
      }
      return layers;
    });
  } finally {
    database.close();
  }
}

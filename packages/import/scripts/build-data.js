// Adds to dist/ what the compiler does not make: the table of coordinate systems, and SQLite.
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { brotliCompressSync, constants } from "node:zlib";

const require = createRequire(import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

const systems = {};
for (const { code, name, wkt, proj4, bbox } of Object.values(readJson(require.resolve("epsg-index/all.json")))) {
  if (!proj4?.includes("+proj=") || proj4.includes("+proj=geocent")) continue;
  // Shifts come from datums.json, and heights do not count.
  const definition = proj4.replace(/ \+(towgs84|nadgrids|geoid\w+|vunits|vto_meter|type|no_defs)\S*/g, "");
  const [north, west, south, east] = bbox ?? [90, -180, -90, 180];
  const datum = /GEOGCS\["([^"]*)"/.exec(wkt)?.[1] ?? name.split(/ [/+] /)[0];
  systems[code] = [name, definition, [west, south, east, north], datum];
}
const table = JSON.stringify({ systems, datums: readJson("data/datums.json").datums });
const packed = brotliCompressSync(table, { params: { [constants.BROTLI_PARAM_QUALITY]: 9 } });
writeFileSync("dist/places/epsg-table.js", `export const PACKED_TABLE = "${packed.toString("base64")}";\n`);

// sql.js has 20 MB of builds, of which one is needed.
copyFileSync(require.resolve("sql.js/dist/sql-wasm.js"), "dist/common/sql-wasm.cjs");
copyFileSync(require.resolve("sql.js/dist/sql-wasm.wasm"), "dist/common/sql-wasm.wasm");

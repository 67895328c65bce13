import { InputError } from "@windrow/core";
import { counted, say } from "@windrow/core/internal";
import * as shpjs from "shpjs";
import { type Layer, parsing } from "../common/layer.js";
import { IMPORT_LIMITS, refuseAbove } from "../common/limits.js";
import { decodeText, isKnownEncoding } from "../files/decode.js";
import { readDbf } from "./dbf.js";
import { type SourceFile, stemOf } from "./file-set.js";

const HEADER_BYTES = 100;
const LENGTH_AT = 24;
const SHAPE_TYPE_AT = 32;
const BYTES_OF_POINT = 16;
/** Polygons and lines are stored alike; so are their kinds with heights and measures, which follow the corners. */
const POLYGON_TYPES = [5, 15, 25];
const LINE_TYPE = 3;

function geometriesOf(bytes: Uint8Array, source: string): Promise<unknown[]> {
  return parsing("shapefile", source, () => {
    refuseAbove(bytes.length / BYTES_OF_POINT, IMPORT_LIMITS.points, "points", source);
    const copy = Buffer.from(bytes);
    if (copy.length < HEADER_BYTES || 2 * copy.readInt32BE(LENGTH_AT) > copy.length) throw new Error("it is cut off");
    const type = copy.readInt32LE(SHAPE_TYPE_AT);
    if (type === 0) return [];
    // Asked for polygons, shpjs drops a ring that is wound the wrong way. As lines all come, and are nested later.
    if (POLYGON_TYPES.includes(type)) copy.writeInt32LE(LINE_TYPE, SHAPE_TYPE_AT);
    return shpjs.parseShp(copy);
  });
}

/** A `.cpg` holds such as `UTF-8`, `1252`, `ANSI 1252` or `88591`. */
function encodingOf(cpg: string | undefined): string | undefined {
  const name = cpg
    ?.replace(/^(ANSI|OEM) */i, "")
    .replace(/^8859/, "iso-8859-")
    .replace("65001", "utf-8");
  return name && isKnownEncoding(name) ? name : undefined;
}

/** `file` is the `.shp`. Its `.dbf`, `.prj` and `.cpg` lie beside it. */
export async function readShapefile(bytes: Uint8Array, file: SourceFile, encoding?: string): Promise<Layer> {
  const name = stemOf(file.path);
  const textOf = async (ending: string): Promise<string | undefined> => {
    const part = await file.sibling(name + ending);
    return (part && decodeText(await part.read()).trim()) || undefined;
  };
  const { source } = file;
  const geometries = await geometriesOf(bytes, source);
  const layer = { name, source, kind: "map", crs: await textOf(".prj") } as const;
  const dbf = await file.sibling(`${name}.dbf`);
  if (!dbf) {
    const rows = geometries.map((geometry, index) => ({ number: index + 1, cells: [], geometry }));
    return {
      ...layer,
      headings: [],
      rows,
      warnings: [say`The shapefile has no .dbf beside it, so it has no columns.`],
    };
  }
  const { records, ...table } = readDbf(await dbf.read(), dbf.source, encoding ?? encodingOf(await textOf(".cpg")));
  if (geometries.length > 0 && records.length !== geometries.length) {
    const counts = say`has ${counted(geometries.length, "shape")}, but its .dbf has ${counted(records.length, "record")}`;
    throw new InputError(say`${counts}; export the shapefile again`, source);
  }
  const rows = records.flatMap((cells, index) =>
    cells ? { number: index + 1, cells, geometry: geometries[index] } : [],
  );
  return { ...layer, ...table, rows };
}

// Tells a file's format by its content, and loads that reader alone.

import { posix } from "node:path";
import { InputError } from "@windrow/core";
import { printable, quote, say } from "@windrow/core/internal";
import { type Layer, listOf } from "../common/layer.js";
import { IMPORT_LIMITS, refuseAbove } from "../common/limits.js";
import type { ReadOptions, Remarks } from "../common/options.js";
import { decodeText, isUnicode } from "../files/decode.js";
import { parseJson } from "../files/json.js";
import type { Tally } from "./archive.js";
import { endingOf, type SourceFile, stemOf } from "./file-set.js";
import { jsonLayer } from "./geojson.js";
import { adviceByContent, adviceByPath, formatsRead, isDocument } from "./unread-formats.js";

const HEAD_BYTES = 8192;
/** More zero bytes than this in its head make a file binary. */
const MOST_STRAY_ZEROS = 4;
/** In an archive or a folder, other files are passed over. */
const FIELD_FILE = /(\.(shp|gpkg|geojson|kml|kmz|zip|xlsx|xlsm|csv|tsv)|(^|\/)taskdata\.xml)$/i;
/** These are read only if there is nothing else, since they are mostly notes and metadata. */
const POSSIBLE_FIELD_FILE = /\.(json|txt)$/i;
const PACKED_FORMATS = { ".ods": "content.xml", ".xlsb": "xl/workbook.bin", ".docx": "word/document.xml" };
const SHAPEFILE_PARTS = [".dbf", ".shx", ".prj", ".cpg"];

const ZIP = "PK";
const SHAPEFILE = "\0\0\x27\x0a";
const SQLITE = "SQLite format";

export interface Reading {
  readonly options: ReadOptions;
  readonly tally: Tally;
  /** How many archives lie around the file. */
  readonly depth: number;
  /** For the files that are passed over. */
  readonly remarks: Remarks;
}

function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, index) => bytes[index] === character.charCodeAt(0));
}

function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, ZIP) && bytes[2] < 8;
}

function headOf(bytes: Uint8Array): string {
  return decodeText(bytes.subarray(0, HEAD_BYTES)).replace(/^(\s|\xef\xbb\xbf)+/, "");
}

export function isJson(bytes: Uint8Array, path: string): boolean {
  if (/\.geojson[ls]$/i.test(path)) return false;
  return !isZip(bytes) && (/^\.(geo)?json$/.test(endingOf(path)) || /^(\{|\[\s*[[{\]])/.test(headOf(bytes)));
}

async function readArchive(bytes: Uint8Array, { path, source }: SourceFile, reading: Reading): Promise<Layer[]> {
  const { archiveFiles, entryNames } = await import("./archive.js");
  const names = await entryNames(bytes, source, reading.tally);
  if (names.includes("xl/workbook.xml")) {
    const [{ readXlsx }, { layerOfGrid }] = await Promise.all([
      import("./xlsx.js"),
      import("../table/layout/sheet.js"),
    ]);
    const sheets = await readXlsx(bytes, source, reading.tally);
    return ofOneFile(
      sheets.map(({ name, grid, isHidden }) => ({ ...layerOfGrid(grid, name, source, reading.options), isHidden })),
    );
  }
  // These are zip archives too.
  const ending = Object.entries(PACKED_FORMATS).find(([, part]) => names.includes(part))?.[0];
  const advice = ending && (adviceByPath(path) ?? adviceByPath(ending));
  if (advice) throw new InputError(advice, source);
  const depth = reading.depth + 1;
  refuseAbove(depth, IMPORT_LIMITS.archiveDepth, "levels of archives within archives", source);
  return layersAmong(await archiveFiles(bytes, names, source, reading.tally), source, { ...reading, depth });
}

/** The sheets of a workbook or the tables of a GeoPackage. */
function ofOneFile(layers: readonly Layer[]): Layer[] {
  if (layers.length === 1) return [...layers];
  return layers.map((layer) => ({ ...layer, origin: [layer.name], source: `${layer.source}, ${quote(layer.name)}` }));
}

async function readXml(bytes: Uint8Array, file: SourceFile, encoding: string | undefined): Promise<Layer> {
  const text = (await import("./xml.js")).decodeXml(bytes, encoding);
  if (/<(ISO11783_TaskData|XFC)\b/.test(text)) return (await import("./isoxml.js")).readIsoxml(text, file, encoding);
  if (/<(\w+:)?(kml|Placemark)\b/.test(text)) return (await import("./kml.js")).readKml(text, file);
  const other = say`is XML, but neither KML nor ISOXML task data; export the fields as ${formatsRead()}`;
  throw new InputError(adviceByContent(bytes, file.path) ?? other, file.source);
}

export async function layersOf(file: SourceFile, reading: Reading): Promise<Layer[]> {
  const { path, source } = file;
  const { encoding } = reading.options;
  if (SHAPEFILE_PARTS.includes(endingOf(path))) {
    const main = await file.sibling(`${stemOf(path)}.shp`);
    if (main) return layersOf(main, reading);
    throw new InputError(say`is one part of a shapefile; give the .shp, with its other parts beside it`, source);
  }
  const bytes = await file.read();
  if (isZip(bytes)) return readArchive(bytes, file, reading);
  if (startsWith(bytes, SHAPEFILE) || endingOf(path) === ".shp") {
    return [await (await import("./shapefile.js")).readShapefile(bytes, file, encoding)];
  }
  if (startsWith(bytes, SQLITE)) return ofOneFile(await (await import("./geopackage.js")).readGeoPackage(bytes, file));
  const hasUnnamedEncoding = !isUnicode(bytes);
  if (isJson(bytes, path)) {
    return [{ ...jsonLayer(parseJson(decodeText(bytes, encoding), source), file), hasUnnamedEncoding }];
  }
  const head = headOf(bytes);
  if (/^<[?!a-z]/i.test(head)) return [await readXml(bytes, file, encoding)];
  const isBinary = head.split("\0").length > MOST_STRAY_ZEROS + 1;
  // Programs call their text with tabs .xls or .tab.
  const advice =
    adviceByContent(bytes, path) ??
    (isBinary || /\.(dxf|rtf|geojson[ls])$/i.test(path) ? adviceByPath(path) : undefined);
  if (advice || isBinary)
    throw new InputError(advice ?? say`is in no format that Windrow reads; give ${formatsRead()}`, source);
  if (/^\.ya?ml$/.test(endingOf(path))) {
    throw new InputError(say`is no list of fields; a farm file goes after --farm`, source);
  }
  const [{ readCsv }, { layerOfGrid }] = await Promise.all([import("./csv.js"), import("../table/layout/sheet.js")]);
  const grid = readCsv(decodeText(bytes, encoding), source);
  return [{ ...layerOfGrid(grid, stemOf(path), source, reading.options), hasUnnamedEncoding }];
}

/** A sentence for each format that is not read, with its first few files. A geodatabase is a folder of many. */
function adviceOn(files: readonly SourceFile[]): string[] {
  const paths = new Map<string, Set<string>>();
  for (const { path, source } of files) {
    const advice = adviceByPath(path);
    const name = /[^/\\]*\.gdb(?=[/\\])/i.exec(source)?.[0] ?? printable(path);
    if (advice) paths.set(advice, (paths.get(advice) ?? new Set()).add(name));
  }
  return [...paths].map(
    ([advice, [first, ...others]]) =>
      `${first}${others.length > 0 ? say`, like ${listOf(others, 3)},` : ""} ${advice}.`,
  );
}

/** Where names repeat, a layer is named by the way to it. */
export function withDistinctNames(layers: readonly Layer[]): Layer[] {
  const uses = new Map<string, number>();
  for (const { name } of layers) uses.set(name, (uses.get(name) ?? 0) + 1);
  return layers.map((layer) =>
    uses.get(layer.name) === 1 ? layer : { ...layer, name: layer.origin?.join("/") ?? layer.name },
  );
}

/** The layers of an archive's or a folder's files. If the user has named files, no other is opened. */
export async function layersAmong(files: readonly SourceFile[], source: string, reading: Reading): Promise<Layer[]> {
  const wanted = [reading.options.layer ?? []].flat().map((name) => name.toLowerCase());
  const isCalled = ({ path }: SourceFile, wish: string): boolean =>
    [path, posix.basename(path), stemOf(path)].some((name) => name.toLowerCase() === wish);
  const sure = files.filter(({ path }) => FIELD_FILE.test(path));
  const possible = files.filter(({ path }) => POSSIBLE_FIELD_FILE.test(path));
  const named = [...sure, ...possible].filter((file) => wanted.some((wish) => isCalled(file, wish)));
  const isAllNamed = wanted.every((wish) => named.some((file) => isCalled(file, wish)));
  const chosen =
    isAllNamed && named.length > 0 ? named : [...new Set([...(sure.length > 0 ? sure : possible), ...named])];
  const others = files.filter(({ path }) => !isDocument(path));
  if (chosen.length === 0) {
    const advice = [adviceOn(others), adviceOn(files)].find(({ length }) => length > 0)?.join(" ");
    const found =
      files.length > 0
        ? say`, only ${listOf(
            files.map(({ path }) => printable(path)),
            5,
          )}`
        : "";
    throw new InputError(
      advice ? say`holds no file that is read. ${advice}` : say`holds no field file${found}; give ${formatsRead()}`,
      source,
    );
  }
  if (wanted.length === 0) {
    reading.remarks.warnings.push(...adviceOn(others).map((advice) => say`Left out of ${source}: ${advice}`));
    const unread = files.filter((file) => !chosen.includes(file) && (isDocument(file.path) || possible.includes(file)));
    if (unread.length > 0)
      reading.remarks.notes.push(
        say`Files not read: ${listOf(
          unread.map(({ path }) => printable(path)),
          5,
        )}`,
      );
  }

  const found: Layer[] = [];
  let rows = 0;
  for (const file of chosen) {
    for (const layer of await layersOf(file, reading)) {
      found.push({ ...layer, origin: [...file.path.split("/"), ...(layer.origin ?? [])] });
      rows += layer.rows.length;
    }
    refuseAbove(rows, IMPORT_LIMITS.rows, "rows", source);
  }
  return withDistinctNames(found);
}

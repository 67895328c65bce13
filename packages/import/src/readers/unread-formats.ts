// The formats in which fields come but which are not read, each with the way to one that is.
import { say } from "@windrow/core/internal";

export function formatsRead(): string {
  return say`CSV, xlsx, GeoJSON, GeoPackage, a shapefile, KML or ISOXML`;
}

const SAVE = (): string => say`save it as .xlsx or .csv`;
const CONVERT = (): string => say`open it in QGIS, and export the fields as a GeoPackage`;
const UNPACK = (): string => say`unpack it, or pack it as a zip`;
const EXPORT = (): string => say`export the fields as ${formatsRead()}`;

interface UnreadFormat {
  readonly name: () => string;
  readonly remedy: () => string;
  readonly path?: RegExp;
  /** How the content begins, in Latin-1. */
  readonly start?: RegExp;
  /** Beside field files, it is mostly their documentation. */
  readonly isDocument?: boolean;
}

const UNREAD: readonly UnreadFormat[] = [
  {
    name: () => say`a Word document`,
    remedy: () => say`copy its table into a spreadsheet`,
    path: /\.(docx?|odt|rtf)$/i,
    isDocument: true,
  },
  {
    name: () => say`an old Excel workbook, or one with a password`,
    remedy: () => say`save it as .xlsx without one`,
    path: /\.xls$/i,
    start: /^\xd0\xcf.\xe0/,
  },
  { name: () => say`an OpenDocument spreadsheet`, remedy: SAVE, path: /\.f?ods$/i, start: /opendocument\.spreadsheet/ },
  { name: () => say`a binary Excel workbook`, remedy: SAVE, path: /\.xlsb$/i },
  { name: () => say`an Excel 2003 XML workbook`, remedy: SAVE, start: /schemas-microsoft-com:office:spreadsheet/ },
  { name: () => say`a Numbers spreadsheet`, remedy: SAVE, path: /\.(numbers|iwa)$/i },
  { name: () => say`an Access database`, remedy: SAVE, path: /\.(mdb|accdb)$/i },
  { name: () => say`an Esri file geodatabase`, remedy: CONVERT, path: /\.(gdb|gdbtable|lpkx?)$/i },
  { name: () => "GML", remedy: CONVERT, path: /\.gml$/i, start: /^[^\0]*<[^\0]*opengis\.net\/gml/ },
  {
    name: () => say`a MapInfo file`,
    remedy: CONVERT,
    path: /\.(tab|mif)$/i,
    start: /^(!table|version \d+\s+charset)/i,
  },
  { name: () => say`a CAD drawing`, remedy: CONVERT, path: /\.(dxf|dwg)$/i },
  { name: () => "GPX", remedy: CONVERT, path: /\.gpx$/i, start: /<gpx\b/ },
  { name: () => "FlatGeobuf", remedy: CONVERT, path: /\.fgb$/i, start: /^fgb/ },
  { name: () => "Parquet", remedy: CONVERT, path: /\.(geo)?parquet$/i, start: /^PAR1/ },
  { name: () => say`a sequence of GeoJSON texts`, remedy: CONVERT, path: /\.geojson[ls]$/i },
  { name: () => "TopoJSON", remedy: CONVERT, path: /\.topojson$/i },
  { name: () => say`a SpatiaLite database`, remedy: CONVERT, path: /\.(sqlite|spatialite)$/i },
  {
    name: () => say`a GIS project, which only refers to its layers`,
    remedy: () => say`export the fields' layer as a GeoPackage`,
    path: /\.(qg[sz]|aprx|mxd)$/i,
    isDocument: true,
  },
  {
    name: () => say`a terminal maker's own format`,
    remedy: () => say`export the boundaries as ISOXML or as shapefiles`,
    path: /\.(agdata|agsetup|jdl|fdl|fdd|cn1|agf)$/i,
  },
  { name: () => say`a PDF`, remedy: EXPORT, path: /\.pdf$/i, start: /^%PDF/, isDocument: true },
  {
    name: () => say`a picture`,
    remedy: EXPORT,
    path: /\.(jpe?g|png|heic|tiff?)$/i,
    start: /^(\x89PNG|\xff\xd8\xff)/,
    isDocument: true,
  },
  {
    name: () => say`a web page`,
    remedy: () => say`open it in a spreadsheet, and ${SAVE()}`,
    path: /\.html?$/i,
    start: /^\s*<(!doctype html|html|table)/i,
    isDocument: true,
  },
  { name: () => say`packed with gzip`, remedy: UNPACK, path: /\.t?gz$/i, start: /^\p{Cc}\x8b/u },
  { name: () => say`packed with tar`, remedy: UNPACK, path: /\.(tar|bz2|xz)$/i },
  { name: () => say`packed with 7-Zip`, remedy: UNPACK, path: /\.7z$/i, start: /^7z\xbc/ },
  { name: () => say`packed with RAR`, remedy: UNPACK, path: /\.rar$/i, start: /^Rar!/ },
];

function adviceOf(format: UnreadFormat | undefined): string | undefined {
  return format && say`is ${format.name()}, which is not read; ${format.remedy()}`;
}

/** In words that follow the file's name. */
export function adviceByPath(path: string): string | undefined {
  return adviceOf(UNREAD.find((format) => format.path?.test(path)));
}

export function adviceByContent(bytes: Uint8Array, path: string): string | undefined {
  const head = Buffer.from(bytes.subarray(0, 1500)).toString("latin1");
  const found = UNREAD.find(({ start }) => start?.test(head));
  return found && (adviceByPath(/\.docx?$/i.test(path) ? path : "") ?? adviceOf(found));
}

export function isDocument(path: string): boolean {
  return UNREAD.some((format) => format.isDocument && format.path?.test(path));
}

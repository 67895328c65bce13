// The formats in which fields come but which are not read, each with the way to one that is.

export const FORMATS = "CSV, xlsx, GeoJSON, GeoPackage, a shapefile, KML or ISOXML";

const SAVE = "save it as .xlsx or .csv";
const CONVERT = "open it in QGIS, and export the fields as a GeoPackage";
const UNPACK = "unpack it, or pack it as a zip";
const EXPORT = `export the fields as ${FORMATS}`;

interface UnreadFormat {
  readonly name: string;
  readonly remedy: string;
  readonly path?: RegExp;
  /** How the content begins, in Latin-1. */
  readonly start?: RegExp;
  /** Beside field files, it is mostly their documentation. */
  readonly isDocument?: boolean;
}

const UNREAD: readonly UnreadFormat[] = [
  {
    name: "a Word document",
    remedy: "copy its table into a spreadsheet",
    path: /\.(docx?|odt|rtf)$/i,
    isDocument: true,
  },
  {
    name: "an old Excel workbook, or one with a password",
    remedy: "save it as .xlsx without one",
    path: /\.xls$/i,
    start: /^\xd0\xcf.\xe0/,
  },
  { name: "an OpenDocument spreadsheet", remedy: SAVE, path: /\.f?ods$/i, start: /opendocument\.spreadsheet/ },
  { name: "a binary Excel workbook", remedy: SAVE, path: /\.xlsb$/i },
  { name: "an Excel 2003 XML workbook", remedy: SAVE, start: /schemas-microsoft-com:office:spreadsheet/ },
  { name: "a Numbers spreadsheet", remedy: SAVE, path: /\.(numbers|iwa)$/i },
  { name: "an Access database", remedy: SAVE, path: /\.(mdb|accdb)$/i },
  { name: "an Esri file geodatabase", remedy: CONVERT, path: /\.(gdb|gdbtable|lpkx?)$/i },
  { name: "GML", remedy: CONVERT, path: /\.gml$/i, start: /^[^\0]*<[^\0]*opengis\.net\/gml/ },
  { name: "a MapInfo file", remedy: CONVERT, path: /\.(tab|mif)$/i, start: /^(!table|version \d+\s+charset)/i },
  { name: "a CAD drawing", remedy: CONVERT, path: /\.(dxf|dwg)$/i },
  { name: "GPX", remedy: CONVERT, path: /\.gpx$/i, start: /<gpx\b/ },
  { name: "FlatGeobuf", remedy: CONVERT, path: /\.fgb$/i, start: /^fgb/ },
  { name: "Parquet", remedy: CONVERT, path: /\.(geo)?parquet$/i, start: /^PAR1/ },
  { name: "a sequence of GeoJSON texts", remedy: CONVERT, path: /\.geojson[ls]$/i },
  { name: "TopoJSON", remedy: CONVERT, path: /\.topojson$/i },
  { name: "a SpatiaLite database", remedy: CONVERT, path: /\.(sqlite|spatialite)$/i },
  {
    name: "a GIS project, which only refers to its layers",
    remedy: "export the fields' layer as a GeoPackage",
    path: /\.(qg[sz]|aprx|mxd)$/i,
    isDocument: true,
  },
  {
    name: "a terminal maker's own format",
    remedy: "export the boundaries as ISOXML or as shapefiles",
    path: /\.(agdata|agsetup|jdl|fdl|fdd|cn1|agf)$/i,
  },
  { name: "a PDF", remedy: EXPORT, path: /\.pdf$/i, start: /^%PDF/, isDocument: true },
  {
    name: "a picture",
    remedy: EXPORT,
    path: /\.(jpe?g|png|heic|tiff?)$/i,
    start: /^(\x89PNG|\xff\xd8\xff)/,
    isDocument: true,
  },
  {
    name: "a web page",
    remedy: `open it in a spreadsheet, and ${SAVE}`,
    path: /\.html?$/i,
    start: /^\s*<(!doctype html|html|table)/i,
    isDocument: true,
  },
  { name: "packed with gzip", remedy: UNPACK, path: /\.t?gz$/i, start: /^\p{Cc}\x8b/u },
  { name: "packed with tar", remedy: UNPACK, path: /\.(tar|bz2|xz)$/i },
  { name: "packed with 7-Zip", remedy: UNPACK, path: /\.7z$/i, start: /^7z\xbc/ },
  { name: "packed with RAR", remedy: UNPACK, path: /\.rar$/i, start: /^Rar!/ },
];

function adviceOf(format: UnreadFormat | undefined): string | undefined {
  return format && `is ${format.name}, which is not read; ${format.remedy}`;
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

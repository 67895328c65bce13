// Coordinate systems and datums of the EPSG dataset, by code and by name.
import { brotliDecompressSync } from "node:zlib";
import { PACKED_TABLE } from "./epsg-table.js";
import type { Position } from "./shape.js";

/** In degrees. One that crosses the date line has its west above its east. */
export type AreaOfUse = readonly [west: number, south: number, east: number, north: number];
/** A Helmert transformation to WGS 84, with its accuracy and its parameters as PROJ's `towgs84` takes them. */
export type DatumShift = readonly [area: AreaOfUse, metres: number, parameters: string];
export type EpsgSystem = readonly [name: string, definition: string, area: AreaOfUse, datum: string];

interface Table {
  readonly systems: Readonly<Record<string, EpsgSystem>>;
  readonly datums: readonly { readonly names: readonly string[]; readonly shifts: readonly DatumShift[] }[];
}

export const WORLD: AreaOfUse = [-180, -90, 180, 90];
/** The dataset leads from these to WGS 84 only by way of time, and all lie within two metres of it. */
const REALISATION = /^(nad(19)?83|etr[sf]|euref|itrf|igs\d|wgs(19)?84|rgf|gda(94|2020)|sirgas)/;

/** Datums as older programs and agencies spell them, by a key. */
const SPELLINGS: readonly (readonly [key: RegExp, datum: string])[] = [
  [/hauptdreiecksnetz|dhdn|potsdam|rauenberg/, "DHDN"],
  [/pulkovo1942.*83|^4283$/, "Pulkovo 1942(83)"],
  [/amersfoort/, "Amersfoort"],
  [/belge1972/, "BD72"],
  [/militar?e?geographische|hermannskogel/, "MGI"],
  [/osgb|ordnancesurveyofgreatbritain/, "OSGB36"],
  [/ch1903/, "CH1903+"],
  [/jtsk|jednotne/, "S-JTSK"],
  [/^ntf|nouvelletriangulation/, "NTF"],
  [/european(datum)?1950/, "ED50"],
  [/northamerican(datum)?1927/, "NAD27"],
  [/luxembourg/, "LUREF"],
  [/^(ggrs|egsa)|greekgeodetic/, "GGRS87"],
];

const table: Table = JSON.parse(brotliDecompressSync(Buffer.from(PACKED_TABLE, "base64")).toString());

export function epsgSystem(code: string): EpsgSystem | undefined {
  return table.systems[Number(code)];
}

/** ESRI writes `D_` before a datum's name and `GCS_` before a system's. The plus tells CH1903+ from CH1903. */
function keyOf(name: string): string {
  return name.toLowerCase().replace(/^(d|gcs)_|[ _]ensemble$|[^a-z\d+]/g, "");
}

/** Reversed, so that of two datums with one name the first is kept. */
const SHIFTS = new Map(
  table.datums.toReversed().flatMap(({ names, shifts }) => names.map((name) => [keyOf(name), shifts] as const)),
);

/** The shifts of the datum that has the first known of these names. */
export function shiftsOf(names: readonly string[]): readonly DatumShift[] {
  const keys = names.map(keyOf);
  const respelled = (key: string): string[] =>
    SPELLINGS.filter(([old]) => old.test(key)).map(([, datum]) => keyOf(datum));
  const known = keys
    .flatMap((key) => [key, ...respelled(key)])
    .map((key) => SHIFTS.get(key))
    .find(Boolean);
  return known ?? (keys.some((key) => REALISATION.test(key)) ? [[WORLD, 2, "0,0,0"]] : []);
}

/** By how many degrees a place lies outside of an area. */
export function degreesOutside([west, south, east, north]: AreaOfUse, [lon, lat]: Position): number {
  const width = east - west + (east < west ? 360 : 0);
  const eastward = (lon - west + 720) % 360;
  return Math.max(0, south - lat, lat - north, Math.min(eastward - width, 360 - eastward));
}

/** As PROJ chooses: of those that cover the place the most accurate, and of these the most local. */
export function shiftAt(shifts: readonly DatumShift[], place: Position): DatumShift | undefined {
  const sizeOf = ([west, south, east, north]: AreaOfUse): number => ((east - west + 360) % 360) * (north - south);
  return shifts.toSorted(
    (a, b) => degreesOutside(a[0], place) - degreesOutside(b[0], place) || a[1] - b[1] || sizeOf(a[0]) - sizeOf(b[0]),
  )[0];
}

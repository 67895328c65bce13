// A system's conversion in two steps: proj4 undoes the projection, and then applies the datum's shift for that place.
import { say } from "@windrow/core/internal";
import proj4 from "proj4";
import { type AreaOfUse, type DatumShift, degreesOutside, epsgSystem, shiftAt, shiftsOf, WORLD } from "./epsg.js";
import type { Position } from "./shape.js";

export interface CoordinateSystem {
  readonly name: string;
  readonly isProjected: boolean;
  /** Why places may be more than 10 m off, as a sentence. */
  readonly doubt?: string;
  toDegrees(position: Position): Position;
}

/** The dataset states a typical error, so with this much some places are over 10 m off. */
const ROUGH_METRES = 7;
const NO_SHIFT = /^0(,0)*$/;
/** States use one UTM zone for all their land, up to half a zone beyond its edge. */
const SYSTEM_MARGIN_DEGREES = 4;

interface Definition {
  readonly name: string;
  /** WKT or a PROJ string. */
  readonly text: string;
  readonly shifts: readonly DatumShift[];
  readonly area?: AreaOfUse;
}

/** What proj4 keeps of a definition, beyond its declared type. */
interface Parsed {
  readonly a: number;
  readonly b: number;
  readonly projName: string;
  readonly axis: string;
  datum: unknown;
}

function fromEpsg(code: string): Definition | undefined {
  const [name, text, area, datum = ""] = epsgSystem(code) ?? [];
  if (name === undefined || text === undefined) return undefined;
  return { name: `EPSG:${code} (${name})`, text, area, shifts: shiftsOf([datum]) };
}

function ownShift(parameters: string | undefined): DatumShift[] {
  return parameters === undefined ? [] : [[WORLD, 0, parameters.replace(/\s/g, "")]];
}

function fromProjString(text: string): Definition {
  const datum = /\+datum=(\S+)/.exec(text)?.[1].replace("potsdam", "DHDN");
  const isModern = !datum && /\+ellps=(GRS80|WGS84)|\+nadgrids=@null/i.test(text);
  const own = ownShift(/\+towgs84=(\S+)/.exec(text)?.[1] ?? (isModern ? "0,0,0" : undefined));
  const shifts = own.length > 0 ? own : shiftsOf(datum ? [datum] : []);
  return { name: text, text: text.replace(/\+(nadgrids|geoidgrids)=\S*/g, ""), shifts };
}

function fromWkt(written: string): Definition | undefined {
  // proj4 reads the oblique Mercator of Switzerland and Hungary wrongly from WKT 2, which mostly ends with its code.
  const listed = fromEpsg(/\bID\["EPSG", ?(\d+)\]\s*\]$/.exec(written)?.[1] ?? "");
  if (listed || /METHOD\["Hotine/.test(written)) return listed;
  // It takes ESRI's polar stereographic for another, too.
  if (/PROJECTION\["Stereographic_(North|South)_Pole/.test(written)) return undefined;
  // One agency's files have single quotes within every name.
  const text = written.replaceAll("'", "");
  const nameOf = (keyword: RegExp): string[] => keyword.exec(text)?.slice(1) ?? [];
  // The dataset goes before the file's own shift, which may be copied from a source with the wrong signs.
  const known = shiftsOf([...nameOf(/\b(?:DATUM|ENSEMBLE)\["([^"]*)"/), ...nameOf(/GEOGCR?S\["([^"]*)"/)]);
  const shifts = known.length > 0 ? known : ownShift(/TOWGS84\[([^\]]*)\]/.exec(text)?.[1]);
  return { name: nameOf(/"([^"]*)"/)[0] ?? text, text, shifts };
}

function doubtOf({ name, area }: Definition, shift: DatumShift | undefined, place: Position): string | undefined {
  const remedy = say`Check a field on the report's map, or export the fields in WGS 84.`;
  if (area && degreesOutside(area, place) > SYSTEM_MARGIN_DEGREES) {
    return say`The fields lie outside of the area where ${name} is used. Is it the right system and zone?`;
  }
  if (!shift || (degreesOutside(shift[0], place) > 0 && !NO_SHIFT.test(shift[2]))) {
    return say`The datum of ${name} has no known shift to WGS 84 here, so places may be off by up to several hundred metres. ${remedy}`;
  }
  if (shift[1] < ROUGH_METRES) return undefined;
  return say`The datum of ${name} is shifted to WGS 84 only roughly, so places may be ${Math.max(10, shift[1])} m off or more. ${remedy}`;
}

function convert(definition: Definition, sample: Position | undefined): CoordinateSystem {
  const projection = new proj4.Proj(definition.text);
  const parsed = projection as unknown as Parsed;
  const converterWith = (parameters: string): CoordinateSystem["toDegrees"] => {
    // Web Mercator draws the ellipsoid's degrees on a sphere.
    const ellipsoid = NO_SHIFT.test(parameters) ? "+ellps=WGS84" : `+a=${parsed.a} +b=${parsed.b}`;
    parsed.datum = (new proj4.Proj(`+proj=longlat ${ellipsoid} +towgs84=${parameters}`) as unknown as Parsed).datum;
    const converter = proj4(projection, proj4.WGS84);
    // Files have the easting first whatever the system says, but a westing or a southing keeps its sign.
    const followsAxes = /[ws]/.test(parsed.axis);
    return (position) => {
      try {
        return converter.forward(position, followsAxes);
      } catch {
        return [Number.NaN, Number.NaN];
      }
    };
  };
  const place = sample && converterWith("0,0,0")(sample);
  const shift = place && shiftAt(definition.shifts, place);
  return {
    name: definition.name,
    isProjected: parsed.projName !== "longlat",
    doubt: place && doubtOf(definition, shift, place),
    toDegrees: converterWith(shift?.[2] ?? "0,0,0"),
  };
}

/** `text` is an EPSG code in digits, WKT or a PROJ string. */
export function systemOf(text: string, sample: Position | undefined): CoordinateSystem | undefined {
  const read = /^\d+$/.test(text) ? fromEpsg : text.startsWith("+") ? fromProjString : fromWkt;
  try {
    const definition = read(text);
    return definition && convert(definition, sample);
  } catch {
    return undefined;
  }
}

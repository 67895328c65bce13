// A place in one cell or flag: two angles, a link from a map, or a plus code. No link is ever followed.

import { InputError, type Place } from "@windrow/core";
import { quote, say } from "@windrow/core/internal";
import pluscodes from "pluscodes";
import type { Row } from "../../common/layer.js";
import { type Angle, longitudeOf, readAngles } from "./degrees.js";

export interface NoPlace {
  /** In words that follow the quoted text. */
  readonly problem: string;
  /** Whether the text is meant as a link or a plus code. */
  readonly isFromMap?: boolean;
}

export type PositionReading =
  { readonly angles: readonly [lat: Angle, lon: Angle]; readonly isView?: boolean } | NoPlace;

const LONGEST_LINK = 4000;
const LINK = /\b(?:https?:\/\/|geo:|www\.|maps\.[a-z]|plus\.codes\/|goo\.gl\/)\S+/i;
const NUMBER = String.raw`(-?\d+(?:\.\d+)?)`;
/** Where Google, Apple, Bing, OpenStreetMap, HERE and Waze put a pin. The last match counts, as a route ends there. */
const PINS = [
  new RegExp(`!3d${NUMBER}!4d${NUMBER}`, "g"),
  new RegExp(`[?&]mlat=${NUMBER}&mlon=${NUMBER}`, "g"),
  new RegExp(`(?:point\\.|pos\\.)${NUMBER}_${NUMBER}`, "g"),
];
/** What these hold is written as a person would. */
const QUERIES =
  /[?&](?:q|query|destination|daddr|coordinate|marker|to)=(?:loc:|ll\.)?([^&#(]+)|\/(?:place|search|l)\/([^/?]+)|\/dir\/(?:[^/@]*\/)*([^/?@]+)(?:\/@|\/?$|\?)|^geo:(?!0,0)([^,]+,[^,;?]+)|plus\.codes\/([^/?]+)/g;
/** Apple and Waze put their pin at `ll`; to Google it is the middle of the view. */
const CENTRE = new RegExp(`[?&]ll=${NUMBER}, ?${NUMBER}`);
const VIEW = new RegExp(`(?:@|[?&](?:cp|center|sll|map)=|#map=[\\d.]+/)${NUMBER}[,~/]${NUMBER}`);
const PLUS_CODE = /^([2-9CFGHJMPQRVWX]{2,8})\+[2-9CFGHJMPQRVWX]{2,7}\b/i;

function openIt(): string {
  return say`open it, right-click the place, and copy the coordinates`;
}

function pairOf(lat: string | number, lon: string | number): readonly [Angle, Angle] {
  return [
    { degrees: Number(lat), parts: 1 },
    { degrees: Number(lon), parts: 1 },
  ];
}

function readPlusCode(text: string): PositionReading | undefined {
  const [code, area] = PLUS_CODE.exec(text) ?? [];
  if (code === undefined) return undefined;
  const found = area.length === 8 ? pluscodes.decode(code.toUpperCase()) : null;
  if (found) return { angles: pairOf(found.latitude, found.longitude) };
  return {
    problem: say`is no full plus code; give the one with eight signs before the +, such as 9F3M3P26+22`,
    isFromMap: true,
  };
}

function decoded(link: string): string {
  return link.replace(/(%[\da-f]{2})+/gi, (run) => Buffer.from(run.replaceAll("%", ""), "hex").toString());
}

function readLink(written: string): PositionReading {
  const link = decoded(written).replaceAll("&amp;", "&");
  const pin = PINS.map((pattern) => [...link.matchAll(pattern)].at(-1)).find(Boolean);
  if (pin) return { angles: pairOf(pin[1], pin[2]) };
  for (const [, ...groups] of link.matchAll(QUERIES)) {
    const query = groups.find(Boolean) ?? "";
    const angles = readAngles(query.replaceAll("+", " ").replace(/,[\d.]+z?,.*|(?<=\d,.*\.\d+),\d+$/, ""));
    const reading = angles ? { angles } : readPlusCode(query);
    if (reading && "angles" in reading) return reading;
  }
  const centre = CENTRE.exec(link);
  const view = centre ?? VIEW.exec(link);
  if (view) return { angles: pairOf(view[1], view[2]), isView: !centre || /google/.test(link) };
  const isShort = /goo\.gl|osm\.org\/go|maps\.apple\/p|binged\.it|w3w\.co|what3words/.test(link);
  return {
    problem: isShort
      ? say`is a short link, which holds no coordinates; ${openIt()}`
      : say`is a link that holds no coordinates; ${openIt()}`,
    isFromMap: true,
  };
}

function readPosition(text: string, isLonFirst: boolean = false): PositionReading {
  const link = LINK.exec(text.slice(0, LONGEST_LINK))?.[0];
  const angles = link === undefined ? readAngles(text, isLonFirst) : undefined;
  if (angles) return { angles };
  const reading = link === undefined ? readPlusCode(text) : readLink(link);
  return (
    reading ?? { problem: say`is no place; write latitude and longitude, such as 56.34, 9.20, or paste a map's link` }
  );
}

/** The cell's text, or else the link behind it. */
export function positionIn(row: Row, column: number, isLonFirst?: boolean): PositionReading {
  const reading = readPosition(String(row.cells[column]), isLonFirst);
  const link = row.links?.[column];
  return "problem" in reading && link !== undefined ? readPosition(link) : reading;
}

/** With `isStrict`, a pair of plain figures counts only with the decimals of a coordinate, unlike 12,5. */
export function holdsPlace(row: Row, column: number, isStrict: boolean = false): boolean {
  const text = `${row.cells[column]} ${row.links?.[column] ?? ""}`;
  if (isStrict && !/\d[.,]\d{2,}\D+\d+[.,]\d|\d[.,]\d\D+\d+[.,]\d\d|°|\+|\/\//.test(text.slice(0, LONGEST_LINK)))
    return false;
  return "angles" in positionIn(row, column) || /maps|goo\.gl/.test(LINK.exec(text.slice(0, LONGEST_LINK))?.[0] ?? "");
}

/** For a flag: a place as its two figures, or why the text is none. */
export function readCoordinates(text: string, near?: Place): number[] | NoPlace {
  const reading = readPosition(text);
  if ("problem" in reading) return reading;
  if (reading.isView) return { problem: say`is a link that has no pin; ${openIt()}`, isFromMap: true };
  const [{ degrees: lat }, lon] = reading.angles;
  return [lat, longitudeOf(lat, lon, near).lon];
}

/** A place that a user has pasted. `near` tells whether the O of a longitude is east or west. */
export function readPlace(text: string, near?: Place): Place {
  const figures = readCoordinates(text.trim(), near);
  if (!Array.isArray(figures)) throw new InputError(`${quote(text)} ${figures.problem}`);
  const [lat, lon] = figures;
  if (Math.abs(lat) <= 90 && Math.abs(lon) <= 180) return { lat, lon };
  throw new InputError(
    Math.abs(lat) <= 180 && Math.abs(lon) <= 90
      ? say`${quote(text)} is no place on earth; are latitude and longitude swapped?`
      : say`${quote(text)} is no place on earth; write degrees, such as 56.34, 9.20`,
  );
}

// Latitudes and longitudes as people and maps write them: 56,3412 and N 51° 03.600 and 0°43'13"O.
import type { Place } from "@windrow/core";
import { distanceKm } from "@windrow/core/internal";
import { tidy } from "../../common/numbers.js";

export interface Angle {
  readonly degrees: number;
  /** `o` is east in German and Dutch, and west in French, Spanish, Italian and Portuguese. */
  readonly letter?: "n" | "s" | "e" | "w" | "o";
  /** How many of degrees, minutes and seconds were written. */
  readonly parts: number;
}

const LETTERS = Object.entries({
  n: /^(n|north|noo?rd)$/,
  s: /^(s|z|south|s[uü]d|sued|syd|zuid)$/,
  e: /^(e|ø|ö|l|east|est|oo?st|øst)$/,
  w: /^(w|v|[wv]est|ouest)$/,
  o: /^o$/,
}) as [NonNullable<Angle["letter"]>, RegExp][];
const FIGURE = String.raw`\d+(?:\.\d+)?`;
const ANGLE = new RegExp(
  String.raw`^(?:(\p{L}+) ?)?([+-])?(${FIGURE}(?:e[+-]?\d+)?)` +
    `(?:(?: ?[°od:*] ?| )(${FIGURE})(?:(?: ?[':m] ?| )(${FIGURE})(?: ?(?:"|''))?| ?')?| ?°)?(?: ?(\\p{L}+))?$`,
  "u",
);
const LABEL = /\b(lat(?:itude)?|breite|lng|lon(?:g|gitude)?|länge) ?[:=]? ?/g;
/** Fields lie nearer than this to their depot, mostly. */
const NEAR_KM = 60;

/** It has no thousands, so a comma is always the decimal mark. `hemisphere` is what its heading or format says. */
export function readAngle(cell: string | number, hemisphere?: string): Angle | undefined {
  const text = typeof cell === "number" ? String(cell) : tidy(cell).toLowerCase().replaceAll(",", ".");
  const [, before, sign, ...rest] = ANGLE.exec(text.replace(/\s+/g, " ").replace(/(m ?[\d.]+)s/, "$1")) ?? [];
  const after = rest.pop();
  const figures = rest.filter(Boolean).map(Number);
  const word = before ?? after ?? hemisphere;
  const letter = LETTERS.find(([, words]) => words.test(word ?? ""))?.[0];
  const [whole, minutes = 0, seconds = 0] = figures;
  const isSound = figures.slice(0, -1).every(Number.isInteger) && minutes < 60 && seconds <= 60;
  if (!Number.isFinite(whole) || !isSound || (before && after) || (word && !letter)) return undefined;
  const size = whole + minutes / 60 + seconds / 3600;
  const isNegative = sign === "-" || letter === "s" || letter === "w";
  return { degrees: isNegative ? -size : size, letter, parts: figures.length };
}

export function isLongitude({ letter }: Angle): boolean {
  return letter === "e" || letter === "w" || letter === "o";
}

export function isLatitude({ letter }: Angle): boolean {
  return letter === "n" || letter === "s";
}

/** Two angles in one text, latitude first unless their letters or labels say otherwise. */
export function readAngles(typed: string, isLonFirst: boolean = false): [lat: Angle, lon: Angle] | undefined {
  if (typed.length > 120) return undefined;
  const lower = typed
    .trim()
    .toLowerCase()
    .replace(/^[([{]\s*|\s*[)\]}]$/g, "");
  const label = new RegExp(LABEL).exec(lower)?.[1];
  const text = lower.replace(LABEL, "");
  const splits = [...text.matchAll(/\s*[;,/|]\s*|\s+|(?<=[ns])(?=\d)|(?<=[\d"'])(?=[ew]\d)/g)].flatMap(
    ({ 0: gap, index }) => {
      const halves = [text.slice(0, index), text.slice(index + gap.length)];
      const [first, second] = halves.map((half) => readAngle(half));
      // In 51.0,13,150 the last comma is no decimal mark.
      const isMixed = gap === "," && halves[0].includes(",") !== halves[1].includes(",");
      return first && second && !isMixed ? [[first, second] as const] : [];
    },
  );
  const alike = splits.filter(([a, b]) => a.parts === b.parts && !a.letter === !b.letter);
  const [pair, rival] = alike.length > 0 ? alike : splits;
  if (!pair || rival || pair.every(isLatitude) || pair.every(isLongitude)) return undefined;
  const isSwapped = pair.some(({ letter }) => letter)
    ? isLongitude(pair[0]) || isLatitude(pair[1])
    : label === undefined
      ? isLonFirst
      : !/^(lat|breite)/.test(label);
  return isSwapped ? [pair[1], pair[0]] : [pair[0], pair[1]];
}

/** Where German or Dutch is spoken, roughly. The mirror image of this area is sea, but for Ireland and Cornwall. */
function isOfEasternO(lat: number, lon: number): boolean {
  return lat >= 45.5 && lon <= 32 && lon >= (lat >= 50.5 ? 2.3 : 5.5);
}

/**
 * The longitude of a place. For an `O`, the depot decides if it is near one reading and far from the other, and else
 * the language of the region. `isGuess` says that the two do not agree, or that only the region speaks.
 */
export function longitudeOf(lat: number, angle: Angle, depot?: Place): { lon: number; isGuess: boolean } {
  const { degrees, letter } = angle;
  if (letter !== "o" || degrees <= 0) return { lon: degrees, isGuess: false };
  const byRegion = isOfEasternO(lat, degrees) ? degrees : -degrees;
  const [own, other] = [byRegion, -byRegion].map((lon) => distanceKm({ lat, lon }, depot ?? {}));
  const isClear = Math.max(own, other) > Math.max(NEAR_KM, 2 * Math.min(own, other));
  return { lon: isClear && other < own ? -byRegion : byRegion, isGuess: !isClear || other < own };
}

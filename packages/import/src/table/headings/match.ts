// What a heading says: the roles that its column could have, its unit, and the words that are not understood.
import type { ReadOptions } from "../../common/options.js";
import { fold, ROLES, type Role, squash } from "../../common/vocabulary.js";
import { amountMatch, amountMeaning, dryMatterMatch } from "./amounts.js";
import { dateMatch, dateMeaning } from "./dates.js";
import { type Match, type Meaning, QUALIFIED } from "./meaning.js";
import { isNeutral, OF_COORDINATES, OF_DRY_MATTER, OF_PROJECTIONS } from "./qualifiers.js";
import { FOREIGN_UNITS, MINUTES } from "./units.js";
import { findName, isAmountRole, rankOf, type Words, wordsIn } from "./words.js";

const DEGREE_ROLES: readonly Role[] = ["lat", "lon", "entranceLat", "entranceLon"];
const HEMISPHERES = /^(n|s|e|w|o|north|south|east|west|nord|sued|sud|ost|est|ouest)$/;

/** For the roles that are neither an amount nor a date. `others` are the words beside the name. */
function plainMeaning(others: readonly string[], all: readonly string[], role: Role): Meaning {
  const without = (isIdle: (word: string) => boolean): string[] => others.filter((word) => !isIdle(word));
  if (DEGREE_ROLES.includes(role)) {
    const hemisphere = others.find((word) => HEMISPHERES.test(word));
    return {
      hemisphere,
      unknown: without((word) => OF_COORDINATES.has(word) || word === hemisphere || isNeutral(word)),
    };
  }
  if (role === "x" || role === "y") {
    const isIdle = (word: string): boolean =>
      OF_COORDINATES.has(word) || OF_PROJECTIONS.has(word) || /^(\d+|km)$/.test(word);
    return { factor: others.includes("km") ? 1000 : 1, unknown: without(isIdle) };
  }
  if (role === "position" || role === "boundary") {
    const axes = all.join(" ").match(/\b(lat|lon|lng|breite|laenge|x|y)/);
    const isAxis = (word: string): boolean =>
      ["lat", "lon", "x", "y", role].some((other) => rankOf(word, other as Role) !== undefined);
    const unknown = without((word) => OF_COORDINATES.has(word) || isAxis(word) || isNeutral(word));
    return { isLonFirst: /^(lon|lng|laenge|x)/.test(axes?.[1] ?? ""), unknown };
  }
  if (role === "demand" || role === "readyAt" || role === "dueAt") {
    const unit = others.find((word) => MINUTES.has(word));
    return {
      factor: MINUTES.get(unit ?? "min"),
      unknown: without((word) => word === unit || word === "in" || isNeutral(word)),
    };
  }
  if (role === "moisture")
    return { unknown: without((word) => OF_DRY_MATTER.has(word) || word === "in" || isNeutral(word)) };
  return { unknown: without((word) => isNeutral(word) || /^(name|nr|no|id|vehicles|fahrzeuge)$/.test(word)) };
}

function plainMatch(words: Words, role: Role): Match | undefined {
  const found = findName(words, role);
  if (!found) return undefined;
  const meaning = plainMeaning(found.others, words.all, role);
  const isExact = found.others.length === 0 || findName({ ...words, all: words.bare }, role)?.others.length === 0;
  const isText = ["id", "name", "customer", "silo", "barred", "transfer", "transport"].includes(role);
  if (!isExact && (isText || meaning.unknown.length > 0)) return undefined;
  // A plot's length in metres is no longitude, and the name of a customer is not that of a field.
  const isOtherRole =
    role !== "customer" &&
    isText &&
    found.others.some((word) => (rankOf(word, "customer") ?? rankOf(word, "position")) !== undefined);
  if (isOtherRole || (DEGREE_ROLES.includes(role) && found.others.some((word) => /^(m|km|meter|ft)$/.test(word))))
    return undefined;
  return { ...meaning, isExact: true, rank: found.rank + (isText && meaning.unknown.length > 0 ? QUALIFIED : 0) };
}

function matchOf(words: Words, role: Role): Match | undefined {
  if (isAmountRole(role)) return amountMatch(words, role);
  if (role === "earliest" || role === "due") return dateMatch(words, role);
  return role === "dryMatter" ? dryMatterMatch(words) : plainMatch(words, role);
}

/** Every role that a heading could have. */
export function matchesOf(heading: string): ReadonlyMap<Role, Match> {
  const matches = new Map<Role, Match>();
  // A figure with its unit is no heading.
  if (/^\s*(?!20\d\d\b)[\d+-]/.test(heading) || squash(heading) === "") return matches;
  const words = wordsIn(heading);
  for (const role of ROLES) {
    const match = matchOf(words, role);
    if (match) matches.set(role, match);
  }
  return matches;
}

/**
 * For a column that the user has named. They vouch for its name in whatever language, so only what may be a unit is
 * left unknown: a word in brackets or after "in" or a slash, unless there is a unit too.
 */
export function meaningAs(heading: string, role: Role): Meaning {
  const words = wordsIn(heading);
  if (role === "earliest" || role === "due") return { ...dateMeaning(words, role), unknown: [], isWish: false };
  const meaning = isAmountRole(role) ? amountMeaning(words, role) : plainMeaning(words.all, words.all, role);
  const { area, mass } = meaning.unit ?? {};
  const hasUnit = role === "area" ? area : role === "yield" ? area && mass : mass;
  const mayBeUnit = (word: string): boolean =>
    !words.bare.includes(word) ||
    ["in", "/"].includes(words.all[words.all.indexOf(word) - 1]) ||
    words.all[words.all.indexOf(word) + 1] === "/";
  const isMeasured = isAmountRole(role) || role === "demand" || role === "readyAt" || role === "dueAt";
  const unknown = meaning.unknown.filter(
    (word) => isMeasured && (FOREIGN_UNITS.has(word) || (!hasUnit && mayBeUnit(word))),
  );
  return { ...meaning, unknown };
}

/** The best role of a heading, if it surely has one. */
export function roleOf(heading: string, mapping: ReadOptions["columns"] = {}): Role | undefined {
  const isMappedTo = (role: Role): boolean => Boolean(mapping[role]) && fold(mapping[role] ?? "") === fold(heading);
  const matches = [...matchesOf(heading)];
  const best = matches.find(([, { unknown }]) => unknown.length === 0) ?? matches.find(([, { isExact }]) => isExact);
  return ROLES.find(isMappedTo) ?? best?.[0];
}

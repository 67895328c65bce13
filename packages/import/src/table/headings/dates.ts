// The headings of a first and a last date.
import type { Role } from "../../common/vocabulary.js";
import { type Match, type Meaning, QUALIFIED } from "./meaning.js";
import { DATES, EARLIEST, FROM, HARVESTS, isNeutral, isUnrelated, LATEST, OF_DEADLINES, WISHES } from "./qualifiers.js";
import { findName, rankOf, type Words, wordsIn } from "./words.js";

const DATE_PHRASES: readonly (readonly [RegExp, string])[] = [
  [/\b(not before|nicht vor|niet voor|ikke foer|pas avant|au plus tot|a partir d[eu]|op zijn vroegst)\b/, "earliest"],
  [/\b(not? later than|not after|nicht nach|niet na|au plus tard|t \/ m|at the latest)\b/, "latest"],
];
const DATE_FORMAT =
  /\b(?:(dd|tt|jj) (?:\/ )?mm|mm (?:\/ )?(dd)|(?:yyyy|jjjj) (?:\/ )?mm (?:\/ )?(?:dd|tt))(?: \/)?(?: (?:y{2,4}|j{2,4}|a{2,8}))?/;
const HOUR = /\b(\d\d?)(?:[:.](\d\d))?(?: (?:uhr|h|uur))\b|\b(\d\d?):(\d\d)\b/;

function dateWords({ all }: Words): { words: string[] } & Pick<Meaning, "dateOrder" | "time"> {
  const text = DATE_PHRASES.reduce((line, [phrase, word]) => line.replace(phrase, word), all.join(" "));
  const [format = "", dayFirst, monthFirst] = DATE_FORMAT.exec(text) ?? [];
  const [hour = "", ...figures] = HOUR.exec(text) ?? [];
  const [hours, minutes = "00"] = figures.filter(Boolean);
  return {
    words: text.replace(format, "").replace(hour, "").split(" ").filter(Boolean),
    dateOrder: dayFirst ? "dmy" : monthFirst ? "mdy" : undefined,
    time: hours && `${hours.padStart(2, "0")}:${minutes}`,
  };
}

export function dateMeaning(heading: Words, role: Role): Meaning {
  const { words, ...rest } = dateWords(heading);
  const own = [DATES, HARVESTS, WISHES, ...(role === "due" ? [LATEST, OF_DEADLINES] : [EARLIEST, FROM])];
  const others = findName({ ...heading, all: words }, role)?.others ?? words;
  const unknown = others.filter((word) => !isNeutral(word) && !own.some((list) => list.has(word)));
  const has = (list: ReadonlySet<string>): boolean => words.some((word) => list.has(word));
  return { ...rest, unknown, isWish: role === "earliest" && has(WISHES) && !has(EARLIEST) && !has(FROM) };
}

export function dateMatch(heading: Words, role: "earliest" | "due"): Match | undefined {
  const { words } = dateWords(heading);
  const has = (list: ReadonlySet<string>): boolean => words.some((word) => list.has(word));
  const exact = rankOf(heading.bare.join(""), role);
  const isOfHarvest = words.includes("termin") || (has(HARVESTS) && (has(DATES) || has(FROM) || has(WISHES)));
  const isFirst = isOfHarvest || ((has(DATES) || has(HARVESTS)) && (has(EARLIEST) || has(WISHES)));
  const isLast = has(LATEST) && !has(EARLIEST) && rankOf(words.join(""), "earliest") === undefined;
  const isDate = has(DATES) || has(HARVESTS) || rankOf(heading.bare.join(""), "earliest") !== undefined;
  const meaning = dateMeaning(heading, role);
  const isPhrase = words.length > 1 && meaning.unknown.length === 0;
  const isNamed =
    exact !== undefined || words.some((word) => word.length > 2 && word !== "bis" && rankOf(word, role) !== undefined);
  const isMatch = role === "due" ? isNamed || (isLast && (isDate || isPhrase)) : !isLast && (isNamed || isFirst);
  if (!isMatch || (exact === undefined && meaning.unknown.some(isUnrelated))) return undefined;
  return {
    ...meaning,
    rank: exact ?? QUALIFIED,
    isExact: exact !== undefined || /termin\b/.test(heading.bare.join(" ")),
  };
}

/** A date whose cell says what it is, such as `bis 30.9.2026`. */
export function splitSense(text: string): { role?: "earliest" | "due"; date: string } {
  const [, before = "", date = text, after = ""] =
    /^([\p{L} ']*\p{L}\.?:? )?(\d.*?)( [\p{L} ]+)?$/u.exec(text.slice(0, 100)) ?? [];
  for (const [label, rest] of [
    [before, date + after],
    [after, before + date],
  ]) {
    const { words } = dateWords(wordsIn(label));
    const is = (...lists: ReadonlySet<string>[]): boolean =>
      words.some((word) => lists[0].has(word)) &&
      words.every((word) => isNeutral(word) || lists.some((list) => list.has(word)));
    if (is(LATEST, OF_DEADLINES)) return { role: "due", date: rest };
    if (is(EARLIEST, FROM) || is(FROM)) return { role: "earliest", date: rest };
  }
  return { date: text };
}

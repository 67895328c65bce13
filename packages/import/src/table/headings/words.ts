// A heading as words, and a role's name among them.
import { HEADINGS, ROLES, type Role, wordsOf } from "../../common/vocabulary.js";
import {
  DATES,
  EARLIEST,
  FROM,
  HARVESTS,
  isNeutral,
  isUnrelated,
  LATEST,
  OF_DRY_MATTER,
  TOTAL,
  WISHES,
} from "./qualifiers.js";
import { isUnitWord, splitUnit } from "./units.js";

const BRACKETS = /[([]([^()[\]]*)[)\]]/g;
/** dBase cuts headings off. */
const DBASE_LETTERS = 10;
export const AMOUNT_ROLES = ["area", "yield", "tonnes"] as const;
export type AmountRole = (typeof AMOUNT_ROLES)[number];

export function isAmountRole(role: Role): role is AmountRole {
  return AMOUNT_ROLES.some((other) => other === role);
}

const RANKS = new Map(
  ROLES.map((role) => {
    const ranked = HEADINGS[role].split(" ").map((name, rank) => [name, rank] as const);
    return [role, new Map(ranked.toReversed())];
  }),
);

export function rankOf(name: string, role: Role): number | undefined {
  return RANKS.get(role)?.get(name);
}

function isNoun(word: string): boolean {
  const isAmount = (role: Role): boolean => word.length > 3 && rankOf(word, role) !== undefined;
  return AMOUNT_ROLES.some(isAmount) || word === "termin" || (word.length > 3 && DATES.has(word));
}

function isKnown(word: string): boolean {
  const lists = [HARVESTS, WISHES, EARLIEST, FROM, LATEST, TOTAL, OF_DRY_MATTER];
  return (
    isUnitWord(word) || isNeutral(word) || isUnrelated(word) || word === "in" || lists.some((list) => list.has(word))
  );
}

/** `text` as up to `most` known words, each of which may have a linking s. */
function knownParts(text: string, most: number): string[] | undefined {
  if (text === "" || text === "s") return [];
  for (let end = most > 0 ? text.length : 0; end > 0; end--) {
    const rest = isKnown(text.slice(0, end)) ? knownParts(text.slice(end), most - 1) : undefined;
    if (rest) return [text.slice(0, end), ...rest];
  }
  return /^[sn]\p{L}{4}/u.test(text) && isKnown(text.slice(1)) ? [text.slice(1)] : undefined;
}

/** Takes `Maisfläche` and `ERTRAGDTHA` apart. What stands before the noun of a compound may be unknown. */
function partsOf(word: string): string[] {
  const isName = (role: Role): boolean => role !== "earliest" && role !== "due" && rankOf(word, role) !== undefined;
  if (word.length < 3 || word.length > 40 || isKnown(word) || ROLES.some(isName)) return [word];
  for (let start = 0; start < word.length; start++) {
    for (let end = word.length; end > start + 3; end--) {
      const after = isNoun(word.slice(start, end)) ? knownParts(word.slice(end), 4) : undefined;
      const before = after && knownParts(word.slice(0, start), 3);
      const isCompound = /^(ertrag|flaeche|menge|termin|opbrengst|udbytte)$/.test(word.slice(start, end));
      if (after && (before || isCompound))
        return [...(before ?? [word.slice(0, start)]), word.slice(start, end), ...after];
    }
  }
  const [, noun, tail] = /^(ertrag|opbrengst|udbytte)s?(.{3,})$/.exec(word) ?? [];
  if (noun) return [noun, tail];
  const glued =
    /^(d?t|kg|tons?)(fm|tm|dm)?(ha|ac|acre)?$/.exec(word) ??
    /^(ts|tm|trockenmasse|trockensubstanz|drogestof|toerstof)(gehalte?|procent)$/.exec(word);
  return glued ? glued.slice(1).filter(Boolean) : [word];
}

export interface Words {
  readonly all: readonly string[];
  /** Without what stands in brackets. */
  readonly bare: readonly string[];
  readonly isCut: boolean;
  /** The unit among all the words, and the rest of them. */
  readonly split: ReturnType<typeof splitUnit>;
}

export function wordsIn(heading: string): Words {
  const text = heading.slice(0, 200);
  const [all, bare] = [text, text.replace(BRACKETS, " ")].map((part) => wordsOf(part).flatMap(partsOf));
  return { all, bare, split: splitUnit(all), isCut: text.length === DBASE_LETTERS && !/[\s(]/.test(text) };
}

/** The longest run of words that is one of the role's headings, and the other words. */
export function findName(
  { all, isCut }: Pick<Words, "all" | "isCut">,
  role: Role,
): { rank: number; others: string[] } | undefined {
  const words = all.filter((word) => word !== "/");
  for (let length = Math.min(words.length, 5); length > 0; length--) {
    const ranks = words
      .slice(length - 1)
      .map((_, at) => rankOf(words.slice(at, at + length).join(""), role) ?? Infinity);
    const rank = Math.min(...ranks);
    if (rank < Infinity) return { rank, others: words.toSpliced(ranks.indexOf(rank), length) };
    const cut = isCut && length === words.length ? words.join("") : undefined;
    const whole = cut && cut.length >= 9 && [...(RANKS.get(role) ?? [])].findLast(([name]) => name.startsWith(cut));
    if (whole) return { rank: whole[1], others: [] };
  }
  return undefined;
}

// The headings of an area, a yield, a field's whole crop and its share of dry matter.
import { type Match, type Meaning, QUALIFIED } from "./meaning.js";
import { isNeutral, isUnrelated, OF_DRY_MATTER, TOTAL } from "./qualifiers.js";
import { splitUnit } from "./units.js";
import { AMOUNT_ROLES, type AmountRole, findName, rankOf, type Words } from "./words.js";

/** Added to the rank of dry matter, which goes after fresh crop. */
const DRY = 2 * QUALIFIED;

export function amountMeaning(words: Words, role: AmountRole): Meaning {
  const { unit, rest } = words.split;
  const name = rest.join("");
  // The fiboa standard fixes the unit of this property.
  if (name === "metricsarea") return { unknown: [], unit: { area: "m2" } };
  const names = role === "area" ? (["area"] as const) : (["yield", "tonnes"] as const);
  const isName = (word: string): boolean => names.some((other) => rankOf(word, other) !== undefined);
  const isIdle = (word: string): boolean => isName(word) || isNeutral(word) || (role !== "yield" && TOTAL.has(word));
  const unknown = isName(name) ? [] : rest.filter((word) => !isIdle(word));
  const stray = role === "area" ? (unit.mass ?? unit.basis) : role === "tonnes" ? unit.area : undefined;
  const own = role === "yield" && words.all.includes("hektarertrag") ? { area: "ha" as const, ...unit } : unit;
  return { unknown: stray ? [...unknown, stray] : unknown, unit: own };
}

/** The unit tells a yield from a field's whole crop, whatever the name. */
export function amountMatch(words: Words, role: AmountRole): Match | undefined {
  const { unit, isPer, rest } = words.split;
  const [area, crop, mass] = AMOUNT_ROLES.map((other) => findName(words, other)?.rank);
  const isWhole = words.all.some((word) => TOTAL.has(word));
  const isBulk = unit.mass !== undefined && !/^(kg|lb)$/.test(unit.mass);
  const isVolume = words.all.some((word) => /^(m3|cbm|kubik|bu|bushels|volume|volumen)$/.test(word));
  const unitOnly = isBulk || isVolume ? QUALIFIED : undefined;
  const ranks = {
    area:
      (crop ?? unit.mass) === undefined && (!isPer || rest.some((word) => rankOf(word, "area") !== undefined))
        ? area
        : undefined,
    yield: unit.area || isPer ? (crop ?? mass ?? unitOnly) : unit.mass || isWhole ? undefined : crop,
    tonnes:
      unit.area || isPer
        ? undefined
        : (mass ?? (crop === undefined ? unitOnly : unit.mass || isWhole ? 100 : undefined)),
  };
  const rank = ranks[role];
  if (rank === undefined || (role === "area" && mass !== undefined)) return undefined;
  const bare = splitUnit(words.bare).rest.join("");
  const isExact = rank < QUALIFIED && (bare === "" || AMOUNT_ROLES.some((other) => rankOf(bare, other) !== undefined));
  const meaning = amountMeaning(words, role);
  if (!isExact && meaning.unknown.some(isUnrelated)) return undefined;
  return {
    ...meaning,
    isExact,
    isUnitOnly: rank === QUALIFIED && !isVolume,
    rank: rank + (isExact ? 0 : QUALIFIED) + (unit.basis === "dry" ? DRY : 0),
  };
}

export function dryMatterMatch(words: Words): Match | undefined {
  const { unit, rest } = words.split;
  const isShare =
    unit.basis === "dry" &&
    !unit.area &&
    !unit.mass &&
    rest.every((word) => OF_DRY_MATTER.has(word) || isNeutral(word));
  return isShare ? { unknown: [], rank: 0, isExact: false } : undefined;
}

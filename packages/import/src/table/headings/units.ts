// Units of area, mass and yield, from the words of a heading, a cell or a number format.
import { setOf, wordsOf } from "../../common/vocabulary.js";
import { isNeutral } from "./qualifiers.js";

export interface Unit {
  readonly area?: keyof typeof HECTARES;
  /** `t` and `ton` are metric tonnes in most places, and short tons beside the acres of North America. */
  readonly mass?: keyof typeof TONNES;
  readonly basis?: "dry" | "fresh";
  /** The dry matter in percent, as in `t DM/ha (33%)` or `tons/ac at 65% moisture`. */
  readonly dryMatter?: number;
}

export const HECTARES = {
  ha: 1,
  m2: 1e-4,
  a: 0.01,
  km2: 100,
  acre: 0.40468564224,
  morgen: 0.25,
  tagwerk: 0.3407,
  joch: 0.5755,
  "tønder land": 0.5516,
} as const;

export const TONNES = {
  tonne: 1,
  t: 1,
  ton: 1,
  "short ton": 0.90718474,
  dt: 0.1,
  kg: 0.001,
  lb: 0.00045359237,
} as const;

/** In percent. Nothing that is chopped is wetter or drier. */
export const DRY_MATTER_RANGE = [8, 90] as const;

function spellings<Name extends string>(names: Record<Name, string>): ReadonlyMap<string, Name> {
  const entries = Object.entries(names) as [Name, string][];
  return new Map(entries.flatMap(([name, words]) => words.split(" ").map((word) => [word, name] as const)));
}

const AREAS = spellings<keyof typeof HECTARES>({
  ha: "ha hectare hectares hektar hektare hektarer hectaren",
  m2: "m2 qm sqm quadratmeter",
  a: "a ar are ares",
  km2: "km2",
  acre: "ac acre acres acreage",
  morgen: "morgen mrg",
  tagwerk: "tagwerk tagwerke tgw",
  joch: "joch",
  "tønder land": "tdl",
});
const MASSES = spellings<keyof typeof TONNES>({
  tonne: "tonne tonnes tonnen mt",
  t: "t to",
  ton: "ton tons tn",
  "short ton": "shortton shorttons",
  dt: "dt dz dezitonnen doppelzentner hkg q qx quintaux",
  kg: "kg kilo",
  lb: "lb lbs",
});
const BASES = spellings<"dry" | "fresh">({
  dry: "dm tm ts ds ms dry atro dmy trockenmasse trockensubstanz trocken drogestof toerstof drymatter",
  fresh: "fm os mb mv mf fresh wet green frisch frischmasse gruenmasse vers frisk asfed",
});
export const MINUTES: ReadonlyMap<string, number> = new Map([
  ...["min", "mins", "minutes", "minuten"].map((word) => [word, 1] as const),
  ...["h", "hours", "std", "stunden"].map((word) => [word, 60] as const),
]);

/** Several words for one. */
const PHRASES: readonly (readonly [RegExp, string])[] = [
  [/\b(short|us) tons?\b/g, "shortton"],
  [/\bmetric (tons?|tonnes?|t)\b/g, "tonne"],
  [/\b(sq|square) (m|metres|meters)\b/g, "m2"],
  [/\b(tdr?|toender?) land\b/g, "tdl"],
  [/\b(dry matter|dry weight|droge stof|matiere seche|d m|m s)\b/g, "dm"],
  [/\b(fresh (matter|weight)|wet weight|as (fed|is|harvested)|matiere (verte|brute|fraiche))\b/g, "fm"],
  [/\b(ha|ac) 1\b/g, "/ $1"],
  [/\bmg \/ ha\b/g, "tonne / ha"],
  [/\b(per|pro|je|par|pr)\b/g, "/"],
];
const PERCENTAGE =
  /(?:(?:at|@|bei|mit|bij|ved|a) )?(\d\d(?:[.,]\d)?) % ?(moisture|feuchte|vocht|vand|humidite|dm|tm|ts|ds|ms)?/;
const LINKS = setOf("in i en of /");

/** Units that no figure turns into hectares or tonnes, or whose size depends on the region. */
export const FOREIGN_UNITS: ReadonlySet<string> = setOf(
  "m3 cbm kubik kubikmeter kuub cu cubic bu bushel bushels bales ballen loads fuhren ladungen vrachten laes cwt " +
    "zentner ztr arpent arpents juchart jucharten bunder ft2 sqft ft feet long fe fen kvem vem mj nel gj mg",
);

export function isUnitWord(word: string): boolean {
  return AREAS.has(word) || MASSES.has(word) || BASES.has(word);
}

/** The unit that some of the words give, and the other words. A second area, mass or basis is among those. */
export function splitUnit(words: readonly string[]): { unit: Unit; isPer: boolean; rest: string[] } {
  let text = PHRASES.reduce((line, [phrase, word]) => line.replace(phrase, word), words.join(" "));
  const [phrase = "", figure, of] = PERCENTAGE.exec(text) ?? [];
  const percent = Number(figure?.replace(",", "."));
  let dryMatter = figure === undefined ? undefined : of === undefined || BASES.has(of) ? percent : 100 - percent;
  text = text.replace(phrase, "");

  const unit: { -readonly [Key in keyof Unit]: Unit[Key] } = {};
  const rest: string[] = [];
  const left = text.split(" ").filter(Boolean);
  for (const word of left) {
    const [area, mass, basis] = [AREAS.get(word), MASSES.get(word), BASES.get(word)];
    if (area && (unit.area ?? area) === area) unit.area = area;
    // In "Tons (short tons)" and "Tonnes (t)", the more exact word counts.
    else if (mass && (!unit.mass || isVague(mass) || isVague(unit.mass)) && isTonLike(mass, unit.mass)) {
      unit.mass = unit.mass && isVague(mass) ? unit.mass : mass;
    } else if (basis && (unit.basis ?? basis) === basis) unit.basis = basis;
    else if (!LINKS.has(word)) rest.push(word);
  }
  // "Menge / t" and "t per field" are no rates.
  const divisor = left.includes("/") ? left[left.indexOf("/") + 1] : undefined;
  const isPer = divisor !== undefined && !MASSES.has(divisor) && !isNeutral(divisor);
  // A percentage alone may be of water or of dry matter.
  if (figure !== undefined && of === undefined && unit.basis !== "dry") {
    rest.push(`${figure}%`);
    dryMatter = undefined;
  }
  return { unit: dryMatter === undefined ? unit : { ...unit, dryMatter }, isPer, rest };
}

/** Whether it may be the metric tonne or the short ton. */
export function isVague(mass: Unit["mass"]): boolean {
  return mass === "t" || mass === "ton";
}

function isTonLike(mass: keyof typeof TONNES, other: Unit["mass"]): boolean {
  return other === undefined || (TONNES[mass] > 0.9 && TONNES[other] > 0.9);
}

/** The unit that a whole text is, such as `t TM/ha`. With `isLenient`, it may say "net" or "approx." too. */
export function readUnit(text: string, isLenient: boolean = false): Unit | undefined {
  const { unit, rest } = splitUnit(wordsOf(text));
  return rest.every((word) => isLenient && isNeutral(word)) && Object.keys(unit).length > 0 ? unit : undefined;
}

/** Whether a text is a unit of any kind, understood or not. */
export function isUnit(text: string): boolean {
  const words = wordsOf(text);
  const isOther = (word: string): boolean => MINUTES.has(word) || /^(m|%|deg|degrees|grad|wgs|dd)$/.test(word);
  return (
    readUnit(text) !== undefined ||
    (words.length <= 4 && words.some((word) => FOREIGN_UNITS.has(word) || isOther(word)))
  );
}

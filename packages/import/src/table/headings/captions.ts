// Units that a table's title or footnote states.
import { wordsOf } from "../../common/vocabulary.js";
import { FOREIGN_UNITS, readUnit, splitUnit, type Unit } from "./units.js";
import type { AmountRole } from "./words.js";

const MOST_WORDS = 6;

/** Whether a unit can be that of a role. A yield's may be a mass alone, whose area the heading gives. */
export function suits(role: AmountRole, { area, mass, basis }: Unit): boolean {
  return role === "area" ? !mass && !basis : role === "tonnes" ? !area : Boolean(mass) || !area;
}

/** As in "Alle Flächen in Morgen, Erträge in dt/ha". */
export function unitInCaption(caption: string, role: AmountRole): Unit | undefined {
  const units = [...caption.slice(0, 300).matchAll(/\b(?:in|en|i)\s+(?=([^,;().]+))/giu)].map(([, phrase]) => {
    const words = wordsOf(phrase).slice(0, MOST_WORDS);
    return words.map((_, at) => splitUnit(words.slice(0, at + 1))).findLast(({ rest }) => rest.length === 0)?.unit;
  });
  // "In a hurry" is not in ares.
  const isWhole = ({ area, mass }: Unit): unknown =>
    role === "yield" ? area && mass : area === "a" ? false : (area ?? mass);
  return units.find((unit) => unit && suits(role, unit) && isWhole(unit));
}

/** Whether a line has a word that would change a column's figures, and the column's own unit leaves that open. */
export function hintsAtUnit(caption: string, role: AmountRole, own: Unit): boolean {
  return wordsOf(caption).some((word) => {
    const { area, basis } = readUnit(word) ?? {};
    if (role !== "area") return basis === "dry" && own.basis === undefined;
    return own.area === undefined && word.length > 3 && ((area ?? "ha") !== "ha" || FOREIGN_UNITS.has(word));
  });
}

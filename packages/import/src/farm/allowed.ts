// Who may work a field: from its customer's wish for a harvester, and from the vehicles that it bars.

import { type Field, VEHICLE_TYPES } from "@windrow/core";
import { type Noun, needOf, quote, say, TYPE_NOUN, term } from "@windrow/core/internal";
import { didYouMean } from "../common/names.js";
import { fold } from "../common/vocabulary.js";
import type { Machine } from "./vehicles.js";

const SEPARATOR = /[,;|/+&\n]|\s(?:and|und|or|oder)\s/i;

export function stays({ away }: Machine): boolean {
  return away.every(({ to }) => to !== undefined);
}

/** The vehicles that a text lists by id or by name, or what is wrong with it. A name may be that of several. */
export function vehiclesListed(text: string, machines: readonly Machine[], noun: Noun): Machine[] | string {
  const named = (name: string): Machine[] => {
    const wanted = fold(name);
    const byId = machines.filter(({ id }) => fold(id) === wanted);
    return byId.length > 0 ? byId : machines.filter((machine) => machine.name && fold(machine.name) === wanted);
  };
  const found: Machine[] = [];
  // Only what is no name as a whole is split, first at separators and then at spaces.
  for (const part of named(text).length > 0 ? [text] : text.split(SEPARATOR)) {
    const names = named(part).length > 0 ? [part] : (part.match(/\S+/g) ?? []);
    if (names.some((name) => named(name).length === 0)) {
      const hint = didYouMean(
        part.trim(),
        machines.flatMap(({ id, name }) => [name ?? id, id]),
      );
      return say`${quote(part.trim())}, which is no ${term(noun)} of the fleet.${hint}`;
    }
    found.push(...names.flatMap(named));
  }
  return found;
}

/** The field's `allowed`, or what is wrong with it. A wish counts only for harvesters that the field does not bar. */
export function allowedOf(
  field: Field,
  barred: readonly Machine[],
  wished: readonly Machine[],
  machines: readonly Machine[],
): Field["allowed"] | string {
  if (barred.length === 0 && wished.length === 0) return undefined;
  const allowed: NonNullable<Field["allowed"]> = {};
  for (const type of VEHICLE_TYPES) {
    const all = machines.filter((machine) => machine.type === type);
    const left = all.filter((machine) => !barred.includes(machine));
    const chosen = left.filter((machine) => wished.includes(machine));
    const kept = chosen.some(stays) ? chosen : left;
    if (kept.length === all.length) continue;
    if (needOf(field, type) > 0 && !kept.some(stays)) {
      const noun = term(TYPE_NOUN[type]);
      return kept.length > 0
        ? say`bars every ${noun} that stays all season, but needs one; allow one`
        : say`bars every ${noun}, but needs one; allow one`;
    }
    allowed[type] = kept.map(({ id }) => id);
  }
  return Object.keys(allowed).length > 0 ? allowed : undefined;
}

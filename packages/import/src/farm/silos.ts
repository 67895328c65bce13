// A farm's silos, which field goes to which, and the limits that they set.

import { type Field, InputError, type Silo } from "@windrow/core";
import { quote, say, withInputs } from "@windrow/core/internal";
import { type FieldRecord, withoutUndefined } from "../common/field-record.js";
import { quotedList } from "../common/layer.js";
import { didYouMean, labelOf } from "../common/names.js";
import type { Remarks } from "../common/options.js";
import { fold } from "../common/vocabulary.js";
import { pauseOf, type Rates, rounded } from "./rates.js";
import type { Farm } from "./schema.js";

/** A `maxPause` that is lifted is Infinity, until `withLimits` has seen it. */
export function silosOf(farm: Farm): Silo[] {
  return (farm.silos ?? []).map(({ id, ...silo }, index) => ({
    id: id ?? silo.name ?? `S${index + 1}`,
    ...silo,
    maxPause: pauseOf(silo.maxPause),
  }));
}

/** Finds the index of a silo by its id, its name, or its place in the list from 1. */
export function siloFinder(silos: readonly Silo[]): (name: string) => number | undefined {
  const known = new Map([
    ...silos.map((_, index) => [String(index + 1), index] as const),
    ...silos.map(({ id, name = id }, index) => [fold(name), index] as const),
    ...silos.map(({ id }, index) => [fold(id), index] as const),
  ]);
  return (name) => known.get(fold(name));
}

export function unknownSilo(name: string, silos: readonly Silo[]): string {
  const hint = didYouMean(
    name,
    silos.flatMap((silo) => [silo.id, silo.name ?? silo.id]),
  );
  const fault =
    silos.length > 0
      ? say`goes to the silo ${quote(name)}, but the silos are ${quotedList(silos.map(({ id }) => id))}.`
      : say`goes to the silo ${quote(name)}, but no silo is given.`;
  return say`${fault}${hint} Add it with --silo NAME=LAT,LON or in the farm file`;
}

/** For each field the index of the silo that it names. */
export function namedSilos(
  fields: readonly FieldRecord[],
  silos: readonly Silo[],
  source: string,
): (number | undefined)[] {
  const find = siloFinder(silos);
  const strays = new Map(
    fields.flatMap(({ id, silo }) => (silo && find(silo) === undefined ? [[silo, id] as const] : [])),
  );
  if (strays.size > 0) {
    const problems = [...strays].map(([silo, id]) =>
      withInputs(["columns.silo", "farm.silos"], {
        path: say`field ${quote(id)}`,
        message: say`${unknownSilo(silo, silos)}, or pass over the column with --column silo=`,
      }),
    );
    throw new InputError(problems, source);
  }
  return fields.map(({ silo }) => (silo === undefined ? undefined : find(silo)));
}

/** The field that one standard harvester would wait longer than `pause` for, if it began with the first that is ready. */
function fieldAfterPause(fields: readonly Field[], limit: number, pause: number): Field | undefined {
  let end: number | undefined;
  for (const field of fields.toSorted((a, b) => (a.readyAt ?? 0) - (b.readyAt ?? 0))) {
    const { readyAt = 0, demand, maxUtilization = 1 } = field;
    if (readyAt > (end ?? readyAt) + pause) return field;
    end = Math.max(end ?? 0, readyAt) + demand / Math.min(1, limit, maxUtilization);
  }
  return undefined;
}

/** The silos of the instance. A pause is assumed only where times are minutes. */
export function withLimits(
  silos: readonly Silo[],
  fields: readonly Field[],
  rates: Rates,
  isInMinutes: boolean,
  remarks: Remarks,
): Silo[] {
  const commonPause = (silo: Silo, limit: number): number => {
    if (rates.isGiven("maxPause")) return rates.get("maxPause");
    if (silos.length < 2 || !isInMinutes) return Infinity;
    const awaited = fieldAfterPause(
      fields.filter((field) => field.silo === silo.id),
      limit,
      rates.peek("maxPause"),
    );
    if (!awaited) return rates.get("maxPause");
    remarks.warnings.push(
      say`The silo ${labelOf(silo)} gets no limit on its pauses, as it would have to wait for the earliest date of field ${quote(awaited.id)}. With a maxPause in the farm file, it is opened later instead.`,
    );
    return Infinity;
  };
  const finite = (value: number): number | undefined => (value < Infinity ? value : undefined);
  return silos.map((silo) => {
    const intake = silo.intake === undefined ? Infinity : rounded(silo.intake / rates.get("throughput"));
    const limit = Math.min(silo.maxUtilization ?? Infinity, intake);
    const pause = silo.maxPause ?? commonPause(silo, limit);
    return withoutUndefined({ ...silo, maxUtilization: finite(limit), maxPause: finite(pause) });
  });
}

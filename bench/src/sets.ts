import { basename, resolve } from "node:path";
import { linesOf, type Reference, readEntry, readText } from "@windrow/cli/internal";
import { InputError, type Instance } from "@windrow/core";
import { GENERATED_SETS } from "./generated-sets.js";

export interface Case {
  readonly name: string;
  readonly instance: Instance;
  readonly reference?: Reference;
}

export interface CaseSet {
  readonly name: string;
  readonly cases: readonly Case[];
}

export type Range = readonly [least: number, most: number];

export interface Filter {
  readonly fields?: readonly Range[];
  readonly name?: RegExp;
  readonly sample?: number;
}

/** npm runs a script in the project's root, but a path is meant from where the command was typed. */
export function userPath(path: string): string {
  // biome-ignore lint/suspicious/noUndeclaredEnvVars: npm sets it, and no task of turbo reads it.
  return resolve(process.env.INIT_CWD ?? ".", path);
}

/** With no demand, a harvest is a routing problem: the shortest longest tour. */
export function isRouting({ fields }: Instance): boolean {
  return fields.length > 0 && fields.every(({ demand }) => demand === 0);
}

async function readCases(path: string): Promise<Case[]> {
  return linesOf(await readText(userPath(path)), path, path).map((line) => {
    try {
      const { instance, reference } = readEntry(line);
      return { name: instance.name ?? `line ${line.line}`, instance, reference };
    } catch (error) {
      throw error instanceof InputError ? new InputError(error.problems, `${path}, line ${line.line}`) : error;
    }
  });
}

/** Results are joined by name, so a name that comes again is numbered. */
function withUniqueNames(cases: readonly Case[]): Case[] {
  const copies = new Map<string, number>();
  return cases.map((item) => {
    const copy = (copies.get(item.name) ?? 0) + 1;
    copies.set(item.name, copy);
    return copy === 1 ? item : { ...item, name: `${item.name} (${copy})` };
  });
}

/** Evenly spaced, so that a sample of a sorted set has all its sizes and fleets. */
function sampleOf<T>(items: readonly T[], size: number): readonly T[] {
  if (size >= items.length) return items;
  return Array.from({ length: size }, (_, index) => items[Math.floor(((index + 0.5) * items.length) / size)]);
}

export function narrowed(set: CaseSet, { fields, name, sample = Infinity }: Filter): CaseSet {
  const chosen = set.cases.filter((item) => {
    const size = item.instance.fields.length;
    return (fields?.some(([least, most]) => size >= least && size <= most) ?? true) && (name?.test(item.name) ?? true);
  });
  return { ...set, cases: sampleOf(chosen, sample) };
}

/** `source` is the name of a generated set, or a path. */
export async function loadSet(source: string, filter: Filter = {}): Promise<CaseSet> {
  const generated = GENERATED_SETS.get(source)?.().map((instance) => ({ name: instance.name ?? source, instance }));
  const cases = withUniqueNames(generated ?? (await readCases(source)));
  return narrowed({ name: generated ? `generated ${source}` : basename(source), cases }, filter);
}

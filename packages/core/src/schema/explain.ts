// Turns zod's issues into problems that name the item, the value and what was expected.

import { distance } from "fastest-levenshtein";
import { z } from "zod";
import { InputError, type InputProblem } from "../common/errors.js";
import { FORMAT_VERSION } from "../common/limits.js";
import { quote } from "../common/text.js";
import { figure, type Noun, say, term } from "../common/wording.js";

type Path = readonly PropertyKey[];
type Issue = z.core.$ZodIssue;

const ITEM_NOUN: ReadonlyMap<PropertyKey, Noun> = new Map([
  ["fields", "field"],
  ["visits", "field"],
  ["silos", "silo"],
  ["harvester", "vehicle"],
  ["transfer", "vehicle"],
  ["transport", "vehicle"],
]);

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function showValue(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (Array.isArray(value)) return say`a list`;
  if (typeof value === "number") return figure(value);
  return isRecord(value) ? say`an object` : String(value);
}

/** The known word that is closest to a mistyped one. */
export function nearest(word: string, known: readonly string[]): string | undefined {
  const typed = word.slice(0, 64).toLowerCase();
  const cost = (candidate: string): number => {
    const lower = candidate.toLowerCase();
    const sharesStem = Math.min(lower.length, typed.length) > 2 && (lower.startsWith(typed) || typed.startsWith(lower));
    return (distance(typed, lower) / Math.max(typed.length, lower.length)) * (sharesStem ? 0.3 : 1);
  };
  return known.toSorted((a, b) => cost(a) - cost(b))[0];
}

function child(value: unknown, key: PropertyKey): unknown {
  return typeof value === "object" && value !== null ? (value as Record<PropertyKey, unknown>)[key] : undefined;
}

/** A problem at a path, which names the field, vehicle or silo that the path leads through. */
export function problemAt(data: unknown, path: Path, message: string): InputProblem {
  let text = "";
  let owner = "";
  let value = data;
  for (const [index, key] of path.entries()) {
    text += typeof key === "number" ? `[${key}]` : `${text ? "." : ""}${String(key)}`;
    value = child(value, key);
    const noun = ITEM_NOUN.get(path[index - 1]);
    const name = child(value, "id") ?? child(value, "field");
    if (noun && typeof name === "string") owner = ` (${term(noun)} ${quote(name)})`;
  }
  return text ? { path: text, message: message + owner } : { message };
}

function keysAt(schema: z.core.$ZodType, path: Path): string[] {
  if (schema instanceof z.ZodOptional || schema instanceof z.ZodDefault) return keysAt(schema.unwrap(), path);
  if (schema instanceof z.ZodPipe) return [...keysAt(schema.in, path), ...keysAt(schema.out, path)];
  if (schema instanceof z.ZodUnion) return schema.options.flatMap((option) => keysAt(option, path));
  if (schema instanceof z.ZodArray) return path.length > 0 ? keysAt(schema.element, path.slice(1)) : [];
  if (!(schema instanceof z.ZodObject)) return [];
  if (path.length === 0) return Object.keys(schema.shape);
  return Object.hasOwn(schema.shape, path[0]) ? keysAt(schema.shape[String(path[0])], path.slice(1)) : [];
}

function kindOf(type: string): string {
  const kinds: Record<string, string> = {
    number: say`a number`,
    int: say`a whole number`,
    string: say`text in quotes`,
    boolean: say`true or false`,
    array: say`a list`,
    object: say`an object in braces`,
  };
  return kinds[type] ?? type;
}

function requirement(issue: Issue): string {
  switch (issue.code) {
    case "invalid_type":
      return say`must be ${kindOf(issue.expected)}`;
    case "too_small":
      if (issue.origin === "string") return say`must have at least one character`;
      if (issue.origin === "array") return say`must have at least ${Number(issue.minimum)} entries`;
      return issue.inclusive
        ? say`must be at least ${Number(issue.minimum)}`
        : say`must be above ${Number(issue.minimum)}`;
    case "too_big":
      if (issue.origin === "array") return say`must have at most ${Number(issue.maximum)} entries`;
      return issue.inclusive
        ? say`must be at most ${Number(issue.maximum)}`
        : say`must be below ${Number(issue.maximum)}`;
    case "invalid_value":
      return say`must be ${issue.values.map(showValue).join(say` or `)}`;
    default:
      return issue.message;
  }
}

function explainIssue(schema: z.ZodType, data: unknown, issue: Issue, base: Path): InputProblem[] {
  const path = [...base, ...issue.path];
  if (issue.code === "unrecognized_keys") {
    const known = keysAt(schema, path).filter((key) => key !== "$schema");
    const ownData = known.includes("meta") ? say` Your own data goes under "meta".` : "";
    return issue.keys.map((key) =>
      problemAt(data, path, say`unknown key ${quote(key)}. Did you mean "${String(nearest(key, known))}"?${ownData}`),
    );
  }
  const value = path.reduce(child, data);
  if (issue.code === "invalid_union") {
    // Where the value has the shape of just one alternative, that one's complaints are the useful ones.
    const fitting = issue.errors.filter((issues) =>
      issues.every((inner) => inner.path.length > 0 || inner.code !== "invalid_type" || inner.expected === "int"),
    );
    const isOnlyFit = fitting.length === 1 && typeof value !== "string";
    if (isOnlyFit) return fitting[0].flatMap((inner) => explainIssue(schema, data, inner, path));
  }
  if (value === undefined) return [problemAt(data, path, say`is missing; it ${requirement(issue)}`)];
  const found = Array.isArray(value) && issue.code !== "invalid_type" ? "" : say`, but is ${showValue(value)}`;
  return [problemAt(data, path, requirement(issue) + found)];
}

export function explain(schema: z.ZodType, data: unknown, error: z.ZodError): InputProblem[] {
  return error.issues.flatMap((issue) => explainIssue(schema, data, issue, []));
}

/** A newer file would otherwise be met with a list of unknown keys. */
export function refuseNewerFormat(data: unknown, source?: string): void {
  const version = child(data, "formatVersion");
  if (typeof version !== "number" || version <= FORMAT_VERSION) return;
  const message = say`is ${version}, but this Windrow reads up to version ${FORMAT_VERSION}. Update Windrow to open the file.`;
  throw new InputError([{ path: "formatVersion", message }], source);
}

/** Parses by any schema, or throws an InputError with all problems in words. */
export function parseWith<Schema extends z.ZodType>(schema: Schema, data: unknown, source?: string): z.output<Schema> {
  refuseNewerFormat(data, source);
  const result = schema.safeParse(data);
  if (!result.success) throw new InputError(explain(schema, data, result.error), source);
  return result.data;
}

// Messages are written in English where they arise, for the terminal. A translator may word them for other readers.
import type { TypeNoun } from "./vehicle-types.js";

export interface Translator {
  /** `template` has `{0}`, `{1}` and so on for its values. Undefined leaves the message as it is. */
  message(template: string, values: readonly string[]): string | undefined;
  term(word: string): string | undefined;
  /** Of a number with a decimal point. */
  figure(digits: string): string;
  /** Of a text such as `2026-09-21` or `Mon 2026-09-21 14:30`. */
  date(text: string): string;
}

export type Noun = TypeNoun | "field" | "row" | "feature" | "shape" | "record" | "silo" | "team" | "vehicle";

let translator: () => Translator | undefined = () => undefined;

/** `current` is asked at every message, so that each of several requests may have its own language. */
export function translateWith(current: () => Translator | undefined): void {
  translator = current;
}

/**
 * The tag of a message, or of a part of one. It is worded when it is evaluated, so one that is kept in a constant must
 * be a function. Text among the values is never changed.
 */
export function say(parts: TemplateStringsArray, ...values: readonly (string | number)[]): string {
  const texts = values.map((value) => (typeof value === "number" ? figure(value) : value));
  const joined = (gap: (index: number) => string): string =>
    parts.reduce((text, part, at) => text + gap(at - 1) + part);
  const translated = translator()?.message(
    joined((index) => `{${index}}`),
    texts,
  );
  return translated ?? joined((index) => texts[index]);
}

/** A word of a fixed set, such as a column's role or a weekday. */
export function term(word: string): string {
  return translator()?.term(word) ?? word;
}

/** With `decimals`, it has just so many. */
export function figure(value: number, decimals?: number): string {
  const digits = decimals === undefined ? String(value) : value.toFixed(decimals);
  return translator()?.figure(digits) ?? digits;
}

export function showDate(text: string): string {
  return translator()?.date(text) ?? text;
}

export function counted(count: number, noun: Noun): string {
  return `${count} ${term(count === 1 ? noun : `${noun}s`)}`;
}

/** What follows the first few of many items; nothing if none is left out. */
export function andMore(count: number): string {
  return count > 0 ? say` and ${count} more` : "";
}

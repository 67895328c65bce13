import { say } from "./wording.js";

const LONGEST_QUOTE = 80;

/** Control characters, and those that turn the direction of text, written as escapes. A terminal would obey them. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]/gu, (character) => {
    const short = { "\n": "\\n", "\r": "\\r", "\t": "\\t" }[character];
    return short ?? `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  });
}

/** A user's text, fit to stand in a message. */
export function quote(text: string): string {
  return say`"${printable(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text)}"`;
}

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** Enough digits to show a difference that the checker would mind, even in a Unix time. */
export function showNumber(value: number): string {
  return String(Number(Math.abs(value) < 1e5 ? value.toPrecision(9) : value.toFixed(4)));
}

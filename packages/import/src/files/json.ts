// JSON.parse does the work. Around it stands what it lacks: limits, repeated keys, and a place for errors.

import { InputError, type InputProblem } from "@windrow/core";
import { quote, say } from "@windrow/core/internal";
import { syntaxErrorOf } from "./json-syntax.js";

const MAX_NESTING = 100;
/** Each takes far more memory than its two bytes of text. */
const MAX_CONTAINERS = 10_000_000;
const MOST_REPEATS = 20;

interface Finding {
  readonly offset: number;
  readonly message: string;
}

function positionOf(text: string, offset: number, firstLine: number): string {
  let line = firstLine;
  let lineStart = 0;
  const breaks = /\r\n?|\n/g;
  while (breaks.test(text) && breaks.lastIndex <= offset) {
    line++;
    lineStart = breaks.lastIndex;
  }
  return say`line ${line}, column ${offset - lineStart + 1}`;
}

/** The offset just after the string that opens at `start`. */
function endOfString(text: string, start: number): number {
  for (let end = text.indexOf('"', start + 1); end >= 0; end = text.indexOf('"', end + 1)) {
    let backslashes = 0;
    while (text[end - 1 - backslashes] === "\\") backslashes++;
    if (backslashes % 2 === 0) return end + 1;
  }
  return text.length;
}

function keyOf(literal: string): string {
  try {
    return literal.includes("\\") ? JSON.parse(literal) : literal.slice(1, -1);
  } catch {
    return literal;
  }
}

function limitPassed(depth: number, containers: number): string | undefined {
  if (depth > MAX_NESTING) return say`is nested more than ${MAX_NESTING} levels deep, which is the limit; flatten it`;
  if (containers <= MAX_CONTAINERS) return undefined;
  return say`has more than ${MAX_CONTAINERS / 1e6} million lists and objects, which is the limit; keep only what you need`;
}

/** Jumps from bracket to bracket and from string to string, so a matrix of millions of numbers costs next to nothing. */
function scanStructure(text: string): { excess?: Finding; repeats: Finding[] } {
  const marks = /["[\]{}]/g;
  const colon = /\s*:/y;
  const open: (Set<string> | undefined)[] = [];
  const repeats: Finding[] = [];
  let containers = 0;
  while (marks.test(text)) {
    const offset = marks.lastIndex - 1;
    const mark = text[offset];
    if (mark === "]" || mark === "}") open.pop();
    else if (mark !== '"') {
      const message = limitPassed(open.push(mark === "{" ? new Set() : undefined), ++containers);
      if (message) return { excess: { offset, message }, repeats };
    } else {
      const keys = open.at(-1);
      const end = endOfString(text, offset);
      marks.lastIndex = end;
      colon.lastIndex = end;
      if (!keys || !colon.test(text)) continue;
      const key = keyOf(text.slice(offset, end));
      if (keys.has(key) && repeats.length < MOST_REPEATS) {
        repeats.push({ offset, message: say`the key ${quote(key)} is given twice in one object; keep one` });
      }
      keys.add(key);
    }
  }
  return { repeats };
}

/** Parses strict JSON. `firstLine` is the number of the text's first line in its file. */
export function parseJson(text: string, source?: string, firstLine: number = 1): unknown {
  const refusal = (findings: readonly Finding[]): InputError => {
    const place = ({ offset, message }: Finding): InputProblem => ({
      path: positionOf(text, offset, firstLine),
      message,
    });
    return new InputError(findings.map(place), source);
  };
  if (!/\S/.test(text)) throw new InputError(say`is empty, but must hold JSON`, source);
  const { excess, repeats } = scanStructure(text);
  if (excess) throw refusal([excess]);
  let data: unknown;
  try {
    data = JSON.parse(text);
  } catch {
    throw refusal([syntaxErrorOf(text)]);
  }
  if (repeats.length > 0) throw refusal(repeats);
  return data;
}

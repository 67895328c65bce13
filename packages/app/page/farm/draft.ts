// The farm as the forms have it. Each finished cell is saved at once, unless the farm would not be a valid file.
import { effect, signal } from "@preact/signals";
import { problemText } from "../parts/layout.js";
import { cellOf, isAboutFarm } from "../state/problems.js";
import type { Farm, Problem } from "../state/protocol.js";
import type { Failure } from "../state/requests.js";
import { fields, loaded, season, showFailure, tryChange } from "../state/season.js";

export type Path = readonly (string | number)[];

/** One mistake may be reported for every field. */
const MOST_AT_A_CELL = 2;

export const draft = signal<Farm | undefined>(undefined);
/** Why the draft is not saved. */
export const refusals = signal<readonly Problem[]>([]);
/** The saved farm from which the draft was made. */
let base = "";

// A draft of an older farm must not be saved over a newer one.
effect(() => {
  const saved = JSON.stringify(loaded.value?.farm);
  if (saved === base) return;
  base = saved;
  draft.value = undefined;
  refusals.value = [];
});

addEventListener("beforeunload", (event) => draft.value && event.preventDefault());

export function farm(): Farm {
  return draft.value ?? season().farm;
}

function withValue(data: unknown, [key, ...rest]: Path, value: unknown): unknown {
  if (key === undefined) return value;
  const copy = (Array.isArray(data) ? [...data] : { ...(data as object) }) as Record<string | number, unknown>;
  copy[key] = withValue(copy[key], rest, value);
  return copy;
}

export function save(): void {
  let sent: Farm | undefined;
  const bodyOf = (): object | undefined => {
    sent = draft.value;
    return sent && { farm: sent };
  };
  tryChange("farm", bodyOf, (next) => {
    base = JSON.stringify(next.farm);
    refusals.value = [];
    if (draft.value === sent) draft.value = undefined;
  }).catch((failure: Failure) => {
    if (failure.status === 400 && failure.problems.every(cellOf)) refusals.value = failure.problems;
    else showFailure(failure);
  });
}

/** The value may be of the wrong kind, such as text for a number. The server says so. */
export function set(path: Path, value: unknown): void {
  draft.value = withValue(farm(), path, value) as Farm;
  save();
}

export function farmProblems(): readonly Problem[] {
  return [...refusals.value, ...(fields.value?.problems.filter(isAboutFarm) ?? [])];
}

export function errorsAt(cell: string): string[] {
  return farmProblems()
    .filter((problem) => cellOf(problem) === cell)
    .slice(0, MOST_AT_A_CELL)
    .map(({ message }) => problemText({ message, inputs: [] }));
}

/** What an input needs to edit one key of the farm. */
export function bound<Value>(
  path: Path,
  value: Value,
): { value: Value; errors: string[]; onChange: (value: unknown) => void } {
  const cell = path
    .map((key) => (typeof key === "number" ? `[${key}]` : `.${key}`))
    .join("")
    .slice(1);
  return { value, errors: errorsAt(cell), onChange: (next) => set(path, next) };
}

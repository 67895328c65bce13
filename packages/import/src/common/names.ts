import { nearest, quote, say } from "@windrow/core/internal";

/** A sentence with a space before it, or nothing where no name is known. */
export function didYouMean(typed: string, known: readonly string[]): string {
  const name = nearest(typed, known);
  return name === undefined ? "" : say` Did you mean ${quote(name)}?`;
}

/** What users call a vehicle or a silo. */
export function labelOf({ id, name }: { readonly id: string; readonly name?: string }): string {
  return quote(name || id);
}

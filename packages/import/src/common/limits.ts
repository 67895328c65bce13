import { InputError } from "@windrow/core";
import { say, term } from "@windrow/core/internal";

/** What one field file may hold. Each limit is checked before the memory for it is spent. */
export const IMPORT_LIMITS = {
  /** All that is unpacked from an archive and the archives within it. */
  unpackedBytes: 256 * 2 ** 20,
  archiveEntries: 20_000,
  archiveDepth: 3,
  rows: 2_000_000,
  columns: 16_384,
  cells: 30_000_000,
  /** Corners of boundaries in one file. */
  points: 10_000_000,
  ringsOfField: 2_000,
  xmlDepth: 100,
  /** KML alone is read as a tree, which takes about a kilobyte for each element or attribute. */
  kmlNodes: 1_500_000,
  farmFileBytes: 2 ** 20,
} as const;

export type LimitNoun =
  | "MB"
  | "MB when unpacked"
  | "bytes"
  | "cells"
  | "columns"
  | "fields"
  | "files"
  | "levels of XML"
  | "levels of archives within archives"
  | "merged cells"
  | "points"
  | "rows"
  | "XML elements and attributes";

export function refuseAbove(count: number, limit: number, what: LimitNoun, source: string): void {
  if (count <= limit) return;
  // Languages differ in the mark between thousands.
  const most = limit.toLocaleString("en-US").replaceAll(",", say`,`);
  throw new InputError(say`has more than ${most} ${term(what)}, which is the limit; export only what you need`, source);
}

/** How often a character occurs, counted no further than just past `limit`. */
export function countOf(character: string, text: string, limit: number): number {
  let count = 0;
  for (let at = text.indexOf(character); at >= 0 && count <= limit; at = text.indexOf(character, at + 1)) count++;
  return count;
}

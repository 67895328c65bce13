// Writes a changed farm into its file so that the user's comments and layout stay.
import { isDeepStrictEqual } from "node:util";
import { isRecord } from "@windrow/core/internal";
import { type Farm, readFarm } from "@windrow/import";
import { type Document, parseDocument, stringify, type YAMLSeq } from "yaml";
import { FARM_FILE } from "./layout.js";

const STYLE = { lineWidth: 0 } as const;

export function farmText(farm: Farm): string {
  return stringify(farm, STYLE);
}

function patch(document: Document, path: readonly (string | number)[], before: unknown, after: unknown): void {
  if (isDeepStrictEqual(before, after)) return;
  if (isRecord(before) && isRecord(after)) {
    for (const key of Object.keys({ ...before, ...after })) patch(document, [...path, key], before[key], after[key]);
  } else if (Array.isArray(before) && Array.isArray(after)) {
    const shorter = Math.min(before.length, after.length);
    let sameEnd = 0;
    while (sameEnd < shorter && isDeepStrictEqual(before.at(-1 - sameEnd), after.at(-1 - sameEnd))) sameEnd++;
    const paired = shorter - sameEnd;
    for (let index = 0; index < paired; index++) patch(document, [...path, index], before[index], after[index]);
    const added = after.slice(paired, after.length - sameEnd).map((item) => document.createNode(item));
    (document.getIn(path) as YAMLSeq).items.splice(paired, before.length - shorter, ...added);
  } else if (after === undefined) document.deleteIn(path);
  else document.setIn(path, after);
}

/** Undefined if the result would not read back as `after`, as where aliases share what has changed. */
export async function editedFarmText(text: string, before: Farm, after: Farm): Promise<string | undefined> {
  try {
    const document = parseDocument(text, { merge: true });
    patch(document, [], before, after);
    const edited = document.toString(STYLE);
    return isDeepStrictEqual(await readFarm({ name: FARM_FILE, bytes: Buffer.from(edited) }), after)
      ? edited
      : undefined;
  } catch {
    // The caller then writes the farm anew, and keeps a copy of the old file.
    return undefined;
  }
}

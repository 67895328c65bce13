// Zip archives. They are unpacked in memory, and only the entries that a reader asks for.
import { posix } from "node:path";
import { InputError } from "@windrow/core";
import { printable } from "@windrow/core/internal";
import { unzipSync } from "fflate";
import { parsing } from "../layer.js";
import { IMPORT_LIMITS, refuseAbove } from "../limits.js";
import { isLitter, type SourceFile } from "./file-set.js";

/** What the archives of one input have used of the limits. */
export interface Tally {
  bytes: number;
  entries: number;
}

const FORMAT = "zip archive that opens without a password";

/** Unpacks the entries whose names pass. None can outgrow the size that it declares, so that is what is counted. */
export function unpack(
  archive: Uint8Array,
  source: string,
  tally: Tally,
  isWanted: (name: string) => boolean,
): Promise<Record<string, Uint8Array>> {
  return parsing(FORMAT, source, () => {
    let seen = 0;
    unzipSync(archive, {
      filter({ name, size, originalSize }) {
        refuseAbove(++seen, IMPORT_LIMITS.archiveEntries, "files", source);
        if (isWanted(name)) tally.bytes += Math.max(size, originalSize);
        return false;
      },
    });
    refuseAbove(tally.bytes / 2 ** 20, IMPORT_LIMITS.unpackedBytes / 2 ** 20, "MB when unpacked", source);
    return unzipSync(archive, { filter: ({ name }) => isWanted(name) });
  });
}

export async function entryNames(archive: Uint8Array, source: string, tally: Tally): Promise<string[]> {
  const names = new Set<string>();
  await unpack(archive, source, tally, (name) => !names.add(name));
  tally.entries += names.size;
  refuseAbove(tally.entries, IMPORT_LIMITS.archiveEntries, "files", source);
  return [...names];
}

export function archiveFiles(
  archive: Uint8Array,
  names: readonly string[],
  source: string,
  tally: Tally,
): SourceFile[] {
  const files = new Map<string, SourceFile>();
  for (const name of names) {
    const path = posix.normalize(name.replaceAll("\\", "/"));
    if (isLitter(path) || path.endsWith("/")) continue;
    if (files.has(path.toLowerCase())) {
      throw new InputError(`holds ${printable(path)} twice; pack the right one alone`, source);
    }
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    files.set(path.toLowerCase(), {
      path,
      source: `${source}/${printable(path)}`,
      read: async () => (await unpack(archive, source, tally, (other) => other === name))[name],
      sibling: async (other) => (other.includes("/") ? undefined : files.get((folder + other).toLowerCase())),
    });
  }
  return [...files.values()];
}

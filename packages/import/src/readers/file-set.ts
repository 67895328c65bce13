// The files that one input may draw on: those of its archive or its folder, and no others.

import type { Dirent } from "node:fs";
import { readdir, realpath } from "node:fs/promises";
import { basename, dirname, join, posix } from "node:path";
import { InputError } from "@windrow/core";
import { printable, say } from "@windrow/core/internal";
import { IMPORT_LIMITS, refuseAbove } from "../common/limits.js";
import type { FileInput } from "../common/options.js";
import { readBytes, STANDARD_STREAM, sourceName } from "../files/read-bytes.js";
import { reasonOf } from "../files/system-errors.js";

export interface SourceFile {
  /** Within its archive or folder, with slashes. */
  readonly path: string;
  /** For messages. */
  readonly source: string;
  read(): Promise<Uint8Array>;
  /** The file of this name in the same folder, in any letter case. A name is looked up, never followed as a path. */
  sibling(name: string): Promise<SourceFile | undefined>;
}

const FOLDER_DEPTH = 8;

export function endingOf(path: string): string {
  return posix.extname(path).toLowerCase();
}

export function stemOf(path: string): string {
  return posix.basename(path, posix.extname(path));
}

/** What macOS and office programs leave beside the real files. */
export function isLitter(path: string): boolean {
  return /(^|\/)(__MACOSX\/|\.[^./]|~\$)/.test(path);
}

/** Its siblings are those among `others`, the files that were given with it. */
export function memoryFile(name: string, bytes: Uint8Array, others: readonly FileInput[] = []): SourceFile {
  const sibling = async (wanted: string): Promise<SourceFile | undefined> => {
    const path = posix.join(posix.dirname(name), wanted).toLowerCase();
    const found = others.find((other) => typeof other !== "string" && other.name.toLowerCase() === path);
    return typeof found === "object" ? memoryFile(found.name, found.bytes, others) : undefined;
  };
  return { path: name, source: printable(name), read: async () => bytes, sibling };
}

async function entriesOf(folder: string): Promise<Dirent[]> {
  try {
    return await readdir(folder, { withFileTypes: true });
  } catch (error) {
    throw new InputError(say`cannot be read: ${reasonOf(error)}`, printable(folder));
  }
}

/** Each path that is read is added to `log`. */
export function diskFile(location: string, log: Set<string>, path: string = basename(location)): SourceFile {
  let bytes: Promise<Uint8Array> | undefined;
  let folder: Promise<Map<string, string>> | undefined;
  const listFolder = async (): Promise<Map<string, string>> => {
    const home = dirname(await realpath(location).catch(() => location));
    // Links are left out, since they could lead anywhere.
    const files = (await entriesOf(home)).filter((entry) => entry.isFile());
    return new Map(files.map(({ name }) => [name.toLowerCase(), join(home, name)]));
  };
  return {
    path,
    source: sourceName(location),
    read() {
      log.add(location);
      // A pipe can be read only once.
      bytes ??= readBytes(location);
      return bytes;
    },
    async sibling(name) {
      if (location === STANDARD_STREAM) return undefined;
      folder ??= listFolder();
      const found = (await folder).get(name.toLowerCase());
      return found === undefined ? undefined : diskFile(found, log);
    },
  };
}

export async function folderFiles(
  root: string,
  log: Set<string>,
  within: readonly string[] = [],
): Promise<SourceFile[]> {
  const files: SourceFile[] = [];
  for (const entry of await entriesOf(join(root, ...within))) {
    const parts = [...within, entry.name];
    if (isLitter(entry.name)) continue;
    if (entry.isFile()) files.push(diskFile(join(root, ...parts), log, parts.join("/")));
    if (entry.isDirectory() && parts.length < FOLDER_DEPTH) files.push(...(await folderFiles(root, log, parts)));
    refuseAbove(files.length, IMPORT_LIMITS.archiveEntries, "files", printable(root));
  }
  return files.sort((a, b) => (a.path < b.path ? -1 : 1));
}

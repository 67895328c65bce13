// Zip archives, unpacked in memory.

import { posix } from "node:path";
import { gzipSync } from "node:zlib";
import { InputError } from "@windrow/core";
import { printable, say } from "@windrow/core/internal";
import { unzipSync } from "fflate";
import { parsing } from "../common/layer.js";
import { IMPORT_LIMITS, refuseAbove } from "../common/limits.js";
import { bufferOf, decodeText } from "../files/decode.js";
import { isLitter, type SourceFile } from "./file-set.js";

/** What the archives of one input have used of the limits. */
export interface Tally {
  bytes: number;
  entries: number;
}

const FORMAT = "zip archive that opens without a password";
/** Pictures and machine logs stay packed. */
const READABLE = /\.(shp|gpkg|gpkg-wal|dbf|prj|cpg|xml|km[lz]|zip|xls[xm]|(geo)?json|[ct]sv|txt)$/i;
/** The directory is an archive's last part, and no larger than this within the limit on entries. */
const DIRECTORY_BYTES = 2 ** 22;

/**
 * fflate compares no checksums, so a damaged entry would pass with other figures in it. The archive's directory holds
 * each entry's CRC-32, in the bytes with which gzip's trailer begins.
 */
function isIntact(content: Uint8Array, archive: Uint8Array): boolean {
  const checksum = gzipSync(content, { level: 0 }).subarray(-8, -4);
  return bufferOf(archive).lastIndexOf(checksum) >= 0;
}

function eachEntry(archive: Uint8Array, source: string, visit: (name: string, size: number) => void): Promise<unknown> {
  const filter = (entry: { name: string; size: number; originalSize: number }): boolean => {
    visit(entry.name, Math.max(entry.size, entry.originalSize));
    return false;
  };
  return parsing(FORMAT, source, () => unzipSync(archive, { filter }));
}

export async function entryNames(archive: Uint8Array, source: string, tally: Tally): Promise<string[]> {
  const names: string[] = [];
  await eachEntry(archive, source, (name) => {
    refuseAbove(++tally.entries, IMPORT_LIMITS.archiveEntries, "files", source);
    names.push(name);
  });
  return names;
}

/** Unpacks the entries whose names match. None can outgrow the size that it declares, so that is what is counted. */
export async function unpack(
  archive: Uint8Array,
  source: string,
  tally: Tally,
  wanted: RegExp,
): Promise<Record<string, Uint8Array>> {
  await eachEntry(archive, source, (name, size) => {
    if (wanted.test(name)) tally.bytes += size;
    refuseAbove(tally.bytes / 2 ** 20, IMPORT_LIMITS.unpackedBytes / 2 ** 20, "MB when unpacked", source);
  });
  return parsing(FORMAT, source, () => {
    const entries = unzipSync(archive, { filter: ({ name }) => wanted.test(name) });
    const damaged = Object.keys(entries).find((name) => !isIntact(entries[name], archive));
    if (damaged !== undefined) throw new Error(`wrong checksum of ${damaged}`);
    return entries;
  });
}

/** fflate reads a name as Latin-1 unless it is marked as UTF-8. macOS leaves the mark out; Windows uses code page 850. */
function pathOf(name: string, archive: Uint8Array): string {
  const isUnmarked =
    /[\x80-\xff]/.test(name) && !bufferOf(archive).includes(name, Math.max(0, archive.length - DIRECTORY_BYTES));
  const text = isUnmarked ? decodeText(Buffer.from(name, "latin1"), "cp850") : name;
  return posix.normalize(text.normalize().replaceAll("\\", "/"));
}

/** The files of `names`. Those that no reader takes stay packed, and are empty here. */
export async function archiveFiles(
  archive: Uint8Array,
  names: readonly string[],
  source: string,
  tally: Tally,
): Promise<SourceFile[]> {
  const files = new Map<string, SourceFile>();
  const unpacked = new Map(Object.entries(await unpack(archive, source, tally, READABLE)));
  for (const name of new Set(names)) {
    const [path, bytes = new Uint8Array()] = [pathOf(name, archive), unpacked.get(name)];
    if (isLitter(path) || path.endsWith("/")) continue;
    if (unpacked.has(name) && files.has(path.toLowerCase())) {
      throw new InputError(say`holds ${printable(path)} twice; pack the right one alone`, source);
    }
    const folder = path.slice(0, path.lastIndexOf("/") + 1);
    files.set(path.toLowerCase(), {
      path,
      source: `${source}/${printable(path)}`,
      read: async () => bytes,
      sibling: async (other) => (other.includes("/") ? undefined : files.get((folder + other).toLowerCase())),
    });
  }
  return [...files.values()];
}

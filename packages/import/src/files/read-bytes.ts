import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { InputError } from "@windrow/core";
import { printable, say } from "@windrow/core/internal";
import { reasonOf } from "./system-errors.js";

/** In place of a path: standard input or standard output. */
export const STANDARD_STREAM = "-";
export const MAX_FILE_BYTES: number = 256 * 2 ** 20;

let isStandardInputRead = false;

/** What messages call an input. */
export function sourceName(path: string): string {
  return path === STANDARD_STREAM ? "Standard input" : printable(path || '""');
}

function refuseAbove(size: number, path: string): void {
  if (size <= MAX_FILE_BYTES) return;
  const limit = `${MAX_FILE_BYTES / 2 ** 20} MB`;
  throw new InputError(say`is larger than the limit of ${limit} a file; split it into parts`, sourceName(path));
}

/** A pipe has no size to ask for, and may have no end. */
async function drain(stream: AsyncIterable<Buffer>, path: string): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    refuseAbove(size, path);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

function standardInput(): NodeJS.ReadStream {
  if (isStandardInputRead) throw new InputError('Only one input can be "-", standard input; give the other as a file.');
  isStandardInputRead = true;
  if (process.stdin.isTTY) process.stderr.write("Reading standard input; end it with Ctrl-D.\n");
  return process.stdin;
}

/** A whole file, or standard input for `-`, up to the size limit. */
export async function readBytes(path: string): Promise<Buffer> {
  try {
    if (path === STANDARD_STREAM) return await drain(standardInput(), path);
    const stats = await stat(path);
    refuseAbove(stats.size, path);
    return await (stats.isFile() ? readFile(path) : drain(createReadStream(path), path));
  } catch (error) {
    throw error instanceof InputError
      ? error
      : new InputError(say`cannot be read: ${reasonOf(error)}`, sourceName(path));
  }
}

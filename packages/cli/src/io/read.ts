import { isUtf8 } from "node:buffer";
import { createReadStream } from "node:fs";
import { readFile, stat } from "node:fs/promises";
import { InputError, type Instance, type Plan, parseInstance, parsePlan } from "@windrow/core";
import { printable } from "@windrow/core/internal";
import { decodeText } from "../import/decode.js";
import { note, warn } from "../terminal/streams.js";
import { parseJson } from "./json.js";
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
  throw new InputError(`is larger than the limit of ${limit} a file; split it into parts`, sourceName(path));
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
  if (process.stdin.isTTY) note("Reading standard input; end it with Ctrl-D.");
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
    throw error instanceof InputError ? error : new InputError(`cannot be read: ${reasonOf(error)}`, sourceName(path));
  }
}

/** Of JSON, whose first character is ASCII. */
export function isUtf16(bytes: Uint8Array): boolean {
  return bytes[0] >= 0xfe || bytes.subarray(0, 2).includes(0);
}

/** JSON does not say what it is encoded in, so a guess is made known. */
export function warnOfGuessedEncoding(bytes: Uint8Array, source: string): void {
  if (isUtf16(bytes) || isUtf8(bytes)) return;
  warn(`${source} is not UTF-8, and is read as Windows-1252. If names look wrong, save it as UTF-8.`);
}

export async function readText(path: string): Promise<string> {
  const bytes = await readBytes(path);
  warnOfGuessedEncoding(bytes, sourceName(path));
  return decodeText(bytes);
}

export async function readJsonFile(path: string): Promise<unknown> {
  return parseJson(await readText(path), sourceName(path));
}

export async function readInstanceFile(path: string): Promise<Instance> {
  return parseInstance(await readJsonFile(path), sourceName(path));
}

/** The plan has the right form. Whether it can be carried out is for the checker to say. */
export async function readPlanFile(path: string): Promise<Plan> {
  return parsePlan(await readJsonFile(path), sourceName(path));
}

// Bytes to text, in whichever encoding Windows, Excel or a GIS saved them.
import { isUtf8 } from "node:buffer";
import { loadLibrary } from "../common/load-library.js";

const SAMPLE_BYTES = 4096;
const MIXTURE_SAMPLE_BYTES = 2 ** 20;

let iconvLite: typeof import("iconv-lite") | undefined;

/** Loaded only for the few files that need it. Node's own windows-1252 gets the euro sign wrong. */
function iconv(): typeof import("iconv-lite") {
  iconvLite ??= loadLibrary<typeof import("iconv-lite")>("iconv-lite");
  return iconvLite;
}

/** UTF-16 or UTF-32 by the byte-order mark, or by the zero byte that every ASCII character has in UTF-16. */
function wideEncoding(bytes: Uint8Array): string | undefined {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return bytes[2] === 0 && bytes[3] === 0 ? "utf-32le" : "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const zeros = [0, 0];
  for (const [index, byte] of sample.entries()) if (byte === 0) zeros[index % 2]++;
  if (zeros[1] > sample.length / 4 && zeros[0] < zeros[1] / 8) return "utf-16le";
  return zeros[0] > sample.length / 4 && zeros[1] < zeros[0] / 8 ? "utf-16be" : undefined;
}

/** The same bytes, not a copy. */
export function bufferOf(bytes: Uint8Array): Buffer {
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

export function isUnicode(bytes: Uint8Array): boolean {
  return isUtf8(bytes) || wideEncoding(bytes) !== undefined;
}

export function isKnownEncoding(name: string): boolean {
  return iconv().encodingExists(name);
}

/** Whether the bytes that are no UTF-8 are strays among characters that are, as after pasting from an older file. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const characters = bytes.toString("utf8", 0, MIXTURE_SAMPLE_BYTES).match(/\P{ASCII}/gu) ?? [];
  return 2 * characters.filter((character) => character === "\ufffd").length < characters.length;
}

/** Text without its byte-order mark. Bytes that are neither UTF-16 nor valid UTF-8 are taken to be in `legacy`. */
export function decodeText(bytes: Uint8Array, legacy: string = "windows-1252"): string {
  const buffer = bufferOf(bytes);
  const wide = wideEncoding(bytes);
  if (wide) return iconv().decode(buffer, wide);
  const body = buffer[0] === 0xef && buffer[1] === 0xbb && buffer[2] === 0xbf ? buffer.subarray(3) : buffer;
  if (isUtf8(body)) return body.toString("utf8");
  if (!isMostlyUtf8(body)) return iconv().decode(body, legacy);
  return body.toString("latin1").replace(/[\x80-\xff]+/g, (run) => {
    const part = Buffer.from(run, "latin1");
    return isUtf8(part) ? part.toString("utf8") : iconv().decode(part, legacy);
  });
}

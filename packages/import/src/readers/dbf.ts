// The attributes of a shapefile. The parser that comes with shpjs keeps deleted records, and cannot be told to try
// UTF-8 before a code page.

import { isUtf8 } from "node:buffer";
import { InputError } from "@windrow/core";
import { say } from "@windrow/core/internal";
import { type Cell, cellOf, refuseOversizeTable } from "../common/layer.js";
import { bufferOf, decodeText } from "../files/decode.js";

const BLOCK = 32;
const END_OF_HEADER = 0x0d;
const DELETED = 0x2a;
const LANGUAGE_BYTE = 29;

/** The values of the header's language byte for each code page. 0x57 says only "that of the writer's Windows". */
const LANGUAGES: Readonly<Record<string, readonly number[]>> = {
  cp437: [0x01, 0x09, 0x0b, 0x0d, 0x0f, 0x11, 0x15, 0x18, 0x19, 0x1b],
  cp737: [0x6a, 0x86],
  cp850: [0x02, 0x0a, 0x0e, 0x10, 0x12, 0x14, 0x16, 0x1a, 0x1d, 0x25, 0x37],
  cp852: [0x1f, 0x22, 0x23, 0x40, 0x64, 0x87],
  cp857: [0x6b, 0x88],
  cp860: [0x24],
  cp861: [0x67],
  cp863: [0x1c, 0x6c],
  cp865: [0x08, 0x17, 0x66],
  cp866: [0x26, 0x65],
  cp874: [0x50, 0x7c],
  cp932: [0x13, 0x7b],
  cp936: [0x4d, 0x7a],
  cp949: [0x4e, 0x79],
  cp950: [0x4f, 0x78],
  cp1250: [0xc8],
  cp1251: [0xc9],
  cp1252: [0x03, 0x58, 0x59],
  cp1253: [0xcb],
  cp1254: [0xca],
  cp1255: [0x7d],
  cp1256: [0x7e],
  cp1257: [0xcc],
  macintosh: [0x04],
  maccyrillic: [0x96],
  maccenteuro: [0x97],
  macgreek: [0x98],
};

export interface Attributes {
  readonly headings: string[];
  readonly hasUnnamedEncoding: boolean;
  /** A deleted record is undefined, and keeps its place beside its shape. */
  readonly records: (Cell[] | undefined)[];
}

/** A value that was cut to its column's width may end in half a character. */
function isCutUtf8(text: Buffer, width: number): boolean {
  return text.length === width ? !text.toString().slice(0, -1).includes("\ufffd") : isUtf8(text);
}

export function readDbf(bytes: Uint8Array, source: string, encoding: string | undefined): Attributes {
  const file = bufferOf(bytes);
  const damaged = new InputError(say`is cut off or damaged; export the shapefile again`, source);
  if (file.length < BLOCK) throw damaged;
  const [count, headerLength, recordLength] = [file.readUInt32LE(4), file.readUInt16LE(8), file.readUInt16LE(10)];
  if (headerLength + count * recordLength > file.length) throw damaged;
  const codePage = encoding ?? Object.keys(LANGUAGES).find((name) => LANGUAGES[name].includes(file[LANGUAGE_BYTE]));
  const isDeclaredUtf8 = /^utf-?8$/i.test(codePage ?? "");
  const legacy = isDeclaredUtf8 ? undefined : codePage;
  let hasUnnamedEncoding = false;
  const textAt = (start: number, length: number): string => {
    const plain = file.toString("latin1", start, start + length).split("\0", 1)[0];
    if (!/[\x80-\xff]/.test(plain)) return plain.trim();
    const text = file.subarray(start, start + plain.length);
    if (isDeclaredUtf8 && isCutUtf8(text, length))
      return text
        .toString()
        .replace(/\ufffd$/, "")
        .trim();
    hasUnnamedEncoding ||= legacy === undefined && (isDeclaredUtf8 || !isUtf8(text));
    return decodeText(text, legacy).trim();
  };

  const columns: { heading: string; type: string; offset: number; length: number }[] = [];
  let offset = 1;
  for (let at = BLOCK; at + BLOCK <= headerLength && file[at] !== END_OF_HEADER; at += BLOCK) {
    columns.push({ heading: textAt(at, 11), type: String.fromCharCode(file[at + 11]), offset, length: file[at + 16] });
    offset += file[at + 16];
  }
  if (count > 0 && offset > recordLength) throw damaged;
  refuseOversizeTable(count, columns.length, source);

  const recordAt = (start: number): Cell[] =>
    columns.map(({ type, offset, length }) => {
      const text = textAt(start + offset, length);
      if (type === "D" && /^0*$/.test(text)) return undefined;
      if (type !== "N" && type !== "F") return cellOf(text);
      // Stars stand for a missing number.
      return /^\**$/.test(text) ? undefined : Number.isFinite(Number(text)) ? Number(text) : text;
    });
  const records = Array.from({ length: count }, (_, index) => {
    const start = headerLength + index * recordLength;
    return file[start] === DELETED ? undefined : recordAt(start);
  });
  return { headings: columns.map(({ heading }) => heading), hasUnnamedEncoding, records };
}

// XML as a stream of elements. The parser knows no entities but XML's own five, and opens nothing.

import { InputError } from "@windrow/core";
import { printable, say } from "@windrow/core/internal";
import { Parser } from "saxen";
import { IMPORT_LIMITS, refuseAbove } from "../common/limits.js";
import { decodeText, isKnownEncoding, isUnicode } from "../files/decode.js";

export interface XmlVisitor {
  /** Names come without their prefix. Attributes can be asked for only during the call. */
  open(name: string, attribute: (key: string) => string | undefined): void;
  close?(name: string): void;
  text?(text: string, parent: string | undefined): void;
}

function legacyEncodingOf(bytes: Uint8Array): string | undefined {
  const declared = /<\?xml[^>]*encoding=["']([\w-]+)/.exec(Buffer.from(bytes.subarray(0, 200)).toString("latin1"))?.[1];
  return declared !== undefined && !/^utf/i.test(declared) && isKnownEncoding(declared) ? declared : undefined;
}

export function decodeXml(bytes: Uint8Array, encoding?: string): string {
  return decodeText(bytes, encoding ?? legacyEncodingOf(bytes)).trimStart();
}

export function hasUnnamedEncoding(bytes: Uint8Array): boolean {
  return !isUnicode(bytes) && legacyEncodingOf(bytes) === undefined;
}

export function walkXml(text: string, source: string, visitor: XmlVisitor): void {
  if (/<!ENTITY/i.test(text)) {
    throw new InputError(say`declares XML entities, which are never expanded; remove its DOCTYPE`, source);
  }
  const open: string[] = [];
  const parser = new Parser();
  parser.on("openTag", (tag, attributes, decode) => {
    const name = tag.slice(tag.indexOf(":") + 1);
    refuseAbove(open.push(name), IMPORT_LIMITS.xmlDepth, "levels of XML", source);
    visitor.open(name, (key) => {
      const value = attributes()[key];
      return typeof value === "string" ? decode(value) : undefined;
    });
  });
  parser.on("closeTag", () => {
    const name = open.pop();
    if (name !== undefined) visitor.close?.(name);
  });
  parser.on("text", (text, decode) => visitor.text?.(decode(text), open.at(-1)));
  parser.on("error", (error, position) => {
    const message = say`is not valid XML (${printable(error.message.slice(0, 80))}); export it again`;
    throw new InputError([{ path: say`line ${position().line + 1}`, message }], source);
  });
  parser.parse(text);
}

import { InputError } from "@windrow/core";
import { isRecord, parseWith, printable, showValue } from "@windrow/core/internal";
import { parseJson } from "../../io/json.js";
import { decodeText } from "../decode.js";
import { IMPORT_LIMITS, refuseAbove } from "../limits.js";
import { endingOf, type SourceFile } from "../readers/file-set.js";
import { type Farm, farmSchema } from "./schema.js";

/** Keys that hold text even where it looks like a number, as in `id: 1`. */
const TEXT_KEYS: readonly unknown[] = ["id", "name"];

async function parseYaml(text: string, source: string): Promise<unknown> {
  const { isScalar, parseDocument, visit } = await import("yaml");
  try {
    const document = parseDocument(text.replace(/\r\n?/g, "\n"), { logLevel: "silent", merge: true });
    const error = document.errors.at(0);
    if (error) {
      const message = `is not valid YAML: ${printable(error.message.split(" at line ")[0].slice(0, 160))}`;
      throw new InputError([{ path: `line ${error.linePos?.[0].line ?? 1}`, message }], source);
    }
    visit(document, {
      Pair(_, { key, value }, path) {
        if (!isScalar(key) || !isScalar(value)) return undefined;
        const isOwnData = path.some((node) => "key" in node && String(node.key) === "meta");
        if (isOwnData) return undefined;
        // A key with nothing after it is left over from commenting out.
        if (value.value === null) return visit.REMOVE;
        if (TEXT_KEYS.includes(key.value)) value.value = value.source ?? value.value;
        return undefined;
      },
    });
    // Through JSON, which refuses an alias that holds itself.
    return JSON.parse(
      JSON.stringify(document.toJS(), (_, value) =>
        Number.isNaN(value) || value === Infinity ? String(value) : value,
      ),
    );
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError("has aliases or nesting that cannot be followed; write the values out", source);
  }
}

export function parseFarm(data: unknown, source: string): Farm {
  if (!isRecord(data)) {
    const found = data === null ? "it is empty" : `it is ${showValue(data)}`;
    throw new InputError(`a farm file has keys such as depot, silos and fleet, but ${found}`, source);
  }
  if ("fields" in data || "features" in data) {
    throw new InputError("holds fields, but a farm file holds only the depot, silos, fleet and rates", source);
  }
  return parseWith(farmSchema, data, source);
}

export async function readFarmFile(file: SourceFile): Promise<Farm> {
  const bytes = await file.read();
  refuseAbove(bytes.length, IMPORT_LIMITS.farmFileBytes, "bytes", file.source);
  const text = decodeText(bytes);
  const data = endingOf(file.path) === ".json" ? parseJson(text, file.source) : await parseYaml(text, file.source);
  return parseFarm(data, file.source);
}

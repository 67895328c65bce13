import { InputError } from "@windrow/core";
import { readDate, weekdayNamed } from "@windrow/core/calendar";
import { isRecord, parseWith, quote, say, showValue } from "@windrow/core/internal";
import { IMPORT_LIMITS, refuseAbove } from "../common/limits.js";
import { decodeText } from "../files/decode.js";
import { parseJson } from "../files/json.js";
import { parseYaml } from "../files/yaml.js";
import { endingOf, type SourceFile } from "../readers/file-set.js";
import { roleOf } from "../table/headings/match.js";
import { type Farm, farmSchema } from "./schema.js";

const TEXT_KEYS = [
  "id",
  "name",
  "phone",
  "note",
  "silo",
  "customers.harvester",
  "earliest",
  "due",
  "away",
  "from",
  "to",
];

/** A date, a weekday or a time in the calendar's own spelling. What is none of them is left for the schema to refuse. */
function respelled(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(respelled);
  if (isRecord(value)) return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, respelled(inner)]));
  if (typeof value !== "string") return value;
  if (/^\d:\d\d$/.test(value)) return `0${value}`;
  const reading = readDate(value);
  return "date" in reading ? reading.date : (weekdayNamed(value) ?? value);
}

/** By its letters, the nearest key to "deadline" is "earliest", which means the opposite. */
function refuseOtherWordsForDue(customers: unknown, source: string): void {
  const problems = (Array.isArray(customers) ? customers : []).flatMap((customer, index) =>
    Object.keys(isRecord(customer) ? customer : {})
      .filter((key) => key !== "due" && roleOf(key) === "due")
      .map((key) => ({ path: `customers[${index}]`, message: say`unknown key ${quote(key)}. Did you mean "due"?` })),
  );
  if (problems.length > 0) throw new InputError(problems, source);
}

/** A table that a program has exported has null or "" in its empty cells. */
function withoutEmptyCells(row: unknown): unknown {
  if (!isRecord(row)) return row;
  return Object.fromEntries(Object.entries(row).filter(([key, cell]) => key === "meta" || (cell ?? "") !== ""));
}

export function parseFarm(data: unknown, source: string): Farm {
  if (!isRecord(data)) {
    const found = data === null ? say`it is empty` : say`it is ${showValue(data)}`;
    throw new InputError(say`a farm file has keys such as depot, silos and fleet, but ${found}`, source);
  }
  if ("fields" in data || "features" in data) {
    throw new InputError(
      say`holds fields, but a farm file holds only the depot, silos, customers, fleet and rates`,
      source,
    );
  }
  refuseOtherWordsForDue(data.customers, source);
  const tidied = {
    ...data,
    ...("calendar" in data && { calendar: respelled(data.calendar) }),
    ...(Array.isArray(data.customers) && { customers: data.customers.map(withoutEmptyCells) }),
  };
  return parseWith(farmSchema, tidied, source);
}

export async function readFarmFile(file: SourceFile, encoding?: string): Promise<Farm> {
  const bytes = await file.read();
  refuseAbove(bytes.length, IMPORT_LIMITS.farmFileBytes, "bytes", file.source);
  const text = decodeText(bytes, encoding);
  const data =
    endingOf(file.path) === ".json"
      ? parseJson(text, file.source)
      : await parseYaml(text, file.source, TEXT_KEYS, ["maxPause"]);
  return parseFarm(data, file.source);
}

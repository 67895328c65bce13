// Events from a file and from flags, joined into one set.
import { InputError, VEHICLE_TYPES } from "@windrow/core";
import { isRecord, parseWith, quote } from "@windrow/core/internal";
import { parseJson, parseYaml, sourceName } from "@windrow/import/files";
import { type Events, eventsFileSchema } from "@windrow/planner/internal";
import { readText } from "../io/read.js";

export interface EventFlags {
  readonly events?: string;
  readonly lose?: readonly string[];
  readonly away?: readonly string[];
  readonly addVehicle?: readonly string[];
  readonly standIn?: readonly string[];
  readonly done?: readonly string[];
  readonly left?: readonly string[];
  readonly stillOn?: readonly string[];
  readonly postpone?: readonly string[];
  readonly ready?: readonly string[];
  readonly due?: readonly string[];
  readonly move?: readonly string[];
  readonly ahead?: readonly string[];
  readonly drop?: readonly string[];
  readonly addField?: readonly string[];
  readonly standstill?: string;
}

type List = Exclude<keyof Events, "$schema" | "formatVersion" | "meta" | "at" | "standstill">;
const LISTS: readonly List[] = [
  ...(["lose", "away", "addVehicles", "standIn", "done", "left", "stillOn"] as const),
  ...(["postpone", "dates", "drop", "move", "addFields", "addSilos", "addCustomers"] as const),
];

/** YAML would make numbers of the id 007 and of the time +90. */
const TEXT_KEYS = [
  ...["id", "name", "customer", "silo", "like", "vehicle", "field", "lose", "done", "drop"],
  ...["job", "before", "phone", "note", "standIn", ...VEHICLE_TYPES.map((type) => `allowed.${type}`)],
  ...["at", "from", "to", "until", "availableAt", "readyAt", "dueAt"],
];

/** YAML takes JSON too, but a .json file gets the stricter reader and its better messages. */
async function readEventsFile(path: string): Promise<Events> {
  const source = sourceName(path);
  const text = await readText(path);
  const data = /\.json$/i.test(path) ? parseJson(text, source) : await parseYaml(text, source, TEXT_KEYS);
  if (!isRecord(data) || "fields" in data || "visits" in data) {
    throw new InputError('is no events file, which has keys such as "at", "lose" and "postpone"', source);
  }
  return parseWith(eventsFileSchema, data, source);
}

/** Splits at the last `=`, which an id may hold and a value never does. */
function pairs(texts: readonly string[] | undefined, flag: string, keys: [string, string], example: string): object[] {
  return (texts ?? []).map((text) => {
    const split = text.lastIndexOf("=");
    if (split > 0) return { [keys[0]]: text.slice(0, split), [keys[1]]: text.slice(split + 1) };
    throw new InputError(`${quote(text)} lacks a part; write it like ${example}`, flag);
  });
}

/** A job that both flags name is one move. */
function movesOf({ move, ahead }: EventFlags): object[] {
  const handovers: { job?: string }[] = pairs(move, "--move", ["job", "to"], "F7=H2");
  const advances: { job?: string }[] = pairs(ahead, "--ahead", ["job", "before"], "F7=F3");
  return [
    ...handovers.filter(({ job }) => !advances.some((other) => other.job === job)),
    ...advances.map((advance) => ({ ...handovers.findLast(({ job }) => job === advance.job), ...advance })),
  ];
}

function vehicleOf(text: string): unknown {
  if (text.trimStart().startsWith("{")) return parseYaml(text, "--add-vehicle", TEXT_KEYS);
  const [type, ...id] = text.split("=");
  return id.length > 0 ? { type, id: id.join("=") } : { type };
}

function standstillOf(text: string | undefined): unknown {
  const [from, until] = text?.split(/\.\.(?!\.)(.*)/s) ?? [];
  return until === undefined ? text : { from, until };
}

async function eventsOfFlags(flags: EventFlags): Promise<Events> {
  const events = {
    lose: flags.lose,
    away: pairs(flags.away, "--away", ["vehicle", "until"], "T3=480"),
    addVehicles: await Promise.all((flags.addVehicle ?? []).map(vehicleOf)),
    standIn: flags.standIn,
    done: flags.done,
    left: pairs(flags.left, "--left", ["field", "share"], "F2=40%"),
    postpone: pairs(flags.postpone, "--postpone", ["field", "until"], "F2=960"),
    stillOn: pairs(flags.stillOn, "--still-on", ["field", "share"], "F2=40%"),
    dates: [
      ...pairs(flags.ready, "--ready", ["job", "readyAt"], "F2=960"),
      ...pairs(flags.due, "--due", ["job", "dueAt"], "F2=1920"),
    ],
    drop: flags.drop,
    move: movesOf(flags),
    addFields: await Promise.all((flags.addField ?? []).map((text) => parseYaml(text, "--add-field", TEXT_KEYS))),
    standstill: standstillOf(flags.standstill),
  };
  return parseWith(eventsFileSchema, events, "The command line");
}

export function joinEvents(first: Events, second: Events): Events {
  const lists = LISTS.map((key) => [key, [...(first[key] ?? []), ...(second[key] ?? [])]]);
  return { ...Object.fromEntries(lists), at: first.at, standstill: first.standstill ?? second.standstill };
}

/** The file's events, then those of the flags. */
export async function readEvents(flags: EventFlags): Promise<Events> {
  const typed = await eventsOfFlags(flags);
  if (flags.events === undefined) return typed;
  const filed = await readEventsFile(flags.events);
  if (filed.standstill !== undefined && typed.standstill !== undefined) {
    throw new InputError(
      "has a standstill, and --standstill gives another; replan after each in turn",
      sourceName(flags.events),
    );
  }
  return joinEvents(filed, typed);
}

// What a replanning has changed, and what the other choices would.
import type { Instance } from "@windrow/core";
import { plural, versionOf } from "@windrow/core/internal";
import { CHOICE_NAMES, type ChoiceName, type FieldChange, type ReplanResult } from "@windrow/planner/internal";
import { canBeLate } from "@windrow/report/brief";
import { type CallList, callListOf, reportOf, standstillsAhead } from "@windrow/report/calls";
import { formatCustomerCalls, formatDriverCalls, formatRows } from "./call-list.js";
import { describeLatenessChange, formatLateChanges } from "./late-changes.js";
import { type Column, formatFacts, joinParagraphs, labelOf } from "./table.js";
import { type TimeFormat, timeFormatOf } from "./time-format.js";

/** With customers to ring, a longer list of fields is left to --all-fields. */
const MOST_FIELDS = 10;
const NAME_WIDTH = 32;

const CHOICE_LABELS: Readonly<Record<ChoiceName, string>> = {
  keep: "the order kept",
  few: "a few changes",
  free: "a free hand",
};

function shiftOf(from: number, to: number, time: TimeFormat): string {
  // Clock times show whole minutes.
  const span = time.isClock ? (length: number): string => time.duration(Math.round(length)) : time.span;
  const shift = span(Math.abs(to - from));
  return shift === span(0) ? "as planned" : `${shift} ${to > from ? "later" : "earlier"}`;
}

function describeField({ kind, before, after }: FieldChange, isBegun: boolean, time: TimeFormat): string {
  if (kind !== "moved" || !before || !after) return kind;
  const start = shiftOf(before.start, after.start, time);
  if (start === "as planned") return `ends ${shiftOf(before.end, after.end, time)}`;
  return `${isBegun ? "resumes" : "starts"} ${start}`;
}

function fieldLines(
  old: Instance,
  { instance, changes }: ReplanResult,
  time: TimeFormat,
  oldTime: TimeFormat,
  isFull: boolean,
): string[] {
  if (changes.fields.length === 0) return ["Every field keeps its times."];
  const fields = new Map([...old.fields, ...instance.fields].map((field) => [field.id, field]));
  const begun = new Set(instance.history?.work.flatMap(({ field, left }) => (left < 1 ? field : [])));
  const oldStarts = new Map(
    instance.history?.replaced?.[0].visits.map(({ field, start }) => [field, oldTime.start(start)]),
  );
  const startOf = ({ before, after }: FieldChange): number =>
    Math.min(before?.start ?? Infinity, after?.start ?? Infinity);
  const isPaused = ({ field, kind }: FieldChange): boolean =>
    kind === "paused" || (kind === "postponed" && begun.has(field));
  const showsAll = isFull || changes.fields.length <= MOST_FIELDS || changes.fields.some(({ customer }) => !customer);
  // Where not all fit: what the events caused, and then what is due soonest.
  const shown = changes.fields
    .filter((change) => showsAll || isPaused(change))
    .sort((a, b) => Number(a.kind === "moved") - Number(b.kind === "moved") || startOf(a) - startOf(b));
  const rows = shown.map((change) => {
    const { field, customer = "", before, after } = change;
    return [
      customer,
      labelOf(fields.get(field) ?? { id: field }),
      oldStarts.get(field) ?? (before ? time.start(before.start) : ""),
      after && !isPaused(change) ? time.start(after.start) : "",
      after && isPaused(change)
        ? `paused, resumes ${time.start(after.start)}`
        : describeField(change, begun.has(field), time),
    ];
  });
  const align = time.isClock ? undefined : "right";
  const columns: Column[] = [
    { title: "Customer", maxWidth: NAME_WIDTH },
    { title: "Field", maxWidth: NAME_WIDTH },
    { title: "Old start", align },
    { title: "New start", align },
    { title: time.isClock ? "Change, in working time" : "Change" },
  ];
  const rest = showsAll ? [] : [`${plural(changes.fields.length, "field")} change; --all-fields lists them.`];
  return [...(rows.length > 0 ? formatRows(columns, rows, "field", isFull) : []), ...rest];
}

function choiceLines({ instance, choice, choices }: ReplanResult, time: TimeFormat): string[] {
  const hasCustomers = instance.fields.some(({ customer }) => customer);
  const rows = CHOICE_NAMES.map((name) => {
    const { plan, changes, touched } = choices[name];
    return [
      `${name === choice ? "*" : " "} ${name.padEnd(4)}  ${CHOICE_LABELS[name]}`,
      time.end(changes.finish),
      canBeLate(instance) ? (plan.lateness ? time.duration(plan.lateness) : "none") : "",
      String(touched.drivers),
      hasCustomers ? String(touched.customers) : "",
      String(touched.fields),
    ];
  });
  const counts = ["Lateness", "Drivers", "Customers", "Fields reordered"].map(
    (title): Column => ({ title, align: "right" }),
  );
  const lines = formatRows([{ title: "  Choice" }, { title: "Finish" }, ...counts], rows, "choice", true);
  return [...lines, "* taken; --choice takes another. Drivers and customers are those whom it touches."];
}

export async function formatChanges(old: Instance, result: ReplanResult, isFull: boolean = false): Promise<string> {
  const { instance, plan, changes } = result;
  const { at, finish, oldFinish } = changes;
  const horizon = Math.max(finish, oldFinish);
  const [time, oldTime] = await Promise.all([timeFormatOf(instance, horizon), timeFormatOf(old, horizon)]);
  const report = reportOf(instance, plan, {});
  const calls = callListOf(report, time.start) as CallList;
  const work = instance.history?.work ?? [];
  const worked = new Set(work.map(({ field }) => field));
  const begun = instance.fields.filter(({ id }) => worked.has(id)).length;
  const finished = plural(work.filter(({ left }) => left === 0).length, "field");
  const shift = shiftOf(oldFinish, finish, time);
  const lateness = describeLatenessChange(result, time);
  return joinParagraphs([
    fieldLines(old, result, time, oldTime, isFull),
    formatLateChanges(old, result, time, isFull),
    formatDriverCalls(calls, isFull),
    formatCustomerCalls(instance, calls, isFull),
    instance.fields.length > 0 ? choiceLines(result, time) : [],
    formatFacts([
      ["Replanned at", `${time.start(at)}, version ${versionOf(instance)}`],
      ...standstillsAhead(report).map((period) => ["Standstill", period] as const),
      ["Progress", `${finished} finished, ${begun} begun, ${instance.fields.length - begun} to come`],
      ...(lateness ? [["New lateness", lateness] as const] : []),
      [
        "New finish",
        `${time.end(finish)}, ${shift}${shift === "as planned" ? "" : ` than ${oldTime.end(instance.history?.replaced?.[0].makespan ?? oldFinish)}`}`,
      ],
    ]),
  ]);
}

// How much of each field is left at the time of replanning.

import type { Field, Instance, Plan, Visit } from "@windrow/core";
import { type History, OVERTIME_MINUTES, quote, say } from "@windrow/core/internal";
import type { EventCheck } from "./event-check.js";
import type { Events } from "./events.js";
import { type Progress, progressOf } from "./progress.js";
import type { Timeline } from "./timeline.js";

export interface RemainingFields {
  readonly fields: readonly Field[];
  readonly progress: Progress;
  readonly history: Pick<History, "at" | "fields" | "work">;
  /** By field: when its last load since the previous replanning came in. */
  readonly deliveries: ReadonlyMap<string, number>;
}

function shareOf(value: number | string): number | undefined {
  if (typeof value === "number") return value;
  const [, digits, percent] = /^(\d+(?:[.,]\d+)?|\.\d+) ?(%)?$/.exec(value.trim()) ?? [];
  const share = Number(digits?.replace(",", ".")) / (percent ? 100 : 1);
  return share <= 1 ? share : undefined;
}

/** The instance's fields, and those that earlier replannings have closed. */
export function knownFields({ fields, history }: Instance): Field[] {
  const current = new Set(fields.map(({ id }) => id));
  return [...fields, ...(history?.fields ?? []).filter(({ id }) => !current.has(id))];
}

export function closedEarlier(id: string): string {
  return say`field ${quote(id)} was closed at an earlier replanning; add any rest as a new field`;
}

/** The shares of whole fields that the events say are left. */
function statedShares(
  instance: Instance,
  events: Events,
  check: EventCheck,
): { left: Map<string, number>; stillOn: Set<string> } {
  const left = new Map<string, number>();
  const stillOn = new Set<string>();
  const current = new Set(instance.fields.map(({ id }) => id));
  const known = knownFields(instance);
  const set = (path: string, id: string, value: number): void => {
    if ((left.get(id) ?? value) !== value) check.report(path, say`contradicts another event at field ${quote(id)}`);
    left.set(id, value);
  };
  for (const text of events.done ?? [])
    for (const { id } of check.findJob("done", text, known).fields) set("done", id, 0);
  for (const path of ["left", "stillOn"] as const) {
    for (const { field, share: text } of events[path] ?? []) {
      const complaint = say`${quote(String(text))} must be a share from 0 to 1, or a percentage such as 40%`;
      const share = shareOf(text) ?? check.report(path, complaint);
      const id = check.find(path, field, known, "field")?.id;
      if (id === undefined || share === undefined) continue;
      if (!current.has(id)) check.report(path, closedEarlier(id));
      set(path, id, share);
      if (path === "stillOn") stillOn.add(id);
    }
  }
  return { left, stillOn };
}

function plannedShareLeft({ start, end }: Visit, reached: number): number {
  if (end <= reached) return 0;
  return start < reached ? (end - reached) / (end - start) : 1;
}

function partOf(field: Field, share: number): Field {
  const part = { ...field, demand: field.demand * share };
  if (field.tonnes !== undefined) part.tonnes = field.tonnes * share;
  if (field.areaHa !== undefined) part.areaHa = field.areaHa * share;
  return part;
}

/** The part of a visit that is done, at the times when it really took place. */
function asDone(visit: Visit, isFinished: boolean, { reached, startOf, endOf }: Timeline): Visit {
  const end = endOf(isFinished ? visit.end : reached);
  return { ...visit, start: Math.min(startOf(visit.start), end), end };
}

function reopeningWarning({ field, end }: Visit, share: number, check: EventCheck): string {
  const flag = `--still-on ${quote(`${field}=${Number((100 * share).toFixed(1))}%`)}`;
  return say`By the plan, field ${quote(field)} ended at ${check.times.show(end)}, so its crew is taken to have gone on, and its later work to be done. If the crew is still there, give ${flag} instead (stillOn in a file).`;
}

/** By the plan the last minutes of such a field are worked in the morning, and by the sheets the evening before. */
function overtimeWarning(
  { field, start, end }: Visit,
  { reached }: Timeline,
  { times: { clock } }: EventCheck,
): string[] {
  const opening = clock?.covers(reached) ? clock.dayAt(reached, "start").from : start;
  if (start >= opening || end > opening + OVERTIME_MINUTES) return [];
  return [
    say`The sheets have field ${quote(field)} finished as overtime. If it was, give --done ${quote(field)} (done in a file).`,
  ];
}

export function remainingFields(
  instance: Instance,
  plan: Plan,
  events: Events,
  timeline: Timeline,
  check: EventCheck,
): RemainingFields {
  const { left, stillOn } = statedShares(instance, events, check);
  const work = [...(instance.history?.work ?? [])];
  const progress = progressOf(
    plan,
    timeline,
    stillOn,
    new Set(work.flatMap(({ field, crew }) => (crew ? field : []))),
    check,
  );
  const leftBefore = new Map(work.map((entry) => [entry.field, entry.left]));
  const shares = new Map<string, number>();
  const deliveries = new Map<string, number>();

  for (const visit of plan.visits) {
    const id = visit.field;
    const stage = progress.stages.get(id);
    const before = leftBefore.get(id) || 1;
    const planned = stage === "ahead" ? 1 : plannedShareLeft(visit, timeline.reached);
    const stated = left.get(id);
    const share = stated === undefined ? planned : stated / before;
    const done = asDone(visit, stage === "finished", timeline);
    shares.set(id, share);
    const isWorked = stage === "finished" || (stage === "begun" && (planned < 1 || stated !== undefined));
    if (isWorked || share !== 1)
      work.push({ ...(stage === "ahead" ? { field: id } : done), left: stated ?? before * planned });
    // Work that the plan did not foresee counts as done at the last moment.
    if (share < 1) deliveries.set(id, done.end);
    if (stage === "begun" && stated === undefined) check.warnings.push(...overtimeWarning(visit, timeline, check));
    if (stage === "finished" && stated) check.warnings.push(reopeningWarning(visit, stated, check));
  }

  const fields = instance.fields.flatMap((field) => {
    const share = shares.get(field.id) ?? 1;
    return share === 0 ? [] : partOf(field, share);
  });
  const worked = new Set(work.map(({ field }) => field));
  const begun = instance.fields.filter(({ id }) => worked.has(id) && !leftBefore.has(id));
  const history = { at: timeline.at, fields: [...(instance.history?.fields ?? []), ...begun], work };
  return { fields, progress, history, deliveries };
}

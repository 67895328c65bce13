// Events about a job, which is one field or all of a customer's: dropped, given new dates, or moved by hand.

import type { Field, FleetVehicle, Instance, Plan } from "@windrow/core";
import { isAllowed, quote, say } from "@windrow/core/internal";
import type { EventCheck } from "./event-check.js";
import type { Events } from "./events.js";
import { isNone } from "./moments.js";
import { closedEarlier, knownFields } from "./remaining-fields.js";

export interface Move {
  /** As the user named it. */
  readonly job: string;
  readonly fields: readonly string[];
  readonly harvester?: string;
  /** The fields of the job that it goes ahead of, or else follows. */
  readonly beside?: readonly string[];
  readonly isAfter: boolean;
}

export interface Jobs {
  readonly fields: readonly Field[];
  readonly dropped: ReadonlySet<string>;
  readonly postponed: ReadonlySet<string>;
  readonly moves: readonly Move[];
}

class JobEvents {
  readonly dropped: Set<string> = new Set();
  readonly postponed: Set<string> = new Set();
  /** What is left, by id. */
  readonly fields: Map<string, Field>;
  private readonly old: Instance;
  private readonly known: readonly Field[];
  private readonly check: EventCheck;
  private readonly dates: Record<"readyAt" | "dueAt", Map<string, number | undefined>> = {
    readyAt: new Map(),
    dueAt: new Map(),
  };

  constructor(old: Instance, remaining: readonly Field[], check: EventCheck) {
    this.old = old;
    this.check = check;
    this.fields = new Map(remaining.map((field) => [field.id, field]));
    this.known = [...remaining, ...knownFields(old).filter(({ id }) => !this.fields.has(id))];
  }

  /** A customer's finished fields are passed over. */
  find(path: string, text: string): { ids: string[]; isCustomer: boolean } {
    const { check } = this;
    const { fields, isCustomer } = check.findJob(path, text, this.known);
    const ids = fields.map(({ id }) => id).filter((id) => this.fields.has(id));
    const id = fields.at(0)?.id;
    if (id === undefined || ids.length > 0) return { ids, isCustomer };
    if (fields.some((field) => this.dropped.has(field.id)))
      check.report(path, say`${quote(text)} is also dropped; say one or the other`);
    else if (isCustomer)
      check.report(path, say`all fields of ${quote(text)} are finished; if one is not, say how much of it is left`);
    else if (!this.old.fields.some((field) => field.id === id)) check.report(path, closedEarlier(id));
    else
      check.report(
        path,
        say`field ${quote(id)} is finished by the plan or by another event; if it is not, say how much of it is left`,
      );
    return { ids, isCustomer };
  }

  drop(texts: readonly string[]): void {
    for (const id of texts.flatMap((text) => this.find("drop", text).ids)) this.dropped.add(id);
    for (const id of this.dropped) this.fields.delete(id);
  }

  setDate(path: string, key: "readyAt" | "dueAt", id: string, time: number | undefined): void {
    const set = this.dates[key];
    if (set.has(id) && set.get(id) !== time)
      this.check.report(path, say`contradicts another event at field ${quote(id)}`);
    set.set(id, time);
    this.fields.set(id, { ...(this.fields.get(id) as Field), [key]: time });
  }

  /** Of a customer's fields, those that were to start later anyway keep their place. */
  postpone(text: string, until: number, startOf: (id: string) => number): void {
    const { ids, isCustomer } = this.find("postpone", text);
    for (const id of ids) {
      // A field that was not to be ready until later stays so.
      if (isCustomer && (this.fields.get(id)?.readyAt ?? 0) > until) continue;
      this.setDate("postpone", "readyAt", id, until);
      if (!isCustomer || startOf(id) < until) this.postponed.add(id);
    }
  }

  warnOfLostDates(text: string): void {
    const { show, clock } = this.check.times;
    const fields = this.check.findJob("", text, this.known).fields.flatMap(({ id }) => this.fields.get(id) ?? []);
    const { dueAt } = fields.find(({ readyAt = 0, dueAt: due = Infinity }) => readyAt >= due) ?? {};
    if (dueAt === undefined) return;
    this.check.warnings.push(
      say`${quote(text)} now begins after its due date, ${clock?.format(dueAt, "end") ?? show(dueAt)}. --due gives it a new one (dates in a file).`,
    );
  }

  /** A move is the dispatcher's word, so it overrides a list of allowed harvesters. */
  giveTo(harvester: FleetVehicle, job: string, ids: readonly string[]): void {
    const fields = ids.map((id) => this.fields.get(id) as Field);
    if (fields.some((field) => !isAllowed(field, harvester))) {
      this.check.warnings.push(
        say`${quote(harvester.id)} was not among the harvesters that are allowed at ${quote(job)}. Now it is the only one.`,
      );
    }
    for (const field of fields)
      this.fields.set(field.id, { ...field, allowed: { ...field.allowed, harvester: [harvester.id] } });
  }
}

/** `remaining` are the fields that are not finished, and the new ones. */
export function withJobEvents(
  old: Instance,
  plan: Plan,
  remaining: readonly Field[],
  fleet: readonly FleetVehicle[],
  events: Events,
  at: number,
  check: EventCheck,
): Jobs {
  const jobs = new JobEvents(old, remaining, check);
  const starts = new Map(plan.visits.map(({ field, start }) => [field, start]));
  const startOf = (id: string): number => Math.max(at, starts.get(id) ?? 0);
  jobs.drop(events.drop ?? []);
  for (const { field, until } of events.postpone ?? [])
    jobs.postpone(field, check.futureMoment("postpone", until, at) ?? at, startOf);
  for (const { job, readyAt: ready, dueAt: due } of events.dates ?? []) {
    const readyAt = ready === undefined || isNone(ready) ? undefined : check.futureMoment("dates", ready, at);
    const dueAt = due === undefined || isNone(due) ? undefined : check.deadline("dates", due, at);
    for (const id of jobs.find("dates", job).ids) {
      if (ready !== undefined) jobs.setDate("dates", "readyAt", id, readyAt);
      if (due !== undefined) jobs.setDate("dates", "dueAt", id, dueAt);
      if ((readyAt ?? at) > startOf(id)) jobs.postponed.add(id);
    }
  }
  const harvesters = fleet.filter(({ type }) => type === "harvester");
  const moves = (events.move ?? []).map(({ job, to, before, after }): Move => {
    const { ids } = jobs.find("move", job);
    const harvester = to === undefined ? undefined : check.find("move", to, harvesters, "harvester");
    if (harvester) jobs.giveTo(harvester, job, ids);
    const other = before ?? after;
    const others = other === undefined ? undefined : jobs.find("move", other).ids;
    const beside = others?.filter((id) => !ids.includes(id));
    if (others?.length && beside?.length === 0)
      check.report(
        "move",
        after === undefined
          ? say`${quote(job)} cannot go ahead of itself; name another job`
          : say`${quote(job)} cannot follow itself; name another job`,
      );
    return { job, fields: ids, harvester: harvester?.id, beside, isAfter: after !== undefined };
  });
  if (!check.hasProblems) {
    const dated = [...(events.postpone ?? []).map(({ field }) => field), ...(events.dates ?? []).map(({ job }) => job)];
    for (const text of new Set(dated)) jobs.warnOfLostDates(text);
  }
  return { fields: [...jobs.fields.values()], dropped: jobs.dropped, postponed: jobs.postponed, moves };
}

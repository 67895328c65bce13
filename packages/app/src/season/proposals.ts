// Plans that wait to be accepted: that of a search, and the choices after a change. They live in memory only.
import { randomUUID } from "node:crypto";
import type { Instance, Plan } from "@windrow/core";
import { type Events, type ReplanResult, replan } from "@windrow/planner";
import type { ChoiceName } from "@windrow/planner/internal";
import { solveWatched } from "@windrow/planner/solve";
import { reportOf, summaryPanels } from "@windrow/report/panels";
import type { Content } from "../folder/disk.js";
import type { Version } from "../folder/versions.js";
import type { Solves } from "../http/solves.js";
import type { Language } from "../messages/language.js";
import type { ChangeView, ChoiceView, SearchView } from "./protocol.js";

/** Somebody waits at the screen for these, so they are short, and grow with the work that is left. */
export function secondsFor({ fields }: Instance): number {
  return Math.min(6, 1 + fields.length / 20);
}

/** Sheets show the version from the instance, which must be the number that the app shows. */
export function numbered(instance: Instance, version: number): Instance {
  if (version === 1) return instance;
  return { ...instance, history: { at: 0, fields: [], work: [], ...instance.history, version } };
}

export interface SearchStart {
  readonly instance: Instance;
  readonly farm: Content | undefined;
  /** Stands for all that the instance was made from. */
  readonly basis: string;
  readonly timeLimit: number;
  readonly strategy: Plan["strategy"];
}

/** It belongs to the server and not to a request, so a reload does not end it. */
export class Search {
  readonly id: string = randomUUID();
  readonly start: SearchStart;
  /** Never rejects. */
  readonly ended: Promise<void>;
  plan: Plan | undefined;
  private failure: { readonly error: unknown } | undefined;
  private bestPlan: (() => Plan) | undefined;
  private readonly stopping: AbortController = new AbortController();

  constructor(start: SearchStart, solves: Solves) {
    const { instance, timeLimit, strategy } = start;
    this.start = start;
    const solved = solves.run(this.stopping.signal, (signal) =>
      solveWatched(instance, { timeLimit, strategy, signal }, (bestPlan) => {
        this.bestPlan = bestPlan;
      }),
    );
    this.ended = solved.then(
      (plan) => {
        this.plan = plan;
      },
      (error) => {
        this.failure = { error };
      },
    );
  }

  stop(): Promise<void> {
    this.stopping.abort();
    return this.ended;
  }

  view(basis: string, lang: Language): SearchView {
    if (this.failure) throw this.failure.error;
    const { instance, timeLimit } = this.start;
    const plan = this.plan ?? this.bestPlan?.();
    return {
      id: this.id,
      isRunning: this.plan === undefined,
      seconds: plan?.search?.seconds ?? 0,
      timeLimit,
      isOutdated: basis !== this.start.basis,
      ...(plan && summaryPanels(reportOf(instance, plan, { lang }))),
    };
  }
}

export interface Change {
  readonly id: string;
  readonly from: number;
  /** The number that it is to have. */
  readonly number: number;
  readonly events: Events;
  readonly instance: Instance;
  readonly choices: ReplanResult["choices"];
}

export interface Asked {
  readonly events: Events;
  readonly regroup?: boolean;
}

export async function proposeChange(
  { number: from, instance, plan }: Version,
  number: number,
  { events, regroup }: Asked,
  signal: AbortSignal,
): Promise<Change> {
  const result = await replan(instance, plan, { events, regroup, signal, timeLimit: secondsFor(instance) });
  return {
    id: randomUUID(),
    from,
    number,
    events,
    instance: numbered(result.instance, number),
    choices: result.choices,
  };
}

export function changeView({ id, instance, choices }: Change, lang: Language): ChangeView {
  const viewOf = (name: ChoiceName): ChoiceView => {
    const { plan, changes, touched } = choices[name];
    const report = reportOf(instance, plan, { lang });
    return {
      ...summaryPanels(report),
      finish: report.times.moment(changes.finish, "end"),
      delay: changes.finish - changes.oldFinish,
      lateness: plan.lateness ?? 0,
      touched,
      warnings: plan.warnings ?? [],
    };
  };
  return { id, choices: { keep: viewOf("keep"), few: viewOf("few"), free: viewOf("free") } };
}

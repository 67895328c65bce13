// What a replanning answers.
import type { Instance, Late, Plan, Visit } from "@windrow/core";

export const CHOICE_NAMES = ["keep", "few", "free"] as const;
export type ChoiceName = (typeof CHOICE_NAMES)[number];
export const DEFAULT_CHOICE: ChoiceName = "few";

export interface VehicleChange {
  readonly vehicle: string;
  readonly event?: "lost" | "away" | "added";
  /** The fields that it still had to finish, and those that it has now, in order. */
  readonly before: readonly string[];
  readonly after: readonly string[];
}

export interface FieldChange {
  readonly field: string;
  readonly customer?: string;
  /**
   * `done` and `reopened` are against the old plan; work that ended as planned is no change. A field that is `paused`
   * was in progress, and resumes at its new start.
   */
  readonly kind: "moved" | "paused" | "postponed" | "done" | "reopened" | "dropped" | "new";
  readonly before?: Pick<Visit, "start" | "end">;
  /** A field in progress keeps the start that it had. */
  readonly after?: Pick<Visit, "start" | "end">;
}

/** Only what differs from the old plan is listed. Old times keep their clock time if the calendar has changed. */
export interface Changes {
  readonly at: number;
  readonly oldFinish: number;
  /** When the last vehicle is back. Unlike the new plan's makespan, it counts those that get no further field. */
  readonly finish: number;
  readonly vehicles: readonly VehicleChange[];
  readonly fields: readonly FieldChange[];
  /** What the old plan missed in the work that was still to come, and what the new one misses. Left out if nothing. */
  readonly late?: { readonly before: readonly Late[]; readonly after: readonly Late[] };
}

/** One way to go on. All are plans for the same new instance. */
export interface ReplanChoice {
  readonly plan: Plan;
  readonly changes: Changes;
  /** The drivers and customers who need a call, and the fields that get another harvester or predecessor. */
  readonly touched: { readonly drivers: number; readonly customers: number; readonly fields: number };
}

export interface ReplanResult {
  /** The remaining work, on the same clock. Finished work is under its `history`. */
  readonly instance: Instance;
  /** Those of the choice that was taken. */
  readonly plan: Plan;
  readonly changes: Changes;
  readonly choice: ChoiceName;
  readonly choices: Readonly<Record<ChoiceName, ReplanChoice>>;
}

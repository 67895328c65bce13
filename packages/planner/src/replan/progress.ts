// How far each visit has come at the time of replanning.

import type { Plan } from "@windrow/core";
import { membersOf, quote, say, toleranceOf } from "@windrow/core/internal";
import type { EventCheck } from "./event-check.js";
import type { Timeline } from "./timeline.js";

export type Stage = "finished" | "begun" | "ahead";

export interface Progress {
  /** By field of the old plan. */
  readonly stages: ReadonlyMap<string, Stage>;
  /** The fields whose crew is said to be there, whatever the plan says. */
  readonly stillOn: ReadonlySet<string>;
}

/**
 * As planned, but a crew that is still on a field holds up every later visit that needs one of it, and so on. `worked`
 * are the fields that were begun before this plan. Their rest is under way from its first moment, which a second
 * replanning meets whenever no working time has passed, as in the evening.
 */
export function progressOf(
  plan: Plan,
  { reached }: Timeline,
  stillOn: ReadonlySet<string>,
  worked: ReadonlySet<string>,
  check: EventCheck,
): Progress {
  const stages = new Map<string, Stage>();
  /** By vehicle: the field that holds it up. */
  const held = new Map<string, string>();
  for (const { field, crew, start, end } of plan.visits) {
    const members = membersOf(crew);
    const missing = members.find((id) => held.has(id));
    const cause = stillOn.has(field) ? field : missing && held.get(missing);
    if (stillOn.has(field) && missing !== undefined) {
      const reason = say`it needs ${quote(missing)}, which field ${quote(held.get(missing) ?? "")} holds up`;
      check.report(
        "stillOn",
        say`field ${quote(field)} cannot be under way: ${reason}; for one of the two, only say what is left`,
      );
    }
    const hasBegun = start < reached || (worked.has(field) && start <= reached + toleranceOf(reached, plan.makespan));
    if (cause === undefined) stages.set(field, end <= reached ? "finished" : hasBegun ? "begun" : "ahead");
    else stages.set(field, cause === field ? "begun" : "ahead");
    if (cause !== undefined) for (const id of members) held.set(id, cause);
  }
  return { stages, stillOn };
}

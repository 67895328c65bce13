import { InputError, type InstanceInput, type Plan, parseInstance, parsePlan } from "@windrow/core";
import { buildPlan, parseWith, requireValidPlan, resolveSettings, type Schedule, say } from "@windrow/core/internal";
import { z } from "zod";
import { ENGINE_NAMES, type SolveOptions } from "../solve.js";
import { fieldChanges, lateChanges, vehicleChanges } from "./changes.js";
import { Chooser, factsFor } from "./choose.js";
import { eventsSource } from "./event-check.js";
import { type Events, eventsFileSchema, type Moment } from "./events.js";
import { finishOf } from "./finish.js";
import { freezeOf } from "./freeze.js";
import { keepsPrecedences, refuseMove, refuseToFollow } from "./moves.js";
import { oldPlanOf } from "./old-plan.js";
import { openPartOf } from "./open-part.js";
import { remainderOf } from "./remainder.js";
import { CHOICE_NAMES, type ChoiceName, DEFAULT_CHOICE, type ReplanChoice, type ReplanResult } from "./result.js";
import { searchChoices } from "./search-choices.js";
import { searchSetupOf, wishesOf } from "./search-setup.js";
import { freezeWarning, keptTeamsWarning, latenessWarning, pinWarning } from "./warnings.js";

/** The part of the time limit that is reserved for comparing and checking the choices. */
const RESERVE = { share: 0.03, mostSeconds: 0.3 } as const;

/** The strategy and the pinned teams are the old plan's, unless they are given. */
export interface ReplanOptions extends Omit<SolveOptions, "warmStart"> {
  /** The time until which all went as planned, but for the events. Required unless the events have it. */
  readonly at?: Moment;
  /** As in an events file. */
  readonly events?: Events;
  /**
   * Fields in progress are finished by their crews. A length of time such as `4h`, or `today`, also keeps the stops that
   * begin by then. `none` lifts both.
   */
  readonly freeze?: Moment;
  /** Which plan to take: with the order kept, with a `few` changes (if left out), or with a free hand. */
  readonly choice?: ChoiceName;
  /** The most of the remaining time, as a share, that the choice `few` may give up against a free hand. */
  readonly tolerance?: number;
  /** Lets fixed teams be formed anew, even though no event broke one. */
  readonly regroup?: boolean;
  /** A new place that is more kilometres than this from the depot is taken for a mistake; 200 if left out. */
  readonly maxDistance?: number;
}

export const replanOptionsSchema = z.object({
  at: eventsFileSchema.shape.at,
  freeze: z
    .union([z.number().min(0), z.string()], { error: () => say`must be a length of time, "today" or "none"` })
    .optional(),
  choice: z.enum(CHOICE_NAMES).optional(),
  tolerance: z.number().min(0).max(1).optional(),
  regroup: z.boolean().optional(),
  maxDistance: z.number().positive().optional(),
  engine: z.enum(ENGINE_NAMES).optional(),
});

function copyOwnData(from: Plan, to: Plan): void {
  if (from.meta !== undefined) to.meta = from.meta;
  const byField = new Map(from.visits.map(({ field, meta }) => [field, meta]));
  for (const visit of to.visits) if (byField.get(visit.field) !== undefined) visit.meta = byField.get(visit.field);
}

/**
 * Plans what is left of a harvest at some time, after events that the old plan did not foresee.
 *
 * @param instance - The instance that the old plan was made for.
 * @param plan - The old plan.
 * @param options - The time of replanning, the events, how much may change, and the options of the search.
 * @returns The remaining work as an instance, its plan, what differs from the old plan, and the other choices.
 * @throws {InputError} If an argument is not valid, the time is missing, or the plan or the events do not fit the
 * instance.
 */
export async function replan(instance: InstanceInput, plan: Plan, options: ReplanOptions): Promise<ReplanResult> {
  const startedAt = performance.now();
  const oldInstance = parseInstance(instance, say`The instance`);
  const oldPlan = parsePlan(plan, say`The plan`);
  requireValidPlan(oldInstance, oldPlan, say`The plan`);
  parseWith(replanOptionsSchema, options, say`The options`);
  const {
    at: time,
    events: given = {},
    freeze,
    choice = DEFAULT_CHOICE,
    tolerance,
    regroup: _,
    maxDistance,
    ...solveOptions
  } = options;
  const events = parseWith(eventsFileSchema, given, eventsSource());
  const at = time ?? events.at;
  if (at === undefined) throw new InputError(say`The time of replanning is missing; give it as "at".`);

  const remainder = await remainderOf(oldInstance, oldPlan, at, events, maxDistance);
  const wishes = wishesOf(remainder.instance, oldPlan, options);
  const frozenUntil = await freezeOf(freeze, remainder);
  if (wishes.formsTeams && (frozenUntil ?? -Infinity) > -Infinity) {
    const message = say`cannot keep stops while fixed teams are formed anew; leave it out, or keep the teams`;
    throw new InputError([{ path: "freeze", message }]);
  }
  const old = oldPlanOf(oldPlan, remainder, wishes.formsTeams ? undefined : frozenUntil);
  const setup = searchSetupOf(oldPlan, old, wishes);
  const open = openPartOf(old, setup);
  const chooser = new Chooser(old, setup, open, remainder, { tolerance, oldFinish: oldPlan.makespan });
  const ahead = remainder.moves.find(({ beside }) => beside);
  if (ahead && !chooser.best("keep")) {
    if (ahead.isAfter) refuseToFollow(ahead.job);
    const reason = keepsPrecedences(setup.repaired, old)
      ? say`cannot go ahead of the other job while teams are formed anew; give it to a harvester instead`
      : say`cannot go ahead of the other job since that crew cannot do it; give it to a harvester instead`;
    refuseMove(ahead.job, reason);
  }

  const { callsOf } = await import("@windrow/core/calls");
  const { timeLimit } = resolveSettings(
    oldInstance,
    { timeLimit: options.timeLimit, iterations: options.iterations },
    1,
  );
  const reserve = Math.min(RESERVE.mostSeconds, RESERVE.share * timeLimit);
  const seconds = Math.max(0, timeLimit - (performance.now() - startedAt) / 1000 - reserve);
  const best = await searchChoices(
    remainder.instance,
    { old, setup, open, chooser },
    { ...solveOptions, timeLimit: seconds },
  );

  const choiceOf = (schedule: Schedule): ReplanChoice => {
    const facts = factsFor(old.problem, schedule, best);
    const result = buildPlan(remainder.instance, old.problem, schedule, facts);
    copyOwnData(oldPlan, result);
    const changes = {
      at: remainder.timeline.at,
      oldFinish: remainder.timeline.convert(oldPlan.makespan, "end"),
      finish: finishOf(old.problem, schedule, remainder),
      vehicles: vehicleChanges(oldInstance, oldPlan, remainder, result),
      fields: fieldChanges(oldInstance, oldPlan, remainder, result),
      ...lateChanges(oldInstance, oldPlan, remainder, result),
    };
    const warnings = [
      ...remainder.warnings,
      ...(result.warnings ?? []),
      pinWarning(result, oldPlan, options),
      wishes.formsTeams && frozenUntil !== undefined && freezeWarning(changes, remainder),
      setup.kept && keptTeamsWarning(result, changes, facts.latenessBound),
    ].filter((warning) => typeof warning === "string");
    if (warnings.length > 0) result.warnings = warnings;
    const { drivers = [], customers = [] } = callsOf(remainder.instance, result) ?? {};
    const touched = {
      drivers: drivers.filter(({ change }) => change && change !== "lost").length,
      customers: customers.filter(({ name }) => name !== "").length,
      fields: chooser.changedFields(schedule),
    };
    return { plan: result, changes, touched };
  };
  const schedules = chooser.choices();
  if (!schedules) throw new Error("The replanning found no plan that suits its strategy.");
  const choices = { keep: choiceOf(schedules.keep), few: choiceOf(schedules.few), free: choiceOf(schedules.free) };
  const { plan: taken, changes } = choices[choice];
  const warning = latenessWarning(taken, choices.free.plan);
  if (warning) taken.warnings = [...(taken.warnings ?? []), warning];
  return { instance: remainder.instance, plan: taken, changes, choice, choices };
}

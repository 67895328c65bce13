// From an instance, its plan and the events to an ordinary instance of the remaining work.

import {
  type Field,
  type Fleet,
  InputError,
  type Instance,
  type InstanceInput,
  type Plan,
  parseInstance,
} from "@windrow/core";
import type { Clock } from "@windrow/core/calendar";
import {
  absenceDuring,
  byType,
  evaluationOf,
  ID_PREFIX,
  isAllowed,
  membersOf,
  quote,
  say,
  VEHICLE_TYPES,
} from "@windrow/core/internal";
import { teamsIn } from "../vehicles.js";
import { checkCrews, withAllowedVehicles } from "./allowed-vehicles.js";
import { checkAdditions } from "./check-additions.js";
import { EventCheck, eventsSource } from "./event-check.js";
import type { Events, Moment } from "./events.js";
import { type Move, withJobEvents } from "./job-events.js";
import { momentReaderOf } from "./moments.js";
import { addedFields } from "./new-fields.js";
import { withAddedCustomers, withAddedSilos } from "./new-silos.js";
import { type Places, placesOf } from "./places.js";
import type { Progress } from "./progress.js";
import { remainingFields } from "./remaining-fields.js";
import { type RemainingVehicle, remainingFleet } from "./remaining-fleet.js";
import { remainingSilos } from "./remaining-silos.js";
import { replacedPlansOf } from "./replaced-plans.js";
import { type Timeline, timelineOf } from "./timeline.js";

export interface Remainder {
  readonly instance: Instance;
  readonly timeline: Timeline;
  readonly clock: Clock | undefined;
  readonly progress: Progress;
  /** By their numbers in the new instance. */
  readonly vehicles: readonly RemainingVehicle[];
  readonly dropped: ReadonlySet<string>;
  readonly postponed: ReadonlySet<string>;
  readonly moves: readonly Move[];
  readonly warnings: readonly string[];
}

/**
 * A member of a fixed team that sits out a field in progress sits out the rest, even if it is back by now. The rest is
 * a visit of its own, so the absence must last until its end, or the team would have to wait for that member.
 */
function withAbsencesExtended(
  fleet: readonly RemainingVehicle[],
  plan: Plan,
  goingOn: readonly Field[],
  { stages }: Progress,
  { resumesAt, endOf }: Timeline,
): RemainingVehicle[] {
  const teams = teamsIn(plan);
  const inProgress = plan.visits.filter(({ field }) => stages.get(field) === "begun");
  return fleet.map((state) => {
    const { vehicle } = state;
    const visit = inProgress.find(({ crew }) => teams.get(membersOf(crew)[0])?.includes(vehicle.id));
    const field = goingOn.find(({ id }) => id === visit?.field);
    if (!visit || !field || !isAllowed(field, vehicle) || membersOf(visit.crew).includes(vehicle.id)) return state;
    const to = endOf(visit.end);
    const past = absenceDuring(vehicle, visit.start, visit.end);
    if (to <= resumesAt || absenceDuring(vehicle, resumesAt, to)) return state;
    const away = vehicle.away?.map((absence) =>
      absence === past && (past.to ?? Infinity) < to ? { ...past, to } : absence,
    );
    return { ...state, vehicle: { ...vehicle, away } };
  });
}

function fleetOf(vehicles: readonly RemainingVehicle[], origins: Places["origins"]): Fleet {
  return byType((wanted) => {
    const listed = vehicles.flatMap(({ vehicle: { type, ...vehicle }, availableAt }, index) =>
      type === wanted ? { ...vehicle, origin: origins[index], availableAt: availableAt || undefined } : [],
    );
    const isPlain = ({ id, ...rest }: (typeof listed)[number], index: number): boolean =>
      id === ID_PREFIX[wanted] + (index + 1) && Object.values(rest).every((value) => value === undefined);
    return listed.every(isPlain) ? listed.length : listed;
  });
}

/** The old instance was valid, so any problem comes from the events, and its path is rewritten to point at them. */
function checked({ travelTimes, ...data }: InstanceInput, firstAdded: number): Instance {
  try {
    // Through JSON, which drops undefined values and shares nothing with the caller's objects.
    return parseInstance({ ...JSON.parse(JSON.stringify(data)), travelTimes });
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const problems = error.problems.map(({ path, message }) => ({
      path: path?.replace(/^fields\[(\d+)\]/, (whole, index) =>
        index < firstAdded ? whole : `addFields[${index - firstAdded}]`,
      ),
      message,
    }));
    throw new InputError(problems, eventsSource());
  }
}

/** The plan must have passed the checker. */
export async function remainderOf(
  original: Instance,
  plan: Plan,
  at: Moment,
  events: Events,
  maxDistance?: number,
): Promise<Remainder> {
  const oldTimes = await momentReaderOf(original);
  const check = new EventCheck(oldTimes);
  const [timeline, old] = await timelineOf(original, at, events, check);
  const { fields: open, progress, history: done, deliveries } = remainingFields(old, plan, events, timeline, check);
  const rank = ({ vehicle }: RemainingVehicle): number => VEHICLE_TYPES.indexOf(vehicle.type);
  const states = remainingFleet(old, evaluationOf(original, plan).itineraries, progress, events, timeline, check);
  states.sort((a, b) => rank(a) - rank(b));
  const fleet = states.map(({ vehicle }) => vehicle);
  const added = addedFields(old, events.addFields ?? [], fleet, timeline.at, check);
  const newFields = added.map(({ field }) => field);
  checkAdditions(old, events, newFields, maxDistance, check);
  const { dropped, postponed, moves, ...jobs } = withJobEvents(
    old,
    plan,
    [...open, ...newFields],
    fleet,
    events,
    timeline.at,
    check,
  );
  for (const { id } of newFields)
    if (dropped.has(id)) check.report("drop", say`field ${quote(id)} is also added; say one or the other`);
  const fields = withAllowedVehicles(jobs.fields, states, events, check);
  const silos = remainingSilos({ ...old, silos: withAddedSilos(old, events, check) }, deliveries);
  checkCrews(old, fields, fleet, check);
  check.throwProblems();

  const kept = fields.slice(0, fields.length - added.length);
  const goingOn = kept.filter(({ id }) => !postponed.has(id));
  const vehicles = plan.strategy === "fixed" ? withAbsencesExtended(states, plan, goingOn, progress, timeline) : states;
  const { origins, travelTimes } = placesOf(old, kept, added, vehicles);
  const unfinished = new Set(open.map(({ id }) => id));
  const replaced = replacedPlansOf(original, oldTimes.clock, plan, {
    at: timeline.at,
    isOpen: (field) => progress.stages.get(field) !== "finished" || unfinished.has(field),
    dropped: open.filter(({ id }) => dropped.has(id) && !done.fields.some((field) => field.id === id)),
    fleet,
  });
  const customers = withAddedCustomers(old, events);
  const data = {
    ...old,
    fleet: fleetOf(vehicles, origins),
    fields,
    silos,
    customers,
    travelTimes,
    history: { ...done, ...replaced },
  };
  const { clock } = check.times;
  const warnings = [...new Set(check.warnings)];
  return {
    instance: checked(data, kept.length),
    timeline,
    clock,
    progress,
    vehicles,
    dropped,
    postponed,
    moves,
    warnings,
  };
}

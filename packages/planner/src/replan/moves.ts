// Jobs that the dispatcher has moved by hand.

import { InputError } from "@windrow/core";
import { hasHarvester, isBarred, type Problem, quote, type Schedule, say } from "@windrow/core/internal";
import { eventsSource } from "./event-check.js";
import type { Move } from "./job-events.js";

/** The first field must come before the second, on one harvester's route. */
export type Precedence = readonly [number, number];

export interface NumberedMove extends Pick<Move, "job" | "isAfter"> {
  readonly fields: readonly number[];
  readonly harvester?: number;
  readonly beside?: readonly number[];
}

export function refuseMove(job: string, reason: string): never {
  throw new InputError([{ path: "move", message: `${quote(job)} ${reason}` }], eventsSource());
}

export function refuseToFollow(job: string): never {
  return refuseMove(
    job,
    say`cannot follow the other job, since that crew cannot do it; give it to a harvester instead`,
  );
}

/**
 * A job that goes ahead of another takes the crew that begins that one, and one that follows it the crew that ends it.
 * One that only goes to another harvester is left out, and the search finds its place.
 * `inProgress` are the fields that nothing may go ahead of.
 */
export function withMoves(
  problem: Problem,
  planned: Schedule,
  moves: readonly NumberedMove[],
  inProgress: ReadonlySet<number>,
): { visits: Schedule; precedences: Precedence[] } {
  let visits = planned;
  let precedences: Precedence[] = [];
  for (const { job, fields, harvester, beside, isAfter } of moves) {
    const isMoved = (field: number): boolean => fields.includes(field);
    const isStaying = ({ field, vehicles }: Schedule[number]): boolean =>
      !isMoved(field) || (!beside && harvester !== undefined && vehicles.includes(harvester));
    const ordered = [...new Set([...visits.map(({ field }) => field).filter(isMoved), ...fields])];
    visits = visits.filter(isStaying);
    // A later move takes the place of an earlier one.
    precedences = precedences.filter((pair) => !pair.some(isMoved));
    if (!beside) continue;

    const others = visits.filter(({ field, vehicles }) => beside.includes(field) && hasHarvester(problem, vehicles));
    const route = others.filter(({ vehicles }) => harvester === undefined || vehicles.includes(harvester));
    const anchor = isAfter ? route.at(-1) : route.find(({ field }) => !inProgress.has(field));
    // Of two harvesters that work together, one may be barred from the job, and stays out of it.
    const crew = (anchor?.vehicles ?? []).filter(
      (vehicle) => !hasHarvester(problem, [vehicle]) || !fields.some((field) => isBarred(problem, field, vehicle)),
    );
    if (isAfter && !hasHarvester(problem, crew)) refuseToFollow(job);
    if (others.length === 0)
      refuseMove(job, say`cannot go ahead of a job that has no harvester yet; replan first, or give it to one`);
    if (route.length === 0)
      refuseMove(job, say`cannot go ahead of a job that another harvester does; leave the harvester out`);
    if (!anchor) refuseMove(job, say`cannot go ahead of a field in progress; to interrupt that, give --freeze none`);
    if (!hasHarvester(problem, crew)) {
      refuseMove(
        job,
        say`bars the harvester of the job that it is to go ahead of; to override that, give it to that harvester too`,
      );
    }
    visits = visits.toSpliced(
      visits.indexOf(anchor) + Number(isAfter),
      0,
      ...ordered.map((field) => ({ ...anchor, field, vehicles: crew, utilization: undefined })),
    );
    const lead = Math.min(...anchor.vehicles);
    const own = route.filter(({ field, vehicles }) => Math.min(...vehicles) === lead && !inProgress.has(field));
    precedences.push(
      ...fields.flatMap((moved) => own.map(({ field }): Precedence => (isAfter ? [field, moved] : [moved, field]))),
    );
  }
  return { visits, precedences };
}

/** Whether the fields come in their order, each with the harvester that `visits` give it. */
export function keepsPrecedences(
  schedule: Schedule,
  { visits, precedences }: { readonly visits: Schedule; readonly precedences: readonly Precedence[] },
): boolean {
  const positions = new Map(schedule.map(({ field }, position) => [field, position]));
  const harvesters = new Map(visits.map(({ field, vehicles }) => [field, Math.min(...vehicles)]));
  return precedences.every((pair) => {
    const [first, second] = pair.map((field) => positions.get(field) ?? -1);
    const keepsHarvester = (position: number): boolean =>
      schedule[position].vehicles.includes(harvesters.get(schedule[position].field) ?? -1);
    return first >= 0 && first < second && keepsHarvester(first) && keepsHarvester(second);
  });
}

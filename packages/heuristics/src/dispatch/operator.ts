import { driveTime, NO_SILO, type Random } from "@windrow/core/kernel";
import { DISPATCH_MOVES } from "../alns/parameters.js";
import type { Operator } from "../alns/roulette-wheel.js";
import type { SearchData } from "../alns/search-data.js";
import type { SplitRule } from "../teams/team-plan.js";
import type { Baseline } from "./baseline.js";
import type { Draft } from "./draft.js";
import type { Objective } from "./objective.js";
import type { Trace } from "./trace.js";

/** What an operator on a draft works with. The trace is that of the draft before the operator. */
export interface DispatchContext {
  readonly data: SearchData;
  readonly draft: Draft;
  readonly trace: Trace;
  readonly objective: Objective;
  readonly random: Random;
  readonly reinsertion: { apply(): boolean };
  readonly rule: SplitRule;
  readonly baseline: Baseline | undefined;
  /** By silo. */
  readonly fieldsOfSilo: readonly (readonly number[])[];
  /** By field: its silo if that must not pause, and else NO_SILO. A run is such a silo's fields in a row. */
  readonly runSilo: Int32Array;
}

/** Changes the draft, or returns false if it found nothing to do. */
export interface DispatchOperator extends Operator {
  readonly apply: (context: DispatchContext) => boolean;
  /** Operators on whole runs and teams make far larger steps, and need a higher temperature. */
  readonly isCoarse: boolean;
}

export function pickField({ data, random }: DispatchContext): number {
  return random.below(data.problem.fieldCount);
}

/** A field that may well come next to this one: of the same silo, near it, or at about the same time. */
export function pickPartner(context: DispatchContext, field: number): number {
  const { data, random, trace, draft } = context;
  const silo = context.runSilo[field];
  const draw = random.next();
  if (silo !== NO_SILO && draw < DISPATCH_MOVES.sameSiloChance) {
    const fields = context.fieldsOfSilo[silo];
    const [a, b] = [fields[random.below(fields.length)], fields[random.below(fields.length)]];
    return a !== field && driveTime(data.problem, field + 1, a + 1) < driveTime(data.problem, field + 1, b + 1) ? a : b;
  }
  if (
    random.next() <
      (data.hasTimeWindows ? DISPATCH_MOVES.sameTimeChance.withWindows : DISPATCH_MOVES.sameTimeChance.without) ||
    data.neighbourCount === 0
  ) {
    const team = random.below(draft.teamCount);
    const reach = DISPATCH_MOVES.reach;
    const position =
      positionAt(context, team, trace.start[field]) + Math.round(reach * random.next() * random.between(-1, 1));
    return position >= 0 && position < draft.lengths[team] ? draft.routes[team][position] : field;
  }
  return data.neighbours[
    field * data.neighbourCount +
      random.below(1 + random.below(Math.min(data.neighbourCount, DISPATCH_MOVES.neighbours)))
  ];
}

/** How many of the team's visits are more than half done at this time. */
export function positionAt({ draft, trace }: DispatchContext, team: number, time: number): number {
  const route = draft.routes[team];
  let low = 0;
  for (let high = draft.lengths[team]; low < high; ) {
    const middle = (low + high) >> 1;
    if (trace.start[route[middle]] + trace.end[route[middle]] < 2 * time) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The first position of the run that has this one. */
export function runStart({ draft, runSilo }: DispatchContext, team: number, position: number): number {
  const route = draft.routes[team];
  const silo = position < draft.lengths[team] ? runSilo[route[position]] : NO_SILO;
  let first = position;
  while (silo !== NO_SILO && first > 0 && runSilo[route[first - 1]] === silo) first--;
  return first;
}

/** The position after the run that has this one. */
export function runEnd({ draft, runSilo }: DispatchContext, team: number, position: number): number {
  const route = draft.routes[team];
  const length = draft.lengths[team];
  if (position >= length) return length;
  const silo = runSilo[route[position]];
  let end = position + 1;
  while (silo !== NO_SILO && end < length && runSilo[route[end]] === silo) end++;
  return end;
}

/** The nearer end of the run at this position, where the route can be cut without a pause. */
export function nearestCut(context: DispatchContext, team: number, position: number): number {
  const first = runStart(context, team, position);
  const end = runEnd(context, team, position);
  return context.random.next() * (end - first) < position - first ? end : first;
}

/** Turns a segment round if that shortens the drives to and from it. */
export function orient({ data, draft }: DispatchContext, team: number, from: number, to: number): void {
  if (to - from < 2) return;
  const { problem } = data;
  const route = draft.routes[team];
  const before = from > 0 ? route[from - 1] + 1 : 0;
  const after = to < draft.lengths[team] ? route[to] + 1 : 0;
  const [first, last] = [route[from] + 1, route[to - 1] + 1];
  const asItIs = driveTime(problem, before, first) + driveTime(problem, last, after);
  if (driveTime(problem, before, last) + driveTime(problem, first, after) < asItIs) draft.reverse(team, from, to);
}

/** Exchanges two segments, given in either order, unless they overlap. Each may then be turned round. */
export function exchangeSegments(
  context: DispatchContext,
  teamA: number,
  fromA: number,
  toA: number,
  teamB: number,
  fromB: number,
  toB: number,
  mayTurn: boolean,
): boolean {
  if (teamA === teamB && (fromA > fromB || (fromA === fromB && toA > toB)))
    return exchangeSegments(context, teamB, fromB, toB, teamA, fromA, toA, mayTurn);
  const countA = toA - fromA;
  const countB = toB - fromB;
  if (countA + countB === 0) return false;
  if (teamA === teamB && (toA > fromB || (toA === fromB && countA * countB === 0))) return false;
  context.draft.exchange(teamA, fromA, toA, teamB, fromB, toB);
  if (!mayTurn) return true;
  const movedTo = teamA === teamB ? fromB + countB - countA : fromB;
  orient(context, teamA, fromA, fromA + countB);
  orient(context, teamB, movedTo, movedTo + countA);
  return true;
}

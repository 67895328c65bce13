// Operators on single fields and short strings.
import { DISPATCH_MOVES } from "../alns/parameters.js";
import { NONE } from "./baseline.js";
import { type DispatchContext, exchangeSegments, pickField, pickPartner, runEnd } from "./operator.js";

function stringLength({ random }: DispatchContext): number {
  return 1 + random.below(1 + random.below(DISPATCH_MOVES.longestString));
}

/** Or-opt (Or, 1976): a string moves next to a partner of its first field. */
export function moveString(context: DispatchContext): boolean {
  const { trace, draft, random } = context;
  const field = pickField(context);
  const partner = pickPartner(context, field);
  const team = trace.team[field];
  const from = trace.position[field];
  const to = Math.min(draft.lengths[team], from + stringLength(context));
  const place = trace.position[partner] + random.below(2);
  return exchangeSegments(
    context,
    team,
    from,
    to,
    trace.team[partner],
    place,
    place,
    random.next() < DISPATCH_MOVES.turnChance,
  );
}

/** CROSS exchange (Taillard et al., 1997): two strings trade places. */
export function swapStrings(context: DispatchContext): boolean {
  const { trace, draft, random } = context;
  const field = pickField(context);
  const partner = pickPartner(context, field);
  const teamA = trace.team[field];
  const teamB = trace.team[partner];
  const fromA = trace.position[field];
  const fromB = trace.position[partner] + random.below(2);
  const toA = Math.min(draft.lengths[teamA], fromA + stringLength(context));
  const toB = Math.min(draft.lengths[teamB], fromB + stringLength(context));
  return exchangeSegments(context, teamA, fromA, toA, teamB, fromB, toB, random.next() < DISPATCH_MOVES.turnChance);
}

/** Joins two partners: within a route by 2-opt, and between two by exchanging the rest of their runs. */
export function joinPartners(context: DispatchContext): boolean {
  const { trace, draft, random } = context;
  const field = pickField(context);
  const partner = pickPartner(context, field);
  const teamA = trace.team[field];
  const teamB = trace.team[partner];
  const a = trace.position[field];
  const b = trace.position[partner];
  if (teamA !== teamB) {
    return exchangeSegments(
      context,
      teamA,
      a + 1,
      runEnd(context, teamA, a),
      teamB,
      b,
      runEnd(context, teamB, b),
      false,
    );
  }
  const shift = random.below(2);
  const from = Math.min(a, b) + shift;
  const to = Math.max(a, b) + (random.next() < DISPATCH_MOVES.wholeStringChance ? 1 : shift);
  if (to - from < 2) return false;
  draft.reverse(teamA, from, to);
  return true;
}

/** Puts a field back after its predecessor in the old plan, with the fields that still follow it as they did. */
export function restoreString(context: DispatchContext): boolean {
  const { trace, draft, baseline, random, data } = context;
  if (!baseline) return false;
  const { harvester, predecessor } = baseline;
  const isInPlace = (one: number): boolean =>
    harvester[one] === NONE || predecessor[one] === (draft.routes[trace.team[one]][trace.position[one] - 1] ?? NONE);
  let field = pickField(context);
  for (let tries = data.problem.fieldCount; isInPlace(field); field = (field + 1) % data.problem.fieldCount) {
    if (tries-- === 0) return false;
  }
  const team = trace.team[field];
  let to = trace.position[field] + 1;
  while (to < draft.lengths[team] && isInPlace(draft.routes[team][to])) to++;
  const before = predecessor[field];
  const taker = before === NONE ? draft.teamOf[harvester[field]] : trace.team[before];
  if (taker === draft.teamCount) return false;
  const place = before === NONE ? 0 : trace.position[before] + 1;
  // The string that took its place may go where it was.
  let end = place;
  if (end < draft.lengths[taker] && random.next() < 0.5) {
    do end++;
    while (end < draft.lengths[taker] && isInPlace(draft.routes[taker][end]));
  }
  return exchangeSegments(context, team, trace.position[field], to, taker, place, end, false);
}

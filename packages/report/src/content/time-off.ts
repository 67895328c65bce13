// In an evaluation every vehicle leaves as soon as it is free. One that is not yet needed, is away, or sits a field out
// would so seem to wait at its next field all that time. Here it sets out afterwards.
import type { Evaluation, Field, Itinerary, Stop, Vehicle } from "@windrow/core";
import { absenceDuring, isAllowed, membersOf } from "@windrow/core/internal";
import type { Span } from "../draw/scene.js";

/** The vehicle's absences within a span, in order, and joined where they meet. */
export function absencesOf({ away = [] }: Vehicle, span: Span): Span[] {
  const absences: Span[] = [];
  for (const absence of away.toSorted((a, b) => a.from - b.from)) {
    const [from, to] = [Math.max(absence.from, span.from), Math.min(absence.to ?? Infinity, span.to)];
    if (to <= from) continue;
    const last = absences.at(-1);
    if (last && from <= last.to) absences[absences.length - 1] = { from: last.from, to: Math.max(last.to, to) };
    else absences.push({ from, to });
  }
  return absences;
}

/** For each visit, the visits that the members of its crew come from. */
function predecessorsOf({ visits }: Evaluation): number[][] {
  const lastVisit = new Map<string, number>();
  return visits.map(({ crew }, position) => {
    const members = membersOf(crew);
    const previous = new Set(members.flatMap((id) => lastVisit.get(id) ?? []));
    for (const id of members) lastVisit.set(id, position);
    return [...previous];
  });
}

export function withTimeOff(evaluation: Evaluation, fields: ReadonlyMap<string, Field>): Evaluation {
  const { visits, itineraries } = evaluation;
  const hasAbsences = itineraries.some(({ vehicle }) => vehicle.away?.length);
  const maySitOut = hasAbsences || [...fields.values()].some(({ allowed }) => allowed);
  const predecessors = maySitOut ? predecessorsOf(evaluation) : [];

  const postpone = ({ vehicle, stops }: Itinerary, stop: Stop): Stop => {
    const { departure, arrival, start } = stop;
    if (start <= arrival) return stop;
    if (stop === stops[0]) return { ...stop, departure: departure + (start - arrival), arrival: start };
    if (!maySitOut) return stop;
    const satOut = predecessors[stop.visit]
      .map((position) => visits[position])
      .filter(
        (other) =>
          !isAllowed(fields.get(other.field) as Field, vehicle) || absenceDuring(vehicle, other.start, other.end),
      );
    const back = absencesOf(vehicle, { from: departure, to: start }).at(-1)?.to ?? departure;
    const delay = Math.min(start - arrival, Math.max(back, ...satOut.map(({ end }) => end)) - departure);
    return { ...stop, departure: departure + delay, arrival: Math.min(start, arrival + delay) };
  };
  return {
    ...evaluation,
    itineraries: itineraries.map((itinerary) => {
      const stops = itinerary.stops.map((stop) => postpone(itinerary, stop));
      const waiting = stops.reduce((sum, { start, arrival }) => sum + Math.max(0, start - arrival), 0);
      return { ...itinerary, stops, waiting };
    }),
  };
}

// The one test for a crew change: a visit whose crew is not exactly that of each member's previous visit.

/**
 * Take any one earlier visit that members come from. `continuing` of the crew's `size` vehicles come from there, out of
 * a crew of `previousSize`. If this is the first visit of them all, `continuing` is 0, and it is no change.
 */
export function isCrewChange(size: number, continuing: number, previousSize: number): boolean {
  return continuing > 0 && (continuing !== size || previousSize !== size);
}

type Crews = readonly { readonly vehicles: readonly number[] }[];

/** Whether a vehicle is barred from the field of the visit at this position, or away during it. */
export type SitsOut = (vehicle: number, position: number) => boolean;

/** Whether the two crews differ only by vehicles that sit one of the visits out. */
function areSameTeam(visits: Crews, a: number, b: number, sitsOut: SitsOut): boolean {
  const isWithin = (one: number, other: number): boolean =>
    visits[one].vehicles.every((vehicle) => visits[other].vehicles.includes(vehicle) || sitsOut(vehicle, other));
  return isWithin(a, b) && isWithin(b, a);
}

/** For crews of numbered vehicles in the order of their visits: 1 where the crew changes. Sitting out is no change. */
export function findCrewChanges(visits: Crews, vehicleCount: number, sitsOut?: SitsOut): Uint8Array {
  const lastVisit = new Int32Array(vehicleCount).fill(-1);
  const changes = new Uint8Array(visits.length);
  for (let position = 0; position < visits.length; position++) {
    const { vehicles } = visits[position];
    let previous = -1;
    let continuing = 0;
    for (const vehicle of vehicles) {
      if (previous < 0) previous = lastVisit[vehicle];
      if (previous >= 0 && lastVisit[vehicle] === previous) continuing++;
    }
    const previousSize = previous < 0 ? 0 : visits[previous].vehicles.length;
    if (isCrewChange(vehicles.length, continuing, previousSize)) {
      const isExcused = (vehicle: number): boolean =>
        lastVisit[vehicle] < 0 || (sitsOut !== undefined && areSameTeam(visits, lastVisit[vehicle], position, sitsOut));
      if (!vehicles.every(isExcused)) changes[position] = 1;
    }
    for (const vehicle of vehicles) lastVisit[vehicle] = position;
  }
  return changes;
}

/** The crew of a visit before the plan's first. */
export interface EarlierCrew {
  readonly vehicles: readonly number[];
  /** Those that were barred from its field, or away. */
  readonly satOut: readonly number[];
}

/** The same for a plan that follows other work, in which a vehicle's first visit can be a change too. */
export function findCrewChangesAfter(
  earlier: readonly EarlierCrew[],
  visits: Crews,
  vehicleCount: number,
  sitsOut?: SitsOut,
): Uint8Array {
  const count = earlier.length;
  if (count === 0) return findCrewChanges(visits, vehicleCount, sitsOut);
  const isOut: SitsOut = (vehicle, position) =>
    position < count ? earlier[position].satOut.includes(vehicle) : sitsOut?.(vehicle, position - count) === true;
  return findCrewChanges([...earlier, ...visits], vehicleCount, isOut).subarray(count);
}

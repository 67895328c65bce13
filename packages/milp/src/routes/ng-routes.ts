// Pricing for the route relaxation: the quickest route that collects so many points, by dynamic programming over the
// points. Routes are ng-routes (Baldacci, Mingozzi and Roberti, 2011): a route remembers a field for as long as it stays
// among that field's neighbours, and may come back to one that it has forgotten. That is a relaxation, and a close one.
import { type RouteData, usefulModes } from "./route-data.js";

export interface Route {
  readonly modes: readonly number[];
  /** When its vehicle is home. */
  readonly time: number;
}

const NEIGHBOURS = 4;
const FORBIDDEN = -1;

/** A state is a field and the set of its neighbours that the route remembers: `field << bits | set`. */
export class NgRoutes {
  private readonly data: RouteData;
  private readonly bits: number;
  private readonly stateCount: number;
  /** `[state * fieldCount + field]`: the state on driving to that field. */
  private readonly successor: Int32Array;
  /** These are by `[points * stateCount + state]`, with at least so many points: the soonest arrival and end. */
  private readonly arrival: Float64Array;
  private readonly end: Float64Array;
  /** The state before an arrival, and the mode before an end. */
  private readonly cameFrom: Int32Array;
  private readonly modeOf: Int32Array;
  /** By state: the most points with which a route can end there in time. */
  private readonly reach: Int32Array;
  private points: Int32Array = new Int32Array(0);

  constructor(data: RouteData, mostPoints: number) {
    const { fieldCount, legs } = data;
    const fields = Array.from({ length: fieldCount }, (_, field) => field);
    const bits = Math.min(NEIGHBOURS, fieldCount - 1);
    const neighbours = fields.map((field) =>
      fields
        .filter((other) => other !== field)
        .sort((a, b) => legs[field * fieldCount + a] - legs[field * fieldCount + b])
        .slice(0, bits),
    );
    this.data = data;
    this.bits = bits;
    this.stateCount = fieldCount << bits;
    this.successor = new Int32Array(this.stateCount * fieldCount);
    for (let state = 0; state < this.stateCount; state++) {
      const memory = [state >> bits, ...neighbours[state >> bits].filter((_, rank) => state & (1 << rank))];
      for (const next of fields) {
        const kept = neighbours[next].reduce(
          (set, field, rank) => (memory.includes(field) ? set | (1 << rank) : set),
          0,
        );
        this.successor[state * fieldCount + next] = memory.includes(next) ? FORBIDDEN : (next << bits) | kept;
      }
    }
    const size = (mostPoints + 1) * this.stateCount;
    this.arrival = new Float64Array(size);
    this.end = new Float64Array(size);
    this.cameFrom = new Int32Array(size);
    this.modeOf = new Int32Array(size);
    this.reach = new Int32Array(this.stateCount);
  }

  /**
   * For 1, 2, … points: the soonest that a vehicle with at least so many is home. The list ends before the first time
   * that passes `limit`. Undefined if a route has more points than there is room for.
   */
  price(type: number, points: Int32Array, limit: number): number[] | undefined {
    const { data, arrival, stateCount } = this;
    const modes = Array.from(data.wayHome, (_, field) => Int32Array.from(usefulModes(data, points, field)));
    this.points = points;
    this.reach.fill(0);
    arrival.fill(Infinity, 0, stateCount);
    for (const [field, leg] of data.firstLegs[type].entries()) arrival[field << this.bits] = leg;
    const times: number[] = [];
    for (let total = 1; total * stateCount < arrival.length; total++) {
      const time = this.extend(total, modes, limit);
      if (time > limit) return times;
      times.push(time);
    }
    return undefined;
  }

  /** After `price`: the best route for each of the `count` best states to end in. */
  bestRoutes(count: number): Route[] {
    const { reach, stateCount, points } = this;
    const states = [...reach.keys()].filter((state) => reach[state] > 0).sort((a, b) => reach[b] - reach[a]);
    return states.slice(0, count).map((last) => {
      const modes: number[] = [];
      for (let state = last, total = reach[last]; total > 0; state = this.cameFrom[total * stateCount + state]) {
        modes.push(this.modeOf[total * stateCount + state]);
        total = Math.max(0, total - points[modes[modes.length - 1]]);
      }
      return { modes, time: this.end[reach[last] * stateCount + last] + this.data.wayHome[last >> this.bits] };
    });
  }

  /** Fills the tables for `total` points, and returns the soonest time home. */
  private extend(total: number, modes: readonly Int32Array[], limit: number): number {
    const { arrival, end, cameFrom, modeOf, reach, successor, stateCount, bits, points } = this;
    const { fieldCount, duration, legs, wayHome } = this.data;
    const row = total * stateCount;
    let soonest = Infinity;
    arrival.fill(Infinity, row, row + stateCount);
    end.fill(Infinity, row, row + stateCount);
    for (let field = 0; field < fieldCount; field++) {
      const first = field << bits;
      const last = first + (1 << bits);
      const own = modes[field];
      for (let rank = 0; rank < own.length; rank++) {
        const mode = own[rank];
        const before = Math.max(0, total - points[mode]) * stateCount;
        for (let state = first; state < last; state++) {
          const time = arrival[before + state] + duration[mode];
          if (time >= end[row + state]) continue;
          end[row + state] = time;
          modeOf[row + state] = mode;
        }
      }
      for (let state = first; state < last; state++) {
        const time = end[row + state];
        if (time + wayHome[field] > limit) continue;
        // One that is no sooner than with a field less in its memory is dominated.
        let rest = state - first;
        while (rest && end[row + (state ^ (rest & -rest))] > time) rest &= rest - 1;
        if (rest) continue;
        reach[state] = total;
        soonest = Math.min(soonest, time + wayHome[field]);
        for (let next = 0; next < fieldCount; next++) {
          const to = successor[state * fieldCount + next];
          const comes = time + legs[field * fieldCount + next];
          if (to === FORBIDDEN || comes >= arrival[row + to]) continue;
          arrival[row + to] = comes;
          cameFrom[row + to] = state;
        }
      }
    }
    return soonest;
  }
}

// The driving of alike teams, in a Lagrangian relaxation. Each of their fields picks the two legs that touch it, and
// pays half of a leg between fields. Node penalties (Held and Karp, 1970) make a field be picked as often as it picks.
// Subtour elimination constraints are added as they are found, and priced likewise (relax and cut; Lucena, 2005).
import type { Problem } from "@windrow/core/kernel";
import { legBetween } from "./dual-bound.js";
import { DisjointSets } from "./spanning-tree.js";

/** Each field's nearest, among which it picks while the multipliers are sought: `[field * count + rank]`. */
export interface NearLegs {
  readonly count: number;
  readonly to: Int32Array;
  readonly half: Float64Array;
  /** The median leg to the third nearest. */
  readonly typical: number;
}

/** Fields in clusters need many, or no near leg leads out. Short seasons can afford them. */
const NEAR = { least: 16, ofAllFields: 4000 } as const;
const MOMENTUM = 0.7;
/** Cuts are sought in the mean of the picks, among legs that have at least these shares, and must be missed by so much. */
const CUTS = { memory: 0.95, shares: [0.03, 0.12, 0.25, 0.4], shortfall: 0.1, largest: 60 } as const;
/** A field or an end that many pick would throw the ascent off course. */
const MOST_PUSH = 2;
/** In place of a slot of `NearLegs`. */
const FIRST_LEG = -1;
const LAST_LEG = -2;

export function nearLegsOf(problem: Problem): NearLegs {
  const { fieldCount } = problem;
  const count = Math.min(Math.max(NEAR.least, Math.floor(NEAR.ofAllFields / fieldCount)), fieldCount - 1);
  const to = new Int32Array(fieldCount * count);
  const half = new Float64Array(to.length).fill(Infinity);
  for (let field = 0; field < fieldCount; field++) {
    const first = field * count;
    for (let other = 0; other < fieldCount; other++) {
      const own = legBetween(problem, field, other) / 2;
      if (other === field || own >= half[first + count - 1]) continue;
      let slot = first + count - 1;
      for (; slot > first && half[slot - 1] > own; slot--) {
        half[slot] = half[slot - 1];
        to[slot] = to[slot - 1];
      }
      half[slot] = own;
      to[slot] = other;
    }
  }
  const thirds = half.filter((_, slot) => slot % count === Math.min(2, count - 1)).sort();
  return { count, to, half, typical: 2 * (thirds[thirds.length >> 1] ?? 0) };
}

/** If these teams have `anchor`, at least two of the legs that `fields` pick lead out of them. */
interface Cut {
  readonly fields: readonly number[];
  readonly anchor: number;
  /** The near legs that stay inside. */
  readonly slots: Int32Array;
  multiplier: number;
  direction: number;
}

export class TeamLegs {
  /** By field, after `pick`: what it costs these teams in driving and multipliers. */
  readonly cost: Float64Array;
  /** By field, and then for the first and the last leg. */
  readonly penalty: Float64Array;
  private readonly near: NearLegs;
  private readonly firstLegs: Float64Array;
  private readonly lastLegs: Float64Array;
  private readonly direction: Float64Array;
  private readonly cuts: Map<string, Cut> = new Map();
  /** By slot: half the leg, and the multipliers of the cuts that it stays inside. */
  private readonly inside: Float64Array;
  /** By field: what the cuts add to it in any case, and its two picks. */
  private readonly charge: Float64Array;
  private readonly picks: Int32Array;
  /** By slot: 1 if its field has gone to these teams and picked it. Then the running means of that, and by field. */
  private readonly isPicked: Uint8Array;
  private readonly meanPicked: Float64Array;
  private readonly meanTaken: Float64Array;

  constructor(near: NearLegs, firstLegs: Float64Array, lastLegs: Float64Array, penalty: Float64Array) {
    const byField = (): Float64Array => new Float64Array(lastLegs.length);
    this.near = near;
    this.firstLegs = firstLegs;
    this.lastLegs = lastLegs;
    this.penalty = penalty.slice();
    this.direction = new Float64Array(penalty.length);
    this.cost = byField();
    this.charge = byField();
    this.meanTaken = byField();
    this.picks = new Int32Array(2 * lastLegs.length);
    this.inside = near.half.slice();
    this.isPicked = new Uint8Array(near.to.length);
    this.meanPicked = new Float64Array(near.to.length);
  }

  /** What one team's first and last leg are charged. */
  get endCost(): number {
    return this.penalty[this.cost.length] + this.penalty[this.cost.length + 1];
  }

  /** Among the near legs, which is quick but gives no valid bound. */
  pick(): void {
    const { cost, penalty, inside, picks, firstLegs, lastLegs, charge } = this;
    const { count, to } = this.near;
    const fieldCount = cost.length;
    for (let field = 0; field < fieldCount; field++) {
      const first = firstLegs[field] - penalty[fieldCount] - penalty[field];
      const last = lastLegs[field] - penalty[fieldCount + 1] - penalty[field];
      let least = Math.min(first, last);
      let second = Math.max(first, last);
      let best = first < last ? FIRST_LEG : LAST_LEG;
      let next = FIRST_LEG + LAST_LEG - best;
      for (let slot = field * count, end = slot + count; slot < end; slot++) {
        const own = inside[slot] - penalty[to[slot]];
        if (own >= second) continue;
        if (own < least) {
          second = least;
          next = best;
          least = own;
          best = slot;
        } else {
          second = own;
          next = slot;
        }
      }
      cost[field] = least + second + 2 * penalty[field] + charge[field];
      picks[2 * field] = best;
      picks[2 * field + 1] = next;
    }
  }

  /** Sets `cost` for picks among all legs. */
  pickAmongAll(problem: Problem): void {
    const { cost, penalty, firstLegs, lastLegs, charge } = this;
    const fieldCount = cost.length;
    const added = new Float64Array(fieldCount);
    const cutsAt = Array.from(cost, (): Cut[] => []);
    for (const cut of this.cuts.values())
      if (cut.multiplier > 0) for (const field of cut.fields) cutsAt[field].push(cut);
    for (let field = 0; field < fieldCount; field++) {
      const first = firstLegs[field] - penalty[fieldCount] - penalty[field];
      const last = lastLegs[field] - penalty[fieldCount + 1] - penalty[field];
      let least = Math.min(first, last);
      let second = Math.max(first, last);
      added.fill(0);
      for (const { fields, multiplier } of cutsAt[field]) for (const other of fields) added[other] += multiplier;
      for (let other = 0; other < fieldCount; other++) {
        const own = legBetween(problem, field, other) / 2 + added[other] - penalty[other];
        if (own >= second || other === field) continue;
        second = Math.max(least, own);
        least = Math.min(least, own);
      }
      cost[field] = least + second + 2 * penalty[field] + charge[field];
    }
  }

  /** One step of subgradient ascent. These teams have got the fields whose `choice` is `own`. */
  move(choice: Int32Array, own: number, teams: number, step: number): void {
    const { direction, picks, isPicked, meanPicked, meanTaken, penalty, inside, charge } = this;
    const { to } = this.near;
    const fieldCount = choice.length;
    const fresh = 1 - MOMENTUM;
    for (let at = 0; at < direction.length; at++) direction[at] *= MOMENTUM;
    direction[fieldCount] += fresh * teams;
    direction[fieldCount + 1] += fresh * teams;
    isPicked.fill(0);
    for (let field = 0; field < fieldCount; field++) {
      meanTaken[field] += (1 - CUTS.memory) * (Number(choice[field] === own) - meanTaken[field]);
      for (let at = 2 * field; choice[field] === own && at < 2 * field + 2; at++) {
        const slot = picks[at];
        if (slot < 0) {
          direction[fieldCount - 1 - slot] -= fresh;
          continue;
        }
        isPicked[slot] = 1;
        direction[field] += fresh;
        direction[to[slot]] -= fresh;
      }
    }
    for (let slot = 0; slot < to.length; slot++)
      meanPicked[slot] += (1 - CUTS.memory) * (isPicked[slot] - meanPicked[slot]);
    for (let at = 0; at < penalty.length; at++)
      penalty[at] += step * Math.max(-MOST_PUSH, Math.min(MOST_PUSH, direction[at]));
    for (const cut of this.cuts.values()) {
      let missing = choice[cut.anchor] === own ? 2 : 0;
      for (const field of cut.fields) if (choice[field] === own) missing -= 2;
      for (let at = 0; at < cut.slots.length; at++) missing += isPicked[cut.slots[at]];
      cut.direction = MOMENTUM * cut.direction + fresh * missing;
      if (cut.multiplier === 0) cut.direction = Math.max(0, cut.direction);
      const change = Math.max(-cut.multiplier, step * Math.max(-MOST_PUSH, Math.min(MOST_PUSH, cut.direction)));
      if (change === 0) continue;
      cut.multiplier += change;
      charge[cut.anchor] += 2 * change;
      for (const field of cut.fields) charge[field] -= 2 * change;
      for (let at = 0; at < cut.slots.length; at++) inside[cut.slots[at]] += change;
    }
  }

  /** Drops the cuts that have no price, and adds the clusters of the mean picks that too few legs lead out of. */
  renewCuts(): void {
    const { cuts, meanPicked, meanTaken } = this;
    const { count, to } = this.near;
    for (const [key, { multiplier }] of cuts) if (multiplier === 0) cuts.delete(key);
    for (const share of CUTS.shares) {
      const clusters = new DisjointSets(meanTaken.length);
      for (let slot = 0; slot < to.length; slot++)
        if (meanPicked[slot] > 2 * share) clusters.join((slot / count) | 0, to[slot]);
      const roots = Int32Array.from(meanTaken, (_, field) => clusters.find(field));
      const members = Array.from(roots, (): number[] => []);
      for (let field = 0; field < roots.length; field++) members[roots[field]].push(field);
      for (const fields of members) {
        if (fields.length < 2 || fields.length > CUTS.largest) continue;
        const anchor = fields.reduce((a, b) => (meanTaken[b] > meanTaken[a] ? b : a));
        const slots: number[] = [];
        let missing = 2 * meanTaken[anchor];
        for (const field of fields) {
          missing -= 2 * meanTaken[field];
          for (let slot = field * count; slot < (field + 1) * count; slot++) {
            if (roots[to[slot]] !== roots[field]) continue;
            slots.push(slot);
            missing += meanPicked[slot];
          }
        }
        const key = `${anchor} ${fields}`;
        if (missing > CUTS.shortfall && !cuts.has(key))
          cuts.set(key, { fields, anchor, slots: Int32Array.from(slots), multiplier: 0, direction: 0 });
      }
    }
  }
}

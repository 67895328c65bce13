import type { DispatchPlan, Handover } from "./dispatch-plan.js";

/** A DispatchPlan under search. It notes what is changed, so that copying a change costs no more than making it. */
export class Draft {
  /** Without the unassigned vehicles, whose team has this number. */
  readonly teamCount: number;
  readonly routes: readonly Int32Array[];
  readonly lengths: Int32Array;
  /** By vehicle: its team at the start. */
  readonly teamOf: Int32Array;
  /** Replaced by each change, so that drafts can share it. */
  handovers: readonly Handover[];
  readonly notBefore: Float64Array;
  readonly pace: Float64Array;

  /** By team: the first position that has changed, or UNCHANGED; and how many fields at the end have not. */
  readonly firstChange: Int32Array;
  readonly sameTail: Int32Array;
  /** The times between which vehicles belong to other teams than before. */
  changedFrom = Infinity;
  changedTo = -Infinity;
  hasNewTiming = false;
  private readonly buffer: Int32Array;

  constructor({ teams, routes, handovers, notBefore, pace }: DispatchPlan) {
    const fieldCount = pace.length;
    this.teamCount = teams.length - 1;
    this.routes = Array.from({ length: this.teamCount }, () => new Int32Array(fieldCount));
    this.lengths = Int32Array.from(this.routes, (_, team) => routes[team].length);
    for (const [team, route] of this.routes.entries()) route.set(routes[team]);
    this.teamOf = new Int32Array(teams.flat().length);
    for (const [team, vehicles] of teams.entries()) for (const vehicle of vehicles) this.teamOf[vehicle] = team;
    this.handovers = handovers;
    this.notBefore = notBefore.slice();
    this.pace = pace.slice();
    this.firstChange = new Int32Array(this.teamCount).fill(UNCHANGED);
    this.sameTail = new Int32Array(this.teamCount).fill(UNCHANGED);
    this.buffer = new Int32Array(2 * fieldCount);
  }

  toPlan(): DispatchPlan {
    const teams = Array.from({ length: this.teamCount + 1 }, (): number[] => []);
    for (const [vehicle, team] of this.teamOf.entries()) teams[team].push(vehicle);
    const routes = [...this.routes.map((route, team) => [...route.subarray(0, this.lengths[team])]), []];
    return { teams, routes, handovers: this.handovers, notBefore: this.notBefore.slice(), pace: this.pace.slice() };
  }

  /** Makes `target` equal to `source`, of which one is this draft and the other what it was before its changes. */
  settle(source: Draft, target: Draft): void {
    for (let team = 0; team < this.teamCount; team++) {
      if (this.firstChange[team] === UNCHANGED) continue;
      const from = source.routes[team];
      const to = target.routes[team];
      const length = source.lengths[team];
      const last = length === target.lengths[team] ? length - this.sameTail[team] : length;
      for (let position = this.firstChange[team]; position < last; position++) to[position] = from[position];
      target.lengths[team] = length;
      this.firstChange[team] = UNCHANGED;
      this.sameTail[team] = UNCHANGED;
    }
    if (this.changedFrom <= 0) target.teamOf.set(source.teamOf);
    target.handovers = source.handovers;
    if (this.hasNewTiming) {
      target.notBefore.set(source.notBefore);
      target.pace.set(source.pace);
    }
    this.changedFrom = Infinity;
    this.changedTo = -Infinity;
    this.hasNewTiming = false;
  }

  /** Narrows the noted changes to those that are real, and says whether there are any. */
  differsFrom(before: Draft): boolean {
    let differs = this.hasNewTiming || this.changedFrom < Infinity;
    for (let team = 0; team < this.teamCount && !this.hasNewTiming; team++) {
      if (this.firstChange[team] === UNCHANGED) continue;
      const route = this.routes[team];
      const old = before.routes[team];
      const length = this.lengths[team];
      const oldLength = before.lengths[team];
      const shorter = Math.min(length, oldLength);
      let first = this.firstChange[team];
      let tail = this.sameTail[team];
      while (first < shorter - tail && route[first] === old[first]) first++;
      while (first < shorter - tail && route[length - 1 - tail] === old[oldLength - 1 - tail]) tail++;
      const isSame = length === oldLength && first + tail >= length;
      this.firstChange[team] = isSame ? UNCHANGED : first;
      this.sameTail[team] = isSame ? UNCHANGED : tail;
      differs ||= !isSame;
    }
    return differs;
  }

  copyFrom(source: Draft): void {
    for (let team = 0; team < this.teamCount; team++) {
      const [from, to] = [source.routes[team], this.routes[team]];
      for (let position = 0; position < source.lengths[team]; position++) to[position] = from[position];
    }
    this.lengths.set(source.lengths);
    this.teamOf.set(source.teamOf);
    this.handovers = source.handovers;
    this.notBefore.set(source.notBefore);
    this.pace.set(source.pace);
  }

  /** Puts `count` fields from `fields[offset]` on in place of the positions from `from` up to `to`. */
  splice(team: number, from: number, to: number, fields: Int32Array, offset: number, count: number): void {
    const route = this.routes[team];
    this.note(team, from, to);
    if (count !== to - from) route.copyWithin(from + count, to, this.lengths[team]);
    for (let index = 0; index < count; index++) route[from + index] = fields[offset + index];
    this.lengths[team] += count - (to - from);
  }

  reverse(team: number, from: number, to: number): void {
    const route = this.routes[team];
    this.note(team, from, to);
    for (let low = from, high = to - 1; low < high; low++, high--) {
      const field = route[low];
      route[low] = route[high];
      route[high] = field;
    }
  }

  /** Lets two segments trade places. Either may be empty. In one route, `a` must come before `b`. */
  exchange(teamA: number, fromA: number, toA: number, teamB: number, fromB: number, toB: number): void {
    const { buffer } = this;
    const countA = toA - fromA;
    const countB = toB - fromB;
    for (let index = 0; index < countA; index++) buffer[index] = this.routes[teamA][fromA + index];
    for (let index = 0; index < countB; index++) buffer[countA + index] = this.routes[teamB][fromB + index];
    // The route that shrinks goes first, so that none outgrows its array.
    if (teamA === teamB && countA > countB) {
      this.splice(teamA, fromA, toA, buffer, countA, countB);
      this.splice(teamB, fromB + countB - countA, toB + countB - countA, buffer, 0, countA);
    } else {
      this.splice(teamB, fromB, toB, buffer, 0, countA);
      this.splice(teamA, fromA, toA, buffer, countA, countB);
    }
  }

  setTiming(team: number, position: number, notBefore: number, pace: number): void {
    const field = this.routes[team][position];
    this.note(team, position, position + 1);
    this.notBefore[field] = notBefore;
    this.pace[field] = pace;
    this.hasNewTiming = true;
  }

  /** Whether one route has both fields, in this order. */
  isBefore(first: number, second: number): boolean {
    for (let team = 0; team < this.teamCount; team++) {
      const route = this.routes[team];
      for (let position = 0, isPassed = false; position < this.lengths[team]; position++) {
        if (route[position] === second) return isPassed;
        isPassed ||= route[position] === first;
      }
    }
    return false;
  }

  teamAt(vehicle: number, time: number): number {
    let team = this.teamOf[vehicle];
    for (const handover of this.handovers) {
      if (handover.time > time) break;
      if (handover.vehicle === vehicle) team = handover.team;
    }
    return team;
  }

  /** The vehicle belongs to the team from `from`, which may be 0, until `to`, which may be Infinity. */
  assign(vehicle: number, from: number, to: number, team: number): void {
    const after = this.teamAt(vehicle, to);
    let before = this.teamOf[vehicle];
    const handovers: Handover[] = [];
    for (const handover of this.handovers) {
      if (handover.vehicle !== vehicle || handover.time > to) handovers.push(handover);
      else if (handover.time < from) before = handovers[handovers.push(handover) - 1].team;
    }
    if (from <= 0) this.teamOf[vehicle] = team;
    else if (team !== before) insertByTime(handovers, { time: from, vehicle, team });
    if (to < Infinity && team !== after) insertByTime(handovers, { time: to, vehicle, team: after });
    this.handovers = handovers;
    this.changedFrom = Math.min(this.changedFrom, from);
    this.changedTo = Math.max(this.changedTo, to);
  }

  private note(team: number, from: number, to: number): void {
    this.firstChange[team] = Math.min(this.firstChange[team], from);
    this.sameTail[team] = Math.min(this.sameTail[team], this.lengths[team] - to);
  }
}

export const UNCHANGED: number = 2 ** 30 - 1;

function insertByTime(handovers: Handover[], handover: Handover): void {
  let at = handovers.length;
  for (; at > 0 && handovers[at - 1].time > handover.time; at--) handovers[at] = handovers[at - 1];
  handovers[at] = handover;
}

import { awayUntil, driveTime, isBarred, NO_SILO, type Problem, TYPE_COUNT, utilizationOf } from "@windrow/core/kernel";
import { DISPATCH } from "../alns/parameters.js";
import { type Baseline, NONE } from "./baseline.js";
import { CHANGE_COST, CREW_CHANGES, DRIVING, type FleetState } from "./fleet-state.js";

/**
 * Chooses a visit's crew, start and pace where that is not obvious: a member is barred, away or still on its way, or
 * the silo is busy. Of waiting and of going on without, it takes what ends the visit soonest.
 */
export class Muster {
  /** The results of `choose`. `end` is Infinity if the team cannot serve the field. */
  start = 0;
  end = 0;
  utilization = 0;

  private readonly problem: Problem;
  private readonly state: FleetState;
  /** A flexible crew may start without a member that has not arrived. */
  private readonly isFlexible: boolean;
  private readonly baseline: Baseline | undefined;
  /** By vehicle: its place in the problem's `earlierCrews`, or -1. */
  private readonly earlierCrew: Int32Array;
  /** The team's members, those that are allowed at the field first. */
  private readonly members: Int32Array;
  private allowedCount = 0;
  private barredFrom = 0;
  /** By allowed member. */
  private readonly arrival: Float64Array;
  private readonly takesPart: Uint8Array;
  private readonly isChosen: Uint8Array;
  private readonly capacity: Float64Array = new Float64Array(TYPE_COUNT);
  /** The start to try, and after `tryStart` the next at which something is different. */
  private tried = 0;

  constructor(problem: Problem, state: FleetState, isFlexible: boolean, baseline?: Baseline) {
    this.problem = problem;
    this.state = state;
    this.isFlexible = isFlexible;
    this.baseline = baseline;
    this.earlierCrew = problem.origin.map((_, vehicle) =>
      problem.earlierCrews.findLastIndex(({ vehicles }) => vehicles.includes(vehicle)),
    );
    this.members = new Int32Array(problem.vehicleCount);
    this.arrival = new Float64Array(problem.vehicleCount);
    this.takesPart = new Uint8Array(problem.vehicleCount);
    this.isChosen = new Uint8Array(problem.vehicleCount);
  }

  choose(team: number, field: number, pace: Float64Array): void {
    const { problem, state, members, arrival, capacity } = this;
    const { teamOf, isInCrew } = state;
    const crewArrival = state.freeAt[team] + driveTime(problem, state.place[team], field + 1);
    let count = 0;
    let barredFrom = members.length;
    capacity[0] = capacity[1] = capacity[2] = 0;
    for (let vehicle = 0; vehicle < members.length; vehicle++) {
      if (teamOf[vehicle] !== team) continue;
      if (isBarred(problem, field, vehicle)) {
        members[--barredFrom] = vehicle;
        continue;
      }
      arrival[count] =
        isInCrew[vehicle] === 1
          ? crewArrival
          : state.vehicleFreeAt[vehicle] + driveTime(problem, state.vehiclePlace[vehicle], field + 1);
      capacity[problem.vehicleType[vehicle]] += problem.capacity[vehicle];
      members[count++] = vehicle;
    }
    this.allowedCount = count;
    this.barredFrom = barredFrom;
    this.end = Infinity;
    const fastest = utilizationOf(problem, field, capacity[0], capacity[1], capacity[2]);
    if (fastest === 0) return;
    const shortest = problem.demand[field] / fastest;
    this.tried = state.dueNext[team];
    while (this.tried + shortest < this.end) this.tryStart(field, pace);
  }

  /** Makes the chosen vehicles the team's crew. The caller then moves the team. */
  gather(team: number, field: number): void {
    const { problem, state, members, isChosen, baseline } = this;
    const { isInCrew, capacity, isNewcomer } = state;
    const at = team * TYPE_COUNT;
    let changes = state.hasLost[team];
    let size = 0;
    let steadyUntil = Infinity;
    let driving = 0;
    let sameCrew = -1;
    capacity[at] = capacity[at + 1] = capacity[at + 2] = 0;
    for (let index = 0; index < this.allowedCount; index++) {
      const vehicle = members[index];
      if (isChosen[index] === 0) {
        if (isInCrew[vehicle] === 1) state.leaveCrew(vehicle, team);
        if (awayUntil(problem, vehicle, this.start, this.end) === -Infinity) isNewcomer[vehicle] = 1;
        steadyUntil = Math.min(steadyUntil, awayUntil(problem, vehicle, this.end, this.end));
        continue;
      }
      driving += driveTime(
        problem,
        isInCrew[vehicle] === 1 ? state.place[team] : state.vehiclePlace[vehicle],
        field + 1,
      );
      changes |= isNewcomer[vehicle];
      const earlier = state.lastTeam[vehicle] < 0 ? this.earlierCrew[vehicle] : -1;
      if (changes === 0 && earlier >= 0 && earlier !== sameCrew) {
        if (this.isSameTeamAs(earlier, field)) sameCrew = earlier;
        else changes = 1;
      }
      if (baseline && isInCrew[vehicle] === 0 && baseline.harvester[field] !== NONE) {
        if (baseline.isWelcome[field * members.length + vehicle] === 0)
          state.totals[CHANGE_COST] += baseline.prices.vehicle;
      }
      isNewcomer[vehicle] = 0;
      isInCrew[vehicle] = 1;
      state.lastTeam[vehicle] = team;
      capacity[at + problem.vehicleType[vehicle]] += problem.capacity[vehicle];
      size++;
      for (let absence = problem.firstAbsence[vehicle]; absence < problem.firstAbsence[vehicle + 1]; absence++) {
        if (problem.awayTo[absence] > this.end) steadyUntil = Math.min(steadyUntil, problem.awayFrom[absence]);
      }
    }
    for (let index = this.barredFrom; index < members.length; index++) {
      if (isInCrew[members[index]] === 1) state.leaveCrew(members[index], team);
      steadyUntil = 0;
    }
    state.crewSize[team] = size;
    state.steadyUntil[team] = steadyUntil;
    state.hasLost[team] = 0;
    state.totals[DRIVING] += driving;
    state.totals[CREW_CHANGES] += changes;
  }

  /** Whether the chosen vehicles are those of an earlier crew, but for any that sit one of the two visits out. */
  private isSameTeamAs(earlier: number, field: number): boolean {
    const { problem } = this;
    const { vehicles, satOut } = problem.earlierCrews[earlier];
    let missing = 0;
    for (const vehicle of vehicles) {
      if (!isBarred(problem, field, vehicle) && awayUntil(problem, vehicle, this.start, this.end) === -Infinity)
        missing++;
    }
    for (let index = 0; index < this.allowedCount; index++) {
      if (this.isChosen[index] === 0) continue;
      if (vehicles.includes(this.members[index])) missing--;
      else if (!satOut.includes(this.members[index])) return false;
    }
    return missing === 0;
  }

  private tryStart(field: number, paces: Float64Array): void {
    const { problem, state, members, arrival, takesPart, capacity, allowedCount } = this;
    const start = this.tried;
    const demand = problem.demand[field];
    const silo = problem.silo[field];
    let next = Infinity;
    let room = Infinity;
    if (silo !== NO_SILO && demand > 0 && problem.siloLimit[silo] < Infinity) {
      // Teams are dispatched in order of time, so only each team's last visit can still be going on.
      room = problem.siloLimit[silo];
      for (let other = 0; other < state.silo.length; other++) {
        if (state.silo[other] !== silo || state.freeAt[other] <= start) continue;
        room -= state.utilization[other];
        next = Math.min(next, state.freeAt[other]);
      }
      for (let index = 0; index < problem.siloBookings.length; index++) {
        const booking = problem.siloBookings[index];
        if (booking.silo !== silo || booking.until <= start) continue;
        room -= booking.utilization;
        next = Math.min(next, booking.until);
      }
      if (room < DISPATCH.leastRoom * problem.siloLimit[silo]) {
        this.tried = next;
        return;
      }
    }
    if (paces[field] > 0) {
      room = Math.min(room, paces[field]);
      next = Infinity;
    }
    for (let index = 0; index < allowedCount; index++) {
      takesPart[index] = this.isFlexible && arrival[index] > start ? 0 : 1;
      if (arrival[index] > start) next = Math.min(next, arrival[index]);
    }
    let utilization = 0;
    let end = Infinity;
    let isWhole = true;
    // Each member that drops out makes the visit longer, which may run into another's absence.
    for (let hasDropped = true; hasDropped; ) {
      capacity[0] = capacity[1] = capacity[2] = 0;
      for (let index = 0; index < allowedCount; index++) {
        if (takesPart[index] === 1) capacity[problem.vehicleType[members[index]]] += problem.capacity[members[index]];
      }
      utilization = Math.min(room, utilizationOf(problem, field, capacity[0], capacity[1], capacity[2]));
      end = utilization > 0 ? start + demand / utilization : Infinity;
      hasDropped = false;
      isWhole = true;
      for (let index = 0; index < allowedCount && end < Infinity; index++) {
        if (takesPart[index] === 0) continue;
        if (arrival[index] > start) isWhole = false;
        const back = awayUntil(problem, members[index], start, end);
        if (back === -Infinity) continue;
        takesPart[index] = 0;
        hasDropped = true;
        next = Math.min(next, back);
      }
    }
    this.tried = next;
    if (!isWhole || !(end < this.end)) return;
    this.start = start;
    this.end = end;
    this.utilization = utilization;
    for (let index = 0; index < allowedCount; index++) this.isChosen[index] = takesPart[index];
  }
}

import { type Problem, TYPE_COUNT } from "@windrow/core/kernel";

/** Indices into `totals`. */
export const LATENESS = 0;
export const DRIVING = 1;
export const WEIGHTED_ENDS = 2;
export const CREW_CHANGES = 3;
/** The latest handover that a team has counted on. */
export const AWAITED = 4;
/** Against an old plan: how many fields have changed, and the price of all changes. */
export const CHANGED_FIELDS = 5;
export const CHANGE_COST = 6;
/** When the last visit was dispatched. */
export const NOW = 7;

/** Where everybody is at one moment of a simulation. It is all in one buffer, so that a checkpoint is one copy. */
export class FleetState {
  readonly all: Float64Array;
  readonly totals: Float64Array;

  /** By team: how many of its visits are done, and when it could start the next. */
  readonly position: Int32Array;
  readonly dueNext: Float64Array;
  /** By team, of its last visit. */
  readonly place: Int32Array;
  readonly freeAt: Float64Array;
  readonly silo: Int32Array;
  readonly utilization: Float64Array;
  /** By team, of those in its last crew who are still with it: their number, and `capacity[team * 3 + type]`. */
  readonly crewSize: Int32Array;
  readonly capacity: Float64Array;
  /** By team: a visit that ends before this has the same crew as the last, unless a vehicle is barred. */
  readonly steadyUntil: Float64Array;
  /** By team: 1 if a member of its last crew has been handed over. */
  readonly hasLost: Int32Array;

  /** By vehicle. */
  readonly teamOf: Int32Array;
  /** 1 if it is in its team's last crew. Then its place and time are the team's, and the next two are out of date. */
  readonly isInCrew: Int32Array;
  readonly vehiclePlace: Int32Array;
  readonly vehicleFreeAt: Float64Array;
  /** The team of its last visit; -1 before its first. */
  readonly lastTeam: Int32Array;
  /** 1 if the crew changes when it next joins one. */
  readonly isNewcomer: Int32Array;

  /** By harvester, against an old plan: its last field. */
  readonly lastField: Int32Array;

  /** By silo: the start of its first delivery, and the end of its last. */
  readonly openedAt: Float64Array;
  readonly idleFrom: Float64Array;

  constructor({ vehicleCount, siloLimit, fleet }: Problem, teamCount: number) {
    const floatCount = NOW + 1 + (4 + TYPE_COUNT) * teamCount + vehicleCount + 2 * siloLimit.length;
    this.all = new Float64Array(floatCount + Math.ceil((5 * (teamCount + vehicleCount) + fleet[0]) / 2));
    const { buffer } = this.all;
    let offset = 0;
    const floats = (length: number): Float64Array => {
      offset += 8 * length;
      return new Float64Array(buffer, offset - 8 * length, length);
    };
    const ints = (length: number): Int32Array => {
      offset += 4 * length;
      return new Int32Array(buffer, offset - 4 * length, length);
    };
    this.totals = floats(NOW + 1);
    this.dueNext = floats(teamCount);
    this.freeAt = floats(teamCount);
    this.utilization = floats(teamCount);
    this.capacity = floats(TYPE_COUNT * teamCount);
    this.steadyUntil = floats(teamCount);
    this.vehicleFreeAt = floats(vehicleCount);
    this.openedAt = floats(siloLimit.length);
    this.idleFrom = floats(siloLimit.length);
    this.position = ints(teamCount);
    this.place = ints(teamCount);
    this.silo = ints(teamCount);
    this.crewSize = ints(teamCount);
    this.hasLost = ints(teamCount);
    this.teamOf = ints(vehicleCount);
    this.isInCrew = ints(vehicleCount);
    this.vehiclePlace = ints(vehicleCount);
    this.lastTeam = ints(vehicleCount);
    this.isNewcomer = ints(vehicleCount);
    this.lastField = ints(fleet[0]);
  }

  reset(problem: Problem, teamOf: Int32Array): void {
    this.all.fill(0);
    this.totals[NOW] = -Infinity;
    this.silo.fill(-1);
    this.teamOf.set(teamOf);
    this.vehiclePlace.set(problem.origin);
    this.vehicleFreeAt.set(problem.availableAt);
    this.lastTeam.fill(-1);
    this.lastField.fill(-1);
    this.openedAt.fill(-Infinity);
    this.idleFrom.set(problem.lastDeliveryAt);
  }

  handOver(vehicle: number, team: number): void {
    const giver = this.teamOf[vehicle];
    if (this.isInCrew[vehicle] === 1) {
      this.leaveCrew(vehicle, giver);
      this.hasLost[giver] = 1;
      this.steadyUntil[giver] = 0;
    }
    this.teamOf[vehicle] = team;
    this.isNewcomer[vehicle] = 1;
    if (team < this.position.length) this.steadyUntil[team] = 0;
  }

  leaveCrew(vehicle: number, team: number): void {
    this.isInCrew[vehicle] = 0;
    this.vehiclePlace[vehicle] = this.place[team];
    this.vehicleFreeAt[vehicle] = this.freeAt[team];
    this.crewSize[team]--;
  }
}

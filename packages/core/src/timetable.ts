import { capacityByType, isBarred, utilizationOf } from "./crew.js";
import { NO_SILO, type Problem } from "./problem.js";
import { driveTime, SLIP, startAfterAbsences, startAt } from "./timing.js";

/** A field and its crew, by their numbers in the Problem. */
export interface Assignment {
  readonly field: number;
  readonly vehicles: readonly number[];
  /** It starts no sooner, though it could: so that its silo does not pause, or its team works one field at a time. */
  readonly notBefore?: number;
  /** It runs no faster, though it could: to leave room at its silo. */
  readonly utilization?: number;
}

/** Both times are Infinity if the crew cannot serve the field. */
export interface Slot {
  readonly start: number;
  readonly end: number;
  readonly utilization: number;
}

/** A silo's load as a step function: `loads[step]` holds from `times[step]` to the next. The last is 0. */
class LoadProfile {
  private readonly times: number[] = [-Infinity];
  private readonly loads: number[] = [0];

  /** The earliest start from `start` on at which the load stays within `most` for the duration. */
  firstRoom(start: number, duration: number, most: number): number {
    const { times, loads } = this;
    let earliest = start;
    for (let step = this.stepAt(start); times[step] < (earliest + duration) * (1 - SLIP); step++) {
      if (loads[step] > most) earliest = times[step + 1];
    }
    return earliest;
  }

  add(start: number, end: number, load: number): void {
    const first = this.split(start);
    const last = this.split(end);
    for (let step = first; step < last; step++) this.loads[step] += load;
  }

  /** Visits come nearly in order of time, so the search runs from the end. */
  private stepAt(time: number): number {
    return this.times.findLastIndex((from) => from <= time);
  }

  private split(time: number): number {
    const step = this.stepAt(time);
    if (this.times[step] === time) return step;
    this.times.splice(step + 1, 0, time);
    this.loads.splice(step + 1, 0, this.loads[step]);
    return step + 1;
  }
}

/** Times visits one after another, each as early as those before it allow: a serial schedule generation scheme. */
export class Timetable {
  /** By vehicle, after the visits so far. */
  readonly freeAt: Float64Array;
  readonly place: Int32Array;
  private readonly problem: Problem;
  private readonly profiles: Map<number, LoadProfile> = new Map();

  constructor(problem: Problem) {
    this.problem = problem;
    this.freeAt = problem.availableAt.slice();
    this.place = problem.origin.slice();
    for (const { silo, until, utilization } of problem.siloBookings) this.profileAt(silo)?.add(0, until, utilization);
  }

  /** Where the visit would go next. With `heedsAbsences` off, its crew may be away then. */
  find(
    { field, vehicles, notBefore = 0, utilization: most = Infinity }: Assignment,
    heedsAbsences: boolean = true,
  ): Slot {
    const { problem } = this;
    let arrival = Math.max(0, notBefore);
    for (const vehicle of vehicles) {
      arrival = Math.max(arrival, this.freeAt[vehicle] + driveTime(problem, this.place[vehicle], field + 1));
      if (isBarred(problem, field, vehicle)) arrival = Infinity;
    }
    const utilization = Math.min(most, utilizationOf(problem, field, ...capacityByType(problem, vehicles)));
    if (!(utilization > 0)) return { start: Infinity, end: Infinity, utilization };
    const duration = problem.demand[field] / utilization;
    const profile = duration > 0 ? this.profileOf(field) : undefined;
    let start = startAt(problem, field, arrival);
    for (let tried = -1; start > tried && start < Infinity; ) {
      if (heedsAbsences && problem.awayFrom.length > 0) start = startAfterAbsences(problem, vehicles, start, duration);
      tried = start;
      if (profile)
        start = profile.firstRoom(start, duration, problem.siloLimit[problem.silo[field]] * (1 + SLIP) - utilization);
    }
    return { start, end: start + duration, utilization };
  }

  book({ field, vehicles }: Assignment, { start, end, utilization }: Slot): void {
    if (end > start) this.profileOf(field)?.add(start, end, utilization);
    for (const vehicle of vehicles) {
      this.freeAt[vehicle] = end;
      this.place[vehicle] = field + 1;
    }
  }

  private profileOf(field: number): LoadProfile | undefined {
    return this.profileAt(this.problem.silo[field]);
  }

  private profileAt(silo: number): LoadProfile | undefined {
    if (silo === NO_SILO || this.problem.siloLimit[silo] === Infinity) return undefined;
    if (!this.profiles.has(silo)) this.profiles.set(silo, new LoadProfile());
    return this.profiles.get(silo);
  }
}

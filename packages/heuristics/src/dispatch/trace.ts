import { driveTime, type Problem, TYPE_COUNT } from "@windrow/core/kernel";
import { TIE } from "../alns/annealing.js";
import type { Draft } from "./draft.js";

/** What a simulation of the present plan did at each field. Operators aim by it, and forecasts start from it. */
export class Trace {
  /** By field. */
  readonly team: Int32Array;
  readonly position: Int32Array;
  readonly step: Int32Array;
  readonly dispatchedAt: Float64Array;
  readonly start: Float64Array;
  readonly end: Float64Array;
  /** `capacity[field * 3 + type]` of its crew, and of the members that are barred from it. */
  readonly capacity: Float64Array;
  /** By how much it ends after its date, and its silo's pause before it is too long. */
  readonly overdue: Float64Array;
  readonly excessPause: Float64Array;
  /** The price of what it changes against an old plan. */
  readonly changeCost: Float64Array;
  /** By field, over the rest of its route: the waiting for ready times, the time past due dates, the demand, and the ends weighted by it. */
  readonly waitingAfter: Float64Array;
  readonly overdueAfter: Float64Array;
  readonly demandAfter: Float64Array;
  readonly weightedEndsAfter: Float64Array;
  /** By field: how much later it can end before the rest of its route gets later for a date. */
  readonly slackAfter: Float64Array;
  /** The sum of `excessPause`. */
  pauseLateness = 0;
  /** By team. */
  readonly backAt: Float64Array;

  constructor(fieldCount: number, teamCount: number) {
    const floats = (): Float64Array => new Float64Array(fieldCount);
    this.team = new Int32Array(fieldCount);
    this.position = new Int32Array(fieldCount);
    this.step = new Int32Array(fieldCount);
    this.dispatchedAt = floats();
    this.start = floats();
    this.end = floats();
    this.capacity = new Float64Array(fieldCount * TYPE_COUNT);
    this.overdue = floats();
    this.excessPause = floats();
    this.changeCost = floats();
    this.waitingAfter = floats();
    this.overdueAfter = floats();
    this.slackAfter = floats();
    this.demandAfter = floats();
    this.weightedEndsAfter = floats();
    this.backAt = new Float64Array(teamCount);
  }

  /** How much later the field's team is back if the field ends at this time. It makes up time where it waited. */
  shiftAtEnd(field: number, end: number): number {
    const behind = end - this.end[field];
    return behind > 0 ? Math.max(0, behind - this.waitingAfter[field]) : behind;
  }

  /** The least that the rest of the route is then past its due dates. */
  overdueWith(field: number, end: number): number {
    const behind = end - this.end[field];
    return behind < -TIE * end ? 0 : this.overdueAfter[field] + Math.max(0, behind - this.slackAfter[field]);
  }

  /** Fills in what follows from the visits' times. */
  close(problem: Problem, { routes, lengths }: Draft, backAt: Float64Array): void {
    this.backAt.set(backAt);
    this.pauseLateness = 0;
    for (let team = 0; team < routes.length; team++) {
      const route = routes[team];
      let waiting = 0;
      let overdue = 0;
      let slack = Infinity;
      let demand = 0;
      let weightedEnds = 0;
      for (let position = lengths[team] - 1; position >= 0; position--) {
        const field = route[position];
        this.team[field] = team;
        this.position[field] = position;
        this.waitingAfter[field] = waiting;
        this.overdueAfter[field] = overdue;
        this.slackAfter[field] = slack;
        this.pauseLateness += this.excessPause[field];
        this.demandAfter[field] = demand;
        this.weightedEndsAfter[field] = weightedEnds;
        if (position === 0) break;
        const previous = route[position - 1];
        const wait = this.dispatchedAt[field] - this.end[previous] - driveTime(problem, previous + 1, field + 1);
        waiting += wait;
        slack = Math.min(slack, Math.max(0, problem.dueAt[field] - this.end[field])) + wait;
        overdue += this.overdue[field];
        demand += problem.demand[field];
        weightedEnds += problem.demand[field] * this.end[field];
      }
    }
  }
}

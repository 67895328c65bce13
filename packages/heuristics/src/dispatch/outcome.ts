import { DEPOT, driveTime, durationOf, endAt, latenessOf, type Problem, TYPE_COUNT } from "@windrow/core/kernel";
import { TIE } from "../alns/annealing.js";
import { NONE } from "./baseline.js";
import { type Draft, UNCHANGED } from "./draft.js";
import { CHANGE_COST, CREW_CHANGES, DRIVING, LATENESS, NOW, WEIGHTED_ENDS } from "./fleet-state.js";
import type { Simulation } from "./simulation.js";

function isSame(a: number, b: number): boolean {
  return Math.abs(a - b) <= TIE * a;
}

/** The figures of a plan that the objective weighs: as simulated, or as guessed to spare a simulation. */
export class Outcome {
  lateness = 0;
  meanEnd = 0;
  crewChanges = 0;
  driving = 0;
  changeCost = 0;
  readonly backAt: Float64Array;

  constructor(teamCount: number) {
    this.backAt = new Float64Array(teamCount);
  }

  copyFrom({
    lateness,
    meanEnd,
    crewChanges,
    driving,
    changeCost,
    backAt,
  }: Pick<Outcome, "lateness" | "meanEnd" | "crewChanges" | "driving" | "changeCost" | "backAt">): void {
    this.lateness = lateness;
    this.meanEnd = meanEnd;
    this.crewChanges = crewChanges;
    this.driving = driving;
    this.changeCost = changeCost;
    for (let team = 0; team < backAt.length; team++) this.backAt[team] = backAt[team];
  }

  equals({ lateness, meanEnd, crewChanges, driving, changeCost, backAt }: Outcome): boolean {
    for (let team = 0; team < backAt.length; team++) if (!isSame(this.backAt[team], backAt[team])) return false;
    return (
      this.crewChanges === crewChanges &&
      isSame(this.lateness, lateness) &&
      isSame(this.meanEnd, meanEnd) &&
      isSame(this.driving, driving) &&
      isSame(this.changeCost, changeCost)
    );
  }

  /**
   * A hopeful guess for a change of routes alone. Each changed stretch is timed by itself, with the vehicles that its
   * team has at those times in the present plan, and as if silos had room and could pause.
   */
  estimate(problem: Problem, draft: Draft, kept: Draft, simulation: Simulation, present: Outcome): void {
    const { trace, baseline } = simulation;
    let lateness = present.lateness - trace.pauseLateness;
    let weightedEnds = 0;
    this.copyFrom(present);
    for (let team = 0; team < draft.teamCount; team++) {
      const first = draft.firstChange[team];
      if (first === UNCHANGED) continue;
      const route = draft.routes[team];
      const old = kept.routes[team];
      const oldLength = kept.lengths[team];
      const last = Math.min(draft.lengths[team], draft.lengths[team] - draft.sameTail[team] + 1);
      if (oldLength === 0) {
        // Nothing is known of a team that stays home so far.
        this.backAt[team] = 0;
        continue;
      }
      for (let position = first; position < Math.min(oldLength, oldLength - draft.sameTail[team] + 1); position++) {
        const field = old[position];
        lateness -= trace.overdue[field];
        this.changeCost -= trace.changeCost[field];
        weightedEnds -= problem.demand[field] * trace.end[field];
      }
      let field = first > 0 ? route[first - 1] : -1;
      let time = first > 0 ? trace.end[field] : 0;
      for (let position = first, then = Math.min(first, oldLength - 1); position < last; position++) {
        time += driveTime(problem, field + 1, route[position] + 1);
        const previous = field;
        field = route[position];
        if (baseline && baseline.harvester[field] !== NONE && baseline.predecessor[field] !== previous) {
          if (previous === NONE || baseline.harvester[previous] !== NONE) this.changeCost += baseline.prices.field;
        }
        while (then + 1 < oldLength && trace.start[old[then]] + trace.end[old[then]] < 2 * time) then++;
        const at = old[then] * TYPE_COUNT;
        const duration = durationOf(problem, field, trace.capacity[at], trace.capacity[at + 1], trace.capacity[at + 2]);
        time = endAt(problem, field, time, duration < Infinity ? duration : 0);
        lateness += latenessOf(time, problem.dueAt[field]);
        weightedEnds += problem.demand[field] * time;
      }
      if (draft.sameTail[team] === 0) {
        this.backAt[team] = field < 0 ? 0 : time + driveTime(problem, field + 1, DEPOT);
        continue;
      }
      const shift = trace.shiftAtEnd(field, time);
      this.backAt[team] += shift;
      lateness += trace.overdueWith(field, time) - trace.overdueAfter[field];
      weightedEnds += shift * trace.demandAfter[field];
    }
    this.lateness = Math.max(0, lateness);
    if (problem.countsMeanEnd) this.meanEnd += weightedEnds / simulation.totalDemand;
  }

  /**
   * Once a simulation is past all changes, guesses its end: each team stays as far ahead or behind as it is now, but
   * makes up time where it would have waited. False if it is too early to say.
   */
  forecast(problem: Problem, draft: Draft, simulation: Simulation, present: Outcome): boolean {
    const { state, trace, recordedTotals } = simulation;
    if (state.totals[NOW] < draft.changedTo) return false;
    let lateness = state.totals[LATENESS];
    let weightedEnds = state.totals[WEIGHTED_ENDS];
    for (let team = 0; team < draft.teamCount; team++) {
      const done = state.position[team];
      const left = draft.lengths[team] - done;
      if (left === 0) {
        this.backAt[team] = done > 0 ? state.freeAt[team] + driveTime(problem, state.place[team], DEPOT) : 0;
        continue;
      }
      if (done === 0 || (draft.firstChange[team] !== UNCHANGED && left >= draft.sameTail[team])) return false;
      const field = state.place[team] - 1;
      const shift = trace.shiftAtEnd(field, state.freeAt[team]);
      this.backAt[team] = trace.backAt[team] + shift;
      lateness += trace.overdueWith(field, state.freeAt[team]);
      weightedEnds += trace.weightedEndsAfter[field] + shift * trace.demandAfter[field];
    }
    this.lateness = lateness;
    this.meanEnd = problem.countsMeanEnd ? weightedEnds / simulation.totalDemand : 0;
    this.crewChanges = present.crewChanges + state.totals[CREW_CHANGES] - recordedTotals[CREW_CHANGES];
    this.driving = present.driving + state.totals[DRIVING] - recordedTotals[DRIVING];
    this.changeCost = present.changeCost + state.totals[CHANGE_COST] - recordedTotals[CHANGE_COST];
    return true;
  }
}

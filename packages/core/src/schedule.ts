import { countByType, isBarred } from "./crew.js";
import { findCrewChanges, findCrewChangesAfter, type SitsOut } from "./crew-change.js";
import type { Problem } from "./problem.js";
import { beyondRounding, type Score, weigh } from "./score.js";
import { countTeams, findTeamFaults, type TimedCrews, teamsOf } from "./teams.js";
import { type Assignment, Timetable } from "./timetable.js";
import { awayUntil, driveTime, latenessOf, returnAt, SLIP } from "./timing.js";
import { DEPOT } from "./travel.js";

/** What an engine finds: every field once, in the order in which every vehicle makes its visits. Times follow. */
export type Schedule = readonly Assignment[];

export interface Scored extends Score {
  readonly schedule: Schedule;
  /** Its crews are those of fixed teams. */
  readonly isFixed: boolean;
}

interface Times {
  /** By position in the schedule. */
  readonly start: Float64Array;
  readonly end: Float64Array;
}

export interface Timing extends Score, Times {
  readonly utilization: Float64Array;
}

/** The positions in order of start. The sort is stable, so visits that take no time keep their order. */
export function orderOfStart(start: Float64Array): number[] {
  return [...start.keys()].sort((a, b) => start[a] - start[b]);
}

/** Whether any member of a team may ever sit a visit out. */
export function canSitOut({ isBarred, awayFrom }: Problem): boolean {
  return isBarred.length > 0 || awayFrom.length > 0;
}

export function sitsOutIn(problem: Problem, schedule: Schedule, { start, end }: Times): SitsOut {
  return (vehicle, position) =>
    isBarred(problem, schedule[position].field, vehicle) ||
    awayUntil(problem, vehicle, start[position], end[position]) > -Infinity;
}

function pauseLateness(problem: Problem, schedule: Schedule, { start, end }: Times): number {
  const idleFrom = problem.lastDeliveryAt.slice();
  let lateness = 0;
  for (const position of idleFrom.length > 0 ? orderOfStart(start) : []) {
    const silo = problem.silo[schedule[position].field];
    if (silo < 0) continue;
    if (idleFrom[silo] > -Infinity) lateness += latenessOf(start[position], idleFrom[silo] + problem.maxPause[silo]);
    idleFrom[silo] = Math.max(idleFrom[silo], end[position]);
  }
  return lateness;
}

/** Starts every field as early as it may. Lateness and makespan are Infinity if a crew cannot serve its field. */
export function timeSchedule(problem: Problem, schedule: Schedule): Timing {
  const timetable = new Timetable(problem);
  const { place, freeAt } = timetable;
  const isUsed = new Uint8Array(problem.vehicleCount);
  const times = { start: new Float64Array(schedule.length), end: new Float64Array(schedule.length) };
  const utilization = new Float64Array(schedule.length);
  let [driving, lateness, demand, weightedEnds] = [0, 0, 0, 0];
  for (let position = 0; position < schedule.length; position++) {
    const assignment = schedule[position];
    const { field } = assignment;
    const slot = timetable.find(assignment);
    for (const vehicle of assignment.vehicles) {
      driving += driveTime(problem, place[vehicle], field + 1);
      isUsed[vehicle] = 1;
    }
    timetable.book(assignment, slot);
    times.start[position] = slot.start;
    times.end[position] = slot.end;
    utilization[position] = slot.utilization;
    lateness += latenessOf(slot.end, problem.dueAt[field]);
    demand += problem.demand[field];
    weightedEnds += problem.demand[field] * slot.end;
  }
  let makespan = times.end.includes(Infinity) ? Infinity : 0;
  for (let vehicle = 0; vehicle < problem.vehicleCount; vehicle++) {
    if (isUsed[vehicle] === 0) continue;
    driving += driveTime(problem, place[vehicle], DEPOT);
    makespan = Math.max(makespan, returnAt(problem, place[vehicle] - 1, freeAt[vehicle]));
  }
  lateness =
    makespan === Infinity ? Infinity : beyondRounding(lateness + pauseLateness(problem, schedule, times), makespan);
  const meanEnd = problem.countsMeanEnd && demand > 0 && makespan < Infinity ? weightedEnds / demand : 0;
  const sitsOut = canSitOut(problem) ? sitsOutIn(problem, schedule, times) : undefined;
  const changes = findCrewChangesAfter(problem.earlierCrews, schedule, problem.vehicleCount, sitsOut);
  const crewChanges = changes.reduce((sum, one) => sum + one, 0);
  const weighed = weigh(problem.crewChangeCost, makespan, meanEnd, crewChanges);
  return { lateness, makespan, meanEnd, crewChanges, driving, weighed, ...times, utilization };
}

function timedCrews(problem: Problem, schedule: Schedule, timing: Timing): TimedCrews {
  const sitsOut = sitsOutIn(problem, schedule, timing);
  return { visits: schedule, start: timing.start, end: timing.end, sitsOut, tolerance: SLIP * timing.makespan };
}

export function scored(problem: Problem, schedule: Schedule): Scored {
  const timing = timeSchedule(problem, schedule);
  const { lateness, makespan, meanEnd, crewChanges, driving, weighed } = timing;
  // Teams may be fixed from here on, and yet differ from the crews before.
  const staysTogether =
    crewChanges === 0 ||
    (problem.earlierCrews.length > 0 &&
      !findCrewChanges(schedule, problem.vehicleCount, sitsOutIn(problem, schedule, timing)).includes(1));
  const isFixed =
    staysTogether &&
    (!canSitOut(problem) || findTeamFaults(timedCrews(problem, schedule, timing)).next().done === true);
  return { schedule, lateness, makespan, meanEnd, crewChanges, driving, weighed, isFixed };
}

/** The same plan in order of start. */
export function sortByStart(problem: Problem, schedule: Schedule): Schedule {
  return orderOfStart(timeSchedule(problem, schedule).start).map((position) => schedule[position]);
}

/** Whether a schedule with fixed teams has at most `teamCount` of them, and leaves enough for those at home. */
export function fitsTeamCount(problem: Problem, schedule: Schedule, teamCount: number): boolean {
  const teams = teamsOf(schedule);
  const mayJoin = teams.length > teamCount && canSitOut(problem);
  const count = mayJoin
    ? countTeams(timedCrews(problem, schedule, timeSchedule(problem, schedule)), teamCount)
    : teams.length;
  const atHome = teamCount - count;
  const used = countByType(problem, teams.flat());
  return atHome >= 0 && used.every((sum, type) => sum + atHome * problem.smallestTeam[type] <= problem.fleet[type]);
}

// Between the engines' numbers and the ids that users see.

import { byType } from "./common/vehicle-types.js";
import { listVehicles, membersOf } from "./fleet.js";
import type { Problem } from "./problem.js";
import { orderOfStart, type Schedule, timeSchedule } from "./schedule.js";
import type { Instance } from "./schema/instance.js";
import type { Visit } from "./schema/plan.js";
import { ROUNDING } from "./score.js";
import { timeOriginOf } from "./time-origin.js";
import { crewUtilization } from "./utilization.js";

export function visitsOf(instance: Instance, problem: Problem, schedule: Schedule): Visit[] {
  const fleet = listVehicles(instance.fleet);
  const vehiclesById = new Map(fleet.map((vehicle) => [vehicle.id, vehicle]));
  const { start, end, utilization } = timeSchedule(problem, schedule);
  return orderOfStart(start).map((position) => {
    const { field, vehicles } = schedule[position];
    const members = vehicles.toSorted((a, b) => a - b).map((vehicle) => fleet[vehicle]);
    const crew = byType((type) => members.filter((member) => member.type === type).map((member) => member.id));
    const fastest = crewUtilization(instance.fields[field], crew, vehiclesById).utilization;
    const isSlowed = problem.demand[field] > 0 && utilization[position] < fastest * (1 - ROUNDING);
    return {
      field: instance.fields[field].id,
      start: problem.timeOrigin + start[position],
      end: problem.timeOrigin + end[position],
      ...(isSlowed && { utilization: utilization[position] }),
      crew,
    };
  });
}

/** By vehicle id, in the order given. */
export function visitsByVehicle(visits: readonly Visit[]): Map<string, Visit[]> {
  const routes = new Map<string, Visit[]>();
  for (const visit of visits) {
    for (const vehicle of membersOf(visit.crew)) routes.get(vehicle)?.push(visit) ?? routes.set(vehicle, [visit]);
  }
  return routes;
}

/** Orders and crews alone. Every id must be the instance's, as in a plan that passed the checker. */
export function scheduleOf(instance: Instance, visits: readonly Visit[]): Schedule {
  const numbering = (items: readonly { id: string }[]): ((id: string) => number) => {
    const numbers = new Map(items.map(({ id }, number) => [id, number]));
    return (id) => {
      const number = numbers.get(id);
      if (number === undefined) throw new Error(`The instance has no ${JSON.stringify(id)}.`);
      return number;
    };
  };
  const fieldNumber = numbering(instance.fields);
  const vehicleNumber = numbering(listVehicles(instance.fleet));
  return visits.map(({ field, crew }) => ({ field: fieldNumber(field), vehicles: membersOf(crew).map(vehicleNumber) }));
}

/** The same with each visit's start and pace, which silos and absences can make a matter of choice. */
export function timedScheduleOf(instance: Instance, visits: readonly Visit[]): Schedule {
  const timeOrigin = timeOriginOf(instance);
  return scheduleOf(instance, visits).map((assignment, position) => {
    const { start, utilization } = visits[position];
    return { ...assignment, notBefore: start - timeOrigin, utilization };
  });
}

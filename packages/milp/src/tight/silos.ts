// A silo's shared limit, relaxed. Its intake is one more resource that flows from visit to visit like the
// vehicles. A visit's rate is its demand over its duration, which is convex, so tangents bound it from below.
//
//   tangent                  rate_j >= 2u - u² (finish_j - start_j) / demand_j, for each rate u at which one touches
//   takes, gives             fresh_intake_j + Σ_i intake_ij = rate_j >= Σ_k intake_jk
//   silo_of                  Σ_j fresh_intake_j is at most the limit
//   if_follows, silo_after   intake passes only to a visit that starts after the other has finished
//   silo_time                the makespan covers the silo's demand over its limit, the first way there and the last home
import {
  compareSpans,
  orderOfStart,
  type Problem,
  type Schedule,
  SLIP,
  scored,
  timeSchedule,
} from "@windrow/core/kernel";
import type { Leg } from "../model/flows.js";
import { MAKESPAN, minus, plus, sum, type Values, type Variable, variable } from "../model/linear-model.js";
import type { ModelNodes } from "./model-nodes.js";
import type { Timetable } from "./timetable.js";

/** The rates at which tangents touch, as shares of the silo's limit. One more is at the field's own cap. */
const TANGENTS = [3 / 4, 2 / 3, 1 / 2, 1 / 3, 1 / 4];
/** A field with a smaller share of its silo's demand would spoil the scaling, and is left out. */
const LEAST_SHARE = 1e-4;
/** In the model's times, which are well scaled: visits that a solver puts this close are simultaneous. */
const SAME_TIME = 1e-6;
const COEFFICIENTS_PER_PAIR = 8;

interface Silo {
  readonly limit: number;
  readonly fields: readonly number[];
}

function sharedSilos({ siloLimit, silo, demand }: Problem): Silo[] {
  return Array.from(siloLimit, (limit, own) => {
    const fields = [...silo.keys()].filter((field) => silo[field] === own);
    const total = fields.reduce((all, field) => all + demand[field], 0);
    return { limit, fields: fields.filter((field) => demand[field] > LEAST_SHARE * total) };
  }).filter(({ limit, fields }) => limit < Infinity && fields.length > 1);
}

const rate = (nodes: ModelNodes, field: number): Variable => variable("rate", nodes.label(field));
const fresh = (nodes: ModelNodes, field: number): Variable => variable("fresh_intake", nodes.label(field));
const passed = (nodes: ModelNodes, leg: Leg): Variable => variable("intake", nodes.legLabel(leg));
const follows = (nodes: ModelNodes, leg: Leg): Variable => variable("follows", nodes.legLabel(leg));

export function sizeOfSilos(problem: Problem): number {
  return sharedSilos(problem).reduce((size, { fields }) => size + COEFFICIENTS_PER_PAIR * fields.length ** 2, 0);
}

function boundRate(nodes: ModelNodes, { model }: Timetable, field: number, limit: number): void {
  const { demand, maxUtilization } = nodes.problem;
  const cap = maxUtilization[field];
  model.continuous(rate(nodes, field), 0, cap);
  for (const [index, at] of [cap, ...TANGENTS.map((share) => share * limit).filter((at) => at < cap)].entries()) {
    const slope = (at * at) / demand[field];
    const terms = [plus(rate(nodes, field)), plus(nodes.finish(field), slope), minus(nodes.start(field), slope)];
    model.require(["tangent", nodes.label(field), index + 1], terms, ">=", 2 * at);
  }
}

function passIntake(nodes: ModelNodes, timetable: Timetable, { limit, fields }: Silo): void {
  const { model, earliest, wayHome } = timetable;
  const legs = fields.flatMap((from) => fields.filter((to) => to !== from).map((to) => ({ from, to })));
  for (const leg of legs) {
    model.binary(follows(nodes, leg));
    model.continuous(passed(nodes, leg));
    timetable.requireAfter("silo_after", leg, follows(nodes, leg), 0);
    model.require(
      ["if_follows", nodes.legLabel(leg)],
      [plus(passed(nodes, leg)), minus(follows(nodes, leg), limit)],
      "<=",
      0,
    );
  }
  for (const field of fields) {
    model.continuous(fresh(nodes, field));
    const taken = legs.filter(({ to }) => to === field).map((leg) => passed(nodes, leg));
    const given = legs.filter(({ from }) => from === field).map((leg) => passed(nodes, leg));
    const own = minus(rate(nodes, field));
    model.require(["takes", nodes.label(field)], [...sum([fresh(nodes, field), ...taken]), own], "=", 0);
    model.require(["gives", nodes.label(field)], [...sum(given), own], "<=", 0);
  }
  const name = nodes.label(fields[0]);
  model.require(["silo_of", name], sum(fields.map((field) => fresh(nodes, field))), "<=", limit);
  const filling = fields.reduce((time, field) => time + nodes.problem.demand[field] / limit, 0);
  const around =
    Math.min(...fields.map((field) => earliest[field])) + Math.min(...fields.map((field) => wayHome[field]));
  model.require(["silo_time", name], [plus(MAKESPAN)], ">=", filling + around);
}

/** The horizon of the least lateness holds only where no visit waits for a silo, so that model leaves them out. */
export function shareSilos(nodes: ModelNodes, timetable: Timetable): void {
  for (const silo of timetable.goal.objective === "makespan" ? sharedSilos(nodes.problem) : []) {
    for (const field of silo.fields) boundRate(nodes, timetable, field, silo.limit);
    passIntake(nodes, timetable, silo);
  }
}

/** Each visit takes what is left of the fresh intake, and then that of the visits which have ended. */
export function encodeSilos(nodes: ModelNodes, schedule: Schedule, values: Map<Variable, number>): void {
  const { start, end, utilization } = timeSchedule(nodes.problem, schedule);
  for (const { limit, fields } of sharedSilos(nodes.problem)) {
    const givers: { from?: number; end: number; left: number }[] = [{ end: 0, left: limit }];
    for (const position of orderOfStart(start).filter((at) => fields.includes(schedule[at].field))) {
      const to = schedule[position].field;
      let missing = utilization[position];
      values.set(rate(nodes, to), missing);
      for (const giver of givers.filter((other) => other.end * (1 - SLIP) <= start[position])) {
        const { from } = giver;
        const taken = Math.min(missing, giver.left);
        giver.left -= taken;
        missing -= taken;
        if (from === undefined) values.set(fresh(nodes, to), taken);
        else values.set(passed(nodes, { from, to }), taken).set(follows(nodes, { from, to }), 1);
      }
      givers.push({ from: to, end: end[position], left: utilization[position] });
    }
  }
}

/** In the solution's order of time. Simultaneous visits keep theirs, which is that of their vehicles. */
export function inSolvedOrder(nodes: ModelNodes, schedule: Schedule, values: Values): Schedule {
  const gap = (time: (field: number) => Variable, a: number, b: number): number => {
    const difference = (values.get(time(a)) ?? 0) - (values.get(time(b)) ?? 0);
    return Math.abs(difference) > SAME_TIME ? difference : 0;
  };
  return schedule.toSorted((a, b) => gap(nodes.start, a.field, b.field) || gap(nodes.finish, a.field, b.field));
}

/** The solution's rates may be too high to fit together, so they are kept only if that gives the better plan. */
export function decodeSilos(nodes: ModelNodes, schedule: Schedule, values: Values): Schedule {
  if (sharedSilos(nodes.problem).length === 0) return schedule;
  const inOrder = inSolvedOrder(nodes, schedule, values);
  const paced = inOrder.map((visit) => ({ ...visit, utilization: values.get(rate(nodes, visit.field)) || undefined }));
  return [inOrder, paced].map((each) => scored(nodes.problem, each)).sort(compareSpans)[0].schedule;
}

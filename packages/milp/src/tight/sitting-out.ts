// The tightened model for fixed teams whose members can be barred or away. Such a team has no one route, so this is the
// flexible model with a flow for every single vehicle, and with rows that make its crews those of teams.
//
// The binaries member_gv and serves_gj put vehicle v and field j into team g.
//
//   one_team, served, pinned     a vehicle is in at most one team, a field in exactly one; pinned as in fixed.ts
//   only_members                 sent_vj + serves_gj - member_gv <= 1
//   all_members                  member_gv + serves_gj - sent_vj - Σ_a overlaps_vaj <= 1, unless v is barred from j
//   from_overlaps, by_overlaps   the visit finishes no sooner than absence a begins, and starts before it ends
//   either                       it cannot run into one absence and finish before another that begins at the same time
//   one_field, in_turn           of two fields of one team, one `precedes` the other
import { InputError } from "@windrow/core";
import {
  type Assignment,
  absencesOf,
  awayUntil,
  isBarred,
  type Problem,
  type Schedule,
  Timetable as SerialTimetable,
  SLIP,
  scored,
  teamsOf,
  timeSchedule,
  VEHICLE_TYPES,
  visitByTeam,
} from "@windrow/core/kernel";
import { classesOf, type Kind } from "../common/starts.js";
import { addLabel, type Label, MOST_CLASSES, Team } from "../common/team.js";
import type { Leg } from "../model/flows.js";
import { type Formulation, type ModelChoice, range } from "../model/formulation.js";
import { isSet, minus, plus, sum, type Values, type Variable, variable } from "../model/linear-model.js";
import { teamCountOf, withTeamsAtHome } from "../model/routes.js";
import { FLEXIBLE_MODEL } from "./flexible.js";
import { ModelNodes } from "./model-nodes.js";
import { encodeSilos, inSolvedOrder, shareSilos, sizeOfSilos } from "./silos.js";
import { encodeTimetable, Timetable } from "./timetable.js";
import { beside, decodeFlows, encodeFlows, sent, sizeOfFlows, VehicleFlows } from "./vehicle-flows.js";

/** To start as an absence ends is not to overlap it. This share of the horizon is above a solver's tolerances. */
const LEAST_OVERLAP = 1e-6;
const COEFFICIENTS_PER_PAIR = 4;

/** Each vehicle is a kind of its own, and has the same number. */
class VehicleNodes extends ModelNodes {
  member = (team: number, kind: Kind): Variable => variable("member", team + 1, this.kindLabel(kind));
  serves = (team: number, field: number): Variable => variable("serves", team + 1, this.label(field));
  precedes = (leg: Leg): Variable => variable("precedes", this.legLabel(leg));
  overlaps = (kind: Kind, rank: number, field: number): Variable =>
    variable("overlaps", this.kindLabel(kind), rank + 1, this.label(field));
}

/** Teams are numbered in the order of their lowest fields, so a field has no team above its own number. */
function teamsAt(teams: readonly number[], field: number): readonly number[] {
  return teams.slice(0, field + 1);
}

function formTeams(nodes: VehicleNodes, { model }: Timetable, teams: readonly number[], isPinned: boolean): void {
  for (const kind of nodes.kinds) {
    const memberships = teams.map((team) => nodes.member(team, kind));
    for (const membership of memberships) model.binary(membership);
    model.require(["one_team", nodes.kindLabel(kind)], sum(memberships), "<=", 1);
  }
  for (const field of nodes.fields) {
    const servers = teamsAt(teams, field).map((team) => nodes.serves(team, field));
    for (const server of servers) model.binary(server);
    model.require(["served", nodes.label(field)], sum(servers), "=", 1);
  }
  for (const team of isPinned ? teams : []) {
    for (const [type, least] of nodes.problem.smallestTeam.entries()) {
      const members = nodes.kindsOfType(type).map((kind) => nodes.member(team, kind));
      if (least > 0) model.require(["pinned", team + 1, VEHICLE_TYPES[type]], sum(members), ">=", least);
    }
  }
}

/** The binaries that say that the visit overlaps one of the vehicle's absences. */
function excuses(nodes: VehicleNodes, timetable: Timetable, kind: Kind, field: number): Variable[] {
  const { model, horizon, earliest } = timetable;
  return absencesOf(nodes.problem, kind.vehicles[0]).flatMap(({ from, to }, rank) => {
    if (from > timetable.latestFinish(field) || to <= earliest[field]) return [];
    const overlaps = nodes.overlaps(kind, rank, field);
    model.binary(overlaps);
    timetable.requireFrom(overlaps, field, nodes.finish(field), from);
    timetable.requireBy(overlaps, field, nodes.start(field), to - LEAST_OVERLAP * horizon);
    // A visit can run into an absence by next to nothing, but not while its crew leaves at the same moment.
    for (const other of nodes.kinds) {
      const same = absencesOf(nodes.problem, other.vehicles[0]).findIndex((absence) => absence.from === from);
      const before = beside(nodes, "before", other, same, field);
      if (model.columns.has(before))
        model.require(["either", overlaps, nodes.kindLabel(other)], sum([overlaps, before]), "<=", 1);
    }
    return [overlaps];
  });
}

/** A crew is from the team that serves the field, and has each of its members that has no excuse. */
function sendTeams(nodes: VehicleNodes, timetable: Timetable, teams: readonly number[]): void {
  for (const field of nodes.fields) {
    for (const kind of nodes.kinds.filter(({ vehicles }) => !isBarred(nodes.problem, field, vehicles[0]))) {
      const works = sent(nodes, kind, field);
      const accountedFor = sum([works, ...excuses(nodes, timetable, kind, field)], -1);
      for (const team of teamsAt(teams, field)) {
        const name = [team + 1, nodes.kindLabel(kind), nodes.label(field)];
        const [serves, member] = [nodes.serves(team, field), nodes.member(team, kind)];
        timetable.model.require(["only_members", ...name], [plus(works), plus(serves), minus(member)], "<=", 1);
        timetable.model.require(["all_members", ...name], [plus(member), plus(serves), ...accountedFor], "<=", 1);
      }
    }
  }
}

function workOneAtATime(nodes: VehicleNodes, timetable: Timetable, teams: readonly number[]): void {
  const { model } = timetable;
  for (const to of nodes.fields) {
    for (const from of range(to)) {
      const legs = [
        { from, to },
        { from: to, to: from },
      ];
      for (const leg of legs) {
        model.binary(nodes.precedes(leg));
        timetable.requireAfter("in_turn", leg, nodes.precedes(leg), 0);
      }
      for (const team of teamsAt(teams, from)) {
        const both = sum([nodes.serves(team, from), nodes.serves(team, to)]);
        model.require(
          ["one_field", team + 1, nodes.legLabel(legs[0])],
          [...both, ...sum(legs.map(nodes.precedes), -1)],
          "<=",
          1,
        );
      }
    }
  }
}

/** A plan's teams in the order of their lowest fields. Two that never meet are joined if there would be too many. */
function teamsIn(problem: Problem, schedule: Schedule, most: number): number[][] {
  const { start, end } = timeSchedule(problem, schedule);
  const visitsOf = (team: readonly number[]): number[] =>
    [...schedule.keys()].filter((at) => team.includes(schedule[at].vehicles[0]));
  const sitsOut = (vehicle: number, at: number): boolean =>
    isBarred(problem, schedule[at].field, vehicle) || awayUntil(problem, vehicle, start[at], end[at]) > -Infinity;
  const isApart = (a: number, b: number): boolean => end[a] * (1 - SLIP) <= start[b] || end[b] * (1 - SLIP) <= start[a];
  const yieldsTo = (team: readonly number[], other: readonly number[]): boolean =>
    visitsOf(other).every(
      (at) => team.every((vehicle) => sitsOut(vehicle, at)) && visitsOf(team).every((own) => isApart(own, at)),
    );
  const parts = teamsOf(schedule);
  const teams: number[][] = [];
  for (const [index, part] of parts.entries()) {
    const isTooMany = teams.length + parts.length - index > most;
    const host = isTooMany ? teams.find((team) => yieldsTo(team, part) && yieldsTo(part, team)) : undefined;
    if (!host?.push(...part)) teams.push([...part]);
  }
  const lowestField = (team: readonly number[]): number => Math.min(...visitsOf(team).map((at) => schedule[at].field));
  return teams.sort((a, b) => lowestField(a) - lowestField(b));
}

function encode(nodes: VehicleNodes, schedule: Schedule, pinned: number | undefined): Values {
  const { problem, kinds } = nodes;
  const values = encodeTimetable(nodes, schedule);
  encodeFlows(nodes, schedule, values);
  encodeSilos(nodes, schedule, values);
  const { start, end } = timeSchedule(problem, schedule);
  const teams = withTeamsAtHome(problem, teamsIn(problem, schedule, pinned ?? Infinity), pinned);
  for (const [team, members] of teams.entries()) {
    for (const vehicle of members) values.set(nodes.member(team, kinds[vehicle]), 1);
    for (const [at, { field, vehicles }] of schedule.entries()) {
      if (!members.includes(vehicles[0])) continue;
      values.set(nodes.serves(team, field), 1);
      for (const vehicle of members.filter((member) => !vehicles.includes(member))) {
        const rank = absencesOf(problem, vehicle).findIndex(({ to }) => to > start[at]);
        values.set(nodes.overlaps(kinds[vehicle], rank, field), 1);
      }
      for (const [other, { field: to }] of schedule.entries()) {
        if (end[at] * (1 - SLIP) <= start[other]) values.set(nodes.precedes({ from: field, to }), 1);
      }
    }
  }
  return values;
}

/** The least late and then the quickest way for the team to take its fields in this order. */
function bestVisits(team: Team, fields: readonly number[]): Assignment[] {
  let labels = [team.outset];
  for (const field of fields) {
    const next: Label[] = [];
    for (const label of labels) for (const visit of team.visits(label, field)) addLabel(next, visit);
    labels = next;
  }
  const [best] = labels.sort((a, b) => a.lateness - b.lateness || team.homeAt(a) - team.homeAt(b));
  return best ? team.scheduleOf(best) : [];
}

/** Who sits out follows from the times, so it is worked out anew with them. */
function decode(nodes: VehicleNodes, values: Values, teams: readonly number[]): Schedule {
  const { problem, kinds } = nodes;
  const order = inSolvedOrder(nodes, decodeFlows(nodes, values), values).map(({ field }) => field);
  const members = teams.map((team) =>
    range(kinds.length).filter((vehicle) => isSet(values, nodes.member(team, kinds[vehicle]))),
  );
  const teamOf = (field: number): number => teams.findIndex((team) => isSet(values, nodes.serves(team, field)));
  const visits = members.flatMap((own, team) =>
    bestVisits(
      new Team(problem, classesOf(problem), own),
      order.filter((field) => teamOf(field) === team),
    ),
  );
  const schedule = visits.sort((a, b) => order.indexOf(a.field) - order.indexOf(b.field));
  const { isFixed, makespan } = scored(problem, schedule);
  if (isFixed && makespan < Infinity) return schedule;
  // A wait for a silo has changed who is away.
  const timetable = new SerialTimetable(problem);
  const freeAt = teams.map(() => 0);
  return schedule.flatMap(({ field }) => {
    const team = teamOf(field);
    const visit = visitByTeam(problem, timetable, members[team], field, freeAt[team]);
    if (!visit) return [];
    timetable.book(...visit);
    freeAt[team] = visit[1].end;
    return [visit[0]];
  });
}

export function sittingOutModel(problem: Problem, { labels, teams: pinned }: ModelChoice): Formulation {
  const classCount = classesOf(problem).length;
  if (classCount > MOST_CLASSES) {
    throw new InputError(
      `The tight model of fixed teams takes at most ${MOST_CLASSES} different vehicles if some are away or barred, ` +
        `and the fleet has ${classCount}. Use the default engine, hybrid.`,
    );
  }
  const kinds = Array.from(problem.capacity, (capacity, vehicle) => ({
    type: problem.vehicleType[vehicle],
    capacity,
    vehicles: [vehicle],
  }));
  const nodes = new VehicleNodes(problem, labels, kinds);
  const teams = range(teamCountOf(problem, pinned));
  return {
    scopes: [FLEXIBLE_MODEL],
    legend: nodes.legend,
    size:
      sizeOfFlows(nodes) + sizeOfSilos(problem) + COEFFICIENTS_PER_PAIR * (teams.length + 1) * problem.fieldCount ** 2,
    build(horizon, goal) {
      const timetable = new Timetable(nodes, horizon, goal);
      new VehicleFlows(nodes, timetable, true).add();
      formTeams(nodes, timetable, teams, pinned !== undefined);
      sendTeams(nodes, timetable, teams);
      workOneAtATime(nodes, timetable, teams);
      shareSilos(nodes, timetable);
      return timetable.model;
    },
    encode: (schedule) => encode(nodes, schedule, pinned),
    decode: (values) => decode(nodes, values, teams),
  };
}

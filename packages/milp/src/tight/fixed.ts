// The tightened model for fixed teams: the timetable, and for each team its members, its fields and its route. A field
// takes as long as the crew of its chain that the team holds, so no team's make-up is ever listed.
//
// Team g has a whole number of `members` of each class. The binaries `begins` and `drives` are its route, and serves_gjc
// says that it harvests field j at the pace of crew c. The other symbols are those of timetable.ts.
//
//   fleet                      the teams' members do not exceed a start's vehicles
//   pinned                     each of a pinned number of teams has every type that all fields need
//   holds                      the members' capacities of type r add up to at least Σ_c k_cr serves_gjc
//   one_route, arrive, leave   a team begins at most once, and enters and leaves just the fields that it serves
//   if_drawn, gather           its first field waits for every start that it draws on
//   by_teams                   used_ij = Σ_g drives_gij, and crew_jc = Σ_g serves_gjc
//   team_time                  T covers the team's driving and work
//   vehicle_time               as in vehicle-flows.ts, with one vehicle on each used leg

import {
  type CrewSize,
  type Problem,
  type Schedule,
  type Scope,
  TYPE_COUNT,
  VEHICLE_TYPES,
} from "@windrow/core/kernel";
import { ALIKE_VEHICLES, type Kind, vehiclesAt } from "../common/starts.js";
import { HOME, type Leg } from "../model/flows.js";
import { type Formulation, type ModelChoice, range } from "../model/formulation.js";
import {
  isSet,
  type LinearModel,
  MAKESPAN,
  minus,
  plus,
  sum,
  type Term,
  type Values,
  type Variable,
  variable,
} from "../model/linear-model.js";
import { followRoute, legsOfRoute, routesOf, teamCountOf, withTeamsAtHome } from "../model/routes.js";
import { ModelNodes } from "./model-nodes.js";
import { decodeSilos, encodeSilos, shareSilos, sizeOfSilos } from "./silos.js";
import { encodeTimetable, Timetable } from "./timetable.js";

/** Of the timetable, the teams' routes and their order by lowest field. Members who sit out need sitting-out.ts. */
const FIXED_MODEL: Scope = {
  zeroDemand: "exact",
  zeroNeed: "exact",
  readyTimes: "exact",
  utilizationCaps: "exact",
  origins: "exact",
  availability: "exact",
  capacities: "exact",
  absences: "unsupported",
  barredVehicles: "unsupported",
  dueDates: "exact",
  siloLimits: "relaxed",
  siloPauses: "relaxed",
  matrix: "exact",
  separateStarts: "exact",
  asymmetry: "exact",
};

const COEFFICIENTS_PER_LEG = 8;
const TYPES = range(TYPE_COUNT);

class TeamNodes extends ModelNodes {
  /** Where every route begins. */
  readonly outset: number = this.fields.length;

  members = (team: number, kind: Kind, start: number): Variable =>
    variable("members", team + 1, this.kindLabel(kind), this.label(this.outset + start));
  drawsOn = (team: number, start: number): Variable => variable("draws_on", team + 1, this.label(this.outset + start));
  serves = (team: number, field: number, crew: CrewSize): Variable =>
    variable("serves", team + 1, this.crewLabel(field, crew));
  drives = (team: number, leg: Leg): Variable =>
    leg.from === this.outset
      ? variable("begins", team + 1, this.label(leg.to))
      : variable("drives", team + 1, this.legLabel(leg));
}

interface Parts {
  readonly model: LinearModel;
  readonly nodes: TeamNodes;
  readonly timetable: Timetable;
}

interface Team {
  readonly team: number;
  /** Teams are numbered in the order of their lowest fields, so a team takes no field below its own number. */
  readonly fields: readonly number[];
  readonly legs: readonly Leg[];
}

function addTeam({ model, nodes, timetable }: Parts, team: number): Team {
  const fields = nodes.fields.slice(team);
  const legs = [
    ...fields.map((to) => ({ from: nodes.outset, to })),
    ...timetable.legs.filter(({ from, to }) => from >= team && to >= team),
    ...fields.map((from) => ({ from, to: HOME })).filter((leg) => timetable.fits(leg)),
  ];
  for (const leg of legs) model.binary(nodes.drives(team, leg));
  for (const field of fields) for (const crew of timetable.crews[field]) model.binary(nodes.serves(team, field, crew));
  for (const [index, start] of nodes.starts.entries()) {
    for (const kind of nodes.kinds) model.integer(nodes.members(team, kind, index), vehiclesAt(start, kind).length);
  }
  return { team, fields, legs };
}

function sizeOf(nodes: TeamNodes, team: number, type: number, each: (kind: Kind) => number): Term[] {
  return nodes
    .kindsOfType(type)
    .flatMap((kind) => nodes.starts.map((_, start) => plus(nodes.members(team, kind, start), each(kind))));
}

function shareFleet({ model, nodes }: Parts, teams: readonly Team[], isPinned: boolean): void {
  for (const kind of nodes.kinds) {
    for (const [index, start] of nodes.starts.entries()) {
      const name = ["fleet", nodes.kindLabel(kind), nodes.label(nodes.outset + index)];
      model.require(
        name,
        sum(teams.map(({ team }) => nodes.members(team, kind, index))),
        "<=",
        vehiclesAt(start, kind).length,
      );
    }
  }
  for (const type of TYPES.filter((essential) => isPinned && nodes.problem.smallestTeam[essential] > 0)) {
    for (const { team } of teams)
      model.require(
        ["pinned", team + 1, VEHICLE_TYPES[type]],
        sizeOf(nodes, team, type, () => 1),
        ">=",
        1,
      );
  }
}

function holdCrews({ model, nodes, timetable }: Parts, { team, fields }: Team): void {
  for (const field of fields) {
    for (const type of TYPES.filter((needed) => nodes.problem.needs[field * TYPE_COUNT + needed] > 0)) {
      const crew = timetable.crews[field].map((size) => minus(nodes.serves(team, field, size), size.counts[type]));
      const name = ["holds", team + 1, VEHICLE_TYPES[type], nodes.label(field)];
      model.require(name, [...sizeOf(nodes, team, type, ({ capacity }) => capacity), ...crew], ">=", 0);
    }
  }
}

function formRoute({ model, nodes, timetable }: Parts, { team, fields, legs }: Team): void {
  const driven = (isWanted: (leg: Leg) => boolean): Term[] =>
    sum(legs.filter(isWanted).map((leg) => nodes.drives(team, leg)));
  model.require(
    ["one_route", team + 1],
    driven(({ from }) => from === nodes.outset),
    "<=",
    1,
  );
  for (const field of fields) {
    const served = sum(
      timetable.crews[field].map((crew) => nodes.serves(team, field, crew)),
      -1,
    );
    model.require(["arrive", team + 1, nodes.label(field)], [...driven(({ to }) => to === field), ...served], "=", 0);
    model.require(
      ["leave", team + 1, nodes.label(field)],
      [...driven(({ from }) => from === field), ...served],
      "=",
      0,
    );
  }
}

/** The first field waits for the team's last member. A start needs a binary only if it can be that late. */
function gather({ model, nodes, timetable }: Parts, { team, fields }: Team): void {
  for (const [start, { vehicles }] of nodes.starts.entries()) {
    const from = nodes.outset + start;
    const delayed = fields.filter((to) => nodes.time({ from, to }) > timetable.earliest[to]);
    if (delayed.length === 0) continue;
    const drawsOn = nodes.drawsOn(team, start);
    model.binary(drawsOn);
    const drawn = sum(nodes.kinds.map((kind) => nodes.members(team, kind, start)));
    model.require(
      ["if_drawn", team + 1, nodes.label(from)],
      [...drawn, minus(drawsOn, vehicles.flat().length)],
      "<=",
      0,
    );
    for (const to of delayed) {
      const both = [drawsOn, nodes.drives(team, { from: nodes.outset, to })];
      const name = ["gather", team + 1, nodes.legLabel({ from, to })];
      const earliest = timetable.earliest[to];
      const delay = nodes.time({ from, to }) - earliest;
      if (timetable.fits({ from, to }))
        model.require(name, [plus(nodes.start(to)), ...sum(both, -delay)], ">=", earliest - delay);
      else model.require(name, sum(both), "<=", 1);
    }
  }
}

function fitTeamTime({ model, nodes, timetable }: Parts, { team, fields, legs }: Team): void {
  const timeOf = (leg: Leg): number => (leg.from === nodes.outset ? timetable.earliest[leg.to] : nodes.time(leg));
  const driving = legs.map((leg) => plus(nodes.drives(team, leg), timeOf(leg)));
  const work = fields.flatMap((field) =>
    timetable.crews[field].map((crew) => plus(nodes.serves(team, field, crew), crew.duration)),
  );
  model.require(["team_time", team + 1], [...driving, ...work, minus(MAKESPAN)], "<=", 0);
}

function joinTimetable({ model, nodes, timetable }: Parts, teams: readonly Team[]): void {
  const byAnyTeam = (total: Variable, ofTeam: (team: number) => Variable): void => {
    const shares = teams.map(({ team }) => ofTeam(team)).filter((share) => model.columns.has(share));
    if (model.columns.has(total)) model.require(["by_teams", total], [plus(total), ...sum(shares, -1)], "=", 0);
  };
  for (const leg of [...timetable.legs, ...nodes.fields.map((from) => ({ from, to: HOME }))]) {
    byAnyTeam(nodes.used(leg), (team) => nodes.drives(team, leg));
  }
  for (const [field, crews] of timetable.crews.entries()) {
    for (const crew of crews) byAnyTeam(nodes.crew(field, crew), (team) => nodes.serves(team, field, crew));
  }
}

/** Each team has at least one vehicle of a type that every field needs, and so drives at least one. */
function fitVehicleTime({ model, nodes, timetable }: Parts): void {
  const { fleetCapacity, smallestTeam } = nodes.problem;
  for (const type of TYPES) {
    const least = smallestTeam[type] * (nodes.kindsOfType(type).at(-1)?.capacity ?? 0);
    const driving = timetable.legs.map((leg) => plus(nodes.used(leg), least * nodes.time(leg)));
    const terms: Term[] = [...driving, ...timetable.work(type), minus(MAKESPAN, fleetCapacity[type])];
    model.require(["vehicle_time", VEHICLE_TYPES[type]], terms, "<=", 0);
  }
}

function encode(nodes: TeamNodes, schedule: Schedule, pinned: number | undefined): Values {
  const { problem, starts } = nodes;
  const values = encodeTimetable(nodes, schedule);
  const routes = routesOf(schedule);
  encodeSilos(nodes, schedule, values);
  for (const [team, crew] of withTeamsAtHome(
    problem,
    routes.map(({ vehicles }) => vehicles),
    pinned,
  ).entries()) {
    for (const [index, start] of starts.entries()) {
      for (const kind of nodes.kinds) {
        const count = vehiclesAt(start, kind).filter((vehicle) => crew.includes(vehicle)).length;
        values.set(nodes.members(team, kind, index), count);
        if (count > 0) values.set(nodes.drawsOn(team, index), 1);
      }
    }
  }
  for (const [team, route] of routes.entries()) {
    for (const leg of legsOfRoute(route, nodes.outset)) values.set(nodes.drives(team, leg), 1);
    for (const field of route.fields) values.set(nodes.serves(team, field, nodes.crewOf(field, route.vehicles)), 1);
  }
  return values;
}

function decode(nodes: TeamNodes, values: Values, teamCount: number): Schedule {
  const pools = nodes.starts.map((start) => nodes.kinds.map((kind) => vehiclesAt(start, kind)));
  return range(teamCount).flatMap((team) => {
    const vehicles = pools.flatMap((pool, start) =>
      nodes.kinds.flatMap((kind, rank) =>
        pool[rank].splice(0, Math.round(values.get(nodes.members(team, kind, start)) ?? 0)),
      ),
    );
    const fields = followRoute(nodes.outset, (leg) => isSet(values, nodes.drives(team, leg)));
    return fields.map((field) => ({ field, vehicles }));
  });
}

export function fixedModel(problem: Problem, { labels, teams: pinned }: ModelChoice): Formulation {
  const { fieldCount } = problem;
  const nodes = new TeamNodes(problem, labels);
  const teamCount = teamCountOf(problem, pinned);
  return {
    scopes: [FIXED_MODEL, ALIKE_VEHICLES],
    legend: nodes.legend,
    size:
      COEFFICIENTS_PER_LEG * (teamCount + 1) * fieldCount * (fieldCount + nodes.starts.length) + sizeOfSilos(problem),
    build(horizon, goal) {
      const timetable = new Timetable(nodes, horizon, goal);
      const parts: Parts = { model: timetable.model, nodes, timetable };
      const teams = range(teamCount).map((team) => addTeam(parts, team));
      shareFleet(parts, teams, pinned !== undefined);
      for (const team of teams) {
        holdCrews(parts, team);
        formRoute(parts, team);
        gather(parts, team);
        fitTeamTime(parts, team);
      }
      joinTimetable(parts, teams);
      fitVehicleTime(parts);
      shareSilos(nodes, timetable);
      return timetable.model;
    },
    encode: (schedule) => encode(nodes, schedule, pinned),
    decode: (values) => decodeSilos(nodes, decode(nodes, values, teamCount), values),
  };
}

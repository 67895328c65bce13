// A flow of each kind of vehicle along the legs that the timetable uses.
//
// The symbols are those of timetable.ts, and K_r is the type's fleet. Flows are continuous; model/flows.ts rounds them.
//
//   fleet          no more vehicles leave a start than are there
//   arrive         Σ_i flow_rij = Σ_c k_cr crew_jc, or >= at a shortcut
//   leave          Σ_i flow_rij = Σ_k flow_rjk
//   if_used        flow_rij <= used_ij times the largest crew that both ends can have
//   after          start_j >= e_j + (t_sj - e_j) used_sj, from a start s with t_sj > e_j
//   vehicle_time   K_r T >= Σ t_ij flow_rij + Σ k_cr d_jc crew_jc, with each flow times its capacity
//
// Where a type has several kinds, or absences, the whole number sent_rj takes the place of the crew in `arrive`.
//
//   capacity                 the capacities of those sent add up to at least Σ_c k_cr crew_jc
//   present                  for each absence, none are sent unless `before` or `behind` is set
//   by_before, from_behind   the visit then finishes by the absence's beginning, or starts from its end
import { absencesOf, isBarred, type Schedule, TYPE_COUNT, VEHICLE_TYPES } from "@windrow/core/kernel";
import { SAME_CAPACITY } from "../common/crews.js";
import { type Kind, vehiclesAt } from "../common/starts.js";
import { HOME, type Leg, legsOf, scheduleOfFlows } from "../model/flows.js";
import { MAKESPAN, minus, plus, sum, type Term, type Values, type Variable, variable } from "../model/linear-model.js";
import type { ModelNodes } from "./model-nodes.js";
import type { Timetable } from "./timetable.js";

const COEFFICIENTS_PER_LEG = { timetable: 5, kind: 5 } as const;

const flow = (nodes: ModelNodes, kind: Kind, leg: Leg): Variable =>
  variable("flow", nodes.kindLabel(kind), nodes.legLabel(leg));

/** How many of the kind are in the field's crew. */
export const sent = (nodes: ModelNodes, kind: Kind, field: number): Variable =>
  variable("sent", nodes.kindLabel(kind), nodes.label(field));

/** That the visit is over before the kind's absence of this rank, or begins after it. */
export const beside = (
  nodes: ModelNodes,
  side: "before" | "behind",
  kind: Kind,
  rank: number,
  field: number,
): Variable => variable(side, nodes.kindLabel(kind), rank + 1, nodes.label(field));

export function sizeOfFlows({ fields, starts, kinds }: ModelNodes): number {
  const perLeg = COEFFICIENTS_PER_LEG.timetable + COEFFICIENTS_PER_LEG.kind * Math.max(TYPE_COUNT, kinds.length);
  return perLeg * fields.length * (fields.length + starts.length);
}

export class VehicleFlows {
  private readonly nodes: ModelNodes;
  private readonly timetable: Timetable;
  /** Whether any crew may have more vehicles than it needs. Otherwise only one at a shortcut may. */
  private readonly takesSurplus: boolean;

  constructor(nodes: ModelNodes, timetable: Timetable, takesSurplus: boolean) {
    this.nodes = nodes;
    this.timetable = timetable;
    this.takesSurplus = takesSurplus;
  }

  add(): void {
    const { nodes, timetable } = this;
    const { fields, starts } = nodes;
    const fits = (leg: Leg): boolean => timetable.fits(leg);
    const firstLegs = starts
      .flatMap((_, start) => fields.map((to) => ({ from: fields.length + start, to })))
      .filter(fits);
    const allLegs = [...firstLegs, ...timetable.legs, ...fields.map((from) => ({ from, to: HOME })).filter(fits)];
    this.waitForFirstLegs(firstLegs);
    for (let type = 0; type < TYPE_COUNT; type++) {
      const kinds = nodes.kindsOfType(type);
      const driving = kinds.flatMap((kind) => {
        const legs = allLegs.filter(({ from, to }) => this.mostAt(kind, from) > 0 && this.mostAt(kind, to) > 0);
        this.driveOnUsedLegs(kind, legs);
        this.leaveStarts(kind, legs);
        for (const field of fields) this.passThrough(kind, legs, field);
        return legs.map((leg) => plus(flow(nodes, kind, leg), kind.capacity * nodes.time(leg)));
      });
      if (kinds.some((kind) => this.isCounted(kind))) for (const field of fields) this.makeUpCrew(type, field);
      const available = minus(MAKESPAN, nodes.problem.fleetCapacity[type]);
      timetable.model.require(
        ["vehicle_time", VEHICLE_TYPES[type]],
        [...driving, ...timetable.work(type), available],
        "<=",
        0,
      );
    }
  }

  /** Whether the kind has whole numbers of its own. If it is the whole type and never away, the crew's will do. */
  private isCounted(kind: Kind): boolean {
    const { nodes } = this;
    return (
      this.takesSurplus ||
      nodes.kindsOfType(kind.type).length > 1 ||
      absencesOf(nodes.problem, kind.vehicles[0]).length > 0
    );
  }

  /** The most vehicles of the kind that it can pay to have at a node. */
  private mostAt(kind: Kind, node: number): number {
    const { nodes, timetable } = this;
    const all = kind.vehicles.length;
    if (node === HOME) return all;
    if (node >= nodes.fields.length) return vehiclesAt(nodes.starts[node - nodes.fields.length], kind).length;
    if (isBarred(nodes.problem, node, kind.vehicles[0])) return 0;
    if (this.takesSurplus || timetable.isShortcut[node]) return all;
    const largest = timetable.crews[node].at(-1)?.counts[kind.type] ?? 0;
    return Math.min(all, Math.max(0, Math.ceil((largest - SAME_CAPACITY) / kind.capacity)));
  }

  /** A first leg needs a binary only if it can delay the field. */
  private waitForFirstLegs(firstLegs: readonly Leg[]): void {
    const { nodes } = this;
    const { model, earliest } = this.timetable;
    for (const leg of firstLegs.filter((first) => nodes.time(first) > earliest[first.to])) {
      model.binary(nodes.used(leg));
      const delay: Term = plus(nodes.used(leg), earliest[leg.to] - nodes.time(leg));
      model.require(["after", nodes.legLabel(leg)], [plus(nodes.start(leg.to)), delay], ">=", earliest[leg.to]);
    }
  }

  private driveOnUsedLegs(kind: Kind, legs: readonly Leg[]): void {
    const { nodes } = this;
    const { model } = this.timetable;
    for (const leg of legs) {
      const most = Math.min(this.mostAt(kind, leg.from), this.mostAt(kind, leg.to));
      model.continuous(flow(nodes, kind, leg), 0, most);
      if (!model.columns.has(nodes.used(leg))) continue;
      const terms: Term[] = [plus(flow(nodes, kind, leg)), minus(nodes.used(leg), most)];
      model.require(["if_used", nodes.kindLabel(kind), nodes.legLabel(leg)], terms, "<=", 0);
    }
  }

  private leaveStarts(kind: Kind, legs: readonly Leg[]): void {
    const { nodes } = this;
    for (const start of nodes.starts.keys()) {
      const node = nodes.fields.length + start;
      const leaving = legs.filter(({ from }) => from === node).map((leg) => flow(nodes, kind, leg));
      this.timetable.model.require(
        ["fleet", nodes.kindLabel(kind), nodes.label(node)],
        sum(leaving),
        "<=",
        this.mostAt(kind, node),
      );
    }
  }

  /** Exactly the crew arrives, or at a shortcut at least the crew; and all leave again. */
  private passThrough(kind: Kind, legs: readonly Leg[], field: number): void {
    const { nodes } = this;
    const { model, crews, isShortcut } = this.timetable;
    const name = [nodes.kindLabel(kind), nodes.label(field)];
    const arriving = sum(legs.filter(({ to }) => to === field).map((leg) => flow(nodes, kind, leg)));
    const leaving = legs.filter(({ from }) => from === field).map((leg) => flow(nodes, kind, leg));
    if (this.isCounted(kind)) {
      model.integer(sent(nodes, kind, field), this.mostAt(kind, field));
      model.require(["arrive", ...name], [...arriving, minus(sent(nodes, kind, field))], "=", 0);
      this.avoidAbsences(kind, field);
    } else {
      const crew = crews[field].map((size) =>
        minus(nodes.crew(field, size), Math.round(size.counts[kind.type] / kind.capacity)),
      );
      model.require(["arrive", ...name], [...arriving, ...crew], isShortcut[field] ? ">=" : "=", 0);
    }
    model.require(["leave", ...name], [...arriving, ...sum(leaving, -1)], "=", 0);
  }

  private makeUpCrew(type: number, field: number): void {
    const { nodes, timetable } = this;
    const present = nodes.kindsOfType(type).map((kind) => plus(sent(nodes, kind, field), kind.capacity));
    const needed = timetable.crews[field].map((size) => minus(nodes.crew(field, size), size.counts[type]));
    timetable.model.require(["capacity", VEHICLE_TYPES[type], nodes.label(field)], [...present, ...needed], ">=", 0);
  }

  private avoidAbsences(kind: Kind, field: number): void {
    const { nodes, timetable } = this;
    const { model } = timetable;
    const most = this.mostAt(kind, field);
    for (const [rank, { from, to }] of absencesOf(nodes.problem, kind.vehicles[0]).entries()) {
      if (most === 0 || from >= timetable.latestFinish(field) || to <= timetable.earliest[field]) continue;
      const [before, behind] = [beside(nodes, "before", kind, rank, field), beside(nodes, "behind", kind, rank, field)];
      const sides = [
        ...(from >= timetable.earliest[field] ? [before] : []),
        ...(to <= timetable.latestFinish(field) ? [behind] : []),
      ];
      for (const side of sides) model.binary(side);
      if (sides.includes(before)) timetable.requireBy(before, field, nodes.finish(field), from);
      if (sides.includes(behind)) timetable.requireFrom(behind, field, nodes.start(field), to);
      const name = ["present", nodes.kindLabel(kind), rank + 1, nodes.label(field)];
      model.require(name, [plus(sent(nodes, kind, field)), ...sum(sides, -most)], "<=", 0);
    }
  }
}

/** Adds the flows to a solution that has the timetable's part. */
export function encodeFlows(nodes: ModelNodes, schedule: Schedule, values: Map<Variable, number>): void {
  const countIn = (name: Variable): unknown => values.set(name, (values.get(name) ?? 0) + 1);
  for (const leg of legsOf(nodes.problem, schedule)) {
    const [kind] = nodes.kinds.filter(({ vehicles }) => vehicles.includes(leg.vehicle));
    countIn(flow(nodes, kind, leg));
    if (leg.to === HOME) continue;
    countIn(sent(nodes, kind, leg.to));
    const start = values.get(nodes.start(leg.to)) ?? 0;
    for (const [rank, { to }] of absencesOf(nodes.problem, leg.vehicle).entries()) {
      values.set(beside(nodes, start >= to ? "behind" : "before", kind, rank, leg.to), 1);
    }
  }
}

export function decodeFlows(nodes: ModelNodes, values: Values): Schedule {
  return scheduleOfFlows(
    nodes.problem,
    nodes.kinds,
    (kind, leg) => values.get(flow(nodes, nodes.kinds[kind], leg)) ?? 0,
  );
}

// What both tightened models share: when each field is harvested, by which crew of its chain, and after which other.
//
// Minimise the makespan T <= H, the horizon, or the lateness. Crew c has k_cr of type r and takes d_jc at field j, which
// starts no sooner than e_j and finishes by l_j. Its quickest way home takes h_j. The binary crew_jc picks a crew, and
// the binary used_ij says that some vehicle drives the leg, which takes t_ij.
//
//   one_crew              Σ_c crew_jc = 1
//   duration              finish_j = start_j + Σ_c d_jc crew_jc, or >= under the rules
//   after                 start_j >= finish_i + t_ij - (l_i + t_ij - e_j) (1 - used_ij)
//   one_way               used_ij + used_ji <= 1
//   order                 rank_j >= rank_i + 1 - n (1 - used_ij), only on legs that take next to no time
//   home                  T >= finish_j + h_j + (t_j0 - h_j) used_j0
//   due, total_lateness   late_j >= finish_j - dueAt_j, and lateness = Σ_j late_j
import {
  type CrewSize,
  DEPOT,
  earliestTimes,
  hasRules,
  latenessOf,
  type Schedule,
  timeSchedule,
} from "@windrow/core/kernel";
import { datedFields, type Goal } from "../common/goal.js";
import { findShortcuts } from "../common/shortcuts.js";
import { HOME, type Leg, legsOf } from "../model/flows.js";
import { LATENESS, LinearModel, MAKESPAN, minus, plus, sum, type Term, type Variable } from "../model/linear-model.js";
import type { ModelNodes } from "./model-nodes.js";

/** Below this share of the horizon a leg and its work are within a solver's tolerances, and cannot forbid a cycle. */
const NO_TIME = 1e-4;

export class Timetable {
  readonly model: LinearModel = new LinearModel();
  /** By field: the crews of its chain that can be done within the horizon. */
  readonly crews: readonly CrewSize[][];
  /** The legs between fields that fit into the horizon. */
  readonly legs: readonly Leg[];
  readonly earliest: Float64Array;
  readonly isShortcut: readonly boolean[];
  private readonly nodes: ModelNodes;
  readonly horizon: number;
  readonly goal: Goal;
  readonly wayHome: readonly number[];

  constructor(nodes: ModelNodes, horizon: number, goal: Goal) {
    this.goal = goal;
    const { problem, fields } = nodes;
    const { isShortcut, quickest } = findShortcuts(problem);
    this.nodes = nodes;
    this.horizon = horizon;
    this.isShortcut = isShortcut;
    this.earliest = earliestTimes(problem).starts;
    this.wayHome = fields.map((field) => quickest[(field + 1) * problem.placeCount + DEPOT]);
    this.crews = fields.map((field) =>
      nodes.chains[field].filter(({ duration }) => this.earliest[field] + duration <= this.latestFinish(field)),
    );
    this.legs = fields.flatMap((from) => fields.map((to) => ({ from, to }))).filter((leg) => this.fits(leg));

    this.addVariables();
    this.chooseCrews();
    this.followPredecessors();
    this.forbidTimelessCycles();
    this.returnHome();
    this.sumLateness();
  }

  fits({ from, to }: Leg): boolean {
    const leaves = from < this.earliest.length ? this.earliest[from] + this.shortest(from) : 0;
    const arrival = leaves + this.nodes.time({ from, to });
    return from !== to && arrival <= (to === HOME ? this.horizon : this.latestFinish(to) - this.shortest(to));
  }

  /** Whether going straight home is possible but slower than by a shortcut, and so needs a binary. */
  hasSlowReturn(field: number): boolean {
    const leg = { from: field, to: HOME };
    return this.nodes.time(leg) > this.wayHome[field] && this.fits(leg);
  }

  /** The vehicle-time of a type that the crews take. */
  work(type: number): Term[] {
    return this.crews.flatMap((crews, field) =>
      crews.map((crew): Term => [crew.counts[type] * crew.duration, this.nodes.crew(field, crew)]),
    );
  }

  private shortest(field: number): number {
    return this.crews[field].at(-1)?.duration ?? Infinity;
  }

  latestFinish(field: number): number {
    return Math.min(this.horizon - this.wayHome[field], this.nodes.problem.dueAt[field] + this.goal.latenessLimit);
  }

  /** If the binary is set, `to` starts no sooner than `lag` after `from` is done. */
  requireAfter(name: string, leg: Leg, binary: Variable, lag: number): void {
    const { model, nodes } = this;
    const bigM = Math.max(0, this.latestFinish(leg.from) - this.earliest[leg.to] + lag);
    const gap: Term[] = [plus(nodes.start(leg.to)), minus(nodes.finish(leg.from))];
    model.require([name, nodes.legLabel(leg)], [...gap, minus(binary, bigM)], ">=", lag - bigM);
  }

  /** If the binary is set, one of the field's times is at most `time`. */
  requireBy(binary: Variable, field: number, own: Variable, time: number): void {
    const latest = this.latestFinish(field);
    if (time < latest) this.model.require(["by", binary], [plus(own), plus(binary, latest - time)], "<=", latest);
  }

  /** The same for at least. */
  requireFrom(binary: Variable, field: number, own: Variable, time: number): void {
    const earliest = this.earliest[field];
    if (time > earliest)
      this.model.require(["from", binary], [plus(own), minus(binary, time - earliest)], ">=", earliest);
  }

  private addVariables(): void {
    const { model, nodes, earliest } = this;
    model.continuous(MAKESPAN, 0, this.horizon);
    for (const field of nodes.fields) {
      const latestStart = Math.max(earliest[field], this.latestFinish(field) - this.shortest(field));
      model.continuous(nodes.start(field), earliest[field], latestStart);
      model.continuous(nodes.finish(field), earliest[field] + this.shortest(field), this.latestFinish(field));
      for (const crew of this.crews[field]) model.binary(nodes.crew(field, crew));
      if (this.hasSlowReturn(field)) model.binary(nodes.used({ from: field, to: HOME }));
    }
    for (const leg of this.legs) model.binary(nodes.used(leg));
  }

  private chooseCrews(): void {
    const { model, nodes } = this;
    for (const [field, crews] of this.crews.entries()) {
      const chosen = crews.map((crew) => plus(nodes.crew(field, crew)));
      const work = crews.map((crew) => plus(nodes.crew(field, crew), crew.duration));
      model.require(["one_crew", nodes.label(field)], chosen, "=", 1);
      model.require(
        ["duration", nodes.label(field)],
        [plus(nodes.start(field)), ...work, minus(nodes.finish(field))],
        // Under the rules a visit can have reason to run slower than its crew could.
        hasRules(nodes.problem) ? "<=" : "=",
        0,
      );
    }
  }

  private followPredecessors(): void {
    const { model, nodes } = this;
    for (const leg of this.legs) {
      const { from, to } = leg;
      this.requireAfter("after", leg, nodes.used(leg), nodes.time(leg));
      const back = { from: to, to: from };
      if (from < to && this.fits(back)) {
        model.require(["one_way", nodes.legLabel(leg)], [plus(nodes.used(leg)), plus(nodes.used(back))], "<=", 1);
      }
    }
  }

  /** Ranks as in Miller, Tucker and Zemlin (1960), where times cannot rule out a cycle. */
  private forbidTimelessCycles(): void {
    const { model, nodes } = this;
    const count = nodes.fields.length;
    const timeless = this.legs.filter((leg) => this.shortest(leg.from) + nodes.time(leg) <= NO_TIME * this.horizon);
    for (const field of new Set(timeless.flatMap(({ from, to }) => [from, to]))) {
      model.continuous(nodes.rank(field), 0, count - 1);
    }
    for (const leg of timeless) {
      const rise: Term[] = [plus(nodes.rank(leg.to)), minus(nodes.rank(leg.from))];
      model.require(["order", nodes.legLabel(leg)], [...rise, minus(nodes.used(leg), count)], ">=", 1 - count);
    }
  }

  private returnHome(): void {
    const { model, nodes, wayHome } = this;
    for (const field of nodes.fields) {
      const leg = { from: field, to: HOME };
      const terms: Term[] = [plus(MAKESPAN), minus(nodes.finish(field))];
      if (this.hasSlowReturn(field)) terms.push(plus(nodes.used(leg), wayHome[field] - nodes.time(leg)));
      model.require(["home", nodes.label(field)], terms, ">=", wayHome[field]);
    }
  }

  private sumLateness(): void {
    const { model, nodes, goal } = this;
    const dated = datedFields(nodes.problem);
    if (dated.length === 0) return;
    model.continuous(LATENESS, 0, goal.latenessLimit);
    for (const field of dated) {
      model.continuous(nodes.late(field));
      const due = Math.min(nodes.problem.dueAt[field], this.horizon);
      model.require(["due", nodes.label(field)], [plus(nodes.finish(field)), minus(nodes.late(field))], "<=", due);
    }
    model.require(["total_lateness"], [...sum(dated.map(nodes.late)), minus(LATENESS)], "=", 0);
  }
}

/** The timetable's part of a complete solution. */
export function encodeTimetable(nodes: ModelNodes, schedule: Schedule): Map<Variable, number> {
  const { makespan, start, end } = timeSchedule(nodes.problem, schedule);
  const values = new Map([[MAKESPAN, makespan]]);
  for (const [position, { field, vehicles }] of schedule.entries()) {
    values.set(nodes.start(field), start[position]).set(nodes.finish(field), end[position]);
    values.set(nodes.rank(field), position).set(nodes.crew(field, nodes.crewOf(field, vehicles)), 1);
    const late = latenessOf(end[position], nodes.problem.dueAt[field]);
    values.set(nodes.late(field), late).set(LATENESS, (values.get(LATENESS) ?? 0) + late);
  }
  for (const leg of legsOf(nodes.problem, schedule)) values.set(nodes.used(leg), 1);
  return values;
}

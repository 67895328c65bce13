// The paper's group model, (1) to (12). Rows are named by its numbers. It departs from the text only here:
//
//   (4)    is an equality, as printed, though the prose says "not exceed".
//   (5)    lets each group leave the depot at most once. As printed, one group could leave twice.
//   (6)    holds for each j.
//   (8)    has u for the printed w. M is the makespan plus the longest service time.
//   (10)   says that a group which enters j has one of its q set there.
//
// Times are not negative. Variables keep the paper's letters, but for t_{n+1}, which is `makespan`.
import { type Counts, countByType, type Problem, type Schedule } from "@windrow/core/kernel";
import type { Leg } from "../model/flows.js";
import { type Formulation, range } from "../model/formulation.js";
import {
  isSet,
  type LinearModel,
  MAKESPAN,
  minus,
  negated,
  plus,
  sum,
  type Term,
  type Values,
  type Variable,
  variable,
} from "../model/linear-model.js";
import { followRoute, legsOfRoute, routesOf } from "../model/routes.js";
import { Notation, PAPER_MODELS, R } from "./notation.js";

const SMALLEST_CREW: Counts = [1, 1, 1];

class Group extends Notation {
  readonly G: readonly number[] = range(Math.min(...this.problem.fleet));

  z = (g: number, r: number): Variable => variable("z", g + 1, r + 1);
  y = (g: number, k: Counts): Variable => variable("y", g + 1, ...k);
  q = (g: number, j: number, k: Counts): Variable => variable("q", g + 1, this.index(j), ...k);
  x = (g: number, arc: Leg): Variable => variable("x", g + 1, ...this.indices(arc));

  build(makespan: number): LinearModel {
    const model = this.startModel();
    const [A, K] = [this.arcs(), this.crews()];
    // In (8) the service time is there even for the groups that do not serve the field.
    const M = makespan + Math.max(0, ...this.N.map((i) => this.service(i, SMALLEST_CREW)));
    for (const g of this.G) {
      for (const r of R) model.integer(this.z(g, r), Infinity);
      for (const k of K) for (const name of [this.y(g, k), ...this.N.map((j) => this.q(g, j, k))]) model.binary(name);
      for (const arc of A) model.binary(this.x(g, arc));
      this.composeGroup(model, K, g);
      this.routeGroup(model, A, g);
      this.setStartTimes(model, A, K, g, M);
      this.assignFields(model, A, K, g);
      this.boundMakespan(model, A, K, g);
    }
    this.shareOut(model, A, K);
    return model;
  }

  private moves(A: readonly Leg[], g: number, end: keyof Leg, node: number): Term[] {
    return sum(A.filter((arc) => arc[end] === node).map((arc) => this.x(g, arc)));
  }

  private composeGroup(model: LinearModel, K: readonly Counts[], g: number): void {
    for (const r of R) {
      model.require(["c2", g + 1, r + 1], [...K.map((k) => plus(this.y(g, k), k[r])), minus(this.z(g, r))], "=", 0);
    }
    model.require(["c3", g + 1], sum(K.map((k) => this.y(g, k))), "=", 1);
  }

  private routeGroup(model: LinearModel, A: readonly Leg[], g: number): void {
    model.require(["c5", g + 1], this.moves(A, g, "from", this.outset), "<=", 1);
    for (const i of this.N) {
      const balance = [...this.moves(A, g, "to", i), ...negated(this.moves(A, g, "from", i))];
      model.require(["c7", g + 1, this.index(i)], balance, "=", 0);
    }
  }

  private setStartTimes(model: LinearModel, A: readonly Leg[], K: readonly Counts[], g: number, M: number): void {
    for (const arc of A) {
      const service = K.map((k): Term => [this.service(arc.from, k), this.y(g, k)]);
      const arrival: Term[] = [plus(this.t(arc.from)), ...service, plus(this.x(g, arc), this.tau(arc) + M)];
      model.require(["c8", g + 1, ...this.indices(arc)], [...arrival, minus(this.t(arc.to))], "<=", M);
    }
  }

  private assignFields(model: LinearModel, A: readonly Leg[], K: readonly Counts[], g: number): void {
    for (const j of this.N) {
      for (const k of K) {
        model.require(["c9", g + 1, this.index(j), ...k], [plus(this.y(g, k)), minus(this.q(g, j, k))], ">=", 0);
      }
      const served = K.map((k) => this.q(g, j, k));
      model.require(["c10", g + 1, this.index(j)], [...this.moves(A, g, "to", j), ...sum(served, -1)], "<=", 0);
    }
  }

  private boundMakespan(model: LinearModel, A: readonly Leg[], K: readonly Counts[], g: number): void {
    const driving = A.map((arc) => plus(this.x(g, arc), this.tau(arc)));
    const service = this.N.flatMap((i) => K.map((k): Term => [this.service(i, k), this.q(g, i, k)]));
    model.require(["c12", g + 1], [...driving, ...service, minus(MAKESPAN)], "<=", 0);
  }

  /** Every vehicle is in one group, and every field is served by one. */
  private shareOut(model: LinearModel, A: readonly Leg[], K: readonly Counts[]): void {
    const { G } = this;
    for (const r of R) model.require(["c4", r + 1], sum(G.map((g) => this.z(g, r))), "=", this.problem.fleet[r]);
    for (const j of this.N) {
      model.require(
        ["c6", this.index(j)],
        G.flatMap((g) => this.moves(A, g, "to", j)),
        "=",
        1,
      );
      model.require(["c11", this.index(j)], sum(G.flatMap((g) => K.map((k) => this.q(g, j, k)))), "=", 1);
    }
  }

  /** Vehicles that are in no team join the last group, as (4) demands. */
  encode(seed: Schedule): Values {
    const { problem, G } = this;
    const routes = routesOf(seed);
    const sizes = G.map((g) =>
      g < routes.length ? [...countByType(problem, routes[g].vehicles)] : [...SMALLEST_CREW],
    );
    for (const r of R) sizes[G.length - 1][r] += problem.fleet[r] - sizes.reduce((total, size) => total + size[r], 0);
    const values = new Map<Variable, number>();
    for (const [g, [k1, k2, k3]] of sizes.entries()) {
      const k: Counts = [k1, k2, k3];
      values.set(this.y(g, k), 1);
      for (const r of R) values.set(this.z(g, r), k[r]);
      if (g >= routes.length) continue;
      for (const j of routes[g].fields) values.set(this.q(g, j, k), 1);
      for (const arc of legsOfRoute(routes[g], this.outset)) values.set(this.x(g, arc), 1);
    }
    return new Map([...values, ...this.encodeTimes(this.decode(values))]);
  }

  decode(values: Values): Schedule {
    const { firstOfType, fleet } = this.problem;
    const pools = R.map((r) => range(fleet[r]).map((rank) => firstOfType[r] + rank));
    return this.G.flatMap((g) => {
      const vehicles = R.flatMap((r) => pools[r].splice(0, Math.round(values.get(this.z(g, r)) ?? 0)));
      return followRoute(this.outset, (arc) => isSet(values, this.x(g, arc))).map((field) => ({ field, vehicles }));
    });
  }
}

export function groupModel(problem: Problem): Formulation {
  const paper = new Group(problem);
  return {
    scopes: [PAPER_MODELS],
    size: paper.G.length * (problem.fieldCount + 3) ** 2 * (paper.crewCount + 8),
    build: (horizon) => paper.build(horizon),
    encode: (schedule) => paper.encode(schedule),
    decode: (values) => paper.decode(values),
  };
}

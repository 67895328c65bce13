// The paper's independency model, (1) and (13) to (20). Rows are named by its numbers: c16_2_0_3 is (16) for type 2
// on the arc from node 0 to node 3. Its start and its M are the group model's plan. These misprints are mended:
//
//   (16)   has d_i in the numerator, and holds for each i and j.
//   (18)   has k_r for the printed k_R.
//   (19)   bounds t_{n+1}. Its y is p, and the sum is divided by the size of the type's fleet.
import { type Counts, countByType, type Problem } from "@windrow/core/kernel";
import { kindsOf } from "../common/starts.js";
import { type Leg, legsOf, scheduleOfFlows } from "../model/flows.js";
import type { Formulation } from "../model/formulation.js";
import {
  type LinearModel,
  MAKESPAN,
  minus,
  negated,
  plus,
  sum,
  type Term,
  type Variable,
  variable,
} from "../model/linear-model.js";
import { Notation, PAPER_MODELS, R } from "./notation.js";

class Independency extends Notation {
  p = (j: number, k: Counts): Variable => variable("p", this.index(j), ...k);
  w = (r: number, arc: Leg): Variable => variable("w", r + 1, ...this.indices(arc));
  v = (r: number, arc: Leg): Variable => variable("v", r + 1, ...this.indices(arc));

  build(M: number): LinearModel {
    const model = this.startModel();
    const [A, K] = [this.arcs(), this.crews()];
    for (const j of this.N) for (const k of K) model.binary(this.p(j, k));
    for (const r of R) {
      for (const arc of A) {
        model.integer(this.w(r, arc), Infinity);
        model.binary(this.v(r, arc));
      }
      this.routeVehicles(model, A, r);
      this.setStartTimes(model, A, K, r, M);
      this.matchCrews(model, A, K, r);
      this.boundMakespan(model, A, K, r);
    }
    for (const i of this.N) model.require(["c17", this.index(i)], sum(K.map((k) => this.p(i, k))), "=", 1);
    return model;
  }

  private flows(A: readonly Leg[], r: number, end: keyof Leg, node: number): Term[] {
    return sum(A.filter((arc) => arc[end] === node).map((arc) => this.w(r, arc)));
  }

  private serviceTime(K: readonly Counts[], i: number): Term[] {
    return i === this.outset ? [] : K.map((k) => [this.service(i, k), this.p(i, k)]);
  }

  private routeVehicles(model: LinearModel, A: readonly Leg[], r: number): void {
    const fleet = this.problem.fleet[r];
    model.require(["c13", r + 1], this.flows(A, r, "from", this.outset), "<=", fleet);
    for (const i of this.N) {
      const balance = [...this.flows(A, r, "to", i), ...negated(this.flows(A, r, "from", i))];
      model.require(["c14", r + 1, this.index(i)], balance, "=", 0);
    }
    for (const arc of A) {
      const w: Term = plus(this.w(r, arc));
      model.require(["c15", r + 1, ...this.indices(arc)], [w, minus(this.v(r, arc), fleet)], "<=", 0);
      model.require(["c20", r + 1, ...this.indices(arc)], [w, minus(this.v(r, arc))], ">=", 0);
    }
  }

  private setStartTimes(model: LinearModel, A: readonly Leg[], K: readonly Counts[], r: number, M: number): void {
    for (const arc of A) {
      const arrival: Term[] = [
        plus(this.t(arc.from)),
        ...this.serviceTime(K, arc.from),
        plus(this.v(r, arc), this.tau(arc) + M),
      ];
      model.require(["c16", r + 1, ...this.indices(arc)], [...arrival, minus(this.t(arc.to))], "<=", M);
    }
  }

  private matchCrews(model: LinearModel, A: readonly Leg[], K: readonly Counts[], r: number): void {
    for (const j of this.N) {
      const crew = K.map((k) => minus(this.p(j, k), k[r]));
      model.require(["c18", r + 1, this.index(j)], [...this.flows(A, r, "to", j), ...crew], "=", 0);
    }
  }

  private boundMakespan(model: LinearModel, A: readonly Leg[], K: readonly Counts[], r: number): void {
    const driving = A.map((arc) => plus(this.v(r, arc), this.tau(arc)));
    const service = this.N.flatMap((i) => this.serviceTime(K, i));
    model.require(["c19", r + 1], [...driving, ...service, minus(MAKESPAN, this.problem.fleet[r])], "<=", 0);
  }
}

export function independencyModel(problem: Problem): Formulation {
  const paper = new Independency(problem);
  return {
    scopes: [PAPER_MODELS],
    size: R.length * (problem.fieldCount + 1) ** 2 * (paper.crewCount + 10),
    build: (horizon) => paper.build(horizon),
    encode(schedule) {
      const values = paper.encodeTimes(schedule);
      for (const { field, vehicles } of schedule) values.set(paper.p(field, countByType(problem, vehicles)), 1);
      for (const leg of legsOf(problem, schedule)) {
        const w = paper.w(problem.vehicleType[leg.vehicle], leg);
        values.set(w, (values.get(w) ?? 0) + 1).set(paper.v(problem.vehicleType[leg.vehicle], leg), 1);
      }
      return values;
    },
    decode: (values) => scheduleOfFlows(problem, kindsOf(problem), (r, arc) => values.get(paper.w(r, arc)) ?? 0),
  };
}

// The route relaxation: a set-covering model with one column for each route that a single vehicle can drive within the
// makespan, solved by column generation (Desrosiers and Lübbecke, 2005). It forgets only that a crew must meet. The
// other bounds pool the vehicles' time, as if one crew could drive all round the fields on the hours of the whole fleet.
//
// Whatever the prizes, the fields pay at least for their cheapest crews, and no vehicle collects more than on its best
// route. A makespan at which the fleet cannot collect that much is too short. With a prize π_jcr >= 0 for a vehicle of
// type r in crew c at field j, and P_r(T) the most that it collects on a route that is home by T, every plan has
//
//   Σ_r K_r P_r(T)  >=  Σ_j min_c Σ_r k_cr π_jcr
import { isValidFor, type Problem, type Scope } from "@windrow/core/kernel";
import { between } from "../common/between.js";
import type { SolverCallbacks } from "../common/callbacks.js";
import { chainsOf } from "../common/crews.js";
import { Master } from "./master.js";
import { NgRoutes } from "./ng-routes.js";
import { leastPay, type Pricing, type RouteData, routeDataOf } from "./route-data.js";

/** A vehicle collects a prize for each unit of its capacity, waits only for its first field, and is never away. */
const ROUTE_BOUND: Scope = {
  zeroDemand: "exact",
  zeroNeed: "exact",
  readyTimes: "relaxed",
  utilizationCaps: "exact",
  origins: "relaxed",
  availability: "relaxed",
  capacities: "relaxed",
  absences: "relaxed",
  barredVehicles: "relaxed",
  dueDates: "relaxed",
  siloLimits: "relaxed",
  siloPauses: "relaxed",
  matrix: "relaxed",
  separateStarts: "relaxed",
  asymmetry: "relaxed",
};

const MOST = { fields: 60, modesPerField: 60 } as const;
/** The work grows with about the fourth power of the fields. */
const FIELDS_IN_ONE_SECOND = 18;
/** Half as many rounds leave a gap that is nearly twice as wide; more gain next to nothing. */
const ROUNDS = { perField: 7, least: 25, steps: 14, routes: 40 } as const;
/** These two go from the first to the last by equal factors. Fewer points make pricing quicker and coarser. */
const TEMPERATURE = { first: 0.006, last: 0.0015 } as const;
const POINTS_PER_FIELD = { first: 5, last: 16 } as const;
/** Pricing has room for routes with so many times the points of the pool's best. */
const ROOM = 2.5;
/**
 * The makespan that is tested starts at this share of the best plan's. From `from` of the rounds on, it follows the
 * ratio of pay to prizes.
 */
const TRIAL = { first: 0.94, from: 0.25, margin: 1.001, gain: 0.25, mostChange: 0.02 } as const;

/**
 * About how long the relaxation needs for a fair bound, which is half of what it takes if it may. Infinity if it is not
 * valid for the problem, or far too large.
 */
export function secondsForRoutes(problem: Problem): number {
  const { fieldCount } = problem;
  if (fieldCount > MOST.fields || !isValidFor(problem, ROUTE_BOUND)) return Infinity;
  const modes = chainsOf(problem).crews.flat().length;
  return modes > MOST.modesPerField * fieldCount ? Infinity : (fieldCount / FIELDS_IN_ONE_SECOND) ** 4;
}

class ColumnGeneration {
  readonly master: Master;
  private readonly data: RouteData;
  private readonly routes: NgRoutes;

  constructor(data: RouteData, horizon: number, mostPoints: number) {
    this.data = data;
    this.master = new Master(data, horizon);
    this.routes = new NgRoutes(data, Math.ceil(ROOM * mostPoints));
  }

  /** How far the work has gone at each round. If time is short it gets to the end sooner. */
  *shares(seconds: number, callbacks: SolverCallbacks): Generator<number> {
    const rounds = Math.max(ROUNDS.least, ROUNDS.perField * this.data.fieldCount);
    const startedAt = performance.now();
    for (let round = 0, share = 0; share < 1 && !callbacks.shouldStop(); round++) {
      share = Math.min(1, Math.max(round / rounds, (performance.now() - startedAt) / 1000 / seconds));
      yield share;
    }
  }

  /** Returns the ratio for the routes of the pool alone. */
  solveMaster(limit: number, share: number): number {
    return this.master.solve(limit, between(TEMPERATURE, share), ROUNDS.steps);
  }

  /** Adds the best routes at the master's prizes to its pools. Undefined if some route is far better than those were. */
  price(limit: number, points: number): Pricing | undefined {
    const { data, master, routes } = this;
    const prizes = master.prizes(points);
    const times = prizes.map((own, type) => {
      const byPoints = routes.price(type, own.points, limit);
      for (const route of routes.bestRoutes(ROUNDS.routes)) master.pools[type].add(route);
      return byPoints;
    });
    if (!times.every((own) => own !== undefined)) return undefined;
    const paid = leastPay(data, prizes).reduce((sum, pay) => sum + pay, 0) * (1 - 1e-9);
    const steps = times.flatMap((own, type) =>
      own.map((time) => ({ time, gain: data.fleet[type] * prizes[type].unit })),
    );
    let collected = 0;
    let bound = paid > 0 ? limit : 0;
    for (const { time, gain } of steps.sort((a, b) => a.time - b.time)) {
      collected += gain;
      if (collected >= paid) bound = Math.min(bound, time);
    }
    return { prizes, mostPoints: times.map((own) => own.length), ratio: paid > 0 ? paid / collected : 0, bound };
  }
}

function pointsAt({ fieldCount }: RouteData, share: number): number {
  return Math.max(fieldCount, ROUNDS.least / 2) * between(POINTS_PER_FIELD, share);
}

/** Seeks the longest makespan that the relaxation rules out. `knownBound` is any lower bound on the makespan. */
export function raiseRouteBound(
  problem: Problem,
  callbacks: SolverCallbacks,
  knownBound: number,
  seconds: number,
): void {
  const data = routeDataOf(problem);
  let known = knownBound;
  let limit = Math.max(known, TRIAL.first * callbacks.cutoff());
  if (!(limit > 0)) return;
  const generation = new ColumnGeneration(data, limit, pointsAt(data, 1));
  for (const share of generation.shares(seconds, callbacks)) {
    const hope = generation.solveMaster(limit, share);
    const pricing = generation.price(limit, pointsAt(data, share));
    if (pricing && pricing.bound > known) {
      known = pricing.bound;
      callbacks.raiseBound(known, "routes");
    }
    if (!pricing || share < TRIAL.from) continue;
    if (known >= callbacks.cutoff() || (limit === knownBound && hope < 1 - TRIAL.mostChange)) return;
    const change = (Math.sqrt(hope * pricing.ratio) / TRIAL.margin) ** TRIAL.gain - 1;
    limit *= 1 + Math.max(-TRIAL.mostChange, Math.min(TRIAL.mostChange, change || 0));
    limit = Math.min(callbacks.cutoff(), Math.max(known, limit));
  }
}

/** The prizes that come closest to ruling out `limit`, with about so many points for a route. */
export function findPrizes(
  data: RouteData,
  callbacks: SolverCallbacks,
  { limit, points, seconds }: { readonly limit: number; readonly points: number; readonly seconds: number },
): Pricing | undefined {
  const generation = new ColumnGeneration(data, limit, Math.max(points, pointsAt(data, 1)));
  let best: Pricing | undefined;
  for (const share of generation.shares(seconds, callbacks)) {
    generation.solveMaster(limit, share);
    // Rounding helps some prizes and harms others, so the last rounds' are all candidates.
    const isLate = share >= 1 - TRIAL.from;
    const pricing = generation.price(limit, isLate ? points : pointsAt(data, share));
    if (isLate && pricing && pricing.ratio > (best?.ratio ?? 0)) best = pricing;
  }
  return best;
}

// The restricted master problem of the route relaxation, on its dual side. A multiplier is the prize that a vehicle
// gets for a visit in a mode. Each field takes its cheapest crew, and each vehicle its best route.
//
// Both choices are smoothed by a softmax, and the multipliers follow the logarithm of demand over supply, as in
// iterative scaling (Darroch and Ratcliff, 1972), with momentum. HiGHS took ten times as long for the same bound. Each
// solve stays in a box around the last one (Marsten, Hogan and Blankenship, 1975), since the pool knows few routes.
import { TYPE_COUNT } from "@windrow/core/kernel";
import type { Prizes, RouteData } from "./route-data.js";
import { RoutePool } from "./route-pool.js";

const SCALING = {
  step: 1.5,
  /** What is kept of the velocity, and what where it points the wrong way. */
  momentum: 0.9,
  braked: 0.7,
  /** Demand and supply count as at least this many vehicles, so that modes which nobody wants come to rest. */
  least: 0.03,
  /** The temperature of all fields together, against that of one type. */
  fieldTemperature: 3,
  /** The box lets a route's prize change by so many temperatures. */
  box: 8,
} as const;
/** Of a vehicle's time, shared among the fields: the least first prize, for fields that take no time at all. */
const LEAST_SHARE = 0.1;

export class Master {
  readonly pools: readonly RoutePool[];
  /** By type and mode. They are scaled so that the fleet can collect about 1. */
  private readonly multipliers: readonly Float64Array[];
  /** By type: the prize of its best route in the pool. */
  private readonly bestPrize: Float64Array = new Float64Array(TYPE_COUNT);
  private readonly data: RouteData;
  private readonly types: readonly number[];
  private readonly velocity: readonly Float64Array[];
  private readonly centre: readonly Float64Array[];
  private readonly visits: readonly Float64Array[];
  /** By mode: the chance that its field takes it, and the size of its crew. */
  private readonly chance: Float64Array;
  private readonly crewSize: Float64Array;

  /** At first a prize is a vehicle's share of the time, with a typical leg. */
  constructor(data: RouteData, horizon: number) {
    const { fleet, crews, duration, fieldCount, legs, wayHome, firstMode } = data;
    const byMode = (): Float64Array => new Float64Array(data.modeCount);
    this.data = data;
    this.types = [...fleet.keys()].filter((type) => crews[type].some((size) => size > 0));
    this.pools = fleet.map(() => new RoutePool());
    this.multipliers = fleet.map(byMode);
    this.velocity = fleet.map(byMode);
    this.centre = fleet.map(byMode);
    this.visits = fleet.map(byMode);
    this.chance = byMode();
    this.crewSize = duration.map((_, mode) => crews[0][mode] + crews[1][mode] + crews[2][mode]);
    for (let field = 0; field < fieldCount; field++) {
      const own = legs.slice(field * fieldCount, (field + 1) * fieldCount);
      own[field] = wayHome[field];
      const leg = own.sort()[Math.min(1, fieldCount - 1)];
      for (let mode = firstMode[field]; mode < firstMode[field + 1]; mode++) {
        for (const type of this.types.filter((type) => crews[type][mode] > 0)) {
          const share = Math.min(1, Math.max(LEAST_SHARE / fieldCount, (duration[mode] + leg) / horizon));
          this.multipliers[type][mode] = share / (fleet[type] * this.types.length);
        }
      }
    }
  }

  /**
   * Improves the multipliers for routes that are home by `limit`. Returns what the fields pay over what the fleet
   * collects: above 1, the routes of the pool cannot do the harvest.
   */
  solve(limit: number, temperature: number, steps: number): number {
    const { fleet } = this.data;
    for (const type of this.types) {
      this.pools[type].select(this.multipliers[type], limit, temperature / fleet[type]);
      this.velocity[type].fill(0);
      this.centre[type].set(this.multipliers[type]);
    }
    for (let step = 0; step < steps; step++) this.step(temperature);
    let collected = 0;
    for (const type of this.types) {
      this.bestPrize[type] = this.pools[type].best(this.multipliers[type]);
      collected += fleet[type] * this.bestPrize[type];
    }
    return this.chooseCrews(temperature) / collected;
  }

  /** Rounds the multipliers so that the best route of the pool has about so many points, or fewer in a cheap type. */
  prizes(points: number): Prizes[] {
    const { fleet } = this.data;
    const shares = fleet.map((size, type) => size * this.bestPrize[type]);
    // An empty pool says nothing about the scale.
    if (Math.max(...shares) === 0) shares.fill(1 / this.types.length);
    const most = Math.max(...shares);
    return this.multipliers.map((multipliers, type) => {
      const unit = Math.sqrt(most * Math.max(shares[type], most / points)) / (fleet[type] || 1) / points;
      // The prize of a mode that no route can take may grow without end.
      return { unit, points: Int32Array.from(multipliers, (prize) => Math.min(2 * points, Math.round(prize / unit))) };
    });
  }

  /** Sets `chance`, and returns the least that the fields pay. */
  private chooseCrews(temperature: number): number {
    const { fieldCount, firstMode, crews } = this.data;
    const { chance, multipliers } = this;
    const own = (temperature * SCALING.fieldTemperature) / fieldCount;
    for (let mode = 0; mode < chance.length; mode++) {
      chance[mode] = 0;
      for (let type = 0; type < TYPE_COUNT; type++) chance[mode] += crews[type][mode] * multipliers[type][mode];
    }
    let paid = 0;
    for (let field = 0; field < fieldCount; field++) {
      const first = firstMode[field];
      const last = firstMode[field + 1];
      let least = Infinity;
      let total = 0;
      for (let mode = first; mode < last; mode++) least = Math.min(least, chance[mode]);
      for (let mode = first; mode < last; mode++) total += chance[mode] = Math.exp((least - chance[mode]) / own);
      for (let mode = first; mode < last; mode++) chance[mode] /= total;
      paid += least;
    }
    return paid;
  }

  private step(temperature: number): void {
    const { fleet, crews, fieldCount } = this.data;
    const { chance, crewSize } = this;
    this.chooseCrews(temperature);
    let collected = 0;
    let demanded = 0;
    let supplied = 0;
    for (const type of this.types) {
      const multipliers = this.multipliers[type];
      const visits = this.visits[type];
      collected += fleet[type] * this.pools[type].draw(multipliers, temperature / fleet[type], visits);
      for (let mode = 0; mode < chance.length; mode++) {
        demanded += multipliers[mode] * chance[mode] * crews[type][mode];
        supplied += multipliers[mode] * visits[mode] * fleet[type];
      }
    }
    if (!(supplied > 0)) return;
    for (const type of this.types) {
      const multipliers = this.multipliers[type];
      const velocity = this.velocity[type];
      const visits = this.visits[type];
      const crew = crews[type];
      // The fleet is scaled to the demand, which leaves only the proportions to be mended.
      const vehicles = (fleet[type] * demanded) / supplied;
      const centre = this.centre[type];
      const routeSlope = this.pools[type].meanVisits * fleet[type];
      const box = (SCALING.box * temperature) / routeSlope;
      for (let mode = 0; mode < chance.length; mode++) {
        if (crew[mode] === 0) continue;
        const slope = routeSlope + (crewSize[mode] * fieldCount) / SCALING.fieldTemperature;
        const excess = Math.log(
          (chance[mode] * crew[mode] + SCALING.least) / (visits[mode] * vehicles + SCALING.least),
        );
        const move = (SCALING.step * temperature * Math.max(-1, Math.min(1, excess))) / slope;
        velocity[mode] = (velocity[mode] * move < 0 ? SCALING.braked : SCALING.momentum) * velocity[mode] + move;
        const wish = (multipliers[mode] + SCALING.momentum * velocity[mode] + move) / collected;
        centre[mode] /= collected;
        multipliers[mode] = Math.max(0, centre[mode] - box, Math.min(centre[mode] + box, wish));
      }
    }
  }
}

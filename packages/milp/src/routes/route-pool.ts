import type { Route } from "./ng-routes.js";

/** In temperatures below the best prize: routes are not drawn beyond the first, and not selected beyond the second. */
const BEHIND = { drawn: 14, selected: 25 } as const;

/** The routes that pricing has found for one type: the columns of the restricted master problem. */
export class RoutePool {
  /** The mean number of visits of the selected routes. */
  meanVisits = 1;
  private readonly routes: Map<string, Route> = new Map();
  /** The selected routes' modes, one route after another, and where each ends. */
  private modes: Int32Array = new Int32Array(0);
  private ends: Int32Array = new Int32Array(0);
  private prizes: Float64Array = new Float64Array(0);

  add(route: Route): void {
    const key = route.modes.toSorted((a, b) => a - b).join();
    if (route.time < (this.routes.get(key)?.time ?? Infinity)) this.routes.set(key, route);
  }

  /** Selects the routes that are home by `limit` and may matter. */
  select(multipliers: Float64Array, limit: number, temperature: number): void {
    const inTime = [...this.routes.values()].filter(({ time }) => time <= limit);
    const prizes = inTime.map(({ modes }) => modes.reduce((sum, mode) => sum + multipliers[mode], 0));
    const best = prizes.reduce((a, b) => Math.max(a, b), 0);
    const kept = inTime.filter((_, index) => prizes[index] >= best - BEHIND.selected * temperature);
    this.ends = new Int32Array(kept.length);
    let end = 0;
    for (const [index, { modes }] of kept.entries()) this.ends[index] = end += modes.length;
    this.modes = new Int32Array(end);
    for (const [index, { modes }] of kept.entries()) this.modes.set(modes, this.ends[index] - modes.length);
    this.prizes = new Float64Array(kept.length);
    this.meanVisits = Math.max(1, end / Math.max(1, kept.length));
  }

  /** The best prize among the selected routes. */
  best(multipliers: Float64Array): number {
    const { modes, ends, prizes } = this;
    let best = 0;
    for (let route = 0, at = 0; route < ends.length; route++) {
      let prize = 0;
      for (const end = ends[route]; at < end; at++) prize += multipliers[modes[at]];
      prizes[route] = prize;
      if (prize > best) best = prize;
    }
    return best;
  }

  /**
   * Lets a vehicle draw one of the selected routes, or stay home, by the softmax of their prizes. Writes how often it
   * is expected in each mode, and returns the best prize.
   */
  draw(multipliers: Float64Array, temperature: number, visits: Float64Array): number {
    const { modes, ends, prizes } = this;
    const best = this.best(multipliers);
    visits.fill(0);
    let total = Math.exp(-best / temperature);
    for (let route = 0; route < ends.length; route++) {
      const exponent = (prizes[route] - best) / temperature;
      if (exponent < -BEHIND.drawn) continue;
      const weight = Math.exp(exponent);
      total += weight;
      for (let at = route > 0 ? ends[route - 1] : 0; at < ends[route]; at++) visits[modes[at]] += weight;
    }
    for (let mode = 0; mode < visits.length; mode++) visits[mode] /= total;
    return best;
  }
}

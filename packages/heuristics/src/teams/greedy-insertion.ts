import { finishAt, startAt } from "@windrow/core/kernel";
import { TEAM_INSERTION } from "../alns/parameters.js";
import type { TeamContext } from "./operator.js";
import { NO_TEAM, type Routes } from "./routes.js";

/**
 * Greedy insertion with blinks (Christiaens and Vanden Berghe, 2020), tried only beside a field's nearest neighbours as
 * in granular search (Toth and Vigo, 2003).
 */
export class GreedyInsertion {
  /**
   * The results of `find`: the node that the field should follow (-1 if none), and when its route would then finish.
   */
  after = -1;
  predictedFinish = 0;

  private readonly context: TeamContext;
  private readonly routes: Routes;
  /** By team: the price of its time, and the best position so far for the field in hand. */
  private readonly weights: Float64Array;
  private readonly durations: Float64Array;
  private readonly leastDetour: Float64Array;
  private readonly bestAfter: Int32Array;
  private leastCost = 0;
  private untilBlink = 0;
  private readonly reach: number;

  constructor(context: TeamContext, weights: Float64Array) {
    const { teamCount, worth } = context.routes.split;
    const teams = worth.filter((value) => value > 0).length;
    this.context = context;
    this.routes = context.routes;
    this.weights = weights;
    this.durations = new Float64Array(teamCount);
    this.leastDetour = new Float64Array(teamCount);
    this.bestAfter = new Int32Array(teamCount);
    this.reach = Math.min(
      context.data.neighbourCount,
      TEAM_INSERTION.neighbours + TEAM_INSERTION.neighboursPerTeam * teams,
    );
  }

  find(field: number): void {
    const { routes, durations } = this;
    const { split } = routes;
    routes.updateTimes();
    const only = this.context.boundFor[field];
    for (let team = 0; team < split.unassigned; team++)
      durations[team] = only === NO_TEAM || only === team ? split.duration(team, field) : Infinity;
    this.after = -1;
    this.leastCost = Infinity;
    if (routes.hasReadyTimes) this.findInTime(field);
    else this.findByDetour(field);
  }

  /** Without ready times, a team's best position is the one with the least detour. This is the hottest loop. */
  private findByDetour(field: number): void {
    const { routes, leastDetour, bestAfter, durations } = this;
    const { next, previous, teamOf, place, legTo, fieldCount, split } = routes;
    const { travel, placeCount } = routes.problem;
    const { neighbours, neighbourCount, isSymmetric } = this.context.data;
    const from = (field + 1) * placeCount;
    // Where the matrix allows it, times to the field are read from its own row, which is in the cache.
    const to = isSymmetric ? from : field + 1;
    const stride = isSymmetric ? 1 : placeCount;

    for (let team = 0; team < split.unassigned; team++) {
      const ring = fieldCount + team;
      const last = previous[ring];
      const asFirst = split.firstArrival(team, field + 1) + travel[from + place[next[ring]]] - legTo[next[ring]];
      const asLast = last === ring ? Infinity : travel[to + stride * (last + 1)] + travel[from] - legTo[ring];
      const isLast = asLast < asFirst || (asLast === asFirst && this.context.random.next() < 0.5);
      leastDetour[team] = isLast ? asLast : asFirst;
      bestAfter[team] = isLast ? last : ring;
    }
    const list = field * neighbourCount;
    for (let rank = 0, left = this.reach; rank < neighbourCount && left > 0; rank++) {
      const near = neighbours[list + rank];
      const team = teamOf[near];
      if (team === NO_TEAM) continue;
      left--;
      const behind = travel[to + stride * (near + 1)] + travel[from + place[next[near]]] - legTo[next[near]];
      if (behind < leastDetour[team] && !this.blinks()) {
        leastDetour[team] = behind;
        bestAfter[team] = near;
      }
      const before = previous[near];
      if (before >= fieldCount) continue;
      const ahead = travel[to + stride * (before + 1)] + travel[from + near + 1] - legTo[near];
      if (ahead < leastDetour[team] && !this.blinks()) {
        leastDetour[team] = ahead;
        bestAfter[team] = before;
      }
    }
    for (let team = 0; team < split.unassigned; team++) {
      const added = leastDetour[team] + durations[team];
      this.consider(team, bestAfter[team], added, routes.finish[team] + added);
    }
  }

  private findInTime(field: number): void {
    const { next, previous, teamOf, fieldCount, split, problem } = this.routes;
    const { neighbours, neighbourCount } = this.context.data;
    for (let ring = fieldCount; ring < fieldCount + split.unassigned; ring++) {
      this.tryInTime(field, ring);
      if (previous[ring] !== ring) this.tryInTime(field, previous[ring]);
      if (problem.readyAt[field] === 0) continue;
      // The first position at which the field is ready, since its neighbours may all come too early.
      let node = next[ring];
      while (node !== ring && this.routes.end[node] < problem.readyAt[field]) node = next[node];
      this.tryInTime(field, node);
      this.tryInTime(field, previous[node]);
    }
    for (let rank = 0, left = 2 * this.reach; rank < neighbourCount && left > 0; rank++) {
      const near = neighbours[field * neighbourCount + rank];
      if (teamOf[near] === NO_TEAM || this.blinks()) continue;
      left--;
      this.tryInTime(field, near);
      this.tryInTime(field, previous[near]);
    }
  }

  private tryInTime(field: number, after: number): void {
    const { routes } = this;
    const team = routes.teamOf[after];
    const before = routes.next[after];
    const legIn = routes.leg(team, after, field + 1);
    const onward = this.durations[team] + routes.leg(team, field, routes.place[before]);
    const start = startAt(routes.problem, field, routes.end[after] + legIn);
    const finish = finishAt(start + onward, routes.tail[before], routes.earliestFinish[before]);
    const added = legIn + onward - routes.legTo[before];
    this.consider(
      team,
      after,
      Math.max(added, TEAM_INSERTION.waitingShare * (added + finish - routes.finish[team])),
      finish,
    );
  }

  private consider(team: number, after: number, added: number, finish: number): void {
    const cost = this.context.evaluator.addedCost(this.weights[team] * added, finish, this.routes.finish[team]);
    if (!(cost < this.leastCost)) return;
    this.leastCost = cost;
    this.after = after;
    this.predictedFinish = finish;
  }

  private blinks(): boolean {
    if (this.untilBlink-- > 0) return false;
    this.untilBlink = this.context.random.below(2 / TEAM_INSERTION.blink);
    return true;
  }
}

import {
  type Assignment,
  DEPOT,
  driveTime,
  hasRules,
  isBarred,
  latenessOf,
  NO_SILO,
  type Problem,
  type Schedule,
  type Score,
  startAt,
  TYPE_COUNT,
  utilizationOf,
  weigh,
} from "@windrow/core/kernel";
import { DISPATCH } from "../alns/parameters.js";
import { type Baseline, NONE } from "./baseline.js";
import { type Draft, UNCHANGED } from "./draft.js";
import {
  AWAITED,
  CHANGE_COST,
  CHANGED_FIELDS,
  CREW_CHANGES,
  DRIVING,
  FleetState,
  LATENESS,
  NOW,
  WEIGHTED_ENDS,
} from "./fleet-state.js";
import { Muster } from "./muster.js";
import { Trace } from "./trace.js";

/**
 * Times a draft by discrete-event simulation: the team that could start first makes its next visit. A change is timed
 * from the last checkpoint before it, and only as far as its caller wants to go on.
 */
export class Simulation implements Score {
  /** The results of `finish`. */
  lateness = 0;
  makespan = 0;
  meanEnd = 0;
  crewChanges = 0;
  driving = 0;
  /** Against an old plan it includes the price of the changes. */
  weighed = 0;
  changedFields = 0;
  changeCost = 0;
  /** By team: when the last vehicle is back whose last visit was with it. */
  readonly backAt: Float64Array;
  readonly state: FleetState;
  /** What happened in the last run that was recorded. */
  readonly trace: Trace;
  /** How many visits have been made. */
  step = 0;
  readonly totalDemand: number;
  readonly hasPauses: boolean;
  readonly baseline: Baseline | undefined;

  private readonly problem: Problem;
  private readonly draft: Draft;
  private readonly muster: Muster;
  private readonly interval: number;
  private readonly checkpoints: readonly Float64Array[];
  /** By field: 1 if some vehicle is barred from it. */
  private readonly hasBars: Uint8Array;
  /** Until when a silo may be booked. */
  private readonly bookedUntil: number;
  private nextHandover = 0;
  private isRecording = false;
  private visits: Assignment[] | undefined;

  constructor(problem: Problem, draft: Draft, isFlexible: boolean, baseline?: Baseline) {
    const { fieldCount, vehicleCount } = problem;
    this.problem = problem;
    this.draft = draft;
    this.state = new FleetState(problem, draft.teamCount);
    this.muster = new Muster(problem, this.state, isFlexible, baseline);
    this.baseline = baseline;
    this.bookedUntil = Math.max(0, ...problem.siloBookings.map(({ until }) => until));
    this.trace = new Trace(fieldCount, draft.teamCount);
    this.backAt = new Float64Array(draft.teamCount);
    this.totalDemand = problem.demand.reduce((sum, demand) => sum + demand, 0);
    this.hasPauses = problem.maxPause.some((pause) => pause < Infinity);
    const size = this.state.all.length;
    this.interval = Math.max(DISPATCH.checkpoint.least, Math.ceil(size * DISPATCH.checkpoint.perNumber));
    const store = new Float64Array(size * Math.ceil(fieldCount / this.interval));
    this.checkpoints = Array.from({ length: store.length / size }, (_, index) =>
      store.subarray(index * size, (index + 1) * size),
    );
    this.hasBars = Uint8Array.from(problem.demand, (_, field) =>
      Number(problem.isBarred.subarray(field * vehicleCount, (field + 1) * vehicleCount).includes(1)),
    );
  }

  /** Goes back to the last checkpoint that the draft's changes leave as it was. */
  rewind(isRecording: boolean): void {
    const { draft, checkpoints, state } = this;
    let step = this.problem.fieldCount - 1;
    for (let team = 0; team < draft.teamCount; team++) {
      const first = draft.firstChange[team];
      if (first !== UNCHANGED) step = Math.min(step, first === 0 ? 0 : this.trace.step[draft.routes[team][first - 1]]);
    }
    let index = Math.floor(step / this.interval);
    while (index > 0 && Math.max(checkpoints[index][NOW], checkpoints[index][AWAITED]) >= draft.changedFrom) index--;
    if (index === 0) {
      this.restart(isRecording);
      return;
    }
    this.isRecording = isRecording;
    this.step = index * this.interval;
    state.all.set(checkpoints[index]);
    const { handovers } = draft;
    let next = 0;
    while (next < handovers.length && handovers[next].time <= state.totals[NOW]) next++;
    this.nextHandover = next;
  }

  restart(isRecording: boolean): void {
    this.isRecording = isRecording;
    this.step = 0;
    this.nextHandover = 0;
    this.state.reset(this.problem, this.draft.teamOf);
    for (let team = 0; team < this.draft.teamCount; team++) this.lookAhead(team);
  }

  get isComplete(): boolean {
    return this.step === this.problem.fieldCount;
  }

  /** The totals that the recorded run had after as many visits. */
  get recordedTotals(): Float64Array {
    return this.checkpoints[this.step / this.interval];
  }

  /** Makes the visits up to the next checkpoint. False if a team cannot serve one of its fields. */
  advance(): boolean {
    const { state } = this;
    const { dueNext } = state;
    const { handovers } = this.draft;
    if (this.isRecording) this.checkpoints[this.step / this.interval].set(state.all);
    const last = Math.min(this.problem.fieldCount, this.step + this.interval);
    while (this.step < last) {
      let team = 0;
      for (let other = 1; other < dueNext.length; other++) if (dueNext[other] < dueNext[team]) team = other;
      state.totals[NOW] = dueNext[team];
      for (
        ;
        this.nextHandover < handovers.length && handovers[this.nextHandover].time <= dueNext[team];
        this.nextHandover++
      ) {
        state.handOver(handovers[this.nextHandover].vehicle, handovers[this.nextHandover].team);
      }
      if (this.visit(team)) this.step++;
      else if (!this.awaitHandover(team)) return false;
    }
    return true;
  }

  /** Sends everybody home, and sums up. */
  finish(): void {
    const { problem, state, backAt } = this;
    let driving = state.totals[DRIVING];
    let makespan = 0;
    for (let team = 0; team < backAt.length; team++) {
      const drive = driveTime(problem, state.place[team], DEPOT);
      backAt[team] = state.crewSize[team] > 0 ? state.freeAt[team] + drive : 0;
      driving += state.crewSize[team] * drive;
      makespan = Math.max(makespan, backAt[team]);
    }
    for (let vehicle = 0; vehicle < problem.vehicleCount; vehicle++) {
      const team = state.lastTeam[vehicle];
      if (team < 0 || state.isInCrew[vehicle] === 1) continue;
      const drive = driveTime(problem, state.vehiclePlace[vehicle], DEPOT);
      backAt[team] = Math.max(backAt[team], state.vehicleFreeAt[vehicle] + drive);
      driving += drive;
      makespan = Math.max(makespan, backAt[team]);
    }
    this.lateness = state.totals[LATENESS];
    this.makespan = makespan;
    this.meanEnd = problem.countsMeanEnd ? state.totals[WEIGHTED_ENDS] / this.totalDemand : 0;
    this.crewChanges = state.totals[CREW_CHANGES];
    this.driving = driving;
    this.changedFields = state.totals[CHANGED_FIELDS];
    this.changeCost = state.totals[CHANGE_COST];
    this.weighed = weigh(problem.crewChangeCost, makespan, this.meanEnd, this.crewChanges) + this.changeCost;
    if (this.isRecording) this.trace.close(problem, this.draft, this.backAt);
  }

  /** From where it stands to the end. */
  complete(): boolean {
    while (!this.isComplete) if (!this.advance()) return false;
    this.finish();
    return true;
  }

  /** The draft's visits with their crews. The draft must be one that can be carried out. */
  toSchedule(): Schedule {
    const visits: Assignment[] = [];
    this.visits = visits;
    this.restart(false);
    this.complete();
    this.visits = undefined;
    return visits;
  }

  /** Most visits have the same crew as the last and room at their silo, and take constant time. */
  private visit(team: number): boolean {
    const { problem, state, draft, muster } = this;
    const field = draft.routes[team][state.position[team]];
    const silo = problem.silo[field];
    const at = team * TYPE_COUNT;
    let start = state.dueNext[team];
    let utilization = utilizationOf(problem, field, state.capacity[at], state.capacity[at + 1], state.capacity[at + 2]);
    let end = start + problem.demand[field] / utilization;
    const costBefore = state.totals[CHANGE_COST];
    let isSteady =
      end < state.steadyUntil[team] &&
      start >= this.bookedUntil &&
      draft.pace[field] === 0 &&
      (this.hasBars[field] === 0 || !this.isAnyBarred(team, field));
    if (isSteady && silo !== NO_SILO && state.idleFrom[silo] > start) {
      let load = utilization;
      for (let other = 0; other < draft.teamCount; other++) {
        if (state.silo[other] === silo && state.freeAt[other] > start) load += state.utilization[other];
      }
      isSteady = load <= problem.siloLimit[silo];
    }
    if (isSteady) state.totals[DRIVING] += state.crewSize[team] * driveTime(problem, state.place[team], field + 1);
    else {
      muster.choose(team, field, draft.pace);
      if (muster.end === Infinity) return false;
      muster.gather(team, field);
      start = muster.start;
      end = muster.end;
      utilization = muster.utilization;
    }
    let lateness = latenessOf(end, problem.dueAt[field]);
    let excess = 0;
    if (silo !== NO_SILO) {
      const idleFrom = state.idleFrom[silo];
      if (idleFrom === -Infinity) state.openedAt[silo] = start;
      else if (start >= state.openedAt[silo]) excess = latenessOf(start, idleFrom + problem.maxPause[silo]);
      else {
        // The team that came first is still waiting for a member.
        lateness += latenessOf(state.openedAt[silo], end + problem.maxPause[silo]);
        state.openedAt[silo] = start;
      }
      lateness += excess;
      state.idleFrom[silo] = Math.max(idleFrom, end);
    }
    state.totals[LATENESS] += lateness;
    state.totals[WEIGHTED_ENDS] += problem.demand[field] * end;
    if (this.baseline) this.priceChange(this.baseline, team, field, start);
    if (this.isRecording) {
      const { trace } = this;
      trace.changeCost[field] = state.totals[CHANGE_COST] - costBefore;
      trace.step[field] = this.step;
      trace.dispatchedAt[field] = state.dueNext[team];
      trace.start[field] = start;
      trace.end[field] = end;
      trace.overdue[field] = latenessOf(end, problem.dueAt[field]);
      this.recordCapacity(team, field);
      trace.excessPause[field] = excess;
    }
    state.place[team] = field + 1;
    state.freeAt[team] = end;
    state.silo[team] = silo;
    state.utilization[team] = utilization;
    if (this.visits) this.list(team, field, start);
    state.position[team]++;
    this.lookAhead(team);
    return true;
  }

  private priceChange(baseline: Baseline, team: number, field: number, start: number): void {
    const { teamOf, isInCrew, lastField, totals } = this.state;
    const old = baseline.harvester[field];
    if (old === NONE) return;
    const isThere = teamOf[old] === team && isInCrew[old] === 1;
    // That is beyond any limit.
    if (!isThere && baseline.isPinned[field] === 1) totals[CHANGED_FIELDS] += this.problem.fieldCount + 1;
    if (!isThere || lastField[old] !== baseline.predecessor[field]) {
      totals[CHANGED_FIELDS]++;
      totals[CHANGE_COST] += baseline.prices.field;
    }
    totals[CHANGE_COST] += baseline.prices.shift * Math.abs(start - baseline.start[field]);
    for (let harvester = 0; harvester < lastField.length; harvester++) {
      if (teamOf[harvester] === team && isInCrew[harvester] === 1) lastField[harvester] = field;
    }
  }

  private recordCapacity(team: number, field: number): void {
    const { problem, state } = this;
    const { capacity } = this.trace;
    for (let type = 0; type < TYPE_COUNT; type++)
      capacity[field * TYPE_COUNT + type] = state.capacity[team * TYPE_COUNT + type];
    for (let vehicle = 0; this.hasBars[field] === 1 && vehicle < problem.vehicleCount; vehicle++) {
      if (state.teamOf[vehicle] !== team || !isBarred(problem, field, vehicle)) continue;
      capacity[field * TYPE_COUNT + problem.vehicleType[vehicle]] += problem.capacity[vehicle];
    }
  }

  private lookAhead(team: number): void {
    const { problem, state, draft } = this;
    const position = state.position[team];
    if (position === draft.lengths[team]) {
      state.dueNext[team] = Infinity;
      return;
    }
    const field = draft.routes[team][position];
    const arrival = position === 0 ? 0 : state.freeAt[team] + driveTime(problem, state.place[team], field + 1);
    state.dueNext[team] = Math.max(startAt(problem, field, arrival), draft.notBefore[field]);
  }

  /** A team that lacks a type waits until it is given another vehicle. */
  private awaitHandover(team: number): boolean {
    const { handovers } = this.draft;
    for (let next = this.nextHandover; next < handovers.length; next++) {
      if (handovers[next].team !== team) continue;
      const { dueNext, totals } = this.state;
      dueNext[team] = handovers[next].time;
      totals[AWAITED] = Math.max(totals[AWAITED], dueNext[team]);
      return true;
    }
    return false;
  }

  private isAnyBarred(team: number, field: number): boolean {
    const { problem } = this;
    for (let vehicle = 0; vehicle < problem.vehicleCount; vehicle++) {
      if (this.state.teamOf[vehicle] === team && isBarred(problem, field, vehicle)) return true;
    }
    return false;
  }

  private list(team: number, field: number, notBefore: number): void {
    const { teamOf, isInCrew, capacity, utilization } = this.state;
    const vehicles = [...teamOf.keys()].filter((vehicle) => teamOf[vehicle] === team && isInCrew[vehicle] === 1);
    const at = team * TYPE_COUNT;
    const isSlowed =
      utilization[team] < utilizationOf(this.problem, field, capacity[at], capacity[at + 1], capacity[at + 2]);
    // Without rules, starting sooner can do no harm.
    if (!hasRules(this.problem)) this.visits?.push({ field, vehicles });
    else this.visits?.push({ field, vehicles, notBefore, utilization: isSlowed ? utilization[team] : undefined });
  }
}

// Depth-first branch and bound for flexible crews, on a precedence tree as in multi-mode project scheduling (Sprecher
// and Drexl, 1998). It takes the fields in order of start, and branches on the field, its start and its crew (the
// mode).
//
//   tree-data.ts         the problem as tables; vehicles wait at "sources", which are the fields and the starts
//   search-node.ts       one depth of the tree
//   label-pool.ts        where each type's vehicles may be, as labels under dominance
//   orders.ts            what a visit asks of each type, and which kinds are neither barred nor away
//   node-bound.ts        what the open fields need against the vehicles' "capacity": time-bound.ts or prize-bound.ts
//   fleet-capacity.ts    how much of that a crew leaves
//   due-dates.ts         the bound on lateness
//   work-sharing.ts      which thread searches which subtree
//
// Only left-shifted (semi-active) schedules are made. Why that and dominance are sound together: among the optimal
// plans take one with the least sum of starts and ends. However its crews are supplied, each start is forced by an
// arrival, a ready time or the end of an absence, or it could be sooner; and no crew is quicker than its mode. Every
// rule either drops a label that breaks this, or swaps a label for one that allows the same times. So that plan survives.
import { latenessOf, type Problem, startAt, TYPE_COUNT } from "@windrow/core/kernel";
import { lowest } from "../common/bits.js";
import { type SolverCallbacks, targetBelow } from "../common/callbacks.js";
import { SAME_CAPACITY } from "../common/crews.js";
import { type Goal, horizonOfDates, horizonOfLateness, targetAbove } from "../common/goal.js";
import { DueDates } from "./due-dates.js";
import { FleetCapacity } from "./fleet-capacity.js";
import { LabelPool } from "./label-pool.js";
import { completed, leafAt } from "./leaf.js";
import type { NodeBound } from "./node-bound.js";
import { noteAbsences, placeOrder } from "./orders.js";
import { PrizeBound, type PrizeTables } from "./prize-bound.js";
import { MOST_LEVELS, SearchNode } from "./search-node.js";
import { TimeBound } from "./time-bound.js";
import { type TreeData, treeDataOf } from "./tree-data.js";
import { claim } from "./work-sharing.js";

/** Subtrees are shared out among the threads after this many visits. */
const SPLIT_DEPTH = 2;
const STARTS_BETWEEN_POLLS = 64;

export interface TreeOptions {
  /** Shared by the threads that search one tree. */
  readonly claims?: Int32Array;
  /** For the strong bound. */
  readonly prizes?: PrizeTables;
  /** Only plans that end before this are sought. */
  readonly ceiling?: number;
}

class BranchAndBound {
  private readonly problem: Problem;
  private readonly callbacks: SolverCallbacks;
  private readonly claims: Int32Array | undefined;
  private readonly data: TreeData;
  private readonly bound: NodeBound;
  private readonly fleetCapacity: FleetCapacity;
  private readonly pool: LabelPool;
  private readonly nodes: SearchNode[];
  /** By source. */
  private readonly freeAt: Float64Array;
  /** By depth, down to the split: a number for the branches taken that is the same in every thread. */
  private readonly path: number[] = [0];
  /** Scratch, by `[type * MOST_LEVELS + level]`. */
  private readonly capacity: Float64Array = new Float64Array(TYPE_COUNT * MOST_LEVELS);
  private readonly bestCapacity: Float64Array = new Float64Array(TYPE_COUNT * MOST_LEVELS);
  private readonly dueDates: DueDates;
  private readonly isForLateness: boolean;
  /** The fields to be visited. Those without a date can wait to the end if only lateness counts, but for shortcuts. */
  private readonly fields: readonly number[];
  /** The upper bounds: only plans below both are sought. */
  private target = Infinity;
  private latenessLimit: number;
  private isStopped = false;
  private untilPoll = STARTS_BETWEEN_POLLS;

  constructor(
    problem: Problem,
    callbacks: SolverCallbacks,
    goal: Goal,
    { claims, prizes, ceiling = Infinity }: TreeOptions,
  ) {
    this.problem = problem;
    this.callbacks = callbacks;
    this.claims = claims;
    this.data = treeDataOf(problem);
    this.bound = prizes ? new PrizeBound(prizes) : new TimeBound(this.data, problem.fleetCapacity);
    this.pool = new LabelPool(this.data, this.bound);
    this.fleetCapacity = new FleetCapacity(this.pool, this.bound);
    this.dueDates = new DueDates(problem, this.data, this.pool);
    this.isForLateness = goal.objective === "lateness";
    this.fields = this.isForLateness && !this.data.hasShortcuts ? this.data.byDate : [...problem.demand.keys()];
    this.nodes = Array.from({ length: this.fields.length + 1 }, () => new SearchNode(this.data));
    this.freeAt = new Float64Array(this.data.sourceCount);
    this.latenessLimit = goal.latenessLimit;
    if (this.isForLateness) this.target = targetAbove(horizonOfLateness(problem, goal.latenessLimit));
    this.target = Math.min(this.target, ceiling, prizes?.limit ?? Infinity);
    this.tighten(callbacks.cutoff());
  }

  search(): boolean {
    const { starts, fieldCount, kinds } = this.data;
    const [root] = this.nodes;
    this.freeAt.set(
      starts.map(({ time }) => time),
      fieldCount,
    );
    for (let type = 0; type < TYPE_COUNT; type++) {
      const label = this.pool.pushFirst(kinds[type]);
      root.labels[type][0] = label;
      root.labelCount[type] = 1;
      root.occupied[type] = this.pool.occupied[label];
    }
    this.expand(
      0,
      this.fields.reduce((set, field) => set | (1 << field), 0),
    );
    return !this.isStopped && !this.pool.hasOverflowed;
  }

  /** Branches on the next field. `open` is the set of those still to be visited. */
  private expand(depth: number, open: number): void {
    if (open === 0) {
      this.offerLeaf();
      return;
    }
    const node = this.nodes[depth];
    node.sources = node.occupied[0] | node.occupied[1] | node.occupied[2];
    for (let rest = node.sources; rest; rest &= rest - 1) {
      node.setArrivals(lowest(rest), this.freeAt[lowest(rest)], open, this.target);
    }
    if (this.latenessLimit < Infinity) {
      const now = depth > 0 ? this.nodes[depth - 1].start : 0;
      if (this.dueDates.exceed(node, open, now, this.latenessLimit - node.lateness)) return;
    }
    for (let rest = open; rest && !this.isStopped && node.finish < this.target; rest &= rest - 1) {
      node.field = lowest(rest);
      node.rest = open ^ (1 << node.field);
      this.tryStarts(depth, node);
    }
  }

  /** Branches on the start: when the vehicles of some source arrive, when the field is ready, or when an absence ends. */
  private tryStarts(depth: number, node: SearchNode): void {
    const { comebacks, direct, fieldCount, leastTail, pivotField, wayHome } = this.data;
    const { field, sources } = node;
    let tail = leastTail[field];
    for (let rest = node.rest; rest; rest &= rest - 1) tail = Math.max(tail, leastTail[lowest(rest)]);
    if (pivotField >= 0 && node.rest & (1 << pivotField)) {
      tail = Math.max(tail, (this.target + leastTail[pivotField] - wayHome[pivotField]) / 2);
    }
    node.inTime = 0;
    node.priced = 0;
    for (let back = 0; node.inTime !== sources || back < comebacks.length; ) {
      let start = Infinity;
      let arriving = 0;
      for (let rest = sources & ~node.inTime; rest; rest &= rest - 1) {
        const source = lowest(rest);
        const arrival = startAt(this.problem, field, this.freeAt[source] + direct[source * fieldCount + field]);
        if (arrival < start) arriving = 0;
        if (arrival > start) continue;
        start = arrival;
        arriving |= 1 << source;
      }
      if (back < comebacks.length) {
        while (node.inTime === 0 && back < comebacks.length && comebacks[back] < start) back++;
        if (comebacks[back] < start) [start, arriving] = [comebacks[back], 0];
        if (comebacks[back] === start) back++;
      }
      if (start + tail >= this.target) return;
      node.start = start;
      node.inTime |= arriving;
      node.justInTime = arriving;
      if (this.keepsOrder(depth) && this.countInTime(node) && !this.tryCrews(depth, node)) return;
    }
  }

  /**
   * Symmetry breaking: of two fields that start together the lower comes first, unless it may be supplied by the other.
   */
  private keepsOrder(depth: number): boolean {
    if (depth === 0) return true;
    const { field, start, inTime } = this.nodes[depth];
    const last = this.nodes[depth - 1];
    if (start !== last.start) return start > last.start;
    return field > last.field || (inTime & (1 << last.field)) !== 0;
  }

  /** False if not even the smallest crew can be there. */
  private countInTime(node: SearchNode): boolean {
    const { pool } = this;
    const smallest = this.data.chains[node.field][0].counts;
    for (let type = 0; type < TYPE_COUNT; type++) {
      let most = 0;
      for (let index = 0; index < node.labelCount[type]; index++) {
        const label = node.labels[type][index];
        let size = SAME_CAPACITY;
        for (let rest = pool.occupied[label] & node.inTime; rest; rest &= rest - 1)
          size += pool.sizeAt(label, lowest(rest));
        if (size > most) most = size;
      }
      if (most < smallest[type]) return false;
      node.mostInTime[type] = most;
    }
    return true;
  }

  /** Branches on the crew, the fastest first. False if this start is too late for the rest, whatever the crew. */
  private tryCrews(depth: number, node: SearchNode): boolean {
    if (--this.untilPoll <= 0) this.poll();
    const { chains, wayHome, pivotField } = this.data;
    const { field, start, mostInTime } = node;
    const chain = chains[field];
    const child = this.nodes[depth + 1];
    const top = this.pool.top;
    let isSummed = false;
    node.hasDominators = false;
    for (let rank = chain.length - 1; rank >= 0 && !this.isStopped; rank--) {
      const crew = chain[rank];
      const { counts, duration } = crew;
      if (counts[0] > mostInTime[0] || counts[1] > mostInTime[1] || counts[2] > mostInTime[2]) continue;
      const end = start + duration;
      child.finish = Math.max(node.finish, end + wayHome[field]);
      if (child.finish >= this.target || (field === pivotField && start + end >= this.target)) break;
      child.lateness = node.lateness + latenessOf(end, this.problem.dueAt[field]);
      if (child.lateness >= this.latenessLimit) break;
      this.bound.select(node.rest);
      if (!isSummed && !this.fleetCapacity.sum(node, this.target)) return false;
      isSummed = true;
      this.freeAt[field] = end;
      node.setArrivals(field, end, node.rest, this.target);
      this.bound.setCapacity(node, field, this.target);
      const surplus = this.fleetCapacity.surplusAfter(node, counts);
      if (surplus < 0 || !this.supply(node, child, rank, surplus)) continue;
      if (this.isOurs(depth, node, rank)) this.expand(depth + 1, node.rest);
    }
    this.pool.top = top;
    return true;
  }

  /** Gives the child each type's labels that pass the bound. False if some type has none, or none forces the start. */
  private supply(node: SearchNode, child: SearchNode, rank: number, surplus: number): boolean {
    const { pool, capacity, bestCapacity } = this;
    if (!node.hasDominators) {
      node.findDominators();
      node.supplySize.fill(-1);
      if (this.data.absences.length > 0) noteAbsences(this.data, node, this.target);
    }
    for (let type = 0; type < TYPE_COUNT; type++) {
      // Labels that were sifted for one crew do not stand for the next.
      if (placeOrder(this.problem, this.data, node, type, rank) || surplus < Infinity)
        pool.supply(node, type, this.fleetCapacity.after[type * MOST_LEVELS] - surplus);
      if (node.supplyFrom[type] === node.supplyTo[type]) return false;
      for (let level = 0; level < this.bound.levelCount; level++) {
        let most = 0;
        for (let label = node.supplyFrom[type]; label < node.supplyTo[type]; label++) {
          most = Math.max(most, this.capacityAfter(node, type, label, level));
        }
        bestCapacity[type * MOST_LEVELS + level] = most;
      }
    }
    if (this.bound.surplus(bestCapacity) < 0) return false;

    let tightTypes = 0;
    for (let type = 0; type < TYPE_COUNT; type++) {
      for (let at = 0; at < capacity.length; at++) capacity[at] = bestCapacity[at];
      const isAlone = node.supplyTo[type] - node.supplyFrom[type] === 1;
      let count = 0;
      for (let label = node.supplyFrom[type]; label < node.supplyTo[type]; label++) {
        if (pool.parent[label] < 0) continue;
        if (!isAlone) {
          for (let level = 0; level < this.bound.levelCount; level++) {
            capacity[type * MOST_LEVELS + level] = this.capacityAfter(node, type, label, level);
          }
          if (this.bound.surplus(capacity) < 0) continue;
        }
        child.labels[type][count++] = label;
        tightTypes |= pool.isTight[label] << type;
      }
      if (count === 0) return false;
      child.labelCount[type] = count;
    }
    for (let type = 0; type < TYPE_COUNT; type++) this.keepLabels(child, type, tightTypes === 1 << type);
    return tightTypes !== 0;
  }

  private capacityAfter({ field, capacity }: SearchNode, type: number, label: number, level: number): number {
    const crewSize = this.pool.sizeAt(label, field);
    return this.pool.capacity[label * MOST_LEVELS + level] + crewSize * capacity[type][field * MOST_LEVELS + level];
  }

  /** The left-shift rule: if only one type can force the start, its other labels are dropped. */
  private keepLabels(child: SearchNode, type: number, mustBeTight: boolean): void {
    const labels = child.labels[type];
    let count = 0;
    let occupied = 0;
    for (let index = 0; index < child.labelCount[type]; index++) {
      const label = labels[index];
      if (mustBeTight && !this.pool.isTight[label]) continue;
      labels[count++] = label;
      occupied |= this.pool.occupied[label];
    }
    child.labelCount[type] = count;
    child.occupied[type] = occupied;
  }

  /** Whether this thread is to search the subtree. */
  private isOurs(depth: number, { field, start }: SearchNode, rank: number): boolean {
    if (depth >= SPLIT_DEPTH || !this.claims) return true;
    const { fieldCount, sourceCount, direct, chains, comebacks } = this.data;
    // Threads may know different cutoffs and so keep different labels. The start's rank must not depend on those.
    let sooner = comebacks.filter((time) => time <= start).length;
    for (let source = 0; source < sourceCount; source++) {
      const isPlaced = source >= fieldCount || (source !== field && !(this.nodes[depth].rest & (1 << source)));
      if (isPlaced && this.freeAt[source] + direct[source * fieldCount + field] <= start) sooner++;
    }
    const longestChain = Math.max(...chains.map((chain) => chain.length));
    const startRanks = sourceCount - fieldCount + SPLIT_DEPTH + comebacks.length;
    this.path[depth + 1] = ((this.path[depth] * fieldCount + field) * startRanks + sooner) * longestChain + rank;
    return depth + 1 < SPLIT_DEPTH || claim(this.claims, this.path[SPLIT_DEPTH]);
  }

  private poll(): void {
    this.untilPoll = STARTS_BETWEEN_POLLS;
    this.tighten(this.callbacks.cutoff());
    this.isStopped = this.callbacks.shouldStop() || this.pool.hasOverflowed;
  }

  private tighten(cutoff: number): void {
    if (this.isForLateness) {
      this.latenessLimit = Math.min(this.latenessLimit, targetBelow(cutoff));
      this.target = Math.min(this.target, targetAbove(horizonOfDates(this.problem, this.fields, this.latenessLimit)));
    } else {
      this.target = Math.min(this.target, targetBelow(cutoff));
    }
  }

  private offerLeaf(): void {
    const { schedule, makespan } = leafAt(this.problem, this.data, this.pool, this.nodes, this.freeAt);
    if (!this.isForLateness && makespan >= this.target) return;
    const value = this.isForLateness ? this.nodes[schedule.length].lateness : makespan;
    this.tighten(value);
    this.callbacks.offer(completed(this.problem, schedule), value);
  }
}

/** True if it has searched every subtree that no other thread claimed. */
export function branchAndBound(
  problem: Problem,
  callbacks: SolverCallbacks,
  goal: Goal,
  options: TreeOptions = {},
): boolean {
  return new BranchAndBound(problem, callbacks, goal, options).search();
}

// Branch and bound for flexible crews. It takes the fields in order of start, and branches on the field, its start
// and its crew.
//
// Why the rules are sound together: among the optimal plans take one with the least sum of starts. However its crews
// are supplied, each start is forced by an arrival or a ready time, or it could be sooner. Every rule either drops a
// supply that leaves a start unforced, or swaps a supply for one that allows the same starts. So that plan survives.
import { type CrewSize, type Problem, TYPE_COUNT, timeSchedule } from "@windrow/core/kernel";
import { lowest } from "../bits.js";
import { type Link, targetBelow } from "../threads/link.js";
import { claim } from "./claims.js";
import { Frame } from "./frame.js";
import { type Layout, layoutOf } from "./layout.js";
import { scheduleAtLeaf } from "./leaf.js";
import { Stock } from "./stock.js";
import { LEVEL_COUNT, type Workload, Workloads } from "./workload.js";

/** Subtrees are shared out among the threads after this many visits. */
const SPLIT_DEPTH = 2;
const STARTS_BETWEEN_POLLS = 64;

class Tree {
  private readonly problem: Problem;
  private readonly link: Link;
  private readonly claims: Int32Array | undefined;
  private readonly layout: Layout;
  private readonly workloads: Workloads;
  private readonly stock: Stock;
  private readonly frames: Frame[];
  /** By source. */
  private readonly freeAt: Float64Array;
  /** By depth, down to the split: a number for the branches taken that is the same in every thread. */
  private readonly path: number[] = [0];
  /** Scratch, by `[type * LEVEL_COUNT + level]`. */
  private readonly worth: Float64Array = new Float64Array(TYPE_COUNT * LEVEL_COUNT);
  private readonly bestWorth: Float64Array = new Float64Array(TYPE_COUNT * LEVEL_COUNT);
  private target: number;
  private isStopped = false;
  private untilPoll = STARTS_BETWEEN_POLLS;

  constructor(problem: Problem, link: Link, claims: Int32Array | undefined) {
    this.problem = problem;
    this.link = link;
    this.claims = claims;
    this.layout = layoutOf(problem);
    this.workloads = new Workloads(this.layout, problem.fleet);
    this.stock = new Stock(this.layout);
    this.frames = Array.from({ length: problem.fieldCount + 1 }, () => new Frame(this.layout));
    this.freeAt = new Float64Array(this.layout.sourceCount);
    this.target = targetBelow(link.cutoff());
  }

  search(): boolean {
    const { starts, fieldCount } = this.layout;
    const [root] = this.frames;
    this.freeAt.set(
      starts.map(({ time }) => time),
      fieldCount,
    );
    for (let type = 0; type < TYPE_COUNT; type++) {
      const waiting = starts.map(({ vehicles }) => vehicles[type].length);
      const entry = this.stock.push([...new Array<number>(fieldCount).fill(0), ...waiting]);
      root.options[type][0] = entry;
      root.optionCount[type] = 1;
      root.occupied[type] = this.stock.occupied[entry];
    }
    this.expand(0, (1 << fieldCount) - 1);
    return !this.isStopped && !this.stock.hasOverflowed;
  }

  private expand(depth: number, open: number): void {
    if (open === 0) {
      this.offerLeaf();
      return;
    }
    const frame = this.frames[depth];
    frame.sources = frame.occupied[0] | frame.occupied[1] | frame.occupied[2];
    for (let rest = frame.sources; rest; rest &= rest - 1) {
      frame.setReach(lowest(rest), this.freeAt[lowest(rest)], open, this.target);
    }
    for (let rest = open; rest && !this.isStopped && frame.finish < this.target; rest &= rest - 1) {
      frame.field = lowest(rest);
      frame.rest = open ^ (1 << frame.field);
      this.tryStarts(depth, frame);
    }
  }

  /** The field can start when the vehicles of some source arrive, or when it is ready. */
  private tryStarts(depth: number, frame: Frame): void {
    const { direct, fieldCount, leastTail, anchor, wayHome } = this.layout;
    const { field, sources } = frame;
    const workload = this.workloads.of(frame.rest);
    const readyAt = this.problem.readyAt[field];
    let tail = Math.max(leastTail[field], workload.longestTail);
    if (anchor >= 0 && frame.rest & (1 << anchor)) {
      tail = Math.max(tail, (this.target + leastTail[anchor] - wayHome[anchor]) / 2);
    }
    frame.inTime = 0;
    while (frame.inTime !== sources) {
      let start = Infinity;
      let arriving = 0;
      for (let rest = sources & ~frame.inTime; rest; rest &= rest - 1) {
        const source = lowest(rest);
        const arrival = Math.max(readyAt, this.freeAt[source] + direct[source * fieldCount + field]);
        if (arrival < start) arriving = 0;
        if (arrival > start) continue;
        start = arrival;
        arriving |= 1 << source;
      }
      if (start + tail >= this.target) return;
      frame.start = start;
      frame.inTime |= arriving;
      frame.justInTime = arriving;
      if (this.keepsOrder(depth) && this.countInTime(frame)) this.tryCrews(depth, frame, workload);
    }
  }

  /** Of two fields that start together the lower comes first, unless it may be supplied by the other. */
  private keepsOrder(depth: number): boolean {
    if (depth === 0) return true;
    const { field, start, inTime } = this.frames[depth];
    const last = this.frames[depth - 1];
    if (start !== last.start) return start > last.start;
    return field > last.field || (inTime & (1 << last.field)) !== 0;
  }

  /** False if not even the smallest crew can be there. */
  private countInTime(frame: Frame): boolean {
    const { counts, occupied } = this.stock;
    const { sourceCount, chains } = this.layout;
    const smallest = chains[frame.field][0].counts;
    for (let type = 0; type < TYPE_COUNT; type++) {
      let most = 0;
      for (let index = 0; index < frame.optionCount[type]; index++) {
        const entry = frame.options[type][index];
        let count = 0;
        for (let rest = occupied[entry] & frame.inTime; rest; rest &= rest - 1) {
          count += counts[entry * sourceCount + lowest(rest)];
        }
        if (count > most) most = count;
      }
      if (most < smallest[type]) return false;
      frame.mostInTime[type] = most;
    }
    return true;
  }

  private weighFleet(frame: Frame, workload: Workload): void {
    const { counts, occupied } = this.stock;
    const { sourceCount } = this.layout;
    const { worth } = frame;
    for (let rest = frame.sources; rest; rest &= rest - 1) frame.setWorth(lowest(rest), workload, this.target);
    for (let type = 0; type < TYPE_COUNT; type++) {
      for (let level = 0; level < LEVEL_COUNT; level++) {
        let most = 0;
        for (let index = 0; index < frame.optionCount[type]; index++) {
          const entry = frame.options[type][index];
          let sum = 0;
          for (let rest = occupied[entry]; rest; rest &= rest - 1) {
            const source = lowest(rest);
            sum += counts[entry * sourceCount + source] * worth[source * LEVEL_COUNT + level];
          }
          if (sum > most) most = sum;
        }
        let least = most;
        for (let rest = frame.occupied[type] & frame.inTime; rest; rest &= rest - 1) {
          least = Math.min(least, worth[lowest(rest) * LEVEL_COUNT + level]);
        }
        frame.fleetWorth[type * LEVEL_COUNT + level] = most;
        frame.leastWorth[type * LEVEL_COUNT + level] = least;
      }
    }
  }

  private tryCrews(depth: number, frame: Frame, workload: Workload): void {
    if (--this.untilPoll <= 0) this.poll();
    const { chains, wayHome, anchor } = this.layout;
    const { field, start, mostInTime } = frame;
    const chain = chains[field];
    const child = this.frames[depth + 1];
    const top = this.stock.top;
    let isWeighed = false;
    frame.isRanked = false;
    for (let rank = chain.length - 1; rank >= 0 && !this.isStopped; rank--) {
      const crew = chain[rank];
      const { counts, duration } = crew;
      if (counts[0] > mostInTime[0] || counts[1] > mostInTime[1] || counts[2] > mostInTime[2]) continue;
      const end = start + duration;
      child.finish = Math.max(frame.finish, end + wayHome[field]);
      if (child.finish >= this.target || (field === anchor && start + end >= this.target)) break;
      if (!isWeighed) this.weighFleet(frame, workload);
      isWeighed = true;
      this.freeAt[field] = end;
      frame.setReach(field, end, frame.rest, this.target);
      frame.setWorth(field, workload, this.target);
      if (!this.mayCover(frame, crew, workload) || !this.supply(frame, child, crew, workload)) continue;
      if (this.isOurs(depth, frame, rank)) this.expand(depth + 1, frame.rest);
    }
    this.stock.top = top;
  }

  /** The bound before any supply is worked out, as if the vehicles of least worth made up the crew. */
  private mayCover(frame: Frame, { counts }: CrewSize, { need }: Workload): boolean {
    if (this.layout.isShortcut[frame.field]) return true;
    for (let type = 0, at = 0; type < TYPE_COUNT; type++) {
      for (let level = 0; level < LEVEL_COUNT; level++, at++) {
        const change = frame.worth[frame.field * LEVEL_COUNT + level] - frame.leastWorth[at];
        this.worth[at] = frame.fleetWorth[at] + counts[type] * change;
      }
    }
    return this.workloads.isCovered(need, this.worth);
  }

  /** Gives the child each type's options after the visit. False if some type has none. */
  private supply(frame: Frame, child: Frame, { counts }: CrewSize, { need }: Workload): boolean {
    const { stock, worth, bestWorth } = this;
    if (!frame.isRanked) {
      frame.rankSources();
      frame.supplySize.fill(-1);
    }
    const isShortcut = this.layout.isShortcut[frame.field];
    for (let type = 0; type < TYPE_COUNT; type++) {
      if (frame.supplySize[type] !== counts[type]) {
        stock.supply(frame, type, counts[type], isShortcut ? frame.mostInTime[type] : counts[type]);
      }
      for (let level = 0; level < LEVEL_COUNT; level++) {
        let most = 0;
        for (let entry = frame.supplyFrom[type]; entry < frame.supplyTo[type]; entry++) {
          most = Math.max(most, this.worthAfter(frame, entry, level));
        }
        bestWorth[type * LEVEL_COUNT + level] = most;
      }
    }
    if (!this.workloads.isCovered(need, bestWorth)) return false;

    let tightTypes = 0;
    for (let type = 0; type < TYPE_COUNT; type++) {
      for (let at = 0; at < worth.length; at++) worth[at] = bestWorth[at];
      const isAlone = frame.supplyTo[type] - frame.supplyFrom[type] === 1;
      let count = 0;
      for (let entry = frame.supplyFrom[type]; entry < frame.supplyTo[type]; entry++) {
        if (stock.parent[entry] < 0) continue;
        if (!isAlone) {
          for (let level = 0; level < LEVEL_COUNT; level++) {
            worth[type * LEVEL_COUNT + level] = this.worthAfter(frame, entry, level);
          }
          if (!this.workloads.isCovered(need, worth)) continue;
        }
        child.options[type][count++] = entry;
        tightTypes |= stock.isTight[entry] << type;
      }
      if (count === 0) return false;
      child.optionCount[type] = count;
    }
    for (let type = 0; type < TYPE_COUNT; type++) this.settleOptions(child, type, tightTypes === 1 << type);
    return tightTypes !== 0;
  }

  private worthAfter({ field, worth }: Frame, entry: number, level: number): number {
    const crewSize = this.stock.counts[entry * this.layout.sourceCount + field];
    return this.stock.worth[entry * LEVEL_COUNT + level] + crewSize * worth[field * LEVEL_COUNT + level];
  }

  /** If only one type can be the reason for the start, then it must be. */
  private settleOptions(child: Frame, type: number, mustBeTight: boolean): void {
    const options = child.options[type];
    let count = 0;
    let occupied = 0;
    for (let index = 0; index < child.optionCount[type]; index++) {
      const entry = options[index];
      if (mustBeTight && !this.stock.isTight[entry]) continue;
      options[count++] = entry;
      occupied |= this.stock.occupied[entry];
    }
    child.optionCount[type] = count;
    child.occupied[type] = occupied;
  }

  private isOurs(depth: number, { field, start }: Frame, rank: number): boolean {
    if (depth >= SPLIT_DEPTH || !this.claims) return true;
    const { fieldCount, sourceCount, direct, chains } = this.layout;
    // Threads may know different cutoffs and so keep different options. The start's rank must not depend on those.
    let sooner = 0;
    for (let source = 0; source < sourceCount; source++) {
      const isPlaced = source >= fieldCount || (source !== field && !(this.frames[depth].rest & (1 << source)));
      if (isPlaced && this.freeAt[source] + direct[source * fieldCount + field] <= start) sooner++;
    }
    const longestChain = Math.max(...chains.map((chain) => chain.length));
    const startRanks = sourceCount - fieldCount + SPLIT_DEPTH;
    this.path[depth + 1] = ((this.path[depth] * fieldCount + field) * startRanks + sooner) * longestChain + rank;
    return depth + 1 < SPLIT_DEPTH || claim(this.claims, this.path[SPLIT_DEPTH]);
  }

  private poll(): void {
    this.untilPoll = STARTS_BETWEEN_POLLS;
    this.target = Math.min(this.target, targetBelow(this.link.cutoff()));
    this.isStopped = this.link.shouldStop() || this.stock.hasOverflowed;
  }

  private offerLeaf(): void {
    const schedule = scheduleAtLeaf(this.problem, this.layout, this.stock, this.frames, this.freeAt);
    const { makespan } = timeSchedule(this.problem, schedule);
    if (makespan >= this.target) return;
    this.target = targetBelow(makespan);
    this.link.offer(schedule);
  }
}

/** True if it has searched every subtree that no other thread claimed. */
export function branchAndBound(problem: Problem, link: Link, claims?: Int32Array): boolean {
  return new Tree(problem, link, claims).search();
}

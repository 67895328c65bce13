// Where the vehicles of one type may be. Once the crews and starts are chosen, the types do not depend on each other,
// so the tree does not branch on who supplies a crew. A node keeps each type's options side by side instead: their
// sum, where branching would make their product.
import { lowest } from "../bits.js";
import type { Frame } from "./frame.js";
import type { Layout } from "./layout.js";
import { LEVEL_COUNT } from "./workload.js";

const CAPACITY = 1 << 15;

/** A stack of options. Each entry says how many vehicles wait at each source. */
export class Stock {
  /** `[entry * sourceCount + source]`. */
  readonly counts: Uint16Array;
  readonly occupied: Int32Array = new Int32Array(CAPACITY);
  /** The entry that this one was made from; -1 once it is found to be dominated. */
  readonly parent: Int32Array = new Int32Array(CAPACITY);
  /** 1 if the crew has a vehicle that arrives just in time. */
  readonly isTight: Uint8Array = new Uint8Array(CAPACITY);
  /** `[entry * LEVEL_COUNT + level]`: the worth of the vehicles that are not in the crew. */
  readonly worth: Float64Array = new Float64Array(CAPACITY * LEVEL_COUNT);
  top = 0;
  /** Options were lost, so the search proves nothing. It takes a very large fleet. */
  hasOverflowed = false;

  private readonly sourceCount: number;
  private readonly order: Int32Array;
  private readonly spare: Int32Array;
  private readonly left: Int32Array;
  private orderLength = 0;
  private origin = 0;
  private first = 0;
  private crewSize = 0;

  constructor({ sourceCount }: Layout) {
    this.sourceCount = sourceCount;
    this.counts = new Uint16Array(CAPACITY * sourceCount);
    this.order = new Int32Array(sourceCount);
    this.spare = new Int32Array(sourceCount);
    this.left = new Int32Array(sourceCount);
  }

  /** Adds an option to start from. */
  push(counts: readonly number[]): number {
    this.counts.set(counts, this.top * this.sourceCount);
    this.occupied[this.top] = counts.reduce((set, count, source) => (count > 0 ? set | (1 << source) : set), 0);
    return this.top++;
  }

  /** Stacks the undominated ways to send from `least` to `most` vehicles of a type to the frame's field. */
  supply(frame: Frame, type: number, least: number, most: number): void {
    this.first = this.top;
    for (let index = 0; index < frame.optionCount[type]; index++) {
      this.origin = frame.options[type][index];
      const available = this.listSuppliers(frame);
      for (this.crewSize = least; this.crewSize <= Math.min(most, available); this.crewSize++) {
        this.draw(frame, 0, this.crewSize, 0, 0);
      }
    }
    frame.supplyFrom[type] = this.first;
    frame.supplyTo[type] = this.top;
    frame.supplySize[type] = least;
  }

  /** Sorts the sources that are in time, the least worth first, and counts their vehicles. */
  private listSuppliers({ worth, inTime }: Frame): number {
    const { order, left, counts, sourceCount, origin } = this;
    let length = 0;
    let available = 0;
    for (let source = 0; source < sourceCount; source++) left[source] = counts[origin * sourceCount + source];
    for (let rest = this.occupied[origin] & inTime; rest; rest &= rest - 1) {
      const source = lowest(rest);
      let at = length++;
      for (; at > 0 && worth[order[at - 1] * LEVEL_COUNT] > worth[source * LEVEL_COUNT]; at--)
        order[at] = order[at - 1];
      order[at] = source;
      available += left[source];
    }
    this.orderLength = length;
    return available;
  }

  /** Never spends a vehicle that could stand in for one left behind: those sources are `barred`. */
  private draw(frame: Frame, position: number, missing: number, barred: number, drawn: number): void {
    if (missing === 0) {
      this.keep(frame, drawn);
      return;
    }
    if (position === this.orderLength || this.hasOverflowed) return;
    const source = this.order[position];
    const waiting = this.left[source];
    for (let taken = barred & (1 << source) ? 0 : Math.min(waiting, missing); taken >= 0; taken--) {
      this.left[source] = waiting - taken;
      const nowBarred = taken < waiting ? barred | frame.standIns[source] : barred;
      this.draw(frame, position + 1, missing - taken, nowBarred, taken > 0 ? drawn | (1 << source) : drawn);
    }
  }

  private keep(frame: Frame, drawn: number): void {
    if (this.top === CAPACITY) {
      this.hasOverflowed = true;
      return;
    }
    const { counts, left, sourceCount, worth, parent, top: entry } = this;
    let occupied = this.crewSize > 0 ? 1 << frame.field : 0;
    for (let level = 0; level < LEVEL_COUNT; level++) worth[entry * LEVEL_COUNT + level] = 0;
    for (let source = 0; source < sourceCount; source++) {
      const count = left[source];
      counts[entry * sourceCount + source] = count;
      if (count === 0) continue;
      occupied |= 1 << source;
      for (let level = 0; level < LEVEL_COUNT; level++) {
        worth[entry * LEVEL_COUNT + level] += count * frame.worth[source * LEVEL_COUNT + level];
      }
    }
    counts[entry * sourceCount + frame.field] = this.crewSize;
    this.occupied[entry] = occupied & (frame.useful | (1 << frame.field));
    this.isTight[entry] = drawn & frame.justInTime ? 1 : 0;
    parent[entry] = this.origin;
    for (let other = this.first; other < entry; other++) {
      if (parent[other] < 0) continue;
      if (this.dominates(frame, other, entry)) {
        if (this.isTight[other] > this.isTight[entry] && this.dominates(frame, entry, other)) this.isTight[other] = 0;
        return;
      }
      if (this.dominates(frame, entry, other)) parent[other] = -1;
    }
    this.top++;
  }

  /** Whether each useful vehicle of `worse` has its own match in `better`. The matching is greedy, so it may miss. */
  private dominates({ standIns }: Frame, better: number, worse: number): boolean {
    const { counts, sourceCount, spare, worth } = this;
    if (worth[better * LEVEL_COUNT] < worth[worse * LEVEL_COUNT]) return false;
    let ahead = 0;
    let behind = 0;
    for (let rest = this.occupied[better] | this.occupied[worse]; rest; rest &= rest - 1) {
      const source = lowest(rest);
      spare[source] = counts[better * sourceCount + source] - counts[worse * sourceCount + source];
      if (spare[source] > 0) ahead |= 1 << source;
      else if (spare[source] < 0) behind |= 1 << source;
    }
    for (; behind; behind &= behind - 1) {
      const source = lowest(behind);
      let missing = -spare[source];
      for (let rest = ahead & standIns[source]; rest && missing > 0; rest &= rest - 1) {
        const standIn = lowest(rest);
        const taken = Math.min(missing, spare[standIn]);
        spare[standIn] -= taken;
        missing -= taken;
      }
      if (missing > 0) return false;
    }
    return true;
  }
}

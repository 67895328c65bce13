// Labels with dominance, as in labelling algorithms for resource-constrained paths (Irnich and Desaulniers, 2005). A
// label says where the vehicles of one type are. Once the crews and starts are chosen, the types do not depend on each
// other, so the tree does not branch on who supplies a crew. A node keeps each type's labels side by side instead:
// their sum, where branching would make their product.
import { lowest } from "../common/bits.js";
import { SAME_CAPACITY } from "../common/crews.js";
import { type Kind, vehiclesAt } from "../common/starts.js";
import type { NodeBound } from "./node-bound.js";
import { MOST_LEVELS, type SearchNode } from "./search-node.js";
import type { TreeData } from "./tree-data.js";

/** The pool starts small and doubles: to clear room for the most would take longer than a small tree's search. */
const FIRST_LABELS = 1 << 6;
const MOST_LABELS = 1 << 15;

function doubled<Values extends Uint8Array | Uint16Array | Int32Array | Float64Array>(
  values: Values,
  Type: new (length: number) => Values,
): Values {
  const longer = new Type(2 * values.length);
  longer.set(values);
  return longer;
}

/** A stack of labels. Each says how many vehicles of each of the type's kinds wait at each source. */
export class LabelPool {
  occupied: Int32Array = new Int32Array(FIRST_LABELS);
  /** The label that this one extends; -1 once it is found to be dominated. */
  parent: Int32Array = new Int32Array(FIRST_LABELS);
  /** 1 if the crew has a vehicle that arrives or comes back just in time. */
  isTight: Uint8Array = new Uint8Array(FIRST_LABELS);
  /** `[label * MOST_LEVELS + level]`: the capacity of the vehicles that are not in the crew. */
  capacity: Float64Array = new Float64Array(FIRST_LABELS * MOST_LEVELS);
  top = 0;
  /** Labels were lost, so the search proves nothing. It takes a very large fleet. */
  hasOverflowed = false;

  private readonly data: TreeData;
  private readonly levelCount: number;
  private readonly deductsAbsences: boolean;
  private readonly sourceCount: number;
  /** A slot is `kind * sourceCount + source`, and a label has so many. */
  private readonly width: number;
  /** `[label * width + slot]`. */
  private counts: Uint16Array;
  /** `[label * sourceCount + source]`: the sum of the capacities of the vehicles there. */
  private sizes: Float64Array;

  // The label in hand: its suppliers in order, what they have left, and its crew by kind.
  private readonly supplierKind: Int32Array;
  private readonly supplierSource: Int32Array;
  private supplierCount = 0;
  private readonly left: Int32Array;
  private readonly crew: Int32Array;
  private readonly spare: Int32Array;
  private readonly kindSizes: Float64Array;
  private kindCount = 0;
  private type = 0;
  private origin = 0;
  private first = 0;
  private justBack = 0;
  private mostExcess = 0;
  private takesSurplus = false;

  constructor(data: TreeData, bound: NodeBound) {
    const mostKinds = Math.max(...data.kinds.map((kinds) => kinds.length));
    this.data = data;
    this.levelCount = bound.levelCount;
    this.deductsAbsences = bound.isInTime && data.absences.length > 0;
    this.sourceCount = data.sourceCount;
    this.width = mostKinds * data.sourceCount;
    this.counts = new Uint16Array(FIRST_LABELS * this.width);
    this.sizes = new Float64Array(FIRST_LABELS * data.sourceCount);
    this.supplierKind = new Int32Array(this.width);
    this.supplierSource = new Int32Array(this.width);
    this.left = new Int32Array(this.width);
    this.crew = new Int32Array(mostKinds);
    this.spare = new Int32Array(data.sourceCount);
    this.kindSizes = new Float64Array(mostKinds);
  }

  countAt(label: number, kind: number, source: number): number {
    return this.counts[label * this.width + kind * this.sourceCount + source];
  }

  sizeAt(label: number, source: number): number {
    return this.sizes[label * this.sourceCount + source];
  }

  /** Of all its vehicles, before the node's visit. */
  capacityOf({ capacity }: SearchNode, type: number, label: number, level: number): number {
    let sum = 0;
    for (let rest = this.occupied[label]; rest; rest &= rest - 1) {
      const source = lowest(rest);
      sum += this.sizeAt(label, source) * capacity[type][source * MOST_LEVELS + level];
    }
    return sum;
  }

  /** Adds the label that has a type's vehicles at their starts. */
  pushFirst(kinds: readonly Kind[]): number {
    const { sourceCount, top: label } = this;
    for (const [index, start] of this.data.starts.entries()) {
      const source = this.data.fieldCount + index;
      for (const [rank, kind] of kinds.entries()) {
        const count = vehiclesAt(start, kind).length;
        this.counts[label * this.width + rank * sourceCount + source] = count;
        this.sizes[label * sourceCount + source] += count * kind.capacity;
        if (count > 0) this.occupied[label] |= 1 << source;
      }
    }
    return this.top++;
  }

  /**
   * Extends the type's labels by all undominated ways to fill the node's order. No crew has a vehicle that it could do
   * without, unless the field is a shortcut. Labels that have less than `least` at the first level may be left out.
   */
  supply(node: SearchNode, type: number, least: number): void {
    const kinds = this.data.kinds[type];
    const size = node.supplySize[type];
    this.type = type;
    this.kindCount = kinds.length;
    for (let kind = 0; kind < kinds.length; kind++) this.kindSizes[kind] = kinds[kind].capacity;
    this.first = this.top;
    this.justBack = node.justBack[type];
    this.mostExcess = node.supplyLimit[type] - size - SAME_CAPACITY;
    this.takesSurplus = this.data.isShortcut[node.field];
    for (let index = 0; index < node.labelCount[type]; index++) {
      this.origin = node.labels[type][index];
      const spare = least > -Infinity ? this.capacityOf(node, type, this.origin, 0) - least : Infinity;
      if (spare < 0 || this.listSuppliers(node, node.supplyKinds[type]) < size - SAME_CAPACITY) continue;
      this.extend(node, 0, size, 0, false, spare);
    }
    node.supplyFrom[type] = this.first;
    node.supplyTo[type] = this.top;
  }

  /** Sorts each kind's sources that are in time, the least capacity first, and sums up their vehicles. */
  private listSuppliers(node: SearchNode, kinds: number): number {
    const { inTime } = node;
    const capacity = node.capacity[this.type];
    const { supplierSource: order, left, counts, sourceCount, origin, width } = this;
    let length = 0;
    let available = 0;
    for (let slot = this.kindCount * sourceCount - 1; slot >= 0; slot--) left[slot] = counts[origin * width + slot];
    for (let each = kinds; each; each &= each - 1) {
      const kind = lowest(each);
      const first = length;
      for (let rest = this.occupied[origin] & inTime; rest; rest &= rest - 1) {
        const source = lowest(rest);
        const waiting = left[kind * sourceCount + source];
        if (waiting === 0) continue;
        this.supplierKind[length] = kind;
        let at = length++;
        for (; at > first && capacity[order[at - 1] * MOST_LEVELS] > capacity[source * MOST_LEVELS]; at--)
          order[at] = order[at - 1];
        order[at] = source;
        available += waiting * this.kindSizes[kind];
      }
    }
    this.supplierCount = length;
    return available;
  }

  /**
   * Draws vehicles from the suppliers, the largest kind first, until nothing is `missing`. None is taken from a source
   * that dominates one where its kind is left behind (`barred`). The crew may cost the label `spare` of its capacity.
   */
  private extend(
    node: SearchNode,
    position: number,
    missing: number,
    barred: number,
    isTight: boolean,
    spare: number,
  ): void {
    const isLast = position === this.supplierCount;
    if (missing <= SAME_CAPACITY && (isLast || !this.takesSurplus)) {
      if (-missing < this.mostExcess) this.keep(node, isTight);
      return;
    }
    if (isLast || this.hasOverflowed) return;
    const kind = this.supplierKind[position];
    const source = this.supplierSource[position];
    const slot = kind * this.sourceCount + source;
    const size = this.kindSizes[kind];
    const waiting = this.left[slot];
    const isJustThere = ((node.justInTime >> source) | (this.justBack >> kind)) & 1;
    const isKindDone = position + 1 === this.supplierCount || this.supplierKind[position + 1] !== kind;
    const capacity = node.capacity[this.type];
    const loss = capacity[source * MOST_LEVELS] - capacity[node.field * MOST_LEVELS];
    // The sources of one kind are in order, so no later one costs less.
    if (this.kindCount === 1 && (missing - SAME_CAPACITY) * loss > spare && missing > SAME_CAPACITY) return;
    let taken = barred & (1 << source) ? 0 : waiting;
    while (!this.takesSurplus && (taken - 1) * size >= missing - SAME_CAPACITY) taken--;
    for (; taken >= 0; taken--) {
      const stillSpare = spare - taken * size * loss;
      if (stillSpare < 0) continue;
      this.left[slot] = waiting - taken;
      this.crew[kind] += taken;
      const nowBarred = isKindDone ? 0 : taken < waiting ? barred | node.dominators[source] : barred;
      this.extend(
        node,
        position + 1,
        missing - taken * size,
        nowBarred,
        isTight || (taken > 0 && isJustThere === 1),
        stillSpare,
      );
      this.crew[kind] -= taken;
    }
  }

  /** Adds the label in hand unless another dominates it, and marks those that it dominates. */
  private keep(node: SearchNode, isTight: boolean): void {
    if (this.top === MOST_LABELS) {
      this.hasOverflowed = true;
      return;
    }
    if (this.top === this.parent.length) this.grow();
    const { parent, top: label } = this;
    this.write(node, label);
    if (this.deductsAbsences) this.deductAbsences(node, label);
    this.isTight[label] = isTight ? 1 : 0;
    parent[label] = this.origin;
    for (let other = this.first; other < label; other++) {
      if (parent[other] < 0) continue;
      if (this.dominates(node, other, label)) {
        if (this.isTight[other] > this.isTight[label] && this.dominates(node, label, other)) this.isTight[other] = 0;
        return;
      }
      if (this.dominates(node, label, other)) parent[other] = -1;
    }
    this.top++;
  }

  private grow(): void {
    this.occupied = doubled(this.occupied, Int32Array);
    this.parent = doubled(this.parent, Int32Array);
    this.isTight = doubled(this.isTight, Uint8Array);
    this.capacity = doubled(this.capacity, Float64Array);
    this.counts = doubled(this.counts, Uint16Array);
    this.sizes = doubled(this.sizes, Float64Array);
  }

  private write(node: SearchNode, label: number): void {
    const { counts, sizes, left, crew, sourceCount, kindCount, kindSizes, capacity } = this;
    const { field } = node;
    const row = label * this.width;
    let occupied = 0;
    for (let level = 0; level < this.levelCount; level++) capacity[label * MOST_LEVELS + level] = 0;
    for (let source = 0; source < sourceCount; source++) {
      let size = 0;
      for (let kind = 0, slot = source; kind < kindCount; kind++, slot += sourceCount) {
        const count = source === field ? crew[kind] : left[slot];
        counts[row + slot] = count;
        size += count * kindSizes[kind];
      }
      sizes[label * sourceCount + source] = size;
      if (size === 0) continue;
      occupied |= 1 << source;
      if (source === field) continue;
      for (let level = 0; level < this.levelCount; level++) {
        capacity[label * MOST_LEVELS + level] += size * node.capacity[this.type][source * MOST_LEVELS + level];
      }
    }
    this.occupied[label] = occupied & (node.useful | (1 << field));
  }

  private deductAbsences({ capacity, lostTime }: SearchNode, label: number): void {
    const { sourceCount, left, kindSizes } = this;
    for (let kind = 0; kind < this.kindCount; kind++) {
      const lost = lostTime[this.type][kind];
      for (let source = 0; lost > 0 && source < sourceCount; source++) {
        const size = left[kind * sourceCount + source] * kindSizes[kind];
        for (let level = 0; size > 0 && level < this.levelCount; level++) {
          this.capacity[label * MOST_LEVELS + level] -=
            size * Math.min(lost, capacity[this.type][source * MOST_LEVELS + level]);
        }
      }
    }
  }

  /** Whether each useful vehicle of `worse` has its own match in `better`. The matching is greedy, so it may miss. */
  private dominates({ dominators }: SearchNode, better: number, worse: number): boolean {
    const { counts, sourceCount, spare, capacity, width } = this;
    if (capacity[better * MOST_LEVELS] < capacity[worse * MOST_LEVELS]) return false;
    for (let offset = 0; offset < this.kindCount * sourceCount; offset += sourceCount) {
      let ahead = 0;
      let behind = 0;
      for (let rest = this.occupied[better] | this.occupied[worse]; rest; rest &= rest - 1) {
        const source = lowest(rest);
        spare[source] = counts[better * width + offset + source] - counts[worse * width + offset + source];
        if (spare[source] > 0) ahead |= 1 << source;
        else if (spare[source] < 0) behind |= 1 << source;
      }
      for (; behind; behind &= behind - 1) {
        const source = lowest(behind);
        let missing = -spare[source];
        for (let rest = ahead & dominators[source]; rest && missing > 0; rest &= rest - 1) {
          const dominator = lowest(rest);
          const taken = Math.min(missing, spare[dominator]);
          spare[dominator] -= taken;
          missing -= taken;
        }
        if (missing > 0) return false;
      }
    }
    return true;
  }
}

// For every set of open fields, the most points that one vehicle can still collect: the dynamic program for tours (Held
// and Karp, 1962), with the points as a further dimension. With the multipliers of the route relaxation, this is the
// tree's strong bound. It is in shared memory, so that all threads use one copy.
import { lowest } from "../common/bits.js";
import { type RouteData, usefulModes } from "../routes/route-data.js";

/** Times are rounded down to so many ticks of the limit, which fit into 16 bits. */
const TICKS = 65_000;

/** A row is a first field and a set of others. */
export interface PrizeTable {
  /** `[row * width + points]`: the least ticks from the start of the first field until home, with so many or more. */
  readonly ticks: Uint16Array;
  /** By row: the most points that it has within the limit. */
  readonly most: Uint16Array;
  readonly width: number;
  readonly tick: number;
}

export function rowCountOf(fieldCount: number): number {
  return fieldCount * 2 ** (fieldCount - 1);
}

/** The first field's own bit is left out, whether it is in the set or not. */
function rowOf(fieldCount: number, first: number, set: number): number {
  return (first << (fieldCount - 1)) | ((set >> (first + 1)) << first) | (set & ((1 << first) - 1));
}

/** An empty table for routes that are home by `limit`, none of which has more than `mostPoints`. */
export function createPrizeTable(fieldCount: number, mostPoints: number, limit: number): PrizeTable {
  const shared = (length: number): Uint16Array => new Uint16Array(new SharedArrayBuffer(2 * length));
  const rows = rowCountOf(fieldCount);
  return { ticks: shared(rows * (mostPoints + 1)), most: shared(rows), width: mostPoints + 1, tick: limit / TICKS };
}

/** False if it was stopped. */
export function fillPrizeTable(
  data: RouteData,
  type: number,
  points: Int32Array,
  { ticks, most, width, tick }: PrizeTable,
  shouldStop: () => boolean,
): boolean {
  const { fieldCount } = data;
  const inTicks = (times: Float64Array): Int32Array =>
    Int32Array.from(times, (time) => Math.min(2 * TICKS, Math.floor(time / tick)));
  const [legs, duration, wayHome, firstLegs] = [data.legs, data.duration, data.wayHome, data.firstLegs[type]].map(
    inTicks,
  );
  const modes = Array.from(wayHome, (_, field) => usefulModes(data, points, field));
  const onward = new Int32Array(width);
  const own = new Int32Array(width);
  for (let set = 1; set < 1 << fieldCount; set++) {
    if (set % 256 === 0 && shouldStop()) return false;
    for (let firsts = set; firsts; firsts &= firsts - 1) {
      const first = lowest(firsts);
      if (modes[first].length === 0) continue;
      const others = set ^ (1 << first);
      let reach = 0;
      onward.fill(2 * TICKS);
      onward[0] = wayHome[first];
      for (let rest = others; rest; rest &= rest - 1) {
        const row = rowOf(fieldCount, lowest(rest), others);
        reach = Math.max(reach, most[row]);
        lowerByRow(onward, ticks, row * width, most[row], legs[first * fieldCount + lowest(rest)]);
      }
      own.fill(2 * TICKS);
      for (const mode of modes[first]) lowerByVisit(own, onward, reach, points[mode], duration[mode]);
      const row = rowOf(fieldCount, first, set);
      let total = 1;
      for (const latest = TICKS - firstLegs[first]; total < width && own[total] <= latest; total++)
        ticks[row * width + total] = own[total];
      most[row] = total - 1;
    }
  }
  return true;
}

function lowerByRow(times: Int32Array, ticks: Uint16Array, from: number, most: number, leg: number): void {
  for (let total = 1; total <= most; total++) {
    const gain = ticks[from + total] + leg - times[total];
    // The minimum without a branch, which the processor could not predict.
    times[total] += gain & (gain >> 31);
  }
}

function lowerByVisit(times: Int32Array, onward: Int32Array, reach: number, points: number, duration: number): void {
  const last = Math.min(times.length - 1, points + reach);
  for (let total = 1; total <= last; total++) {
    const gain = onward[total > points ? total - points : 0] + duration - times[total];
    times[total] += gain & (gain >> 31);
  }
}

/** The most points within `time` of starting at `first`, with the others of `set`; but no less than `known`. */
export function mostPoints(
  { ticks, most, width, tick }: PrizeTable,
  fieldCount: number,
  first: number,
  set: number,
  time: number,
  known: number,
): number {
  const row = rowOf(fieldCount, first, set);
  const from = row * width;
  const latest = time / tick + 1e-6;
  let high = most[row];
  if (high <= known || !(ticks[from + known + 1] <= latest)) return known;
  let low = known + 1;
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (ticks[from + middle] <= latest) low = middle;
    else high = middle - 1;
  }
  return low;
}

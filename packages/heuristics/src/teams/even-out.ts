// Where drives are short, the makespan is decided by how evenly the work is shared. Greedy insertion seldom finds the
// few fields whose durations make up a given difference, so this operator tries all exchanges between two strings. It
// is the subset-sum step of Dell'Amico and Martello (1995) for parallel machines.
import { EVEN_OUT } from "../alns/parameters.js";
import type { TeamContext } from "./operator.js";

const MOST = 2 * EVEN_OUT.longestString;
/** Scratch: the fields of both strings, and what moving each adds to the first team and to the second. */
const fields = new Int32Array(MOST);
const toFirst = new Float64Array(MOST);
const toSecond = new Float64Array(MOST);

/** Lists a string around the field, as far as the other team can serve it, and returns the list's new length. */
function listString({ routes, random }: TeamContext, field: number, other: number, from: number): number {
  const { previous, next, fieldCount, split, duration, legTo } = routes;
  const [own, theirs] = from === 0 ? [toFirst, toSecond] : [toSecond, toFirst];
  let node = field;
  for (let back = random.below(EVEN_OUT.longestString); back > 0 && previous[node] < fieldCount; back--)
    node = previous[node];
  let count = from;
  for (let step = 0; step < EVEN_OUT.longestString && node < fieldCount; step++, node = next[node]) {
    const there = split.duration(other, node);
    if (there === Infinity) continue;
    const leg = Math.min(legTo[node], legTo[next[node]]);
    fields[count] = node;
    own[count] = -duration[node] - leg;
    theirs[count++] = there + leg;
  }
  return count;
}

/** The set of listed fields, not empty, whose exchange ends the later team soonest. Sets follow a Gray code. */
function bestExchange(count: number, firstFinish: number, secondFinish: number): number {
  let first = firstFinish;
  let second = secondFinish;
  let least = Infinity;
  let best = 0;
  for (let step = 1, set = 0; step < 1 << count; step++) {
    const index = 31 - Math.clz32(step & -step);
    set ^= 1 << index;
    const sign = 2 * ((set >> index) & 1) - 1;
    first += sign * toFirst[index];
    second += sign * toSecond[index];
    // Trading two whole routes changes nothing.
    if (first >= least || second >= least || (first === secondFinish && second === firstFinish)) continue;
    least = Math.max(first, second);
    best = set;
  }
  return best;
}

export function evenOut(context: TeamContext): boolean {
  const { routes, random, data, boundFor } = context;
  const { teamOf, finish, fieldCount } = routes;
  if (data.neighbourCount === 0) return false;
  let a = random.below(fieldCount);
  // A late team has more to gain.
  for (let tries = random.below(finish.length); tries > 0; tries--) {
    const other = random.below(fieldCount);
    if (finish[teamOf[other]] > finish[teamOf[a]]) a = other;
  }
  let b = a;
  for (let tries = 0; tries < EVEN_OUT.tries && teamOf[b] === teamOf[a]; tries++)
    b = data.neighbours[a * data.neighbourCount + random.below(data.neighbourCount)];
  const [first, second] = [teamOf[a], teamOf[b]];
  if (first === second) return false;
  const middle = listString(context, a, second, 0);
  if (middle === 0) return false;
  const set = bestExchange(listString(context, b, first, middle), finish[first], finish[second]);
  for (let index = 0; index < MOST; index++) {
    if (!(set & (1 << index))) continue;
    boundFor[fields[index]] = index < middle ? second : first;
    routes.remove(fields[index]);
  }
  return set !== 0;
}

// How many iterations a timed search can expect. It is measured in every timed epoch, since it depends on the machine,
// on what else runs there, and on the problem.
import { SPEED, WARM_UP } from "../alns/parameters.js";

export type SearchKind = keyof typeof SPEED.ofKind;

/** By kind: what a worker of this process has done of it. */
const worked: Record<SearchKind, { seconds: number; iterations: number }> = {
  teams: { seconds: 0, iterations: 0 },
  crews: { seconds: 0, iterations: 0 },
  dispatch: { seconds: 0, iterations: 0 },
};
let measured: number = SPEED.firstGuess;

/** Of one worker, in standard iterations. A run begins with what the last one measured. */
export function iterationsPerSecond(): number {
  return measured;
}

/** Until V8 has compiled a search, it is far too slow to tell its speed. */
export function isCompiled(kind: SearchKind): boolean {
  const { seconds, iterations } = WARM_UP.compiledAfter;
  return worked[kind].seconds >= seconds && worked[kind].iterations >= iterations;
}

/** Notes an epoch in which one worker made so many iterations. With `isFirst`, earlier epochs no longer count. */
export function noteSpeed(kind: SearchKind, iterations: number, seconds: number, isFirst: boolean): void {
  const isWarm = isCompiled(kind);
  worked[kind].seconds += seconds;
  worked[kind].iterations += iterations;
  if (!isWarm || seconds < SPEED.shortestEpoch || iterations === 0) return;
  const weight = isFirst ? 1 : Math.min(1, seconds / SPEED.memorySeconds);
  measured += weight * (iterations / seconds / SPEED.ofKind[kind] - measured);
}

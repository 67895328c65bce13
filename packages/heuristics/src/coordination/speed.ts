// How many iterations a timed search can expect. It is measured in every timed epoch, since it depends on the machine,
// on what else runs there, and on the problem.
import { SPEED, WARM_UP } from "../alns/parameters.js";

export type SearchKind = keyof typeof SPEED.ofKind;

/** By kind: for how long this process has run it. */
const worked: Record<SearchKind, number> = { teams: 0, crews: 0, dispatch: 0 };
let measured: number = SPEED.firstGuess;

/** Of one worker, in standard iterations. A run begins with what the last one measured. */
export function iterationsPerSecond(): number {
  return measured;
}

/** For how much longer this kind is too slow to tell its speed, while V8 compiles it. */
export function secondsUntilMeasured(kind: SearchKind): number {
  return Math.max(0, WARM_UP.measuredAfter - worked[kind]);
}

/** Notes an epoch in which one worker made so many iterations. With `isFirst`, earlier epochs no longer count. */
export function noteSpeed(kind: SearchKind, iterations: number, seconds: number, isFirst: boolean): void {
  const isWarm = secondsUntilMeasured(kind) === 0;
  worked[kind] += seconds;
  if (!isWarm || seconds < SPEED.shortestEpoch || iterations === 0) return;
  const weight = isFirst ? 1 : Math.min(1, seconds / SPEED.memorySeconds);
  measured += weight * (iterations / seconds / SPEED.ofKind[kind] - measured);
}

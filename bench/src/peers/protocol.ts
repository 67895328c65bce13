import type { Instance } from "@windrow/core";
import type { Problem, Schedule } from "@windrow/core/internal";

export type PeerName = "cp-sat" | "routing";

export interface PeerLimits {
  readonly timeLimit: number;
  readonly seed: number;
  /** Which of the racing processes this is, from 0. */
  readonly worker: number;
}

export interface PeerTask extends PeerLimits {
  readonly instance: Instance;
}

export interface PeerVerdict {
  readonly isProven: boolean;
  readonly lowerBound?: number;
}

/** `found` takes each schedule with the seconds since the call at which the peer had it. */
export type Peer = (
  problem: Problem,
  limits: PeerLimits,
  found: (schedule: Schedule, seconds: number) => void,
) => Promise<PeerVerdict>;

export type PeerMessage =
  | { readonly kind: "schedule"; readonly schedule: Schedule; readonly seconds: number }
  | { readonly kind: "done"; readonly verdict: PeerVerdict; readonly seconds: number };

import { z } from "zod";
import { InputError } from "./common/errors.js";
import { LIMITS } from "./common/limits.js";
import { plural } from "./common/text.js";
import { TYPE_NOUN } from "./common/vehicle-types.js";
import { fleetSize, groupCount, typesOfEveryTeam } from "./fleet.js";
import { parseWith } from "./schema/explain.js";
import type { Instance } from "./schema/instance.js";
import type { Plan, Strategy } from "./schema/plan.js";

export const DEFAULT_TIME_LIMIT = 10;
export const DEFAULT_SEED = 1;
export const STRATEGY_NAMES = ["flexible", "fixed", "group", "independency"] as const;
export type StrategyName = (typeof STRATEGY_NAMES)[number];

export interface Progress {
  /** Since the call. */
  readonly seconds: number;
  /** How much of the time or of the iterations is spent, from 0 to 1. */
  readonly share: number;
  /** What the engine is doing, in words for people. */
  readonly phase: string;
  readonly makespan: number;
  /** Left out if it is 0. */
  readonly lateness?: number;
  readonly lowerBound: number;
  /** As in the plan; left out if it is 0. */
  readonly timeOrigin?: number;
  readonly iterations: number;
}

export interface EngineOptions {
  /** `flexible` unless `teams` is given. `group` is `fixed` with the paper's number of teams. */
  readonly strategy?: StrategyName;
  /** Pins the number of fixed teams. A team may stay home. */
  readonly teams?: number;
  /** Seconds from the call: 10, or none if `iterations` is given. */
  readonly timeLimit?: number;
  /** Iterations of the search, in total over the workers. */
  readonly iterations?: number;
  /** 1 if left out. */
  readonly seed?: number;
  /** Worker threads; one for each core that the process may use, if left out. */
  readonly workers?: number;
  /** A valid plan to start from. The result is never worse. */
  readonly warmStart?: Plan;
  /** Ends the run early. The promise still resolves, with the best plan so far. */
  readonly signal?: AbortSignal;
  /**
   * Called about ten times a second. If it throws, or returns a promise that rejects, the run ends and the solve rejects
   * with that error. The result waits for such promises for at most 0.1 s.
   */
  readonly onProgress?: (progress: Progress) => void;
}

/** Options after checking, with every default filled in. A limit that does not apply is Infinity. */
export interface Settings {
  readonly strategy: Strategy;
  readonly teams: number | undefined;
  readonly timeLimit: number;
  readonly iterations: number;
  readonly seed: number;
  readonly workers: number;
}

export const engineOptionsSchema = z.strictObject({
  strategy: z.enum(STRATEGY_NAMES).optional(),
  teams: z.int().min(1).optional(),
  timeLimit: z
    .custom((value) => typeof value === "number" && value >= 0, { error: "must be seconds, at least 0" })
    .optional(),
  iterations: z.int().min(0).optional(),
  seed: z.int().optional(),
  workers: z.int().min(1).max(LIMITS.workers).optional(),
  warmStart: z.unknown().optional(),
  signal: z.instanceof(AbortSignal, { error: "must be an AbortSignal" }).optional(),
  onProgress: z.custom((value) => typeof value === "function", { error: "must be a function" }).optional(),
});

function pinnedTeams(instance: Instance, { strategy, teams }: EngineOptions): number | undefined {
  const refuse = (message: string): never => {
    throw new InputError([{ path: "teams", message }]);
  };
  if (strategy === "group") {
    const count = groupCount(instance);
    if ((teams ?? count) !== count)
      refuse(`is ${teams}, but the strategy "group" has ${count}; use the strategy "fixed"`);
    return count;
  }
  if (teams === undefined) return undefined;
  if (strategy !== undefined && strategy !== "fixed") refuse(`applies to fixed teams only; use the strategy "fixed"`);
  for (const type of typesOfEveryTeam(instance)) {
    const size = fleetSize(instance.fleet, type);
    if (teams <= size) continue;
    refuse(
      `is ${teams}, but each team needs a ${TYPE_NOUN[type]} and the fleet has ${size}; ask for at most ${plural(size, "team")}`,
    );
  }
  return teams;
}

export function resolveSettings(instance: Instance, options: EngineOptions, cores: number): Settings {
  parseWith(engineOptionsSchema, options, "The options");
  const teams = pinnedTeams(instance, options);
  return {
    strategy: teams !== undefined || options.strategy === "fixed" ? "fixed" : "flexible",
    teams,
    timeLimit: options.timeLimit ?? (options.iterations === undefined ? DEFAULT_TIME_LIMIT : Infinity),
    iterations: options.iterations ?? Infinity,
    seed: options.seed ?? DEFAULT_SEED,
    workers: options.workers ?? Math.min(cores, LIMITS.workers),
  };
}

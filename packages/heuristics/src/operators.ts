import { INSERTION_ORDERS } from "./alns/insertion-order.js";
import { WEIGHTINGS } from "./alns/roulette-wheel.js";
import { DISPATCH_OPERATORS } from "./dispatch/operators.js";
import { WINDOW_NAMES } from "./regroup/choose-window.js";
import { REMOVALS, REWIRINGS, STAFFINGS } from "./regroup/operators.js";
import { TEAM_OPERATORS } from "./teams/team-search.js";

export interface OperatorName {
  readonly name: string;
  /** The strategy under which leaving it out shows what it is worth. */
  readonly strategy: "fixed" | "flexible";
  /** It is used under the rules of a real harvest, and the others only without them. */
  readonly isForRules?: boolean;
}

const fixed = [...TEAM_OPERATORS, ...INSERTION_ORDERS].map(({ name }) => name);
const flexible = [...[...REMOVALS, ...REWIRINGS, ...STAFFINGS].map(({ name }) => name), ...WINDOW_NAMES];

/** All that `search` can be told to do without. */
export const OPERATORS: readonly OperatorName[] = [
  ...fixed.map((name): OperatorName => ({ name, strategy: "fixed" })),
  ...flexible.map((name): OperatorName => ({ name, strategy: "flexible" })),
  ...DISPATCH_OPERATORS.filter(({ needs }) => needs !== "baseline").map(
    ({ name, needs }): OperatorName => ({
      name,
      strategy: needs === "handovers" ? "flexible" : "fixed",
      isForRules: true,
    }),
  ),
  ...Object.values(WEIGHTINGS).flatMap((name): OperatorName[] => [
    { name, strategy: "fixed" },
    { name, strategy: "flexible" },
    { name, strategy: "fixed", isForRules: true },
  ]),
];

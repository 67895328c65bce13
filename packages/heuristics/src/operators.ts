import { INSERTION_ORDERS } from "./insertion-order.js";
import { FRAME_NAMES } from "./regroup/frames.js";
import { REMOVALS, REWIRINGS, STAFFINGS } from "./regroup/operators.js";
import { TEAM_MOVES } from "./teams/team-walk.js";

export interface OperatorName {
  readonly name: string;
  /** The strategy under which leaving it out shows what it is worth. */
  readonly strategy: "fixed" | "flexible";
}

const fixed = [...TEAM_MOVES, ...INSERTION_ORDERS].map(({ name }) => name);
const flexible = [...[...REMOVALS, ...REWIRINGS, ...STAFFINGS].map(({ name }) => name), ...FRAME_NAMES];

/** All that `search` can be told to do without. */
export const OPERATORS: readonly OperatorName[] = [
  ...fixed.map((name): OperatorName => ({ name, strategy: "fixed" })),
  ...flexible.map((name): OperatorName => ({ name, strategy: "flexible" })),
];

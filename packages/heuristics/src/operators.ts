import { INSERTION_ORDER_NAMES } from "./insertion-order.js";
import { REMOVALS, REWIRINGS } from "./regroup/flow-walk.js";
import { FRAME_NAMES } from "./regroup/frames.js";
import { TEAM_MOVES } from "./teams/team-walk.js";

export interface OperatorName {
  readonly name: string;
  /** The strategy under which leaving it out shows what it is worth. */
  readonly strategy: "fixed" | "flexible";
}

const fixed = [...TEAM_MOVES.map(({ name }) => name), ...INSERTION_ORDER_NAMES];
const flexible = [...[...REMOVALS, ...REWIRINGS.slice(1)].map(({ name }) => name), ...FRAME_NAMES];

/** All that `search` can be told to do without. */
export const OPERATORS: readonly OperatorName[] = [
  ...fixed.map((name): OperatorName => ({ name, strategy: "fixed" })),
  ...flexible.map((name): OperatorName => ({ name, strategy: "flexible" })),
];

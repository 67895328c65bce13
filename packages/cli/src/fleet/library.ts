export { type CompareFleetsOptions, compareFleets } from "./compare.js";
export type { FleetComparison, FleetOutcome, FleetStep } from "./comparison.js";

export { type CompareFleetsOptions, compareFleets } from "./fleet/compare.js";
export type { FleetComparison, FleetOutcome, FleetStep } from "./fleet/comparison.js";
export type { Events } from "./replan/events.js";
export { type ReplanOptions, replan } from "./replan/replan.js";
export type { Changes, FieldChange, ReplanChoice, ReplanResult, VehicleChange } from "./replan/result.js";
export { type EngineName, type SolveOptions, solve } from "./solve.js";

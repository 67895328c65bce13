export { type CompareFleetsOptions, compareFleets } from "./fleet/compare.js";
export type { FleetComparison, FleetOutcome, FleetStep } from "./fleet/comparison.js";
export type { Changes, FieldChange, VehicleChange } from "./replan/changes.js";
export type { Events } from "./replan/events.js";
export { type ReplanChoice, type ReplanOptions, type ReplanResult, replan } from "./replan/replan.js";
export { type EngineName, type SolveOptions, solve } from "./solve.js";

export type { Changes, FieldChange, VehicleChange } from "./changes.js";
export type { Events } from "./events.js";
export { type ReplanOptions, type ReplanResult, replan } from "./replan.js";

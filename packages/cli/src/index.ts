export * from "@windrow/core";
export * from "./fleet/library.js";
export * from "./import/library.js";
export * from "./replan/library.js";
export * from "./report/library.js";
export { type EngineName, type SolveOptions, solve } from "./solve.js";

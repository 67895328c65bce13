// For the other packages, the tests and the benchmarks. Users cannot import this file, so it may change freely.

export { raiseBounds, raiseInstantBound } from "./bounds.js";
export { goalOf, OBJECTIVES, type Objective } from "./common/goal.js";
export { solveOnHighs, timeToShare, warnOutOfReach } from "./engines.js";
export { MODEL_FORMATS, type ModelFormat, writeModel } from "./export/export-model.js";
export { readSolution } from "./export/import-solution.js";
export { withColumnNames } from "./export/numbered-solution.js";
export { chooseModel, takeFormulation } from "./mip/choose.js";
export { scheduleFrom, seededModel } from "./mip/seeded-model.js";
export { FORMULATION_NAMES } from "./model/formulation.js";
export { emptyTables } from "./prepare-prizes.js";
export { chanceOfProof, isProofInReach, prove, proveInstantly } from "./proofs.js";
export { LANES } from "./threads/dispatch.js";
export { runTask } from "./threads/tasks.js";

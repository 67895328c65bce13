// For the other packages, the tests and the benchmarks. Users cannot import this file, so it may change freely.
export { raiseBounds, raiseInstantBound } from "./bounds.js";
export { isProofInReach, prove, proveInstantly } from "./proofs.js";
export { poolThreads } from "./threads/pool.js";
export { runTask } from "./threads/tasks.js";

export { type Baseline, baselineOf, changesOf } from "./dispatch/baseline.js";
export { OPERATORS } from "./operators.js";
export { polish } from "./polish.js";
export { search } from "./search.js";
export { searchNear } from "./search-near.js";

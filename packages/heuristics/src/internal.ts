export { mend } from "./mend.js";
export { OPERATORS } from "./operators.js";
export { polish, type SearchBudget, search } from "./search.js";

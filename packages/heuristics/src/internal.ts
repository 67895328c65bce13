export { type SearchBudget, search } from "./search.js";

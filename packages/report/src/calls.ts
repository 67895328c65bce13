// The call list, for the terminal. An entry of its own, since it loads the calendar.
export { type CallList, callListOf } from "./analysis/call-list.js";
export { standstillsAhead } from "./analysis/standstills.js";
export { reportOf } from "./content/report.js";

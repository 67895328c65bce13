// For the command and the app only. Users cannot import this file, so it may change freely.
export { compareFleets, DEFAULT_SECONDS_PER_FLEET, fleetOptionsSchema } from "./fleet/compare.js";
export {
  type FinishBy,
  type FleetComparison,
  type FleetOutcome,
  type FleetStep,
  isPlanned,
  type PlannedFleet,
} from "./fleet/comparison.js";
export { changed, contains, countsOf, type FleetCounts, type FleetRanges, isSameFleet } from "./fleet/fleet-counts.js";
export { type AddedSize, type SizeChoices, standardThroughput } from "./fleet/sizes.js";
export { seed } from "./hybrid.js";
export { CUSTOMER_PREFIX, eventsSource } from "./replan/event-check.js";
export { type Events, eventsFileSchema } from "./replan/events.js";
export { type ReplanOptions, replan, replanOptionsSchema } from "./replan/replan.js";
export { CHOICE_NAMES, type ChoiceName, DEFAULT_CHOICE, type FieldChange, type ReplanResult } from "./replan/result.js";

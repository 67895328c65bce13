// For the command and the app: enough to tell an instance from a field file. Unlike internal.ts, it loads no other library.
export type { ReadOptions } from "./common/options.js";
export { AREA_UNITS, MASS_UNITS, ROLES, squash, YIELD_UNITS } from "./common/vocabulary.js";
export { isShapefilePart, type OpenedInput, openInput, sourceFileOf } from "./open-input.js";
export { holdsFieldRows } from "./readers/geojson.js";

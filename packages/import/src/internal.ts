// For the command and the app: the steps of an import. Users cannot import this file, so it may change freely.

export { withoutUndefined } from "./common/field-record.js";
export type { Format } from "./common/layer.js";
export type { LimitNoun } from "./common/limits.js";
export { roughNumber } from "./common/numbers.js";
export type { Role } from "./common/vocabulary.js";
export { readFarmFile } from "./farm/farm-file.js";
export { RATE_DEFAULTS, type RateKey } from "./farm/rates.js";
export { type Farm, farmSchema } from "./farm/schema.js";
export { silosOf } from "./farm/silos.js";
export { isPlanar } from "./farm/sites.js";
export { buildInstance, type ImportOptions, readFieldsOfFarm } from "./import-fields.js";
export { eventsOf, namedSilos, readNewFields } from "./new-fields.js";
export { readOptionsSchema } from "./read-fields.js";
export type { OsrmOptions } from "./roads/osrm-client.js";
export { type Survey, surveyOf } from "./survey.js";
export { readCoordinates, readPlace } from "./table/coordinates/position.js";

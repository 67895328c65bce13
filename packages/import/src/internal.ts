// For the command only: the steps of an import. Users cannot import this file, so it may change freely.

export { withoutUndefined } from "./common/field-record.js";
export { readFarmFile } from "./farm/farm-file.js";
export { type Farm, farmSchema } from "./farm/schema.js";
export { isPlanar } from "./farm/sites.js";
export { buildInstance, type ImportOptions, readFieldsOfFarm } from "./import-fields.js";
export { eventsOf, namedSilos } from "./new-fields.js";
export type { OsrmOptions } from "./roads/osrm-client.js";
export { readCoordinates, roughNumber } from "./table/numbers.js";

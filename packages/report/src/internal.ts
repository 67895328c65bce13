// For the command and the app only. Users cannot import this file, so it may change freely.
export { DEFAULT_LANGUAGE, LANGUAGES, type Language, type ReportOptions } from "./content/options.js";
export { isGeographic } from "./content/places.js";
export { checkRenderable, formatOf, REPORT_ENDINGS, REPORT_FORMATS, type ReportFormat, renderPlan } from "./formats.js";

import type { Catalogue } from "./catalogue.js";
import { CHECKS } from "./checks.js";
import { COLUMNS } from "./columns.js";
import { DATES } from "./dates.js";
import { FARM } from "./farm.js";
import { FILES } from "./files.js";
import { FLEETS } from "./fleets.js";
import { FORMATS } from "./formats.js";
import { PLACES } from "./places.js";
import { REPLANNING } from "./replanning.js";
import { ROWS } from "./rows.js";
import { SEASON } from "./season.js";

export const CATALOGUES: readonly Catalogue[] = [
  CHECKS,
  COLUMNS,
  DATES,
  FARM,
  FILES,
  FLEETS,
  FORMATS,
  PLACES,
  REPLANNING,
  ROWS,
  SEASON,
];

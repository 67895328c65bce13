import { FORMAT_VERSION } from "../common/limits.js";
import { Random } from "../random.js";
import type { Field, Instance } from "../schema/instance.js";
import { hectaresAround, type Point, pointBetween, pointNear, workOf } from "./maize-field.js";
import { configurationName, type GeneratorOptions, generatorSettings } from "./settings.js";

// In minutes of driving.
const REGION = 60;
const VILLAGE_SPREAD = 4;

const FIELDS_PER_VILLAGE = 10;
const FIELDS_PER_SILO = 60;
const MEDIAN_HECTARES = 6;

/**
 * A large farm's season: fields of skewed sizes around villages, which need more trailers far from a silo.
 *
 * @param options - Its size and seed.
 * @returns The instance.
 * @throws {InputError} If an option is not valid.
 */
export function generateSeason(options: GeneratorOptions): Instance {
  const settings = generatorSettings(options);
  const { fleet, fields: fieldCount } = settings;
  const random = new Random(settings.seed);
  const scatter = (count: number, margin: number): Point[] =>
    Array.from({ length: count }, () => pointBetween(margin, REGION - margin, random));
  const [depot] = scatter(1, REGION / 3);
  const villages = scatter(Math.ceil(fieldCount / FIELDS_PER_VILLAGE) + 1, REGION / 10);
  const silos = scatter(Math.ceil(fieldCount / FIELDS_PER_SILO) + 1, REGION / 5);

  const fields = Array.from({ length: fieldCount }, (_, index): Field => {
    const { x, y } = pointNear(villages[random.below(villages.length)], VILLAGE_SPREAD, random);
    const distance = Math.min(...silos.map((silo) => Math.hypot(silo.x - x, silo.y - y)));
    return { id: `F${index + 1}`, x, y, ...workOf(hectaresAround(MEDIAN_HECTARES, random), distance, fleet) };
  });
  const name = `farm${configurationName(settings)}`;
  return { formatVersion: FORMAT_VERSION, name, timeUnit: "minutes", fleet, depot, fields };
}

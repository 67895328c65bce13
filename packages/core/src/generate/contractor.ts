import { FORMAT_VERSION } from "../common/limits.js";
import { VEHICLE_TYPES } from "../common/vehicle-types.js";
import { isAllowed, needOf, sumOfCapacities } from "../fleet.js";
import { Random } from "../random.js";
import type { Silo } from "../schema/farm-details.js";
import type { Field, Instance } from "../schema/instance.js";
import { addAbsences, type MixedFleet, mixedFleet } from "./contractor-fleet.js";
import { hectaresAround, pointBetween, pointNear, workOf } from "./maize-field.js";
import { configurationName, type GeneratorOptions, generatorSettings, twoDecimals } from "./settings.js";

/** A range each: how many fields, how far they are spread around the silo in minutes, and the silo's limit. */
const FARM = { noun: "Farm", fields: [4, 11], spread: [2, 8], limit: [0.7, 1.4] } as const;
const BIOGAS_PLANT = { noun: "Biogas plant", fields: [16, 27], spread: [7, 12], limit: [1.5, 2.5] } as const;
/** Every fourth customer, from the second on. */
const BIOGAS_EVERY = 4;

const MEDIAN_HECTARES = 4.5;
const MAX_PAUSE = 60;
const CREW_CHANGE_COST = 5;
/** Of the fields, those whose track bears no large trailer. */
const NARROW_SHARE = 0.1;
/** Of the customers whom the first harvester serves in the rough plan, those who insist on it. */
const WISH_SHARE = 0.25;

interface Job {
  readonly silo: Silo;
  readonly fields: Field[];
}

function drawJobs(settings: Required<GeneratorOptions>, fleet: MixedFleet, region: number, random: Random): Job[] {
  const light = fleet.transport.filter(({ capacity = 1 }) => capacity <= 1).map(({ id }) => id);
  const draw = ([low, high]: readonly [number, number]): number => random.between(low, high);
  const jobs: Job[] = [];
  for (let drawn = 0; drawn < settings.fields; ) {
    const kind = jobs.length % BIOGAS_EVERY === 1 ? BIOGAS_PLANT : FARM;
    const [id, customer] = [`S${jobs.length + 1}`, `${kind.noun} ${jobs.length + 1}`];
    const [site, spread] = [pointBetween(0, region, random), draw(kind.spread)];
    const length = Math.min(Math.floor(draw(kind.fields)), settings.fields - drawn);
    const fields = Array.from({ length }, (): Field => {
      const { x, y } = pointNear(site, spread, random);
      const work = workOf(hectaresAround(MEDIAN_HECTARES, random), Math.hypot(x - site.x, y - site.y), settings.fleet);
      const isNarrow = random.next() < NARROW_SHARE && light.length < fleet.transport.length;
      const allowed = isNarrow && { allowed: { transport: [...light] } };
      return { id: `F${++drawn}`, customer, silo: id, x, y, ...work, ...allowed };
    });
    jobs.push({ silo: { id, ...site, maxUtilization: twoDecimals(draw(kind.limit)), maxPause: MAX_PAUSE }, fields });
  }
  return jobs;
}

/** The minutes that one of so many equal teams would take, with its drives from field to field. */
function roughDuration({ silo, fields }: Job, fleet: MixedFleet, teams: number): number {
  return fields.reduce((sum, field, index) => {
    const rates = VEHICLE_TYPES.filter((type) => needOf(field, type) > 0).map((type) => {
      const allowed = fleet[type].filter((vehicle) => isAllowed(field, { ...vehicle, type }));
      return sumOfCapacities(allowed) / teams / needOf(field, type);
    });
    const last = fields[index - 1] ?? silo;
    const drive = Math.hypot((field.x ?? 0) - (last.x ?? 0), (field.y ?? 0) - (last.y ?? 0));
    return sum + drive + field.demand / Math.min(silo.maxUtilization ?? Infinity, ...rates);
  }, 0);
}

/**
 * Dates and wishes are laid loosely around a rough plan, in which the team that is free first takes the next customer.
 * So they can be met whatever the fleet. Returns that plan's length.
 */
function agreeDates(jobs: readonly Job[], fleet: MixedFleet, region: number, random: Random): number {
  const teams = Math.min(...VEHICLE_TYPES.map((type) => fleet[type].length || Infinity));
  const freeAt = new Array<number>(teams).fill(0);
  const slots = jobs.map((job) => {
    const start = Math.min(...freeAt);
    const team = freeAt.indexOf(start);
    freeAt[team] += region + roughDuration(job, fleet, teams);
    return { job, team, start, end: freeAt[team] };
  });
  const length = Math.max(...freeAt);
  for (const { job, team, start, end } of slots) {
    const readyAt = Math.round(start - random.between(0.15, 0.5) * length);
    const dueAt = Math.round(end + random.between(0.15, 0.35) * length);
    const hasWish = team === 0 && fleet.harvester.length > 1 && random.next() < WISH_SHARE;
    for (const field of job.fields) {
      if (readyAt > 0) field.readyAt = readyAt;
      field.dueAt = dueAt;
      if (hasWish) field.allowed = { harvester: [fleet.harvester[0].id], ...field.allowed };
    }
  }
  return length;
}

/**
 * A contractor's season, with every rule of a real harvest. Each customer has a silo with a limit and a longest pause,
 * and dates that can normally be met. Some wish for a harvester, and some fields bar the large trailers. The vehicles
 * are of several sizes, and a few are away for a time.
 *
 * @param options - Its size and seed.
 * @returns The instance.
 * @throws {InputError} If an option is not valid.
 */
export function generateContractorSeason(options: GeneratorOptions): Instance {
  const settings = generatorSettings(options);
  const random = new Random(settings.seed);
  // In minutes of driving: 42 for 20 fields, and 83 for 300.
  const region = 20 * Math.sqrt(Math.sqrt(settings.fields));
  const fleet = mixedFleet(settings.fleet);
  const depot = pointBetween(region / 4, (3 * region) / 4, random);
  const jobs = drawJobs(settings, fleet, region, random);
  addAbsences(fleet, agreeDates(jobs, fleet, region, random), random);
  return {
    formatVersion: FORMAT_VERSION,
    name: `contractor${configurationName(settings)}`,
    timeUnit: "minutes",
    fleet,
    depot,
    silos: jobs.map(({ silo }) => silo),
    crewChangeCost: CREW_CHANGE_COST,
    fields: jobs.flatMap(({ fields }) => fields),
  };
}

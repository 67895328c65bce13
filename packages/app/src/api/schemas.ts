// What the API takes and answers. No option here names a path or an address.
import { engineOptionsSchema, instanceSchema, planSchema } from "@windrow/core/internal";
import { farmSchema } from "@windrow/import/internal";
import { CHOICE_NAMES, eventsFileSchema, fleetOptionsSchema, replanOptionsSchema } from "@windrow/planner/internal";
import { ENGINE_NAMES, FORMULATION_NAMES } from "@windrow/planner/solve";
import { LANGUAGES, REPORT_FORMATS } from "@windrow/report/internal";
import { z } from "zod";
import { fileSchema, filesSchema } from "../common/files.js";
import { SERVER_LIMITS } from "../common/limits.js";
import { readingSchema } from "../folder/layout.js";

const searchOptions = engineOptionsSchema.pick({ strategy: true, teams: true, iterations: true, seed: true }).extend({
  engine: z.enum(ENGINE_NAMES).optional(),
  formulation: z.enum(FORMULATION_NAMES).optional(),
  timeLimit: z.number().min(0).max(SERVER_LIMITS.seconds).optional().describe("In seconds."),
  workers: z.int().min(1).max(SERVER_LIMITS.workers).optional(),
});
const warmStart = planSchema.optional();
const planned = { instance: instanceSchema, plan: planSchema };

export const solveRequest = z.strictObject({
  instance: instanceSchema,
  options: searchOptions.extend({ warmStart }).optional(),
});

export const importRequest = z.strictObject({
  files: filesSchema,
  farm: farmSchema,
  options: readingSchema.extend({ matrix: fileSchema.optional() }).optional(),
});

export const checkRequest = z.strictObject(planned);

export const replanRequest = z.strictObject({
  ...planned,
  options: searchOptions.extend({ ...replanOptionsSchema.shape, events: eventsFileSchema.optional() }),
});

export const reportRequest = z.strictObject({
  ...planned,
  format: z.enum(REPORT_FORMATS).default("html"),
  options: z.strictObject({ lang: z.enum(LANGUAGES).optional(), vehicle: z.string().optional() }).optional(),
});

export const fleetRequest = z.strictObject({
  instance: instanceSchema,
  options: searchOptions.extend({ ...fleetOptionsSchema.omit({ onFleet: true }).shape, warmStart }).optional(),
});

const texts = z.array(z.string());

export const importAnswer = z.object({ instance: instanceSchema, notes: texts, warnings: texts });

export const checkAnswer = z.object({
  valid: z.boolean(),
  violations: z.array(z.looseObject({ kind: z.string(), message: z.string() })),
  lateness: z.number().optional().describe("Of a valid plan."),
  late: z.array(z.looseObject({ kind: z.string(), lateness: z.number() })).optional(),
});

const changes = z.looseObject({
  at: z.number(),
  oldFinish: z.number(),
  finish: z.number(),
  vehicles: z.array(z.looseObject({ vehicle: z.string(), before: texts, after: texts })),
  fields: z.array(z.looseObject({ field: z.string(), kind: z.string() })),
});
const touched = z.object({ drivers: z.int(), customers: z.int(), fields: z.int() });

export const replanAnswer = z.object({
  ...planned,
  changes,
  choice: z.enum(CHOICE_NAMES),
  choices: z.record(z.enum(CHOICE_NAMES), z.object({ plan: planSchema, changes, touched })),
});

const counts = z.object({ harvester: z.int(), transfer: z.int(), transport: z.int() });

export const fleetAnswer = z.looseObject({
  fleets: z.array(
    z.looseObject({
      fleet: counts,
      status: z.enum(["optimal", "feasible", "infeasible"]),
      instance: instanceSchema.optional(),
      plan: planSchema.optional(),
    }),
  ),
  steps: z.array(z.looseObject({ from: counts, to: counts, gain: z.number(), isSettled: z.boolean() })),
  isComplete: z.boolean(),
});

const problemsAnswer = z.object({
  error: z.string().describe("All problems as one text."),
  problems: z.array(
    z.object({
      message: z.string(),
      path: z.string().optional(),
      source: z.string().optional(),
      inputs: texts.describe("The options, or the keys of the farm, that would answer it."),
    }),
  ),
});

/** The description gives each of these once, and refers to it by its name. */
export const NAMED_SCHEMAS: Readonly<Record<string, z.ZodType>> = {
  Instance: instanceSchema,
  Plan: planSchema,
  Farm: farmSchema,
  Events: eventsFileSchema,
  Problems: problemsAnswer,
};

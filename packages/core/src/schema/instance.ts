import { z } from "zod";
import { LIMITS } from "../common/limits.js";
import { VEHICLE_TYPES } from "../common/vehicle-types.js";
import { amount, coordinates, fileHeader, id, meta, positive } from "./common.js";
import { calendarSchema, customerSchema, fieldDetails, siloSchema } from "./farm-details.js";
import { planSchema } from "./plan.js";

export const originSchema = z.strictObject({
  ...coordinates,
  place: z.int().min(0).optional().describe("With travelTimes: the origin's row, counted from 0 (the depot)."),
});

const absenceSchema = z.strictObject({
  from: amount,
  to: amount.optional().describe("Without it, the vehicle is gone for good."),
});

const allowedIds = z.array(id).optional();

export const vehicleSchema = z.strictObject({
  id,
  name: z.string().optional(),
  origin: originSchema.optional().describe("Where the vehicle starts; the depot if left out."),
  availableAt: amount.optional().describe("When the vehicle can leave its origin; 0 if left out."),
  capacity: positive.optional().describe("It counts as so many standard vehicles of its type; 1 if left out."),
  away: z.array(absenceSchema).optional().describe("Periods that none of its visits may overlap."),
  meta,
});

const fleetEntry = z.union([z.int().min(0).max(LIMITS.vehicles), z.array(vehicleSchema)], {
  error: "must be a count or a list of vehicles",
});

export const fieldSchema = z.strictObject({
  id,
  ...coordinates,
  demand: amount.describe("The time that one fully used harvester takes."),
  needs: z
    .strictObject({ transfer: amount, transport: amount })
    .describe("Vehicles that keep one harvester fully used; 0 where the type is not needed."),
  readyAt: amount.optional().describe("The earliest start."),
  maxUtilization: positive.optional().describe("The most harvesters' worth of work that the field can take at once."),
  dueAt: amount.optional().describe("When its visit should have ended. Any time beyond is lateness."),
  allowed: z
    .strictObject({ harvester: allowedIds, transfer: allowedIds, transport: allowedIds })
    .optional()
    .describe("Of each type that is listed, only these vehicles may be in its crew."),
  ...fieldDetails,
  meta,
});

const workSchema = planSchema.shape.visits.element
  .partial({ start: true, end: true, crew: true })
  .extend({ left: z.number().min(0).max(1).describe("The share of the whole field that was left afterwards.") })
  .describe("A visit or its first part. Work that the plan did not foresee has no times and no crew.");

const replacedPlanSchema = z.strictObject({
  at: amount.describe("When it was made; 0 for the first."),
  makespan: amount,
  visits: planSchema.shape.visits.describe("Those that were still to end."),
  calendar: calendarSchema.optional().describe("The one on which its times count."),
});

const historySchema = z
  .strictObject({
    at: amount.describe("The time of the last replanning."),
    fields: z.array(fieldSchema).describe("The fields that have been worked on, as they were before."),
    work: z.array(workSchema),
    version: z.int().min(2).optional().describe("Of the plan for this instance. The first plan is 1."),
    replaced: z
      .array(replacedPlanSchema)
      .optional()
      .describe("What drivers and customers were told before, the latest first."),
    dropped: z.array(fieldSchema).optional().describe("The fields that were given up before any work on them."),
    lost: z.array(vehicleSchema.pick({ id: true, name: true }).extend({ type: z.enum(VEHICLE_TYPES) })).optional(),
  })
  .describe("What was done and planned before replanning. Crew changes count from its last crews.");

export const instanceSchema = z
  .strictObject({
    ...fileHeader,
    name: z.string().optional(),
    timeUnit: z.literal("minutes").optional().describe("Implied by a calendar and by lat, lon places."),
    fleet: z.strictObject({ harvester: fleetEntry, transfer: fleetEntry.optional(), transport: fleetEntry.optional() }),
    depot: z.strictObject({ name: z.string().optional(), ...coordinates, meta }).optional(),
    fields: z.array(fieldSchema),
    road: z
      .strictObject({ speedKmh: z.number().min(0.1).optional(), detour: z.number().min(1).max(100).optional() })
      .optional()
      .describe("Turns distances between lat, lon places into minutes; 25 km/h and a detour of 1.3 if left out."),
    travelTimes: z
      .array(z.array(amount.nullable()))
      .optional()
      .describe(
        "A square matrix, from row to column: the depot, the fields in order, then vehicles' origins. " +
          "With null for a leg, vehicles take the quickest way past other places.",
      ),
    silos: z.array(siloSchema).optional(),
    crewChangeCost: amount.optional().describe("The time that a crew change must save at least; 0 if left out."),
    customers: z.array(customerSchema).optional(),
    calendar: calendarSchema.optional(),
    history: historySchema.optional(),
    meta,
  })
  .meta({ title: "Windrow instance" });

/** An instance as it may be given, with null for missing legs. */
export type InstanceInput = z.infer<typeof instanceSchema>;
/** An instance in which every leg has a time, as `parseInstance` returns it. */
export type Instance = Omit<InstanceInput, "travelTimes"> & { travelTimes?: number[][] | undefined };
export type Field = z.infer<typeof fieldSchema>;
export type Vehicle = z.infer<typeof vehicleSchema>;
export type Absence = z.infer<typeof absenceSchema>;
export type Fleet = Instance["fleet"];
export type Origin = z.infer<typeof originSchema>;
export type Place = Pick<Origin, "x" | "y" | "lat" | "lon">;
export type History = z.infer<typeof historySchema>;
export type ReplacedPlan = z.infer<typeof replacedPlanSchema>;

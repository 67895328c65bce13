// What differs from the plan, as a user says it.
import {
  amount,
  customerSchema,
  FORMAT_VERSION,
  fieldSchema,
  LIMITS,
  originSchema,
  say,
  siloSchema,
  VEHICLE_TYPES,
  vehicleSchema,
} from "@windrow/core/internal";
import { z } from "zod";

const { id } = fieldSchema.shape;
const moment = z.union([amount, z.string()], {
  error: () => say`must be a time: a number from 0 up, or text such as 14:30`,
});
const share = z.union([z.number().min(0).max(1), z.string()], {
  error: () => say`must be a share such as 0.4 or "40%"`,
});
const times = z.array(amount.nullable());

const newVehicleSchema = vehicleSchema.extend({
  type: z.enum(VEHICLE_TYPES),
  id: id.optional().describe("The next free one, such as T9, if left out."),
  like: id.optional().describe("A vehicle that lends its capacity, and at whose fields the new one is allowed."),
  availableAt: moment.optional(),
  away: z.array(z.strictObject({ from: moment, to: moment.optional() })).optional(),
});

const newFieldSchema = fieldSchema.partial({ demand: true, needs: true }).extend({
  like: id
    .optional()
    .describe(
      "A field that lends its needs and cap, and its demand per hectare or tonne; " +
        "unless the customer or the silo is another, also its silo, due date and allowed vehicles.",
    ),
  readyAt: moment.optional(),
  dueAt: moment.optional(),
  travelTimes: z
    .union([times, z.strictObject({ outbound: times, inbound: times })], {
      error: () => say`must be a list of times, or outbound and inbound lists`,
    })
    .optional()
    .describe(
      "With a matrix: one time for each of its rows, then for each new field before this one; null for no road.",
    ),
});

const job = id.describe("A field, or a customer for all their fields.");

const moveSchema = z
  .strictObject({
    job,
    to: id.optional().describe("The harvester that is to do it, also after later replannings."),
    before: id.optional().describe("The job whose crew is to do this one first."),
    after: id.optional().describe("The job whose crew is to do this one next."),
  })
  .refine(({ to, before, after }) => (to ?? before ?? after) !== undefined, {
    error: () => say`needs "to" or "before", or else "after"`,
  })
  .refine(({ before, after }) => before === undefined || after === undefined, {
    error: () => say`takes "before" or "after", not both`,
  });

const standstillSchema = z.union([amount, z.string(), z.strictObject({ from: moment, until: moment })], {
  error: () => say`must be a length of time such as 90 or "2h", or have from and until`,
});

const eventsSchema = z.strictObject({
  lose: z.array(id).optional().describe("Vehicles that are out for good."),
  away: z
    .array(z.strictObject({ vehicle: id, until: moment, origin: originSchema.optional() }))
    .optional()
    .describe("Vehicles that are out for a while. Each comes back where it was, or at its origin."),
  back: z.array(id).optional().describe("Vehicles that were out, and can work again from now on."),
  addVehicles: z.array(newVehicleSchema).max(LIMITS.vehicles).optional(),
  standIn: z.array(id).optional().describe("Vehicles that may go to the fields that have no allowed one left."),
  done: z.array(job).optional().describe("Jobs that are finished, whatever the plan says."),
  left: z
    .array(z.strictObject({ field: id, share }))
    .optional()
    .describe("How much of a whole field is still to do, whatever the plan says."),
  stillOn: z
    .array(z.strictObject({ field: id, share }))
    .optional()
    .describe("The same for a field whose crew has not left it, so that nothing that needs that crew has begun."),
  postpone: z.array(z.strictObject({ field: job, until: moment })).optional(),
  dates: z
    .array(z.strictObject({ job, readyAt: moment.optional(), dueAt: moment.optional() }))
    .optional()
    .describe('New dates, in place of the old ones; "none" lifts one.'),
  drop: z.array(job).optional().describe("Jobs that will not be harvested."),
  move: z.array(moveSchema).optional(),
  addFields: z.array(newFieldSchema).max(LIMITS.fields).optional(),
  addSilos: z
    .array(siloSchema.omit({ lastDeliveryAt: true }))
    .max(1000)
    .optional(),
  addCustomers: z.array(customerSchema).max(LIMITS.fields).optional().describe("Their phone numbers and notes."),
  standstill: standstillSchema
    .optional()
    .describe(
      'Nothing moves: for so long until now, or between two times. "none" lifts those that were entered ahead.',
    ),
});

export const eventsFileSchema = z
  .strictObject({
    $schema: z.string().optional(),
    formatVersion: z.literal(FORMAT_VERSION).optional(),
    at: moment.optional().describe("The time of replanning."),
    ...eventsSchema.shape,
    meta: fieldSchema.shape.meta,
  })
  .meta({ title: "Windrow events" });

/** A time of the plan, or text: `+2h` from the time of replanning, or a clock time where there is a calendar. */
export type Moment = z.infer<typeof moment>;
export type Events = z.infer<typeof eventsFileSchema>;
export type NewField = z.infer<typeof newFieldSchema>;
export type NewVehicle = z.infer<typeof newVehicleSchema>;

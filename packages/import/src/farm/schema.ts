import {
  calendarSchema,
  customerSchema,
  FORMAT_VERSION,
  instanceSchema,
  LIMITS,
  say,
  siloSchema,
} from "@windrow/core/internal";
import { z } from "zod";
import { ROLES, type Role } from "../common/vocabulary.js";

/** Wide enough for any machine, and narrow enough that no derived figure leaves an instance's range. */
const rate = z.number().min(0.1).max(10_000).optional();
const minutes = z.number().min(0).max(10_000).optional();

const moment = z.string().optional();

const absenceSchema = z.union(
  [
    z.string().describe("A day, or such as 2026-09-28 07:00-12:00."),
    z.strictObject({
      from: moment.describe("A date, with a time if you like; the start of the season if left out."),
      to: moment.describe("The last day, or a time. Without it, the vehicle is gone for good."),
    }),
  ],
  { error: () => say`must be a day such as 2026-09-28, or { from, to }` },
);

const vehicleSchema = z.strictObject({
  id: z.string().min(1).optional().describe("H1, X1, T1 and so on if left out."),
  name: z.string().optional(),
  throughput: rate.describe("Of a harvester that is not of the standard size, in t/h."),
  payload: rate.describe("Of any other vehicle that is not of the standard size, in tonnes."),
  away: z
    .union([...absenceSchema.options, z.array(absenceSchema)], {
      error: () => say`must be a day, { from, to } or a list of such`,
    })
    .optional(),
  meta: z.unknown().optional(),
});

const farmCustomerSchema = customerSchema.extend({
  silo: z.string().min(1).optional().describe("Its id or name."),
  earliest: moment.describe("The first day, with a time if you like."),
  due: moment.describe("The last day, with a time if you like."),
  harvester: z
    .union([z.string().min(1), z.array(z.string().min(1))], {
      error: () => say`must be a harvester's name, or a list of names`,
    })
    .optional()
    .describe("No other harvester works this customer's fields."),
});

const maxPause = z
  .union([z.number().min(0).max(LIMITS.magnitude), z.literal(["none", false, null])], {
    error: () => say`must be a number of minutes, or none`,
  })
  .optional();

const fleetEntry = z.union(
  [
    z.int().min(0).max(LIMITS.vehicles),
    z.array(z.union([z.string(), vehicleSchema], { error: () => say`must be a name` })),
  ],
  { error: () => say`must be a count or a list of vehicles` },
);

export const columnsSchema = z
  .strictObject(
    Object.fromEntries(ROLES.map((role) => [role, z.string().optional()])) as Record<Role, z.ZodOptional<z.ZodString>>,
  )
  .describe("Your own headings, for the columns that are not found by themselves.");

export const farmSchema = z
  .strictObject({
    $schema: z.string().optional(),
    formatVersion: z.literal(FORMAT_VERSION).optional(),
    name: z.string().optional(),
    depot: instanceSchema.shape.depot,
    silos: z
      .array(
        siloSchema
          .omit({ lastDeliveryAt: true })
          .partial({ id: true })
          .extend({
            intake: siloSchema.shape.intake.describe(
              "What it can pack, in t/h. All crews that deliver to it share this.",
            ),
            maxPause: maxPause.describe("The working minutes for which it may stand idle once it is open, or none."),
          }),
      )
      .max(1000)
      .optional()
      .describe("The depot is the silo if there is none."),
    fleet: z.strictObject({ harvester: fleetEntry, transfer: fleetEntry.optional(), transport: fleetEntry }).optional(),
    customers: z
      .array(farmCustomerSchema)
      .max(LIMITS.fields)
      .optional()
      .describe("What holds for each field of a customer, unless the field says otherwise."),
    maxPause: maxPause.describe("For the silos that give none; 60 minutes if left out and there are several silos."),
    crewChangeCost: minutes.describe("The minutes that a crew change must save at least; 5 if left out."),
    yield: rate.describe("Fresh crop in t/ha."),
    throughput: rate.describe("What a standard harvester chops, in t/h."),
    payload: z.strictObject({ transfer: rate, transport: rate }).optional().describe("In tonnes."),
    speed: z
      .strictObject({
        haul: rate.describe("Between field and silo."),
        road: rate.describe("Between fields, and from and to the depot."),
        field: rate.describe("Of transfer vehicles in the field."),
      })
      .optional()
      .describe("In km/h."),
    minutes: z
      .strictObject({
        tipping: minutes.describe("For a transfer vehicle to tip its load."),
        loading: minutes.describe("For a transport vehicle to be loaded from transfer vehicles."),
        trip: minutes.describe("The fixed time of each trip to the silo: weighing, unloading, waiting."),
      })
      .optional(),
    fieldDistance: z
      .number()
      .min(0)
      .max(100_000)
      .optional()
      .describe("Metres from the harvester to the field's edge; the square root of the field's area if left out."),
    detour: z.number().min(1).max(100).optional().describe("Distance by road over the straight line."),
    calendar: calendarSchema.omit({ standstills: true }).partial().optional(),
    columns: columnsSchema.optional(),
    meta: z.unknown().optional().describe("Your own data. It is copied to the instance."),
  })
  .meta({ title: "Windrow farm file" });

export type Farm = z.infer<typeof farmSchema>;
export type FarmVehicle = z.infer<typeof vehicleSchema>;
export type FarmCustomer = z.infer<typeof farmCustomerSchema>;

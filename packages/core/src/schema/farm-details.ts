// What a farm's instance holds beyond fields and fleet. Engines read only the silos' rules, and which field goes where.

import { z } from "zod";
import { say } from "../common/wording.js";
import { amount, coordinates, id, meta, positive } from "./common.js";

export const WEEKDAYS = ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"] as const;

function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone: name }));
  } catch {
    return false;
  }
}

const date = z.iso.date({ error: () => say`must be a date such as 2026-09-21` });
const timeOfDay = z
  .string()
  .regex(/^(([01]\d|2[0-3]):[0-5]\d|24:00)$/, { error: () => say`must be a time such as 06:00` });
const localTime = z.iso.datetime({
  local: true,
  offset: true,
  error: () => say`must be a time such as 2026-09-21T14:30:00`,
});

export const calendarSchema = z
  .strictObject({
    startDate: date.describe("Time 0 is the start of work on the first working day from this date."),
    timeZone: z.string().refine(isTimeZone, { error: () => say`must be a time zone such as Europe/Berlin` }),
    hours: z
      .strictObject({ from: timeOfDay, to: timeOfDay })
      .optional()
      .describe("Daily working hours in local time; 06:00 to 22:00 if left out."),
    daysOff: z
      .array(
        z.union([z.enum(WEEKDAYS), date], {
          error: () => say`must be a weekday such as sunday, or a date such as 2026-10-03`,
        }),
      )
      .refine((days) => !WEEKDAYS.every((day) => days.includes(day)), {
        error: () => say`must leave one weekday to work on`,
      })
      .optional(),
    standstills: z
      .array(z.strictObject({ from: localTime, to: localTime }))
      .max(1000)
      .optional()
      .describe("Further times without work, such as rain. Like nights, they have no working minutes."),
  })
  .describe("Maps working minutes to clock time.");

export const siloSchema = z.strictObject({
  id,
  name: z.string().optional(),
  ...coordinates,
  intake: positive.optional().describe("The most that the silo can take, in tonnes an hour. It is only reported."),
  maxUtilization: positive.optional().describe("The most that the utilizations of its visits may add up to at once."),
  maxPause: amount.optional().describe("How long it may stand idle between deliveries. Any time beyond is lateness."),
  lastDeliveryAt: amount.optional().describe("For a silo that is open already: when its present pause began."),
  meta,
});

export const customerSchema = z.strictObject({
  name: id.describe("As in the fields' customer."),
  phone: z.string().optional(),
  note: z.string().optional(),
  meta,
});

const polygon = z.array(z.array(z.array(z.number()).min(2).max(3)));

const boundarySchema = z
  .discriminatedUnion("type", [
    z.strictObject({ type: z.literal("Polygon"), coordinates: polygon }),
    z.strictObject({ type: z.literal("MultiPolygon"), coordinates: z.array(polygon) }),
  ])
  .describe("A GeoJSON geometry: [lon, lat] pairs, or [x, y] in a planar instance.");

export const fieldDetails = {
  name: z.string().optional(),
  customer: z.string().optional(),
  areaHa: amount.optional(),
  tonnes: amount.optional(),
  silo: id.optional().describe("The id of the silo that the crop goes to."),
  boundary: boundarySchema.optional(),
};

export type Calendar = z.infer<typeof calendarSchema>;
export type Silo = z.infer<typeof siloSchema>;
export type Customer = z.infer<typeof customerSchema>;
export type Boundary = z.infer<typeof boundarySchema>;

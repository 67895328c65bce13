// The season's folder, format version 1. Users keep these folders, so every later release must open them.
import { FORMAT_VERSION, say } from "@windrow/core/internal";
import { readOptionsSchema } from "@windrow/import/internal";
import { CHOICE_NAMES } from "@windrow/planner/internal";
import { z } from "zod";

export const SEASON_FILE = "windrow.json";
export const FARM_FILE = "farm.yaml";
export const FIELDS_FOLDER = "fields";
export const VERSIONS_FOLDER = "versions";
/** Files that were replaced or removed. The app never reads them. */
export const REPLACED_FOLDER = "replaced";

export const VERSION_FILES = {
  record: "version.json",
  instance: "instance.json",
  plan: "plan.json",
  events: "events.json",
  farm: FARM_FILE,
} as const;

export function versionFolder(number: number): string {
  return `${VERSIONS_FOLDER}/${String(number).padStart(4, "0")}`;
}

export const readingSchema = readOptionsSchema.extend({ maxDistance: z.number().positive().optional() });

/** The host goes into the page's content security policy, so it has only what a host's name may have. */
const TILE_ADDRESS = /^https?:\/\/[a-z\d.-]+(:\d+)?\/(?=.*\{z\})(?=.*\{x\})(?=.*\{y\})\S*$/i;

export const tilesSchema = z.strictObject({
  url: z
    .string()
    .max(500)
    .regex(TILE_ADDRESS, { error: () => say`must be such as ${"https://tiles.example/{z}/{x}/{y}.png"}` }),
  credit: z.string().max(200).optional(),
});

export const settingsSchema = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION),
  reading: readingSchema.default({}),
  tiles: tilesSchema.optional(),
});

export const versionRecordSchema = z.strictObject({
  formatVersion: z.literal(FORMAT_VERSION),
  acceptedAt: z.iso.datetime(),
  kind: z.enum(["plan", "change", "restore"]),
  /** The version that was changed or restored. */
  from: z.int().min(1).optional(),
  choice: z.enum(CHOICE_NAMES).optional(),
  note: z.string().optional(),
  /** When the harvest ends, so that a list of versions need not open each plan. */
  finish: z.iso.datetime().optional(),
  isLate: z.boolean().optional(),
});

export type Reading = z.infer<typeof readingSchema>;
export type Tiles = z.infer<typeof tilesSchema>;
export type Settings = z.infer<typeof settingsSchema>;
export type VersionRecord = z.infer<typeof versionRecordSchema>;

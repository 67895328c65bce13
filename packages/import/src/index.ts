// The readers load on the first call, so that a program which only solves never pays for them.

import type { InstanceInput } from "@windrow/core";
import type { FileInput, ReadOptions } from "./common/options.js";
import type { Farm } from "./farm/schema.js";
import type { ImportOptions, ImportResult } from "./import-fields.js";
import type { NewFieldsOptions, NewFieldsResult } from "./new-fields.js";
import type { FieldList } from "./read-fields.js";

export type { FieldRecord } from "./common/field-record.js";
export type { Farm, FieldList, FileInput, ImportOptions, ImportResult, NewFieldsOptions, NewFieldsResult, ReadOptions };

/**
 * Reads the fields of a CSV file, workbook, GeoJSON file, GeoPackage, shapefile, KML file or ISOXML task data.
 *
 * @param input - The path of a file, a zip or a folder, or a file in memory; or a list of such.
 * @param options - What settles a file that could be read in several ways.
 * @returns The fields as the file describes them, with notes on what was assumed and warnings.
 * @throws {InputError} If an option is not valid, or the file is unreadable, ambiguous, too large or without fields.
 */
export async function readFields(
  input: FileInput | readonly FileInput[],
  options: ReadOptions = {},
): Promise<FieldList> {
  return (await import("./read-fields.js")).readFields(input, options);
}

/**
 * Reads and checks a farm file.
 *
 * @param input - A path, or a file in memory. It is read as JSON if its name ends in `.json`, and otherwise as YAML.
 * @returns The farm, as `importFields` takes it.
 * @throws {InputError} If the file cannot be read or is no valid farm file.
 */
export async function readFarm(input: FileInput): Promise<Farm> {
  const [{ readFarmFile }, { sourceFileOf }] = await Promise.all([
    import("./farm/farm-file.js"),
    import("./open-input.js"),
  ]);
  return readFarmFile(sourceFileOf(input, new Set()));
}

/**
 * Makes an instance of a field file and a farm, as `windrow import` does.
 *
 * @param input - The field files, as `readFields` takes them.
 * @param options - The farm, the source of the travel times, and the options of `readFields`.
 * @returns The instance, with notes on what was assumed and warnings.
 * @throws {InputError} Where `readFields` does, if the farm is not valid or lacks a fleet or a depot, or if the travel
 * times cannot be had.
 */
export async function importFields(
  input: FileInput | readonly FileInput[],
  options: ImportOptions,
): Promise<ImportResult> {
  return (await import("./import-fields.js")).importFields(input, options);
}

/**
 * Reads the fields that are to join a harvest under way, as `windrow replan --add-fields` does.
 *
 * @param input - The field files, as `readFields` takes them. Fields that the instance knows are passed over.
 * @param instance - The harvest, whose depot, fleet, silos and calendar hold for the new fields too.
 * @param options - Their customer and silo, the farm's rates, and the options of `readFields`.
 * @returns Events for `replan`, with notes on what was assumed and warnings.
 * @throws {InputError} Where `importFields` does, if no field is new, or if one has no silo to go to.
 */
export async function importNewFields(
  input: FileInput | readonly FileInput[],
  instance: InstanceInput,
  options: NewFieldsOptions = {},
): Promise<NewFieldsResult> {
  return (await import("./new-fields.js")).importNewFields(input, instance, options);
}

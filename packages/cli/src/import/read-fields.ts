// A field file of any format, to the fields that it holds.
import { parseWith } from "@windrow/core/internal";
import { z } from "zod";
import { columnsSchema } from "./farm/schema.js";
import { type FieldRecord, fieldRecords, type RecordContext } from "./field-records.js";
import { type OpenedInput, openInput } from "./open-input.js";
import type { FileInput, ReadOptions, Remarks } from "./options.js";
import { selectLayer, selectRows } from "./select.js";
import { AREA_UNITS, YIELD_UNITS } from "./table/vocabulary.js";

export interface FieldList extends Remarks {
  readonly fields: FieldRecord[];
}

export const readOptionsSchema = z.strictObject({
  layer: z.string().optional(),
  where: z.array(z.string()).optional(),
  crs: z.string().optional(),
  columns: columnsSchema.optional(),
  areaUnit: z.enum(AREA_UNITS).optional(),
  yieldUnit: z.enum(YIELD_UNITS).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  dateOrder: z.enum(["dmy", "mdy"]).optional(),
  encoding: z.string().optional(),
});

export async function fieldsOf(input: OpenedInput, options: ReadOptions, context: RecordContext): Promise<FieldList> {
  const remarks: Remarks = { notes: [], warnings: [] };
  const layer = selectLayer(await input.layers(options), options, input.source, remarks);
  const rows = selectRows(layer, options.where ?? [], remarks);
  return { fields: await fieldRecords(layer, rows, options, context, remarks), ...remarks };
}

export async function readFields(input: FileInput, options: ReadOptions): Promise<FieldList> {
  const checked = parseWith(readOptionsSchema, options, "The options");
  return fieldsOf(await openInput(input, new Set(), checked.encoding), checked, {});
}

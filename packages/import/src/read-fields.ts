// Field files of any format, to the fields that they hold.
import { parseWith, say } from "@windrow/core/internal";
import { z } from "zod";
import type { FieldRecord } from "./common/field-record.js";
import { type Layer, quotedList } from "./common/layer.js";
import { type FileInput, type ReadOptions, type Remarks, ROW_MARKS } from "./common/options.js";
import { AREA_UNITS, MASS_UNITS, ROLES, YIELD_UNITS } from "./common/vocabulary.js";
import { columnsSchema } from "./farm/schema.js";
import { withDistinctIds } from "./fields/distinct-ids.js";
import { fieldEntries, type RecordContext } from "./fields/field-records.js";
import { withLayerNames } from "./fields/layer-names.js";
import { describeClash, findOverlaps, warnOfOverlaps } from "./fields/overlaps.js";
import { warnOfOddSizes } from "./fields/plausibility.js";
import { selectLayers, whichLayer } from "./fields/select-layers.js";
import { selectRows } from "./fields/select-rows.js";
import { type OpenedInput, openInput } from "./open-input.js";
import { indexOfColumn, missingColumn } from "./table/columns.js";
import { DRY_MATTER_RANGE } from "./table/headings/units.js";

export interface FieldList extends Remarks {
  readonly fields: FieldRecord[];
}

export const readOptionsSchema = z.strictObject({
  layer: z.union([z.string(), z.array(z.string())], { error: () => say`must be a name or a list of names` }).optional(),
  skip: z.array(z.enum(ROW_MARKS)).optional(),
  where: z.array(z.string()).optional(),
  crs: z.string().optional(),
  columns: columnsSchema.optional(),
  areaUnit: z.enum(AREA_UNITS).optional(),
  yieldUnit: z.enum(YIELD_UNITS).optional(),
  massUnit: z.enum(MASS_UNITS).optional(),
  dryMatter: z.number().min(DRY_MATTER_RANGE[0]).max(DRY_MATTER_RANGE[1]).optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  dateOrder: z.enum(["dmy", "mdy"]).optional(),
  encoding: z.string().optional(),
});

function refuseUnknownColumns(layers: readonly Layer[], { columns = {} }: ReadOptions, source: string): void {
  for (const role of ROLES) {
    const heading = columns[role];
    if (!heading || layers.some((layer) => indexOfColumn(layer, heading) >= 0)) continue;
    throw missingColumn(layers, heading, role, source);
  }
}

/** Says each thing once, and a warning with the layers that it is about. */
function gather(own: ReadonlyMap<Layer, Remarks>, isSeveral: boolean, remarks: Remarks): void {
  const layersOf = new Map<string, string[]>();
  for (const [{ name }, { warnings }] of own) {
    for (const warning of warnings) layersOf.set(warning, [...(layersOf.get(warning) ?? []), name]);
  }
  remarks.notes.push(...new Set([...own.values()].flatMap(({ notes }) => notes)));
  for (const [warning, names] of layersOf)
    remarks.warnings.push(isSeveral ? say`In ${quotedList(names, 5)}: ${warning}` : warning);
}

export async function fieldsOf(input: OpenedInput, options: ReadOptions, context: RecordContext): Promise<FieldList> {
  const remarks: Remarks = { notes: [], warnings: [] };
  const inputs = await input.layers(options, remarks);
  const chosen = selectLayers(inputs, options, !context.hasMatrix, input.source, remarks);
  const isOneOfSeveral = chosen.length > 1;
  const source = isOneOfSeveral ? input.source : chosen[0].source;
  refuseUnknownColumns(chosen, options, source);
  const layers = isOneOfSeveral ? withLayerNames(chosen, options, !context.hasCustomer, remarks) : chosen;

  const own = new Map<Layer, Remarks>();
  const entries = [];
  for (const [layer, rows] of selectRows(layers, options, source, remarks)) {
    const said = { notes: [], warnings: [...(layer.warnings ?? [])] };
    own.set(layer, said);
    const found = await fieldEntries(layer, rows, options, { ...context, isOneOfSeveral }, said);
    entries.push(...found.map((entry) => ({ ...entry, layer })));
  }
  gather(own, isOneOfSeveral, remarks);
  const fields = withDistinctIds(
    entries,
    layers.flatMap(({ rows }) => rows),
    remarks,
  );

  const placed = entries.map(({ field, layer }, index) => ({ field, layer, id: fields[index].id }));
  const overlaps = findOverlaps(placed);
  const clash = options.layer === undefined ? describeClash(overlaps) : undefined;
  if (clash) throw whichLayer(inputs.flat(), clash, source);
  warnOfOverlaps(overlaps, remarks);
  warnOfOddSizes(fields, remarks);
  return { fields, ...remarks };
}

export async function readFields(input: FileInput | readonly FileInput[], options: ReadOptions): Promise<FieldList> {
  const checked = parseWith(readOptionsSchema, options, say`The options`);
  return fieldsOf(await openInput(input, new Set(), checked.encoding), checked, {});
}

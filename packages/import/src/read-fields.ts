// Field files of any format, to the fields that they hold.
import { parseWith, quote } from "@windrow/core/internal";
import { z } from "zod";
import type { FieldRecord } from "./common/field-record.js";
import { type Layer, listOf, quotedList } from "./common/layer.js";
import { type FileInput, type ReadOptions, type Remarks, ROW_MARKS } from "./common/options.js";
import { AREA_UNITS, MASS_UNITS, ROLES, YIELD_UNITS } from "./common/vocabulary.js";
import { columnsSchema } from "./farm/schema.js";
import { withDistinctIds } from "./fields/distinct-ids.js";
import { fieldEntries, type RecordContext } from "./fields/field-records.js";
import { withLayerNames } from "./fields/layer-names.js";
import { findOverlaps } from "./fields/overlaps.js";
import { warnOfOddSizes } from "./fields/plausibility.js";
import { selectLayers, whichLayer } from "./fields/select-layers.js";
import { selectRows } from "./fields/select-rows.js";
import { type OpenedInput, openInput } from "./open-input.js";
import { indexOfColumn, missingColumn } from "./table/columns.js";
import { DRY_MATTER_RANGE } from "./table/headings/units.js";

export interface FieldList extends Remarks {
  readonly fields: FieldRecord[];
}

/** Two layers are a question if one has most of a field of the other. */
const SAME_LAND = 0.5;

export const readOptionsSchema = z.strictObject({
  layer: z.union([z.string(), z.array(z.string())], { error: "must be a name or a list of names" }).optional(),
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
  const all = { headings: [...new Set(layers.flatMap(({ headings }) => headings))], source };
  for (const role of ROLES) {
    const heading = columns[role];
    if (heading && indexOfColumn(all, heading) < 0) throw missingColumn(all, heading, `--column ${role}`);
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
    remarks.warnings.push(isSeveral ? `In ${quotedList(names, 5)}: ${warning}` : warning);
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
    entries.push(...found.map((entry) => ({ ...entry, layer: layers.indexOf(layer) })));
  }
  gather(own, isOneOfSeveral, remarks);
  const fields = withDistinctIds(
    entries,
    layers.flatMap(({ rows }) => rows),
    remarks,
  );

  const layerOf = entries.map(({ layer }) => layer);
  const { overlaps, isComplete } = findOverlaps(
    entries.map(({ field }) => field),
    layerOf,
  );
  const clash = overlaps.find(({ pair: [a, b], share }) => layerOf[a] !== layerOf[b] && share >= SAME_LAND);
  if (clash && options.layer === undefined) {
    const [a, b] = clash.pair.map((index) => quote(layers[layerOf[index]].name));
    throw whichLayer(
      inputs.flat(),
      `${a} and ${b} cover the same land, such as the field ${quote(fields[clash.pair[0]].id)}`,
      source,
    );
  }
  if (overlaps.length > 0) {
    const label = (index: number): string =>
      quote(
        fields[index].name && !fields[index].id.startsWith(fields[index].name)
          ? `${fields[index].name} (${fields[index].id})`
          : fields[index].id,
      );
    const pairs = overlaps.map(
      ({ pair: [a, b], share }) => `${label(a)} and ${label(b)} (${Math.round(100 * share)}%)`,
    );
    const remedy = "Leave one of each out with --where or --layer, or it is harvested twice.";
    remarks.warnings.push(`These fields overlap, and cover the same land: ${listOf(pairs)}. ${remedy}`);
  }
  if (!isComplete) remarks.warnings.push("So many boundaries lie across each other that not all were compared.");
  warnOfOddSizes(fields, remarks);
  return { fields, ...remarks };
}

export async function readFields(input: FileInput | readonly FileInput[], options: ReadOptions): Promise<FieldList> {
  const checked = parseWith(readOptionsSchema, options, "The options");
  return fieldsOf(await openInput(input, new Set(), checked.encoding), checked, {});
}

// Figures that are valid, but more likely in another unit than the one that was assumed.
import { askFor, describeOddSize, figure, HIGH_YIELD, LARGE_FIELD_HA, quote, say } from "@windrow/core/internal";
import type { Entry, FieldRecord } from "../common/field-record.js";
import { listOf } from "../common/layer.js";
import type { Remarks } from "../common/options.js";
import type { AmountReader } from "../table/amount-reader.js";
import type { CellReader } from "../table/cells.js";

const AREA_TOLERANCE = 0.1;
/** In t/ha: less than any cut of grass, and less than any fresh maize. */
const [LOW_YIELD, DRY_YIELD] = [4, 25];

function median(values: readonly (number | undefined)[]): number {
  const sorted = values.filter((value) => value !== undefined).sort((a, b) => a - b);
  return sorted[Math.floor((sorted.length - 1) / 2)] ?? 0;
}

export function checkUnits(fields: readonly FieldRecord[], cells: CellReader): void {
  const { columns, options, layer, remarks } = cells;
  const refuse = (inputs: readonly string[], heading: string, typical: string, remedy: string): never => {
    throw askFor(
      inputs,
      say`the column ${quote(heading)} would give a typical field ${typical}. ${remedy}`,
      layer.source,
    );
  };
  const area = median(fields.map((field) => (field.boundary && !columns.area?.isMapped ? undefined : field.areaHa)));
  if (columns.area && !options.areaUnit && area > LARGE_FIELD_HA) {
    refuse(
      ["areaUnit", "columns.area"],
      columns.area.heading,
      `${figure(area)} ha`,
      say`If it holds m², give --area-unit m2; if not, --area-unit ha.`,
    );
  }
  const crop = median(fields.map((field) => field.yield));
  if (columns.yield && !options.yieldUnit && crop > HIGH_YIELD) {
    const remedy = say`Give --yield-unit dt/ha or t/ha, or --column tonnes=HEADING if it holds each field's tonnes.`;
    refuse(["yieldUnit", "columns.tonnes"], columns.yield.heading, `${figure(crop)} t/ha`, remedy);
  }
  if (
    columns.yield &&
    columns.dryMatter &&
    !columns.yield.unit?.basis &&
    !cells.read.has("dryMatter") &&
    crop > 0 &&
    crop < DRY_YIELD
  ) {
    const remedy = say`If it is dry matter, add DM to its heading.`;
    remarks.warnings.push(
      say`${quote(columns.yield.heading)} is read as fresh crop, though it has only ${crop.toFixed(0)} t/ha. ${remedy}`,
    );
  }
  const density = median(fields.map(({ tonnes, areaHa }) => (tonnes && areaHa ? tonnes / areaHa : undefined)));
  if (columns.tonnes && density > 0 && (density < LOW_YIELD || density > HIGH_YIELD)) {
    const finding = say`${quote(columns.tonnes.heading)} is read as each field's whole crop, which gives ${figure(density, 1)} t/ha.`;
    remarks.warnings.push(
      say`${finding} If it is a yield, give --column yield=HEADING and --yield-unit; or give --mass-unit.`,
    );
  }
}

export function warnOfOddSizes(fields: readonly FieldRecord[], remarks: Remarks): void {
  const odd = fields.flatMap(({ id, areaHa, yield: crop }) => {
    const size = describeOddSize(areaHa, crop);
    return size ? `${quote(id)} ${size}` : [];
  });
  if (odd.length > 0) remarks.warnings.push(say`Is the unit right? ${listOf(odd)}.`);
  const empty = fields.filter((field) => [field.demand ?? field.tonnes ?? field.areaHa, field.yield].includes(0));
  if (empty.length > 0)
    remarks.warnings.push(say`Nothing to harvest, but still visited: ${listOf(empty.map(({ id }) => quote(id)))}.`);
}

/** Warns where a column states another area than the boundary has. Without a unit, it may be in hectares or in m². */
export function compareAreas(measured: readonly Entry[], cells: CellReader, amounts: AmountReader): void {
  const heading = cells.columns.area?.heading ?? "";
  const differing = measured.flatMap(({ row, field: { areaHa = 0 } }) => {
    const { value: stated = 0, unit = "" } = cells.figure(row, "area", true) ?? {};
    const readings = amounts.statedAreas(stated, unit);
    const differs = stated > 0 && readings.every((area) => Math.abs(area - areaHa) > AREA_TOLERANCE * areaHa + 0.05);
    return differs ? cells.describe(row) : [];
  });
  if (differing.length === 0) return;
  const finding = say`The area under ${quote(heading)} is not that of the boundary in ${listOf(differing, 5)}.`;
  cells.remarks.warnings.push(
    say`${finding} The boundaries count; for the column, give --column area=${quote(heading)}.`,
  );
}

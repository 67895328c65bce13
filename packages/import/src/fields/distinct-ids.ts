import { quote, say } from "@windrow/core/internal";
import type { Entry, FieldRecord } from "../common/field-record.js";
import { listOf, type Row } from "../common/layer.js";
import type { Remarks } from "../common/options.js";

/** A field without an id is named by its place among all `rows`, so that `--where` does not change it. */
export function withDistinctIds(entries: readonly Entry[], rows: readonly Row[], remarks: Remarks): FieldRecord[] {
  const taken = new Set(entries.map(({ field }) => field.id));
  const copies = new Map<string, number>();
  const renamed: string[] = [];
  let places: Map<Row, number> | undefined;
  const fields = entries.map(({ row, field }) => {
    if (!field.id) places ??= new Map(rows.map((other, index) => [other, index + 1]));
    const base = field.id || `F${places?.get(row)}`;
    let copy = copies.get(base) ?? (field.id || !taken.has(base) ? 0 : 1);
    let id = base;
    if (++copy > 1) {
      while (taken.has(`${base}#${copy}`)) copy++;
      id = `${base}#${copy}`;
      renamed.push(quote(id));
    }
    copies.set(base, copy);
    taken.add(id);
    return { ...field, id };
  });
  if (places) remarks.notes.push(say`Ids: fields without one are numbered F1, F2, …; --column id=HEADING takes yours`);
  if (renamed.length > 0) remarks.warnings.push(say`Repeated ids were made distinct: ${listOf(renamed)}.`);
  return fields;
}

// A field's earliest and due date, in working minutes.

import type { Field } from "@windrow/core";
import { quote, say } from "@windrow/core/internal";
import type { FieldRecord } from "../common/field-record.js";
import { listOf } from "../common/layer.js";
import { showMoment } from "../common/moments.js";
import type { Terms } from "./customers.js";
import type { Dates } from "./farm-calendar.js";

/** An earliest date before the start means that the field is ready. */
export function timesOf(
  field: FieldRecord,
  customer: Terms | undefined,
  dates: Dates,
): Pick<Field, "readyAt" | "dueAt"> {
  let { readyAt, dueAt } = field;
  if (!dates.clock) return { readyAt, dueAt };
  const minutesOf = (key: "earliest" | "due", moment: string): number => {
    const terms = customer?.[key] === moment ? customer : undefined;
    const owner = terms ? say`customer ${quote(terms.name)}` : say`field ${quote(field.id)}`;
    const input = terms ? `${terms.input}.${key}` : `columns.${key}`;
    return key === "due"
      ? dates.minutesAt(moment, "end", say`The due date of ${owner}`, input)
      : dates.minutesAt(moment, "midnight", say`The earliest date of ${owner}`, input);
  };
  if (field.earliest !== undefined) readyAt = Math.max(readyAt ?? 0, minutesOf("earliest", field.earliest));
  if (field.due !== undefined) dueAt = Math.min(dueAt ?? Infinity, minutesOf("due", field.due));
  return { readyAt, dueAt };
}

/** A date that cannot be met is kept, since a plan says what it misses. `records` are those of the fields. */
export function warnOfDueDates(records: readonly FieldRecord[], fields: readonly Field[], dates: Dates): void {
  if (!dates.clock && records.some(({ due }) => due !== undefined)) {
    dates.warn(say`The due dates are left out, as the season has no start. Give --start DATE to have them kept.`);
  }
  const idsByFault = new Map<string, string[]>();
  for (const [index, { id, readyAt = 0, dueAt = Infinity, demand }] of fields.entries()) {
    if (dueAt > readyAt || demand === 0) continue;
    const { due = String(dueAt), earliest = String(readyAt) } = records[index];
    const first = readyAt > 0 ? say`the earliest date, ${showMoment(earliest)}` : say`the start of work`;
    const fault = say`The due date ${showMoment(due)} leaves no time after ${first}`;
    idsByFault.set(fault, [...(idsByFault.get(fault) ?? []), quote(id)]);
  }
  for (const [fault, ids] of idsByFault) dates.warn(say`${fault}, so ${listOf(ids)} will be late in any plan.`);
}

// Which columns were read, in which units, and which were not.
import { quote, say, term } from "@windrow/core/internal";
import { listOf } from "../common/layer.js";
import { ROLES } from "../common/vocabulary.js";
import type { AmountReader } from "../table/amount-reader.js";
import type { CellReader } from "../table/cells.js";
import { isAmountRole } from "../table/headings/words.js";

/** `measuredShare` is the share of the fields whose area comes from a boundary. */
export function describeColumns(cells: CellReader, amounts: AmountReader, measuredShare: number): string[] {
  const { columns, layer, rows } = cells;
  const used = new Set([...amounts.unitColumns.values()].flat());
  const parts = ROLES.flatMap((role) => {
    const column = columns[role];
    const isIdle =
      role === "area" ? measuredShare === 1 : (role === "dryMatter" || role === "moisture") && !cells.read.has(role);
    if (!column || isIdle) return [];
    used.add(column.index);
    const units = isAmountRole(role) ? [...amounts.used[role].keys()].join(say` and `) : "";
    return say`${term(role)} from ${quote(column.heading)}${units && units !== column.heading ? say` in ${units}` : ""}`;
  });
  if (measuredShare > 0) parts.push(say`area from the boundaries`);
  const isUnread = (index: number): boolean => !used.has(index) && rows.some(({ cells }) => cells[index] !== undefined);
  const unread = layer.headings.flatMap((heading, index) => (isUnread(index) ? quote(heading) : []));
  return [say`Columns: ${parts.join(", ")}`, ...(unread.length > 0 ? [say`Not read: ${listOf(unread)}`] : [])];
}

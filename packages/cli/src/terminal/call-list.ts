// What a dispatcher has to tell the drivers and the customers.
import type { Instance } from "@windrow/core";
import { plural } from "@windrow/core/internal";
import type { CallList } from "@windrow/report/calls";
import { type Column, formatTable, labelOf } from "./table.js";
import { vehicleList } from "./vehicle-list.js";

const MOST_ROWS = 40;
const NAME_WIDTH = 28;

/** Leaves out the columns that no row fills, and the rows that do not fit. */
export function formatRows(
  columns: readonly Column[],
  rows: readonly string[][],
  noun: string,
  isFull: boolean,
): string[] {
  const shown = rows.slice(0, isFull ? undefined : MOST_ROWS);
  const filled = [...columns.keys()].filter((index) => shown.some((row) => row[index]));
  const lines = formatTable(
    filled.map((index) => columns[index]),
    shown.map((row) => filled.map((index) => row[index])),
  );
  const hidden = rows.length - shown.length;
  return hidden > 0 ? [...lines, `… ${plural(hidden, `more ${noun}`)}; --all-fields lists them`] : lines;
}

export function formatDriverCalls({ drivers }: CallList, isFull: boolean): string[] {
  if (!drivers.some(({ isChanged }) => isChanged))
    return ["Every driver keeps their route, and the time of their next stop."];
  const rows = drivers.map(({ vehicle, change, present = "", time = "", field, crew }) => [
    labelOf(vehicle),
    change,
    present,
    time,
    field ? labelOf(field) : "",
    field?.customer ?? "",
    vehicleList(crew),
  ]);
  const columns = [
    { title: "Driver", maxWidth: NAME_WIDTH },
    { title: "What is new" },
    { title: "Finishes", maxWidth: 2 * NAME_WIDTH },
    { title: "Next stop" },
    { title: "Field", maxWidth: NAME_WIDTH },
    { title: "Customer", maxWidth: NAME_WIDTH },
    { title: "Crew" },
  ];
  return formatRows(columns, rows, "driver", isFull);
}

export function formatCustomerCalls({ fields }: Instance, { customers }: CallList, isFull: boolean): string[] {
  if (customers.length === 0) return fields.some(({ customer }) => customer) ? ["No customer needs a call."] : [];
  const rows = customers.map(({ name, phone = "", before, after, notes }) => [
    name,
    phone,
    before,
    after,
    notes.join("; "),
  ]);
  const columns = [
    { title: "Customer", maxWidth: NAME_WIDTH },
    { title: "Phone", maxWidth: NAME_WIDTH },
    { title: "Old date" },
    { title: "New date" },
    { title: "Note", maxWidth: 4 * NAME_WIDTH },
  ];
  return formatRows(columns, rows, "customer", isFull);
}

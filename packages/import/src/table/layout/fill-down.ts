// What is written once and holds for the rows below it.
import { say } from "@windrow/core/internal";
import { type Cell, type Layer, listOf, quotedList, type Row, withColumn } from "../../common/layer.js";
import type { Role } from "../../common/vocabulary.js";
import type { Body } from "./body.js";
import type { Header } from "./header.js";

const DITTO = /^(-? ?["〃“”„]{1,2} ?-?|''|,,|dto\.?|do\.|dito|ditto|idem|dgl\.?|desgl\.?|s\. ?o\.|as above)$/i;
/** These are mostly a customer's, and so stand beside the name. */
const TERMS: readonly Role[] = ["silo", "earliest", "due"];

type Table = Pick<Layer, "headings" | "rows"> & { readonly warnings: string[] };

function withCell(row: Row, column: number, cell: Cell): Row {
  return { ...row, cells: Object.assign([...row.cells], { [column]: cell }) };
}

function withoutDittos(fields: readonly Row[]): Row[] {
  const rows = [...fields];
  for (const [at, { cells }] of fields.entries()) {
    for (const [column, cell] of cells.entries()) {
      const isDitto = at > 0 && typeof cell === "string" && cell.length <= 8 && DITTO.test(cell);
      if (isDitto) rows[at] = withCell(rows[at], column, rows[at - 1].cells[column]);
    }
  }
  return rows;
}

/** For each row with no customer, the row above it that has one. A list that repeats its customers means its gaps. */
function leadersOf(rows: readonly Row[], { fields, firsts, customers }: Body, column: number): Map<number, number> {
  const leaders = new Map<number, number>();
  const isTyped = (at: number): boolean =>
    rows[at].cells[column] === fields[at].cells[column] && !rows[at].merged?.[column];
  let leader: number | undefined;
  for (const [at, { cells }] of rows.entries()) {
    if (firsts.has(fields[at])) leader = undefined;
    if (cells[column] === undefined) {
      if (at === 0 && !customers.has(fields[0])) return new Map();
      if (leader !== undefined) leaders.set(at, leader);
    } else if (leader === at - 1 && cells[column] === rows[leader].cells[column] && isTyped(at)) return new Map();
    else leader = at;
  }
  return leaders;
}

export function fillDown(body: Body, { headings, roles }: Header, readsCustomers: boolean): Table {
  const rows = withoutDittos(body.fields);
  const warnings: string[] = [];
  const column = roles.indexOf("customer");
  if (!readsCustomers) return { headings, rows, warnings };

  const leaders = column < 0 ? new Map<number, number>() : leadersOf(rows, body, column);
  const isSaidOnce = (other: number): boolean =>
    [...leaders].every(
      ([at, leader]) => rows[at].cells[other] === undefined && rows[leader].cells[other] !== undefined,
    );
  if (leaders.size > 0) {
    const columns = [
      column,
      ...TERMS.map((role) => roles.indexOf(role)).filter((other) => other >= 0 && isSaidOnce(other)),
    ];
    for (const [at, leader] of leaders) {
      for (const other of columns) rows[at] = withCell(rows[at], other, rows[leader].cells[other]);
    }
    const numbers = listOf([...leaders.keys()].map((at) => String(rows[at].number)));
    const filled = quotedList(columns.map((other) => headings[other]));
    warnings.push(say`Empty cells under ${filled} are taken from above, in row ${numbers}; write - for none.`);
  }
  if (body.customers.size === 0) return { headings, rows, warnings };

  const names = quotedList([...new Set(body.customers.values())], 12);
  warnings.push(say`Taken as the customer of the fields below: ${names}; if not so, give --column customer=.`);
  const named = new Map(rows.map((row, at) => [row, body.customers.get(body.fields[at])]));
  if (column < 0) return withColumn({ headings, rows, warnings }, "customer", (row) => named.get(row));
  return { headings, warnings, rows: rows.map((row) => withCell(row, column, row.cells[column] ?? named.get(row))) };
}

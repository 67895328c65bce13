// `--where`, and the rows that a workbook hides or strikes out.
import { askFor, counted, LIMITS, quote, say, term } from "@windrow/core/internal";
import { type Cell, type Layer, listOf, quotedList, type Row } from "../common/layer.js";
import type { ReadOptions, Remarks } from "../common/options.js";
import { fold, ROLES } from "../common/vocabulary.js";
import { indexOfColumn, missingColumn } from "../table/columns.js";
import { roleOf } from "../table/headings/match.js";
import { sizeOf } from "./select-layers.js";

const LISTED_VALUES = 60;

type Selection = Map<Layer, readonly Row[]>;

interface Condition {
  readonly text: string;
  /** In each layer, or -1. */
  readonly columns: readonly number[];
  readonly value: string;
  readonly isNegated: boolean;
}

/** A role's name stands for its column, whatever each customer has called that. */
function conditionOf(text: string, layers: readonly Layer[], options: ReadOptions, source: string): Condition {
  const [, heading, negation, value] = /^([^=]*?)(!?)=(.*)$/s.exec(text) ?? [];
  if (!heading) throw askFor(["where"], say`${quote(text)} must be COLUMN=VALUE, such as crop=maize`, say`--where`);
  const role = ROLES.find((name) => fold(name) === fold(heading));
  const columns = layers.map((layer) => {
    const index = indexOfColumn(layer, heading);
    return index >= 0 || !role ? index : layer.headings.findIndex((other) => roleOf(other, options.columns) === role);
  });
  if (columns.some((index) => index >= 0)) return { text, columns, value: fold(value), isNegated: negation === "!" };
  throw missingColumn(layers, heading, undefined, source);
}

function matches(cell: Cell, value: string): boolean {
  return fold(cell ?? "") === value || (typeof cell === "number" && value !== "" && cell === Number(value));
}

/** With their counts, the most frequent first. */
function describeValues(cells: readonly Cell[]): string {
  const counts = new Map<string, number>();
  for (const cell of cells) {
    const value = String(cell ?? "");
    counts.set(value, (counts.get(value) ?? 0) + 1);
  }
  const values = [...counts].sort((a, b) => b[1] - a[1]).map(([value, count]) => `${quote(value)} (${count})`);
  return listOf(values, LISTED_VALUES);
}

function countOf(selection: Selection): number {
  return [...selection.values()].reduce((sum, rows) => sum + rows.length, 0);
}

/** A row must have one of the values that are asked of a column, and none that is ruled out. */
function narrow(
  selection: Selection,
  own: readonly Condition[],
  isFirst: boolean,
  source: string,
  remarks: Remarks,
): Selection {
  const [{ columns, text }] = own;
  const layers = [...selection.keys()];
  const [asked, ruledOut] = [false, true].map((negated) => own.filter(({ isNegated }) => isNegated === negated));
  const isKept = (cell: Cell): boolean => {
    const holds = ({ value }: Condition): boolean => matches(cell, value);
    return (asked.length === 0 || asked.some(holds)) && !ruledOut.some(holds);
  };
  const kept = new Map(
    [...selection].map(([layer, rows], at) => [layer, rows.filter(({ cells }) => isKept(cells[columns[at]]))]),
  );
  const cells = [...selection.values()].flatMap((rows, at) => rows.map((row) => row.cells[columns[at]]));
  const unmet = own.find(({ value }) => !cells.some((cell) => matches(cell, value)));
  if (unmet || countOf(kept) === 0) {
    const heading = layers.map(({ headings }, at) => headings[columns[at]]).find(Boolean) ?? "";
    const [name, found] = [quote(heading), describeValues(cells)];
    const values = isFirst
      ? say`The column ${name} has ${found}.`
      : say`After the other conditions, the column ${name} has ${found}.`;
    const flag = say`--where ${quote(unmet?.text ?? text)}`;
    if (countOf(kept) === 0) throw askFor(["where"], say`no field matches ${flag}. ${values}`, source);
    remarks.warnings.push(say`${flag} names a value that no field has. ${values}`);
  }
  const lacking = layers.filter((_, at) => columns[at] < 0 && !isKept(undefined)).map(({ name }) => name);
  if (lacking.length > 0)
    remarks.warnings.push(say`Left out, for lack of the column of --where ${quote(text)}: ${quotedList(lacking)}.`);
  return kept;
}

/** The rows to read, of each layer that has any. */
export function selectRows(
  layers: readonly Layer[],
  options: ReadOptions,
  source: string,
  remarks: Remarks,
): Selection {
  const { where = [], skip = [] } = options;
  const isShown = ({ mark }: Row): boolean => !(mark && skip.includes(mark));
  const all: Selection = new Map(layers.map((layer) => [layer, layer.rows]));
  let selection: Selection =
    skip.length > 0 ? new Map(layers.map((layer) => [layer, layer.rows.filter(isShown)])) : all;
  const marks = skip.map(term).join(say` or `);
  if (countOf(selection) === 0) throw askFor(["skip"], say`has only ${marks} rows; leave out --skip`, source);
  if (skip.length > 0)
    remarks.notes.push(say`Skipped as ${marks}: ${counted(countOf(all) - countOf(selection), "row")}`);

  const conditions = where.map((text) => conditionOf(text, layers, options, source));
  for (const [at, key] of [...new Set(conditions.map(({ columns }) => columns.join()))].entries()) {
    const own = conditions.filter(({ columns }) => columns.join() === key);
    selection = narrow(selection, own, at === 0, source, remarks);
  }
  const count = countOf(selection);
  const size = layers.length === 1 ? sizeOf(layers[0]) : countOf(all);
  if (where.length > 0) remarks.notes.push(say`Selected: ${count} of ${size}, where ${where.join(", ")}`);
  if (count > LIMITS.fields) {
    const remedy = say`pick a crop or a part of the season with --where COLUMN=VALUE`;
    throw askFor(["where", "layer"], say`has ${count} fields, but the limit is ${LIMITS.fields}; ${remedy}`, source);
  }
  return new Map([...selection].filter(([, rows]) => rows.length > 0));
}

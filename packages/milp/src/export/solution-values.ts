// The layouts in which solvers list variables by name.
import type { Values, Variable } from "../model/linear-model.js";

interface Layout {
  /** The part of the file that lists the variables. */
  readonly table: RegExp;
  readonly entry: RegExp;
}

/** The first whose table is found counts. */
const LAYOUTS: readonly Layout[] = [
  {
    // GLPK's report. A long name has a line of its own, and a star or a basis status may come before the value.
    table: /^ +No\. Column name[\s\S]*/m,
    entry: /^ *\d+ (?<name>[A-Za-z]\S*)\s+(?:[*A-Z]+ +)?(?<value>\S+)/gm,
  },
  {
    // HiGHS's pretty style: number, basis status, two bounds, value, and at the end the name.
    table: /^Columns\s+Index Status[\s\S]*?^Rows/m,
    entry: /^ *\d+ +(?:[A-Z]+ +)?\S+ +\S+ +(?<value>\S+) .*?(?<name>\S+) *$/gm,
  },
  {
    // Gurobi, SCIP, HiGHS and CBC. HiGHS goes on to list rows, and then the same names again with their duals.
    // CBC puts the column's number in front, and stars where a value is out of bounds; its CSV has a comma.
    table: /^[\s\S]*?(?=\n# Rows|\n# Dual solution|$)/,
    entry: /^[ \t]*(?:\*\*[ \t]*)?(?:\d+[ \t]+)?(?<name>[A-Za-z][\w.]*)[ \t,]+(?<value>\S+)/gm,
  },
];

/** More than any time or count in a model, and so the sign of a broken file. */
const LARGEST_VALUE = 1e9;

/** Lines that hold no variable are skipped. */
export function parseValues(text: string): Values {
  const values = new Map<Variable, number>();
  for (const { table, entry } of LAYOUTS) {
    const [listing] = table.exec(text) ?? [];
    if (listing === undefined) continue;
    for (const { groups: { name, value } = {} } of listing.matchAll(entry)) {
      if (Math.abs(Number(value)) <= LARGEST_VALUE) values.set(name as Variable, Number(value));
    }
    break;
  }
  return values;
}

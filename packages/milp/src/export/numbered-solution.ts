// GLPK's raw file (glpsol -w) lists columns by number. Which columns a model has depends on its starting plan, and
// their order on its format, so only the very file that was solved can name them.
import { InputError } from "@windrow/core";
import type { DetachedModelData } from "highs";
import { withHighs } from "../common/highs.js";
import { refuseFailure } from "./solver-status.js";

export interface NamedText {
  readonly text: string;
  /** What stands for it in messages. */
  readonly source: string;
}

const HEADER = /^s (?:mip|bas|ipt) (\d+) (\d+) /m;
/** A basic solution has the column's status before its value. */
const COLUMN = /^j \d+ (?:[a-z] )?(\S+)/gm;
/** Relative, and well above GLPK's own tolerances. */
const TOLERANCE = 1e-3;

export function isNumbered(text: string): boolean {
  return HEADER.test(text);
}

/** `lp` has its matrix by rows. */
function satisfies(lp: DetachedModelData, values: readonly number[]): boolean {
  const isWithin = (value: number, lower: number, upper: number, size: number): boolean =>
    Math.max(lower - value, value - upper) <= TOLERANCE * (1 + size);
  const { starts, indices, values: coefficients } = lp.matrix;
  const holds = (lower: number, row: number): boolean => {
    let [activity, size] = [0, 0];
    for (let at = starts[row]; at < starts[row + 1]; at++) {
      const term = coefficients[at] * values[indices[at]];
      activity += term;
      size += Math.abs(term);
    }
    return isWithin(activity, lower, lp.rowUpper[row], size);
  };
  return (
    values.every((value, column) => isWithin(value, lp.colLower[column], lp.colUpper[column], Math.abs(value))) &&
    lp.rowLower.every(holds)
  );
}

function readModel({ text, source }: NamedText): Promise<{ lp: DetachedModelData; names: string[] }> {
  return withHighs((highs) => {
    try {
      highs.readModel({ format: /^ROWS\s*$/m.test(text) ? "mps" : "lp", data: text });
    } catch {
      throw new InputError("is not an LP or MPS model; give the file that GLPK solved.", source);
    }
    const lp = highs.getLp("csr");
    return { lp, names: Array.from({ length: lp.numCols }, (_, column) => highs.getColName(column)) };
  });
}

/** The solution with a name and a value on each line. One that has names already is left as it is. */
export async function withColumnNames({ text, source }: NamedText, model: NamedText): Promise<string> {
  const [, rows, columns] = HEADER.exec(text)?.map(Number) ?? [];
  if (columns === undefined) return text;
  refuseFailure(text, source);
  const values = Array.from(text.matchAll(COLUMN), ([, value]) => Number(value));
  if (values.length !== columns) {
    throw new InputError(`lists ${values.length} of its ${columns} columns; give the whole file.`, source);
  }
  const { lp, names } = await readModel(model);
  if (rows !== lp.numRows || columns !== lp.numCols || !satisfies(lp, values)) {
    const remedy = "give the very file that GLPK solved, since LP and MPS files number their columns differently";
    throw new InputError(`is not a solution of ${model.source}; ${remedy}.`, source);
  }
  return names.map((name, column) => `${name} ${values[column]}\n`).join("");
}

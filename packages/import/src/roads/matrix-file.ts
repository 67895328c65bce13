// Travel times from a CSV file.
import { InputError } from "@windrow/core";
import { LIMITS, quote } from "@windrow/core/internal";
import { type Cell, cellOf, quotedList } from "../common/layer.js";
import { type DecimalMark, markShownBy, readQuantity, readsEitherWay } from "../common/numbers.js";
import type { ReadOptions, Remarks } from "../common/options.js";
import { squash } from "../common/vocabulary.js";
import type { Rates } from "../farm/rates.js";
import { decodeText, isUnicode } from "../files/decode.js";
import { readCsv } from "../readers/csv.js";
import type { SourceFile } from "../readers/file-set.js";
import { MINUTES } from "../table/headings/units.js";
import { layoutOf } from "./matrix-layouts.js";
import { type Roads, type Sites, straightHaul } from "./roads.js";

const MARK_SAMPLE_ROWS = 50;

/** Plain figures are kept as numbers, since millions of strings would fill the memory. Ids such as 007 stay text. */
function compactCell(text: string): Cell {
  return String(Number(text)) === text && /^\d+(\.\d{1,2}|\.\d{4,})?$/.test(text) ? Number(text) : cellOf(text);
}

export async function matrixRoads(
  file: SourceFile,
  sites: Sites,
  rates: Rates,
  options: ReadOptions,
  remarks: Remarks,
): Promise<Roads> {
  const { source } = file;
  const bytes = await file.read();
  if (options.encoding === undefined && !isUnicode(bytes)) {
    remarks.warnings.push(`${source} is not UTF-8, and is read as Windows-1252. If names look wrong, give --encoding.`);
  }
  const grid = readCsv(decodeText(bytes, options.encoding), source, compactCell);
  const rows = grid.cells.flatMap((cells, index) =>
    cells.some((cell) => cell !== undefined) ? { number: index + 1, cells } : [],
  );
  const table = layoutOf(rows, sites, source);
  const ids = ["depot", ...sites.fields.map(({ id }) => id), ...sites.silos.map(({ id }) => id)];
  const size = sites.fields.length + 1;
  const missing = ids.slice(0, size).filter((_, place) => !table.has(place));
  if (missing.length > 0) throw new InputError(`has no times for ${quotedList(missing)}; add them`, source);

  const sample = rows.slice(0, MARK_SAMPLE_ROWS).flatMap(({ cells }) => cells.map((cell) => cell?.toString()));
  const given = options.decimal && (options.decimal === "comma" ? "," : ".");
  const mark: DecimalMark | undefined = given ?? markShownBy(sample);
  const minutes = (from: number, to: number): number => {
    const { row, cell } = table.find(from, to);
    if (typeof cell === "number" && cell <= LIMITS.magnitude) return cell;
    if (from === to && (cell === undefined || /^[-–x]$/i.test(String(cell)))) return 0;
    const hasComma = String(cell).includes(",");
    const isDoubtful = !mark && hasComma && !grid.favoursComma && readsEitherWay(cell);
    const quantity = cell === undefined || isDoubtful ? undefined : readQuantity(cell, mark ?? (hasComma ? "," : "."));
    const value = (quantity?.value ?? Number.NaN) * (MINUTES.get(squash(quantity?.unit || "min")) ?? Number.NaN);
    if (value >= 0 && value <= LIMITS.magnitude) return value;
    const found = cell === undefined ? "is missing" : `is ${quote(String(cell))}`;
    const remedy = isDoubtful ? "give --decimal comma or --decimal point" : "give minutes, from 0 up";
    const message = `the time from ${quote(ids[from])} to ${quote(ids[to])} ${found}; ${remedy}`;
    throw new InputError([{ path: row && `row ${row.number}`, message }], source);
  };

  const travelTimes = Array.from({ length: size }, (_, from) =>
    Array.from({ length: size }, (_, to) => minutes(from, to)),
  );
  const straight = straightHaul(sites, rates);
  const placeOfSilo = (silo: number): number => (sites.silos.length > 0 ? size + silo : 0);
  const unlisted = sites.silos.filter((_, silo) => !table.has(placeOfSilo(silo))).map(({ id }) => id);
  return {
    travel: { travelTimes },
    description: `minutes from ${source}${unlisted.length > 0 ? `; straight lines to ${quotedList(unlisted)}` : ""}`,
    haulMinutes(field, silo) {
      const place = placeOfSilo(silo);
      return table.has(place) ? minutes(field + 1, place) + minutes(place, field + 1) : straight(field, silo);
    },
  };
}

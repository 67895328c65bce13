import { InputError } from "@windrow/core";
import { say } from "@windrow/core/internal";
import { CsvError, parse } from "csv-parse/sync";
import { type Cell, cellOf, type Grid } from "../common/layer.js";
import { countOf, IMPORT_LIMITS, refuseAbove } from "../common/limits.js";
import { hasDecimals } from "../common/numbers.js";
import { roleOf } from "../table/headings/match.js";

/** In order of preference: commas also stand in numbers and in text. */
const DELIMITERS = ["\t", ";", "|", ","];
const SAMPLE_LENGTH = 2 ** 20;
const SAMPLE_LINES = 60;
const SAMPLE_CELLS = 30;

/** The delimiter that splits a line into known headings, or else the first that most lines have. */
function delimiterOf(text: string): string {
  const lines = text
    .slice(0, SAMPLE_LENGTH)
    .replace(/"[^"\n]*"/g, "q")
    .split("\n")
    .filter((line) => line.trim() !== "")
    .slice(0, SAMPLE_LINES);
  // A column of boundaries alone is full of commas.
  if (roleOf(lines.at(0) ?? "") === "boundary" && !DELIMITERS.some((other) => lines[0].includes(other))) return "\t";
  const wordy = lines.filter((line) => !hasDecimals(line));
  const headings = DELIMITERS.map((delimiter) =>
    Math.max(0, ...wordy.map((line) => line.split(delimiter, SAMPLE_CELLS).filter((cell) => roleOf(cell)).length)),
  );
  if (Math.max(...headings) > 1) return DELIMITERS[headings.indexOf(Math.max(...headings))];
  const counts = DELIMITERS.map((delimiter) => lines.filter((line) => line.trim().includes(delimiter)).length);
  const most = Math.max(...counts);
  return most === 0 ? "," : DELIMITERS[counts.findIndex((count) => count >= 0.7 * most)];
}

/** `convert` turns each cell's text into what is kept of it. */
export function readCsv(raw: string, source: string, convert: (text: string) => Cell = cellOf): Grid {
  // Code fences come along when a table is copied from a chat or a web page.
  const unfenced = raw.replace(/\r\n?/g, "\n").replace(/^```\w*$/gm, "");
  const declared = /^"?sep=(.)"?\n/i.exec(unfenced);
  const text = declared ? unfenced.slice(declared[0].length) : unfenced;
  const delimiter = declared?.[1] ?? delimiterOf(text);
  refuseAbove(countOf("\n", text, IMPORT_LIMITS.rows), IMPORT_LIMITS.rows, "rows", source);
  refuseAbove(countOf(delimiter, text, IMPORT_LIMITS.cells), IMPORT_LIMITS.cells, "cells", source);

  const cells: Cell[][] = [];
  const keep = (record: string[]): null => {
    refuseAbove(record.length, IMPORT_LIMITS.columns, "columns", source);
    cells.push(record.map(convert));
    return null;
  };
  if (!text.includes('"')) {
    // Without quotes there is nothing to parse, and splitting is far faster.
    for (const line of text.split("\n")) keep(line.split(delimiter, IMPORT_LIMITS.columns + 1));
  } else {
    try {
      const leniency = { relax_column_count: true, relax_quotes: true, ltrim: delimiter !== "\t" };
      parse(text.replace(/" +(?=[,;|\t]|$)/gm, '"'), {
        delimiter,
        record_delimiter: "\n",
        on_record: keep,
        ...leniency,
      });
    } catch (error) {
      if (!(error instanceof CsvError)) throw error;
      const message = say`has a quotation mark (") that is never closed; close or remove it`;
      throw new InputError([{ path: say`row ${cells.length + 1}`, message }], source);
    }
  }
  return { cells, favoursComma: delimiter === ";" };
}

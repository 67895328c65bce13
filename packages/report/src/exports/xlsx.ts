import { InputError } from "@windrow/core";
import writeExcelFile, { type Cell, type Sheet } from "write-excel-file/node";
import { type Findings, findingsOf } from "../analysis/findings.js";
import { total } from "../content/checked-plan.js";
import { itinerariesToExport, type Report } from "../content/report.js";
import { cleanText } from "../draw/markup.js";
import { fieldTable, lateTable, siloTable, stopTable, type Table, type Value, vehicleTable } from "./tables.js";

/** Excel's own limits. */
const MOST_ROWS = 1_048_575;
const LONGEST_TEXT = 32_767;
const COLUMN_WIDTH = { least: 9, date: 17, most: 60 } as const;
/** Five decimals of a degree are a metre. */
const DECIMALS = { usual: 2, degrees: 5 } as const;

/**
 * The writer looks texts up in a plain object, so one such as "constructor" would corrupt the workbook.
 * A null character makes it another key, and the writer drops that character again.
 */
function textOf(text: string): string {
  return text in Object.prototype ? `${text}\0` : cleanText(text.slice(0, LONGEST_TEXT));
}

function cellOf(value: Value, dateFormat: string, decimals: number): Cell {
  if (value === undefined) return null;
  if (typeof value === "number")
    return { type: Number, value, format: Number.isInteger(value) ? "0" : `0.${"0".repeat(decimals)}` };
  if (typeof value === "string") return { type: String, value: textOf(value), format: "@" };
  // A spreadsheet's dates have no zone, and the writer takes them from UTC.
  return { type: Date, value: new Date(`${value.wallTime.replace(" ", "T")}Z`), format: dateFormat };
}

function widthOf(value: Value, decimals: number = DECIMALS.usual): number {
  if (typeof value === "object") return COLUMN_WIDTH.date;
  if (typeof value === "number") return value.toFixed(decimals).length + 2;
  return Math.min(COLUMN_WIDTH.most, (value?.length ?? 0) + 2);
}

function sheetOf({ name, titles, rows }: Table, { excelDate, latitude, longitude }: Report["words"]): Sheet<Buffer> {
  const decimals = titles.map((title) =>
    title === latitude || title === longitude ? DECIMALS.degrees : DECIMALS.usual,
  );
  const head = titles.map(
    (title): Cell => ({
      type: String,
      value: textOf(title),
      fontWeight: "bold",
      backgroundColor: "#e8efe6",
    }),
  );
  const widest = (title: string, column: number): number =>
    rows.reduce(
      (width, row) => Math.max(width, widthOf(row[column], decimals[column])),
      Math.max(COLUMN_WIDTH.least, widthOf(title)),
    );
  return {
    sheet: name,
    data: [head, ...rows.map((row) => row.map((value, column) => cellOf(value, excelDate, decimals[column])))],
    columns: titles.map((title, column) => ({ width: widest(title, column) })),
    stickyRowsCount: 1,
    orientation: "landscape",
  };
}

function summaryTable(
  { words, title, version, evaluation, only }: Report,
  { figures, bottleneck, lateness, siloWarnings }: Findings,
): Table {
  // These may name any customer, so one vehicle's workbook goes without them.
  const findings = [
    [words.bottleneck, bottleneck],
    ...siloWarnings.map((warning) => [words.overIntake, warning]),
    ...(lateness ? [[evaluation.lateness > 0 ? words.late : words.onTime, lateness]] : []),
  ];
  const rows = [...figures.map(({ label, value, note }) => [label, value, note]), ...(only ? [] : findings)];
  return { name: words.summary, titles: [words.harvestPlan, title, version], rows };
}

export function render(report: Report): Promise<Uint8Array> {
  const stops = total(itinerariesToExport(report), (itinerary) => itinerary.stops.length);
  if (stops > MOST_ROWS) {
    throw new InputError(
      `The plan has ${stops} stops, but a sheet holds ${MOST_ROWS}; export one vehicle, or a .csv file.`,
    );
  }
  const findings = findingsOf(report);
  const [silos, late] = [siloTable(report, findings), lateTable(report, findings)];
  const tables = [
    fieldTable(report),
    stopTable(report),
    vehicleTable(report, findings),
    ...(silos.rows.length > 0 ? [silos] : []),
    summaryTable(report, findings),
    ...(late.rows.length > 0 ? [late] : []),
  ];
  return writeExcelFile(tables.map((table) => sheetOf(table, report.words))).toBuffer();
}

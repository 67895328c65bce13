// Reads the cells of a layer by their role, and gathers what is wrong with them.

import { InputError, type InputProblem } from "@windrow/core";
import { type DateOrder, orderShownBy } from "@windrow/core/calendar";
import { askFor, LIMITS, quote, say, term, withInputs } from "@windrow/core/internal";
import { DateTime } from "luxon";
import { type Cell, type Layer, listOf, type Row, rowLabel } from "../common/layer.js";
import { isWholeDay, readMoment } from "../common/moments.js";
import { type DecimalMark, markShownBy, type Quantity, readQuantity, readsEitherWay } from "../common/numbers.js";
import type { ReadOptions, Remarks } from "../common/options.js";
import { type Role, squash } from "../common/vocabulary.js";
import { type Columns, isSizeRole } from "./columns.js";
import { type Angle, readAngle } from "./coordinates/degrees.js";
import { splitSense } from "./headings/dates.js";
import { MINUTES } from "./headings/units.js";

const AMOUNT_ROLES: readonly Role[] = ["area", "yield", "tonnes", "x", "y", "demand", "transfer", "transport"];
const TIME_ROLES: readonly Role[] = ["demand", "readyAt", "dueAt"];
const HEMISPHERE_HEADING = /^(|ns|[eo]w|w[eo]|.*(hem|hemisphere|dir|direction|richtung|ref))$/;
const METRES: ReadonlyMap<string, number> = new Map(Object.entries({ m: 1, km: 1000 }));
/** What people and programs write for "none". */
const NOTHING = /^([-–—]+|null|none|n\/?a|k\. ?a\.|n\.?v\.?t\.?|néant)$/i;
const EXCEL_EPOCH = DateTime.utc(1899, 12, 30);
/** Excel's day numbers from 1982 to 2119. */
const EXCEL_DAYS = /^[3-7]\d{4}([.,]\d+)?$/;

export class CellReader {
  readonly layer: Layer;
  readonly rows: readonly Row[];
  readonly columns: Columns;
  readonly options: ReadOptions;
  readonly remarks: Remarks;
  /** The roles that are read only where another needs them, and were. */
  readonly read: Set<Role> = new Set();
  private readonly problems = new Map<string, InputProblem>();
  private readonly faultyRows = new Set<Row>();
  private readonly marks = new Map<Role, DecimalMark>();
  private readonly dateOrder: DateOrder | undefined;

  constructor(layer: Layer, rows: readonly Row[], columns: Columns, options: ReadOptions, remarks: Remarks) {
    this.layer = layer;
    this.rows = rows;
    this.columns = columns;
    this.options = options;
    this.remarks = remarks;
    const dates = [...this.cellsOf("earliest"), ...this.cellsOf("due")];
    const orders = new Set(dates.map((cell) => orderShownBy(splitSense(String(cell)).date)));
    orders.delete(undefined);
    this.dateOrder =
      options.dateOrder ??
      columns.earliest?.dateOrder ??
      columns.due?.dateOrder ??
      (orders.size === 1 ? [...orders][0] : undefined);
  }

  cell(row: Row, role: Role): Cell {
    const cell = row.cells[this.columns[role]?.index ?? -1];
    return typeof cell === "string" && role !== "id" && NOTHING.test(cell) ? undefined : cell;
  }

  text(row: Row, role: Role): string | undefined {
    return this.cell(row, role)?.toString();
  }

  /** Such as `row 7 ("Long Acre")`. */
  describe(row: Row): string {
    const name = this.text(row, "name") ?? this.text(row, "id");
    return rowLabel(this.layer, row) + (name === undefined ? "" : ` (${quote(name)})`);
  }

  list(rows: readonly Row[]): string {
    return listOf(rows.map((row) => this.describe(row)));
  }

  report(row: Row, message: string, inputs: readonly string[] = []): undefined {
    this.problems.set(`${row.number} ${message}`, withInputs(inputs, { path: this.describe(row), message }));
    this.faultyRows.add(row);
    return undefined;
  }

  /** Unless an `option` answers it, the fault may be that the column was taken for the role at all. */
  reportCell(row: Row, role: Role, complaint: string, option?: keyof ReadOptions): undefined {
    const heading = quote(this.columns[role]?.heading ?? role);
    return this.report(row, say`${quote(this.text(row, role) ?? "")} under ${heading} ${complaint}`, [
      option ?? `columns.${role}`,
    ]);
  }

  /** Once, though many rows may give the cause. */
  warn(warning: string): void {
    if (!this.remarks.warnings.includes(warning)) this.remarks.warnings.push(warning);
  }

  isFaulty(row: Row): boolean {
    return this.faultyRows.has(row);
  }

  throwProblems(): void {
    if (this.problems.size > 0) throw new InputError([...this.problems.values()], this.layer.source);
  }

  /** A number with the unit that its cell or its number format shows. With `isQuiet`, no fault is reported. */
  figure(row: Row, role: Role, isQuiet: boolean = false): Quantity | undefined {
    const cell = this.cell(row, role);
    if (cell === undefined) return undefined;
    const index = this.columns[role]?.index ?? -1;
    const quantity = readQuantity(cell, isQuiet ? (String(cell).includes(",") ? "," : ".") : this.markOf(role));
    const isShared = isSizeRole(role) && row.merged?.[index] === "above";
    if (quantity && !isShared) return { ...quantity, unit: quantity.unit || (row.units?.[index] ?? "") };
    const complaint = isShared
      ? say`is merged with the row above, and may be for each field or for all together; give each field its own`
      : say`is no number; write such as 12.5 or 12,5`;
    return isQuiet ? undefined : this.reportCell(row, role, complaint);
  }

  /** From 0 up; only coordinates may be negative. */
  scaled(row: Row, role: Role, figure: number, factor: number): number | undefined {
    // Rounded, so that 125000 m² is 12.5 ha to the last digit.
    const value = factor === 1 ? figure : Number((figure * factor).toPrecision(14));
    if (value < 0 && role !== "x" && role !== "y") return this.reportCell(row, role, say`must not be negative`);
    return Math.abs(value) <= LIMITS.magnitude ? value : this.reportCell(row, role, say`is too large`);
  }

  /** A time in minutes, a coordinate or a plain number. Areas and masses are for the AmountReader. */
  number(row: Row, role: Role): number | undefined {
    const figure = this.figure(row, role);
    if (!figure) return undefined;
    const units = role === "x" || role === "y" ? METRES : TIME_ROLES.includes(role) ? MINUTES : undefined;
    const factor = figure.unit ? units?.get(squash(figure.unit)) : (this.columns[role]?.factor ?? 1);
    if (factor !== undefined) return this.scaled(row, role, figure.value, factor);
    return this.reportCell(row, role, say`has the unit ${quote(figure.unit)}, which is not understood; leave it out`);
  }

  angle(row: Row, role: Role): Angle | undefined {
    const cell = this.cell(row, role);
    if (cell === undefined) return undefined;
    const { index = -1, hemisphere } = this.columns[role] ?? {};
    // A GPS receiver's export has the letters in a column of their own.
    const isBeside = HEMISPHERE_HEADING.test(squash(this.layer.headings[index + 1] ?? ""));
    const letter = isBeside ? /^[nsewo]$/i.exec(String(row.cells[index + 1]))?.[0] : undefined;
    const angle = readAngle(cell, squash(row.units?.[index] ?? letter ?? "") || hemisphere);
    return angle ?? this.reportCell(row, role, say`is no coordinate; write such as 56.3412 or 56,3412`);
  }

  /** Such as `2026-09-21` or `2026-09-21T14:30`. `year` completes a date that has none. */
  dates(row: Row, year: number | undefined): { earliest?: string; due?: string } {
    const dates: { earliest?: string; due?: string } = {};
    for (const column of ["earliest", "due"] as const) {
      const text = this.text(row, column);
      if (text === undefined) continue;
      const { role = column, date } = splitSense(text);
      if (role in dates) this.reportCell(row, column, say`gives a second ${term(role)} date; keep one`);
      dates[role] = this.moment(row, column, date, year);
    }
    return dates;
  }

  private moment(row: Row, role: Role, written: string, year: number | undefined): string | undefined {
    let text = written;
    if (EXCEL_DAYS.test(text)) {
      const minutes = Math.round(Number(text.replace(",", ".")) * 24 * 60);
      text = EXCEL_EPOCH.plus({ minutes }).toISO({ includeOffset: false }) ?? text;
    }
    const reading = readMoment(text, { year, order: this.dateOrder });
    if ("problem" in reading) return this.reportCell(row, role, reading.problem, reading.lacksOrder && "dateOrder");
    // Spreadsheets and databases write a plain date as its midnight.
    const moment = reading.moment.replace(/T00:00.*/, "");
    const time = this.columns[role]?.time;
    return time !== undefined && isWholeDay(moment) ? `${moment}T${time}` : moment;
  }

  private cellsOf(role: Role): Cell[] {
    return this.columns[role] ? this.rows.map((row) => this.cell(row, role)) : [];
  }

  private markOf(role: Role): DecimalMark {
    const mark = this.marks.get(role) ?? this.chooseMark(role);
    this.marks.set(role, mark);
    return mark;
  }

  /** The column's other cells settle 1.250 and 1,250, or else the table's other columns do. */
  private chooseMark(role: Role): DecimalMark {
    if (this.options.decimal) return this.options.decimal === "comma" ? "," : ".";
    const cells = this.cellsOf(role);
    const doubtful = cells.find(readsEitherWay)?.toString();
    if (doubtful === undefined) return ".";
    const written = doubtful.includes(",") ? "," : ".";
    // Degrees are often pasted from a map with their points, so only their commas count.
    const degrees = this.cellsOf("lat").filter((cell) => String(cell).includes(","));
    const mark =
      markShownBy(cells) ??
      markShownBy([...AMOUNT_ROLES.flatMap((other) => this.cellsOf(other)), ...degrees]) ??
      (written === "." || this.layer.favoursComma ? written : undefined);
    const where = say`${quote(doubtful)} under ${quote(this.columns[role]?.heading ?? role)}`;
    if (mark === undefined) {
      const remedy = say`give --decimal comma or --decimal point`;
      throw askFor(
        ["decimal"],
        say`${where} may have a decimal comma or a comma for thousands; ${remedy}`,
        this.layer.source,
      );
    }
    if (mark !== written) {
      const other = written === "," ? "comma" : "point";
      this.remarks.warnings.push(
        say`${where} is read as ${Number(readQuantity(doubtful, mark)?.value)}; if not so, give --decimal ${other}.`,
      );
    }
    return mark;
  }
}

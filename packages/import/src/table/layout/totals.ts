// Totals and subtotals, which are told by what they add up as well as by what they are called.
import type { Cell, Row } from "../../common/layer.js";
import { roughNumber } from "../../common/numbers.js";
import type { Role } from "../../common/vocabulary.js";
import { isNameRole, isPlaceRole, isSizeRole } from "../columns.js";
import { type Header, ownCell, ownCells } from "./header.js";

const WORDS =
  "(grand |sub|sous-|del)?tota(l|ls|al|le|ux)|(gesamt|zwischen|end|teil)?summen?|sum|som|gesamt\\p{L}*|insgesamt|i ?alt|" +
  "zusammen|(teil|zwischen)?ergebnis|übertrag|mittelwert|durchschnitt|average|gemiddelde|gennemsnit|moyenne|[σ∑ø]";
const LABEL = new RegExp(`(?<!\\p{L})(${WORDS})(?!\\p{L})`, "iu");
/** A coordinate, a link, a plus code or a geometry; not a dash, a village or a label. */
const PLACE = /^[^\p{L}\d]*(\p{L}{0,5}[^\p{L}\d.]{0,3})?\d|\d[.,]\d{2}|\/\/|\w\+\w|\(/u;
/** Figures are often shown rounded, and added unrounded. */
const TOLERANCE = 0.005;
/** A total adds up the groups since one of so many before it, or all. */
const MOST_GROUPS = 200;

function isSum(cell: Cell, sum: number): boolean {
  const decimals = /[.,](\d+)/.exec(String(cell))?.[1].length ?? Infinity;
  return Math.abs(roughNumber(cell) - sum) <= Math.max(TOLERANCE * Math.abs(sum), 0.5 * 10 ** -decimals);
}

export class Totals {
  /** Whether a subtotal of several fields has been seen. Until then, one of a single field may be a field itself. */
  hasSubtotals: boolean;
  private readonly places: number[];
  private readonly sizes: number[];
  private readonly names: number[];
  private readonly dates: number[];
  /** For each column that was asked about, the sums of its first 0, 1, 2, … fields. */
  private readonly sums = new Map<number, number[]>();
  private readonly fields: readonly Row[];
  /** How many fields came before each group. */
  private readonly starts = [0];

  /** `fields` are the rows that are kept, a list that grows between calls. */
  constructor({ roles }: Header, fields: readonly Row[], hasSubtotals: boolean) {
    const columnsOf = (test: (role: Role | undefined) => boolean): number[] =>
      [...roles.keys()].filter((column) => test(roles[column]));
    this.fields = fields;
    this.hasSubtotals = hasSubtotals;
    this.places = columnsOf(isPlaceRole);
    this.sizes = columnsOf(isSizeRole);
    this.names = columnsOf(isNameRole);
    this.dates = columnsOf((role) => role === "earliest" || role === "due");
  }

  /** The fields from here on are a new group. */
  startGroup(): void {
    if (this.starts.at(-1) !== this.fields.length) this.starts.push(this.fields.length);
  }

  hasPlace(row: Row): boolean {
    return this.places.some((column) => PLACE.test(String(row.links?.[column] ?? ownCell(row, column) ?? "")));
  }

  /** Whether the row sums up those above it. A row with a place is a field, unless that is a sum too. */
  isTotal(row: Row): boolean {
    const labels = ownCells(row).map((cell) => (typeof cell === "string" ? cell.slice(0, 200).search(LABEL) : -1));
    const isLabelled = labels.some((at) => at >= 0);
    if (this.hasPlace(row)) {
      const addsUp = (column: number): boolean =>
        row.cells[column] === undefined || this.countSummed(row.cells[column], column) > 0;
      return isLabelled && this.places.every(addsUp);
    }
    // With a matrix of travel times, no row has a place.
    if (this.places.length === 0 && (this.fills(row, this.names) || this.names.length === 0)) {
      return labels.includes(0) || (isLabelled && this.mostSummed(row) > 0);
    }
    return isLabelled || this.mayBeSumOf(row, this.mostSummed(row));
  }

  /** Whether the row sums up the fields in `below`, as a pivot table's does. */
  leads(row: Row, below: readonly Row[]): boolean {
    const sumOf = (column: number): number =>
      below.reduce((sum, { cells }) => sum + (roughNumber(cells[column]) || 0), 0);
    return this.sizes.some((column) => isSum(row.cells[column], sumOf(column))) && this.mayBeSumOf(row, below.length);
  }

  private fills(row: Row, columns: readonly number[]): boolean {
    return columns.some((column) => ownCell(row, column) !== undefined);
  }

  /** A field that lacks its place may well be as large as the one beside it, and only a field has a date. */
  private mayBeSumOf(row: Row, count: number): boolean {
    if (this.fills(row, this.dates)) return false;
    this.hasSubtotals ||= count > 1;
    return count > 0 && (this.hasSubtotals || !this.fills(row, this.names));
  }

  /** A sum may stand in a column of its own. */
  private mostSummed(row: Row): number {
    const figuresFor = (column: number): Cell[] =>
      this.fills(row, this.sizes) ? [row.cells[column]] : ownCells(row).slice(1, 20);
    return Math.max(
      0,
      ...this.sizes.flatMap((column) => figuresFor(column).map((cell) => this.countSummed(cell, column))),
    );
  }

  /** Of how many fields, since the start of some group, the cell is the sum in a column. */
  private countSummed(cell: Cell, column: number): number {
    const { length } = this.fields;
    const sums = this.sums.get(column) ?? [0];
    this.sums.set(column, sums);
    for (let at = sums.length - 1; at < length; at++)
      sums.push(sums[at] + (roughNumber(this.fields[at].cells[column]) || 0));
    if (Number.isNaN(roughNumber(cell))) return 0;
    const start = [0, ...this.starts.slice(-MOST_GROUPS)].find(
      (at) => at < length && isSum(cell, sums[length] - sums[at]),
    );
    return start === undefined ? 0 : length - start;
  }
}

// Totals and subtotals, which are told by what they add up as well as by what they are called.
import type { Cell, Row } from "../../common/layer.js";
import { roughNumber } from "../../common/numbers.js";
import { isNameRole, isPlaceRole, isSizeRole } from "../columns.js";
import { type Header, ownCells } from "./header.js";

const WORDS =
  "(grand |sub|sous-|del)?tota(l|ls|al|le|ux)|(gesamt|zwischen|end|teil)?summen?|sum|som|gesamt\\p{L}*|insgesamt|i ?alt|" +
  "zusammen|(teil|zwischen)?ergebnis|übertrag|mittelwert|durchschnitt|average|gemiddelde|gennemsnit|moyenne|[σ∑ø]";
const LABEL = new RegExp(`(?<![\\p{L}])(${WORDS})(?![\\p{L}])`, "iu");
/** Figures are often shown rounded, and added unrounded. */
const TOLERANCE = 0.005;
/** A total adds up the groups since one of so many before it, or all. */
const MOST_GROUPS = 200;

export class Totals {
  private readonly header: Header;
  private readonly places: number[];
  private readonly sizes: number[];
  private readonly names: number[];
  /** For each column that was asked about, the sums of its first 0, 1, 2, … fields. */
  private readonly sums = new Map<number, number[]>();
  private readonly fields: readonly Row[];
  /** How many fields came before each group. */
  private readonly starts = [0];
  private hasSubtotals = false;

  /** `fields` are the rows that are kept, a list that grows between calls. */
  constructor(header: Header, fields: readonly Row[]) {
    const columnsOf = (test: (role: Header["roles"][number]) => boolean): number[] =>
      [...header.roles.keys()].filter((column) => test(header.roles[column]));
    this.header = header;
    this.fields = fields;
    this.places = columnsOf(isPlaceRole);
    this.sizes = columnsOf(isSizeRole);
    this.names = columnsOf(isNameRole);
  }

  /** The fields from here on are a new group. */
  startGroup(): void {
    if (this.starts.at(-1) !== this.fields.length) this.starts.push(this.fields.length);
  }

  hasPlace(row: Row): boolean {
    return this.places.some((column) => row.cells[column] !== undefined && !row.merged?.[column]);
  }

  /** Whether the row sums up those above it. A row with a place is a field, unless that is a sum too. */
  isTotal(row: Row): boolean {
    const isLabelled = (): boolean =>
      ownCells(row).some((cell) => typeof cell === "string" && LABEL.test(cell.slice(0, 200)));
    if (this.hasPlace(row)) {
      const isSum = (column: number): boolean =>
        row.cells[column] === undefined || this.countSummed(row.cells[column], column) > 1;
      return isLabelled() && this.places.every(isSum);
    }
    const isNamed = this.names.some((column) => row.cells[column] !== undefined && !row.merged?.[column]);
    if (this.places.length === 0 && (isNamed || this.names.length === 0)) {
      return (
        isLabelled() &&
        (new RegExp(`^${LABEL.source}`, "iu").test(String(ownCells(row)[0])) || this.mostSummed(row) > 0)
      );
    }
    if (isLabelled()) return true;
    if (this.isDated(row)) return false;
    // A field that lacks its place may well be as large as the one before it.
    const count = this.mostSummed(row);
    this.hasSubtotals ||= count > 1;
    return count > 1 || (count === 1 && (this.hasSubtotals || !isNamed));
  }

  /** Whether the row sums up the fields in `below`, as a pivot table's does. */
  leads(row: Row, below: readonly Row[]): boolean {
    if (this.places.length === 0 || this.hasPlace(row) || this.isDated(row)) return false;
    const isSum = (column: number): boolean =>
      isNear(
        roughNumber(row.cells[column]),
        below.reduce((sum, { cells }) => sum + (roughNumber(cells[column]) || 0), 0),
      );
    const isNamed = this.names.some((column) => row.cells[column] !== undefined);
    const isLeading = (below.length > 1 || this.hasSubtotals || !isNamed) && this.sizes.some(isSum);
    this.hasSubtotals ||= isLeading;
    return isLeading;
  }

  private isDated({ cells, merged }: Row): boolean {
    return this.header.roles.some(
      (role, column) => (role === "earliest" || role === "due") && cells[column] !== undefined && !merged?.[column],
    );
  }

  /** A sum may stand in a column of its own. */
  private mostSummed(row: Row): number {
    const isSized = this.sizes.some((column) => row.cells[column] !== undefined);
    const figuresFor = (column: number): Cell[] => (isSized ? [row.cells[column]] : ownCells(row).slice(0, 20));
    return Math.max(
      0,
      ...this.sizes.flatMap((column) => figuresFor(column).map((cell) => this.countSummed(cell, column))),
    );
  }

  /** Of how many fields, since the start of some group, the cell is the sum in a column. */
  private countSummed(cell: Cell, column: number): number {
    const { fields } = this;
    const sums = this.sums.get(column) ?? [0];
    this.sums.set(column, sums);
    while (sums.length <= fields.length)
      sums.push(sums[sums.length - 1] + (roughNumber(fields[sums.length - 1].cells[column]) || 0));
    const value = roughNumber(cell);
    const start = [0, ...this.starts.slice(-MOST_GROUPS)].find(
      (at) => at < fields.length && isNear(value, sums[fields.length] - sums[at]),
    );
    return start === undefined ? 0 : fields.length - start;
  }
}

function isNear(value: number, sum: number): boolean {
  return Math.abs(value - sum) <= TOLERANCE * Math.abs(sum);
}

// The rows below a header: fields, and among them totals, remarks and the lines that name a customer.
import type { Cell, Row } from "../../common/layer.js";
import { roughNumber } from "../../common/numbers.js";
import { CROPS, type Role, wordsOf } from "../../common/vocabulary.js";
import { isNameRole, isPlaceRole, isSizeRole } from "../columns.js";
import { roleOf } from "../headings/match.js";
import { type Header, ownCell, ownCells } from "./header.js";
import { Totals } from "./totals.js";

export interface Body {
  readonly fields: Row[];
  /** Totals and remarks. */
  readonly passedOver: Row[];
  /** The customer whose line a field stands under. */
  readonly customers: Map<Row, string>;
  /** The fields that come after a subtotal or such a line, and so take nothing from the row above. */
  readonly firsts: Set<Row>;
}

/** Such as `Kunde: Hof Eichkamp`, in one cell or two. */
function labelledCustomer(row: Row): string | undefined {
  const [first, second] = ownCells(row).map(String);
  const [label, ...rest] = first?.split(":") ?? [];
  const name = rest.join(":").trim() || second;
  return name !== undefined && roleOf(label) === "customer" && roleOf(name) === undefined ? name : undefined;
}

/** Without its number and its telephone. A crop, a year or a day groups fields too, and is no name. */
function nameOf(cell: Cell): string | undefined {
  const text = String(cell ?? "")
    .slice(0, 200)
    .replace(/^\d{1,3}[.)] (?=\p{L})|[ ,;(]+(tel|phone|mobil|tlf|tél)\b.*|:$/giu, "");
  const isName = /\p{L}/u.test(text) && !/^[#*]|:|\d\d?\.\d|20\d\d/.test(text) && text.length <= 60;
  return isName && !wordsOf(text).every((word) => CROPS.has(word)) ? text : undefined;
}

/** A line of prose, such as `Stand: 12. September`. A lone word may be a field whose figures were forgotten. */
function isRemark(row: Row, { roles }: Header): boolean {
  const [first, second] = ownCells(row);
  if (String(first).startsWith("#") && !roles.some((role, at) => isPlaceRole(role) && roughNumber(row.cells[at])))
    return true;
  if (second !== undefined || row.cells[roles.indexOf("boundary")] !== undefined) return false;
  return /[\s:]/.test(String(first)) || Boolean(row.merged?.includes("left")) || nameOf(first) === undefined;
}

/** Sorts the rows from top to bottom. */
class BodyReader {
  readonly body: Body = { fields: [], passedOver: [], customers: new Map(), firsts: new Set() };
  readonly totals: Totals;
  private readonly header: Header;
  private readonly rows: readonly Row[];
  private readonly customerAt: number;
  /** Lines outside of the customers' column name them only if they begin before the first field. */
  private readonly hasSections: boolean;
  /** Whether the subtotals stand above their fields. */
  private isPivot = false;
  private customer: string | undefined;
  /** What has come since the last field. */
  private gap: "total" | "name" | undefined;

  constructor(titles: readonly Row[], header: Header, rows: readonly Row[], hasSubtotals: boolean) {
    this.header = header;
    this.rows = rows;
    this.totals = new Totals(header, this.body.fields, hasSubtotals);
    this.customerAt = header.roles.indexOf("customer");
    const isTitled = rows.some((row, at) => at > 0 && this.isHeaderAgain(row) && this.isLine(rows[at - 1]));
    const opening = isTitled ? titles.at(-1) : rows.at(0);
    const isLater = (row: Row, at: number): boolean => row !== opening && at + 1 < rows.length && this.isLine(row);
    this.hasSections =
      opening !== undefined && this.isLine(opening) && (isRemark(opening, header) || rows.some(isLater));
    const titled = isTitled && opening && this.hasSections ? this.nameIn(opening, true) : undefined;
    this.customer = titles.map(labelledCustomer).findLast(Boolean) ?? titled;
    for (const [at, row] of rows.entries()) this.read(row, at);
  }

  private read(row: Row, at: number): void {
    const { body, totals } = this;
    if (this.isHeaderAgain(row) || this.isSecondLine(row)) return;
    const isPlaceless = !totals.hasPlace(row);
    const isOpening = isPlaceless && body.fields.length === 0;
    if (isPlaceless && (isOpening || this.isPivot) && totals.leads(row, this.fieldsBelow(at))) {
      body.passedOver.push(row);
      this.isPivot = true;
      this.startGroup(at === 0 && totals.isTotal(row) ? undefined : this.nameIn(row, true));
    } else if (
      totals.isTotal(row) ||
      (isOpening &&
        at === 0 &&
        totals.leads(
          row,
          this.rows.filter((other) => totals.hasPlace(other)),
        ))
    ) {
      body.passedOver.push(row);
      totals.startGroup();
      this.gap = "total";
    } else {
      const name = isPlaceless && at + 1 < this.rows.length ? this.headingIn(row) : undefined;
      if (name !== undefined) this.startGroup(name);
      else if (isRemark(row, this.header)) {
        body.passedOver.push(row);
        totals.startGroup();
      } else this.addField(row);
    }
  }

  private addField(row: Row): void {
    const { body, customerAt } = this;
    const own = row.cells[customerAt];
    if (own !== undefined && own !== body.fields.at(-1)?.cells[customerAt]) this.totals.startGroup();
    if (own !== undefined) this.customer = undefined;
    if (this.customer !== undefined) body.customers.set(row, this.customer);
    if (this.gap) body.firsts.add(row);
    body.fields.push(row);
    this.gap = undefined;
    // It may yet turn out to be a subtotal.
    if (!this.totals.hasPlace(row)) this.totals.startGroup();
  }

  private startGroup(name: string | undefined): void {
    this.totals.startGroup();
    this.customer = name;
    this.gap = "name";
  }

  /** The customer that a row without a place names for the fields below it. A second line is their address. */
  private headingIn(row: Row): string | undefined {
    const labelled = Number.isNaN(roughNumber(ownCells(row)[1])) ? labelledCustomer(row) : undefined;
    if (labelled !== undefined || this.gap === "name" || !this.isLine(row)) return labelled;
    if (this.customerAt >= 0 && this.has(row, isNameRole) && ownCells(row).length > 1) return undefined;
    return this.nameIn(row, this.hasSections);
  }

  private nameIn(row: Row, isSection: boolean): string | undefined {
    return nameOf(ownCell(row, this.customerAt) ?? (isSection ? ownCells(row)[0] : undefined));
  }

  private has(row: Row, test: (role: Role | undefined) => boolean): boolean {
    return this.header.roles.some((role, column) => test(role) && ownCell(row, column) !== undefined);
  }

  /** It has words, and none of a field's figures. */
  private isLine(row: Row): boolean {
    const isSized = (role: Role | undefined, column: number): boolean =>
      isSizeRole(role) && roughNumber(ownCell(row, column)) >= 0;
    return !this.totals.hasPlace(row) && !this.header.roles.some(isSized) && !this.isHeaderAgain(row);
  }

  private isHeaderAgain({ cells }: Row): boolean {
    return this.header.rows.some((own) => own.cells.every((cell, index) => cells[index] === cell));
  }

  /** Of a field whose cells span two rows. */
  private isSecondLine(row: Row): boolean {
    if (!row.merged) return false;
    const isShared = this.header.roles.some((role, column) => isSizeRole(role) && row.merged?.[column] === "above");
    return isShared && !this.has(row, isPlaceRole) && !this.has(row, isNameRole);
  }

  private fieldsBelow(at: number): Row[] {
    const { rows } = this;
    let end = at + 1;
    while (end < rows.length && this.totals.hasPlace(rows[end])) end++;
    return rows.slice(at + 1, end);
  }
}

/** `titles` are the filled rows above the header, and `rows` those below it. */
export function readBody(titles: readonly Row[], header: Header, rows: readonly Row[]): Body {
  const { body, totals } = new BodyReader(titles, header, rows, false);
  // A subtotal of one field may come before those that show the list to have subtotals.
  const isInDoubt = totals.hasSubtotals && body.fields.some((row) => !totals.hasPlace(row));
  return isInDoubt ? new BodyReader(titles, header, rows, true).body : body;
}

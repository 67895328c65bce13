// The rows below a header: fields, and among them totals, remarks and the lines that name a customer.
import type { Row } from "../../common/layer.js";
import { roughNumber } from "../../common/numbers.js";
import { CROPS, type Role, wordsOf } from "../../common/vocabulary.js";
import { isNameRole, isPlaceRole, isSizeRole } from "../columns.js";
import { roleOf } from "../headings/match.js";
import { type Header, ownCells } from "./header.js";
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

/** A crop, a year or a day groups fields too. */
function couldBeName(text: string): boolean {
  return (
    /\p{L}/u.test(text) &&
    !/^#|:|\d\d?\.\d|20\d\d/.test(text) &&
    text.length <= 60 &&
    !wordsOf(text).every((word) => CROPS.has(word))
  );
}

/** A line of prose, such as `Stand: 12. September`. A lone word may be a field whose figures were forgotten. */
function isRemark(row: Row, { roles }: Header): boolean {
  const cells = ownCells(row);
  const isPlaced = roles.some((role, index) => isPlaceRole(role) && roughNumber(row.cells[index]));
  if (String(cells[0]).startsWith("#") && !isPlaced) return true;
  const isProse = /[\s:]/.test(String(cells[0])) || row.merged?.includes("left") || !couldBeName(String(cells[0]));
  return cells.length === 1 && Boolean(isProse) && row.cells[roles.indexOf("boundary")] === undefined;
}

/** Sorts the rows from top to bottom. */
class BodyReader {
  readonly body: Body = { fields: [], passedOver: [], customers: new Map(), firsts: new Set() };
  private readonly header: Header;
  private readonly rows: readonly Row[];
  private readonly totals: Totals;
  private readonly customerAt: number;
  /** Without a column of customers, lone lines name them only if they begin before the first field. */
  private readonly hasSections: boolean;
  private customer: string | undefined;
  /** What has come since the last field. */
  private gap: "total" | "name" | undefined;

  constructor(titles: readonly Row[], header: Header, rows: readonly Row[]) {
    this.header = header;
    this.rows = rows;
    this.totals = new Totals(header, this.body.fields);
    this.customerAt = header.roles.indexOf("customer");
    const isTitled = rows.some((row, at) => at > 0 && this.isHeaderAgain(row) && this.isLine(rows[at - 1]));
    const opening = isTitled ? titles.at(-1) : rows.at(0);
    this.hasSections =
      opening !== undefined &&
      this.isLine(opening) &&
      (isRemark(opening, header) || rows.some((row) => row !== opening && this.isLine(row)));
    const titled = isTitled && opening && this.hasSections ? this.nameIn(opening, true) : undefined;
    this.customer = titles.map(labelledCustomer).findLast(Boolean) ?? titled;
  }

  read(row: Row, at: number): void {
    const { body, totals } = this;
    if (this.isHeaderAgain(row) || this.isSecondLine(row)) return;
    if (totals.isTotal(row)) {
      body.passedOver.push(row);
      totals.startGroup();
      this.gap = "total";
    } else if (!totals.hasPlace(row) && totals.leads(row, this.fieldsBelow(at))) {
      body.passedOver.push(row);
      this.startGroup(this.nameIn(row, true));
    } else {
      const name = this.headingIn(row, at);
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
  }

  private startGroup(name: string | undefined): void {
    this.totals.startGroup();
    this.customer = name;
    this.gap = "name";
  }

  /** The customer that a row names for the fields below it. A second line is their address. */
  private headingIn(row: Row, at: number): string | undefined {
    if (this.totals.hasPlace(row) || at + 1 === this.rows.length) return undefined;
    const labelled = Number.isNaN(roughNumber(ownCells(row)[1])) ? labelledCustomer(row) : undefined;
    if (labelled !== undefined || this.gap === "name" || this.has(row, isSizeRole)) return labelled;
    return this.isLine(row) || !this.has(row, isNameRole)
      ? this.nameIn(row, this.hasSections && this.isLine(row))
      : undefined;
  }

  private nameIn(row: Row, isSection: boolean): string | undefined {
    const { customerAt } = this;
    const own = row.merged?.[customerAt] === "above" ? undefined : row.cells[customerAt];
    const text = String((customerAt < 0 && isSection ? ownCells(row)[0] : own) ?? "");
    return couldBeName(text) ? text : undefined;
  }

  private has({ cells, merged }: Row, test: (role: Role | undefined) => boolean): boolean {
    return this.header.roles.some((role, column) => test(role) && cells[column] !== undefined && !merged?.[column]);
  }

  private isLine(row: Row): boolean {
    return !this.has(row, isPlaceRole) && !this.has(row, isSizeRole) && ownCells(row).length === 1;
  }

  private isHeaderAgain({ cells }: Row): boolean {
    return this.header.rows.some((own) => own.cells.every((cell, index) => cells[index] === cell));
  }

  /** Of a field whose cells span two rows. */
  private isSecondLine(row: Row): boolean {
    const isShared = this.header.roles.some((role, column) => isSizeRole(role) && row.merged?.[column] === "above");
    return isShared && !this.has(row, isPlaceRole) && !this.has(row, isNameRole);
  }

  private fieldsBelow(at: number): Row[] {
    const { rows } = this;
    let end = at + 1;
    while (end < rows.length && this.totals.hasPlace(rows[end]) && !this.isHeaderAgain(rows[end])) end++;
    return rows.slice(at + 1, end);
  }
}

/** `titles` are the filled rows above the header, and `rows` those below it. */
export function readBody(titles: readonly Row[], header: Header, rows: readonly Row[]): Body {
  const reader = new BodyReader(titles, header, rows);
  for (const [at, row] of rows.entries()) reader.read(row, at);
  return reader.body;
}

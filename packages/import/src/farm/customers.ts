// The farm file's table of customers, and what their fields take from it.

import type { Customer, InputProblem, Silo } from "@windrow/core";
import { counted, quote, say, term, withInputs } from "@windrow/core/internal";
import { type FieldRecord, withoutUndefined } from "../common/field-record.js";
import { listOf, quotedList } from "../common/layer.js";
import { type DateContext, dateOf, isWholeDay, readMoment, showMoment } from "../common/moments.js";
import { didYouMean } from "../common/names.js";
import type { Remarks } from "../common/options.js";
import { fold } from "../common/vocabulary.js";
import { stays, vehiclesListed } from "./allowed.js";
import type { Farm, FarmCustomer } from "./schema.js";
import { siloFinder, unknownSilo } from "./silos.js";
import type { Machine } from "./vehicles.js";

/** A row of the table, with its dates read and its wish looked up. */
export interface Terms extends FarmCustomer {
  readonly wished: readonly Machine[];
  /** Such as `farm.customers[3]`. */
  readonly input: string;
}

/** By the folded name. */
export type Customers = ReadonlyMap<string, Terms>;

const NAMES_IN_WARNINGS = 5;

function wishOf(
  { harvester = [] }: FarmCustomer,
  machines: readonly Machine[],
  report: (message: string) => void,
): Machine[] {
  const harvesters = machines.filter(({ type }) => type === "harvester");
  const wished = [harvester].flat().flatMap((text) => {
    const found = vehiclesListed(text, harvesters, "harvester");
    if (typeof found !== "string") return found;
    report(say`wishes for ${found}`);
    return [];
  });
  if (wished.length > 0 && !wished.some(stays)) {
    report(say`wishes only for a harvester that leaves for good; name a second one, or end its absence with "to"`);
  }
  return wished;
}

/** What is wrong is added to `problems`. */
export function customersOf(
  farm: Farm,
  silos: readonly Silo[],
  machines: readonly Machine[],
  context: DateContext,
  problems: InputProblem[],
): Customers {
  const customers = new Map<string, Terms>();
  const findSilo = siloFinder(silos);
  for (const [index, customer] of (farm.customers ?? []).entries()) {
    const { name, silo } = customer;
    const input = `farm.customers[${index}]`;
    const report = (keys: readonly (keyof FarmCustomer)[], message: string): undefined => {
      const cells = keys.map((key) => `${input}.${key}`);
      problems.push(withInputs(cells, { path: say`customer ${quote(name)}`, message }));
    };
    const [earliest, due] = (["earliest", "due"] as const).map((key) => {
      const text = customer[key];
      const reading = text === undefined ? { moment: undefined } : readMoment(text, context);
      return "moment" in reading
        ? reading.moment
        : report([key], say`${quote(text ?? "")} under "${term(key)}" ${reading.problem}`);
    });
    if (earliest && due && (isWholeDay(due) ? due < dateOf(earliest) : due <= earliest)) {
      report(
        ["due", "earliest"],
        say`is due by ${showMoment(due)}, but its earliest date is ${showMoment(earliest)}; correct one of them`,
      );
    }
    if (silo !== undefined && findSilo(silo) === undefined) report(["silo"], `${unknownSilo(silo, silos)}.`);
    if (customers.has(fold(name))) report(["name"], say`is in the table twice; join the two rows`);
    const wished = wishOf(customer, machines, (message) => report(["harvester"], message));
    customers.set(fold(name), { ...customer, earliest, due, wished, input });
  }
  return customers;
}

export function termsOf({ customer }: Pick<FieldRecord, "customer">, customers: Customers): Terms | undefined {
  return customer === undefined ? undefined : customers.get(fold(customer));
}

/** A field's own values come first. Its customer is spelled as in the table. */
export function withTerms(field: FieldRecord, customers: Customers): FieldRecord {
  const terms = termsOf(field, customers);
  if (!terms) return field;
  return withoutUndefined({
    ...field,
    customer: terms.name,
    silo: field.silo ?? terms.silo,
    earliest: field.earliest ?? (field.readyAt === undefined ? terms.earliest : undefined),
    due: field.due ?? (field.dueAt === undefined ? terms.due : undefined),
  });
}

/**
 * The customers that have fields, for the instance. A name that is only in the table or only on fields is mostly a
 * misspelling, which would lose the customer's dates. Where fields were chosen, idle customers are expected.
 */
export function matchCustomers(
  fields: readonly FieldRecord[],
  customers: Customers,
  areFieldsChosen: boolean,
  { notes, warnings }: Remarks,
): Customer[] | undefined {
  if (customers.size === 0) return undefined;
  const onFields = new Set(fields.flatMap(({ customer }) => customer ?? []));
  const rows = [...customers.values()];
  const idle = rows.map(({ name }) => name).filter((name) => !onFields.has(name));
  const unknown = [...onFields].filter((customer) => !termsOf({ customer }, customers));
  for (const name of unknown.slice(0, NAMES_IN_WARNINGS)) {
    const hint = didYouMean(name, idle.length > 0 ? idle : rows.map((row) => row.name));
    const count = counted(fields.filter(({ customer }) => customer === name).length, "field");
    warnings.push(say`The customer ${quote(name)} (${count}) is not in the farm file's table.${hint}`);
  }
  if (unknown.length > NAMES_IN_WARNINGS) warnings.push(say`Nor are ${quotedList(unknown.slice(NAMES_IN_WARNINGS))}.`);
  if (idle.length > 0) {
    const names = listOf(idle.map(quote));
    const line =
      idle.length === 1
        ? say`The customer ${names} in the farm file has no field.`
        : say`The customers ${names} in the farm file have no field.`;
    const remedy =
      onFields.size === 0 ? say` No field names a customer; --column customer=HEADING says which column does.` : "";
    if (areFieldsChosen && onFields.size > 0) notes.push(say`Customers without a chosen field: ${names}`);
    else warnings.push(line + remedy);
  }
  const served = rows.filter(({ name }) => onFields.has(name));
  return served.length > 0
    ? served.map(({ name, phone, note, meta }) => withoutUndefined({ name, phone, note: note?.trim(), meta }))
    : undefined;
}

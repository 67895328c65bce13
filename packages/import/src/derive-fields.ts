// From a field as its file describes it to a field of an instance.

import { type Field, InputError, type InputProblem } from "@windrow/core";
import { quote, say, withInputs } from "@windrow/core/internal";
import { type FieldRecord, withoutUndefined } from "./common/field-record.js";
import { allowedOf, vehiclesListed } from "./farm/allowed.js";
import { type Customers, termsOf } from "./farm/customers.js";
import type { Dates } from "./farm/farm-calendar.js";
import { timesOf, warnOfDueDates } from "./farm/field-dates.js";
import { type Rates, rounded } from "./farm/rates.js";
import { namedSilos } from "./farm/silos.js";
import type { Machine } from "./farm/vehicles.js";
import { destinationsOf, type Roads, type Sites } from "./roads/roads.js";

export interface Setting {
  readonly sites: Sites;
  readonly machines: readonly Machine[];
  readonly customers: Customers;
  readonly rates: Rates;
  readonly roads: Roads;
  readonly dates: Dates;
}

function tonnesOf({ tonnes, areaHa, demand, yield: crop }: FieldRecord, rates: Rates): number | undefined {
  if (tonnes !== undefined || areaHa === undefined) return tonnes;
  // Beside a demand that is given, a default yield would only be a made-up figure in the report.
  return demand !== undefined && crop === undefined ? undefined : rounded(areaHa * (crop ?? rates.get("yield")));
}

/** Where no area is given, that on which the field's crop would grow. */
function areaOf(record: FieldRecord, rates: Rates): number {
  if (record.areaHa !== undefined) return record.areaHa;
  const tonnes = record.tonnes ?? ((record.demand ?? 0) * rates.get("throughput")) / 60;
  return tonnes / (record.yield || rates.get("yield"));
}

function nearestSilo(index: number, { sites, roads }: Setting): number {
  const minutes = destinationsOf(sites).map((_, silo) => roads.haulMinutes(index, silo));
  return Math.max(0, minutes.indexOf(Math.min(...minutes)));
}

function needsOf(record: FieldRecord, driving: () => number, { machines, rates }: Setting): Field["needs"] | string {
  const has = (type: "transfer" | "transport"): boolean => machines.some((machine) => machine.type === type);
  const gap = (["transfer", "transport"] as const).find((type) => has(type) && record[type] === undefined);
  if (gap && record.x !== undefined)
    return `does not say how many ${gap} vehicles it needs; fill a column "${gap}", with 0 for none`;
  const transfer = record.transfer ?? (has("transfer") ? rounded(rates.transferNeed(areaOf(record, rates))) : 0);
  if (record.transport !== undefined || !has("transport")) return { transfer, transport: record.transport ?? 0 };
  const minutes = driving();
  if (minutes === Infinity) return say`has no route to its silo; choose another, or give the field's entrance`;
  if (Number.isNaN(minutes))
    return say`has no driving time to its silo; add the silo to the matrix, or give both places`;
  return { transfer, transport: rounded(rates.transportNeed(minutes, transfer === 0)) };
}

function withAllowed(field: Field, record: FieldRecord, { machines, customers, dates }: Setting): Field | string {
  const barred = record.barred === undefined ? [] : vehiclesListed(record.barred, machines, "vehicle");
  if (typeof barred === "string") return say`bars ${barred} To pass over the column, give --column barred=`;
  const wished = termsOf(record, customers)?.wished ?? [];
  const allowed = allowedOf(field, barred, wished, machines);
  if (typeof allowed === "string") return allowed;
  if (wished.length > 0 && allowed?.harvester?.some((id) => !wished.some((machine) => machine.id === id))) {
    dates.warn(
      say`The field ${quote(field.id)} bars the harvester that its customer wishes for, so another will come.`,
    );
  }
  return allowed ? { ...field, allowed } : field;
}

function deriveField(index: number, siloIndex: number, setting: Setting): Field | string {
  const { sites, customers, rates, roads, dates } = setting;
  const record = sites.fields[index];
  const { id, name, customer, x, y, lat, lon, areaHa, maxUtilization } = record;
  const needs = needsOf(record, () => roads.haulMinutes(index, siloIndex), setting);
  if (typeof needs === "string") return needs;
  const tonnes = tonnesOf(record, rates);
  const field = withoutUndefined({
    ...{ id, name, customer, x, y, lat, lon, areaHa, tonnes, silo: sites.silos.at(siloIndex)?.id },
    demand: record.demand ?? rounded(rates.choppingMinutes(tonnes ?? 0)),
    needs,
    ...timesOf(record, termsOf(record, customers), dates),
    maxUtilization,
  });
  return withAllowed(field, record, setting);
}

/** The fields without their boundaries. */
export function deriveFields(setting: Setting, source: string): Field[] {
  const { sites, dates } = setting;
  const named = namedSilos(sites.fields, sites.silos, source);
  const problems: InputProblem[] = [];
  const fields = sites.fields.flatMap(({ id }, index): Field | [] => {
    const field = deriveField(
      index,
      named[index] ?? (sites.silos.length > 1 ? nearestSilo(index, setting) : 0),
      setting,
    );
    if (typeof field !== "string") return field;
    const inputs = sites.fields[index].barred === undefined ? [] : ["columns.barred"];
    problems.push(withInputs(inputs, { path: say`field ${quote(id)}`, message: field }));
    return [];
  });
  if (problems.length > 0) throw new InputError(problems, source);
  warnOfDueDates(sites.fields, fields, dates);
  return fields;
}

import type { CallList, CustomerLine, DriverLine } from "../analysis/call-list.js";
import { groupBy, nameOf } from "../content/checked-plan.js";
import type { Report } from "../content/report.js";
import { type Content, markup } from "../draw/markup.js";
import { type Column, phoneLink, type Section, someNames, table } from "./parts.js";
import { fieldName } from "./sheet.js";

function driverCalls(report: Report, drivers: readonly DriverLine[]): Content {
  const { words } = report;
  // Those who are told the same share a line.
  const alike = groupBy(drivers, ({ vehicle: _, field, ...line }) => JSON.stringify([field?.id, line]));
  const rows = [...alike.values()].map((lines) => ({
    ...lines[0],
    names: lines.map(({ vehicle }) => nameOf(vehicle)).join(", "),
  }));
  const columns: Column<DriverLine & { readonly names: string }>[] = [
    { title: words.vehicle, cell: ({ names }) => markup`<strong>${names}</strong>` },
    {
      title: words.calls.whatIsNew,
      cell: ({ change, isChanged }) => (isChanged ? markup`<span class="tag new">${change}</span>` : change),
    },
    { title: words.calls.finishes, cell: ({ present }) => present },
    { title: words.calls.nextStop, kind: "time", cell: ({ time }) => time && markup`<strong>${time}</strong>` },
    { title: words.field, cell: ({ field }) => field && fieldName(field) },
    { title: words.customer, cell: ({ field }) => field?.customer },
    { title: words.crew, cell: ({ crew }) => someNames(report, crew) },
  ];
  return table(columns, rows, { isStackable: true });
}

function customerCalls({ words }: Report, customers: readonly CustomerLine[]): Content {
  const columns: Column<CustomerLine>[] = [
    { title: words.customer, cell: ({ name }) => markup`<strong>${name}</strong>` },
    { title: words.phone, kind: "time", cell: ({ phone }) => phoneLink(phone) },
    { title: words.calls.oldDate, cell: ({ before }) => before },
    { title: words.calls.newDate, cell: ({ after }) => markup`<strong>${after}</strong>` },
    { title: words.note, cell: ({ notes }) => notes.join("; ") },
  ];
  return table(columns, customers, { isStackable: true });
}

/** Such as `5 drivers, 2 customers`. */
export function describeCalls({ words }: Report, { drivers, customers }: CallList): string {
  return words.calls.count(drivers.filter(({ isChanged }) => isChanged).length, customers.length);
}

export function callsSection(report: Report, calls: CallList): Section {
  const { words } = report;
  const { drivers, customers } = calls;
  return {
    id: "calls",
    title: words.calls.title,
    note: words.calls.note,
    body: [
      drivers.length > 0 && markup`<h3>${words.calls.drivers}</h3>${driverCalls(report, drivers)}`,
      customers.length > 0 && markup`<h3>${words.customers}</h3>${customerCalls(report, customers)}`,
    ],
  };
}

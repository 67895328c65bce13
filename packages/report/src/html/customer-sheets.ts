// A list of appointments for each customer.
import { byStart, customerOf, groupBy, type Job } from "../content/checked-plan.js";
import type { Report } from "../content/report.js";
import { markup } from "../draw/markup.js";
import { type Column, geoLink, type Section, table } from "./parts.js";
import { contactOf, fieldName, folder, folders, sheet } from "./sheet.js";
import { areaColumn, dueColumn, siloColumn } from "./tables.js";

export function customersSection(report: Report): Section {
  const { words, times, jobs, work } = report;
  const columns: Column<Job>[] = [
    { title: words.when, kind: "time", cell: ({ index }) => times.periodOf(work[index]) },
    dueColumn(report),
    { title: words.field, cell: ({ field }) => [fieldName(field), geoLink(field)] },
    areaColumn(report),
    {
      title: words.tonnes,
      kind: "number",
      cell: ({ field }) => field.tonnes !== undefined && times.number(field.tonnes, 0),
    },
    siloColumn(report),
  ];
  const { compare } = new Intl.Collator(words.locale, { numeric: true });
  const customers = [...groupBy(jobs.toSorted(byStart), ({ field }) => customerOf(field))]
    .sort(([a], [b]) => Number(a === "") - Number(b === "") || compare(a, b))
    .map(([customer, appointments]) => {
      const name = customer || words.noCustomer;
      const count = words.fieldCount(appointments.length);
      const contact = contactOf(report, appointments[0].customer).map((line) => markup`<p class="contact">${line}</p>`);
      const list = table(columns, appointments, { isStackable: true });
      return folder(report, name, count, sheet(report, name, count, [contact, list]));
    });
  return { id: "customers", title: words.customers, note: words.customersNote, body: folders(report, customers) };
}

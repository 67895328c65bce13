// A sheet for each driver and day.
import type { Itinerary } from "@windrow/core";
import { membersOf, OVERTIME_MINUTES } from "@windrow/core/internal";
import { daysOf, type Errand } from "../analysis/days.js";
import { type Job, nameOf, total } from "../content/checked-plan.js";
import { overtimeOf } from "../content/overtime.js";
import { paceOf, type Report } from "../content/report.js";
import { type Content, type Markup, markup } from "../draw/markup.js";
import type { DayPart } from "../draw/times.js";
import { type Column, geoLink, type Section, someNames, table } from "./parts.js";
import { contactOf, fieldName, firstDateOf, folder, folders, sheet } from "./sheet.js";

/** More rows than this make a page that a browser can hardly open. */
const MOST_SHEET_ROWS = 60_000;

/** The hours of a piece of work, and how it stands to the rest of its field. */
export function workHours(report: Report, job: Job, time: DayPart): Markup {
  const { words, times, work, instance } = report;
  const parts = work[job.index];
  const next = parts.at(parts.indexOf(time) + 1);
  const { early, late } = overtimeOf(times, time);
  const isBegun =
    parts[0] !== time || instance.history?.work.some(({ field, left }) => field === job.field.id && left < 1);
  const isToday = (day: number): boolean => times.frame.days[day]?.date === times.dateOf(time.day);
  const notes = [
    isBegun && words.continued,
    next && times.dateOf(next.day) > times.dateOf(time.day) && words.toBeContinued,
    early > 0 && (isToday(time.day - 1) ? words.inStandstill : words.earlyStart)(times.duration(early)),
    late > 0 && (isToday(time.day + 1) ? words.inStandstill : words.overtime)(times.duration(late)),
    paceOf(report, job),
  ];
  return markup`<strong>${times.hours(time)}</strong>${notes.map((note) => note && markup`<small>${note}</small>`)}`;
}

function fieldCell(report: Report, job: Job, isFirstOfCustomer: boolean): Markup {
  const { times } = report;
  const { customer, areaHa, x, y } = job.field;
  const details = [
    customer,
    areaHa !== undefined && `${times.number(areaHa)} ha`,
    x !== undefined && y !== undefined && `x ${times.number(x, 2)} · y ${times.number(y, 2)}`,
  ].filter(Boolean);
  // A sheet says once how to reach a customer.
  const remarks =
    isFirstOfCustomer && contactOf(report, job.customer).map((line) => markup`<small class="remark">${line}</small>`);
  return markup`${fieldName(job.field)}${details.length > 0 && markup`<small>${details.join(" · ")}</small>`}${geoLink(job.field)}${remarks}`;
}

function errandColumns(report: Report, { vehicle }: Itinerary): Column<Errand>[] {
  const { words, times, instance, work } = report;
  const drive = (errand: Errand): Content => {
    const { kind, time } = errand;
    if (errand.kind === "work") return errand.drive && times.hours(errand.drive);
    if (kind === "leave") return markup`<strong>${times.clock(time.from, time.day)}</strong>`;
    return kind === "return" && times.hours(time);
  };
  const when = (errand: Errand): Content => {
    const { kind, time } = errand;
    if (errand.kind === "work") return workHours(report, errand.job, time);
    if (kind === "standstill") return `${times.clock(time.to, time.day)} – ${times.clock(time.to, time.day + 1)}`;
    return kind === "away" && times.hours(time);
  };
  const where = (errand: Errand, index: number, errands: readonly Errand[]): Content => {
    const { kind } = errand;
    if (errand.kind === "work") {
      const first = errands.findIndex((other) => other.kind === "work" && other.job.customer === errand.job.customer);
      return fieldCell(report, errand.job, first === index);
    }
    if (kind === "away" || kind === "standstill") return markup`<strong>${words[kind]}</strong>`;
    const name = instance.depot?.name && markup`<small>${instance.depot.name}</small>`;
    return markup`<strong>${kind === "leave" ? words.leaveDepot : words.backToDepot}</strong>${name}${kind === "return" && geoLink(instance.depot)}`;
  };
  const withWhom = (errand: Errand): Content => {
    if (errand.kind !== "work") return undefined;
    const { visit, index } = errand.job;
    const others = membersOf(visit.crew).filter((id) => id !== vehicle.id);
    const isNew = visit.isCrewChange && errand.time === work[index][0];
    return (
      others.length > 0 &&
      markup`${someNames(report, others)}${isNew && markup` <span class="tag">${words.newCrew}</span>`}`
    );
  };
  const silo = (errand: Errand): Content =>
    errand.kind === "work" && errand.job.silo && markup`${nameOf(errand.job.silo)}${geoLink(errand.job.silo)}`;
  return [
    { title: words.drive, kind: "time", cell: drive },
    { title: words.harvesting, kind: "time", cell: when },
    { title: words.where, cell: where },
    { title: words.withWhom, cell: withWhom },
    { title: words.silo, cell: silo },
  ];
}

export interface DriverSheet {
  readonly date: number;
  /** One of its days. */
  readonly day: number;
  readonly content: Markup;
}

/** Each knows its working day, and whether that is the one to print. */
export function driverSheets(report: Report, itinerary: Itinerary, chosenDate: number | undefined): DriverSheet[] {
  const { words, times } = report;
  const { vehicle } = itinerary;
  const columns = errandColumns(report, itinerary);
  return daysOf(report, itinerary).map(({ date, errands }) => {
    const { day } = errands[0].time;
    const list = table(columns, errands, { isStackable: true, classOf: ({ kind }) => kind !== "work" && "between" });
    const subtitle = times.hasCalendar ? times.dayName(day, "long") : words.sinceStart;
    const marks = markup` data-date="${date}"${date === chosenDate && markup` data-chosen`}`;
    return {
      date,
      day,
      content: sheet(report, `${nameOf(vehicle)} · ${words.types[vehicle.type]}`, subtitle, list, marks),
    };
  });
}

export function sheetsNote({ words, times }: Report): string {
  return times.hasCalendar ? `${words.mapLinksNote} ${words.overtimeNote(OVERTIME_MINUTES)}` : words.mapLinksNote;
}

export function driversSection(report: Report): Section {
  const { words, times, evaluation, span } = report;
  const drivers = evaluation.itineraries.filter(({ stops }) => stops.length > 0);
  const days = times.partsOf(span.from, span.to).length;
  const section = { id: "drivers", title: words.drivers };
  if (total(drivers, ({ stops }) => stops.length + 3 * days) > MOST_SHEET_ROWS)
    return { ...section, body: markup`<p>${words.tooManyRows}</p>` };
  const chosenDate = firstDateOf(report);
  const content = drivers.map((driver) => {
    const sheets = driverSheets(report, driver, chosenDate).map(({ content: one }) => one);
    return folder(
      report,
      nameOf(driver.vehicle),
      `${words.fieldCount(driver.stops.length)} · ${words.sheetCount(sheets.length)}`,
      sheets,
    );
  });
  return { ...section, note: `${words.driversNote} ${sheetsNote(report)}`, body: folders(report, content) };
}

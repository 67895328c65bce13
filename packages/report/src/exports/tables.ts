// The tables that the spreadsheet and the CSV file hold.
import { type Itinerary, type Silo, VEHICLE_TYPES } from "@windrow/core";
import { membersOf } from "@windrow/core/internal";
import { daysOf } from "../analysis/days.js";
import { describeNeed, type Findings } from "../analysis/findings.js";
import { ACTIVITIES, type Activity, sharesOf } from "../analysis/shares.js";
import { exceeds, type Flow, fieldsIn, hasRules } from "../analysis/silo-loads.js";
import { type Job, nameOf } from "../content/checked-plan.js";
import {
  dueAtOf,
  itinerariesToExport,
  jobsToExport,
  limitsOf,
  listNames,
  paceOf,
  type Report,
} from "../content/report.js";
import type { DayPart, Edge } from "../draw/times.js";

/** A local date and time, such as `2026-09-21 14:30`. */
export interface WallTime {
  readonly wallTime: string;
}

export type Value = string | number | WallTime | undefined;

export interface Table {
  readonly name: string;
  readonly titles: readonly string[];
  readonly rows: readonly (readonly Value[])[];
}

type Column<Row> = readonly [title: string, value: (row: Row) => Value];

/** Columns that no row fills are left out. Programs read these tables, so a further column goes at the end. */
function tableOf<Row>(name: string, columns: readonly Column<Row>[], rows: readonly Row[]): Table {
  const filled = columns.filter(([, value]) => rows.length === 0 || rows.some((row) => value(row) !== undefined));
  return {
    name,
    titles: filled.map(([title]) => title),
    rows: rows.map((row) => filled.map(([, value]) => value(row))),
  };
}

/** A visit that takes no time ends on the day on which it starts. */
function timeOf({ times }: Report, time: number, edge: Edge, notBefore: number = 0): Value {
  if (!times.hasCalendar) return time;
  return { wallTime: times.wallTime(time, Math.max(times.dayAt(time, edge), times.dayAt(notBefore, "start"))) };
}

function periodColumns<Row>(report: Report, periodOf: (row: Row) => { start: number; end: number }): Column<Row>[] {
  const { words, times } = report;
  const unit = times.frame.isInMinutes && !times.hasCalendar ? " (min)" : "";
  return [
    [words.start + unit, (row) => timeOf(report, periodOf(row).start, "start")],
    [words.end + unit, (row) => timeOf(report, periodOf(row).end, "end", periodOf(row).start)],
  ];
}

function durationTitle({ times }: Report, title: string): string {
  return times.frame.isInMinutes ? `${title} (min)` : title;
}

function contactColumns<Row>({ words }: Report, jobOf: (row: Row) => Job | undefined): Column<Row>[] {
  return [
    [words.phone, (row) => jobOf(row)?.customer?.phone],
    [words.note, (row) => jobOf(row)?.customer?.note],
  ];
}

function dueValue(report: Report, job: Job): Value {
  const dueAt = dueAtOf(report, job);
  return dueAt === undefined ? undefined : timeOf(report, dueAt, "end");
}

export function fieldTable(report: Report): Table {
  const { words, times } = report;
  const inMinutes: Column<Job>[] = [
    [`${words.start} (${words.workingMinute})`, ({ visit }) => visit.start],
    [`${words.end} (${words.workingMinute})`, ({ visit }) => visit.end],
  ];
  const columns: Column<Job>[] = [
    [words.field, ({ field }) => field.id],
    [words.name, ({ field }) => field.name],
    [words.customer, ({ field }) => field.customer],
    ...periodColumns(report, ({ visit }: Job) => visit),
    ...VEHICLE_TYPES.map(
      (type): Column<Job> => [words.typeGroups[type], ({ visit }) => listNames(report, visit.crew[type]) || undefined],
    ),
    [words.crewChange, ({ visit }) => (visit.isCrewChange ? words.yes : words.no)],
    [words.utilization, ({ visit }) => visit.utilization],
    [words.limitedBy, (job) => limitsOf(report, job)],
    [words.area, ({ field }) => field.areaHa],
    [words.tonnes, ({ field }) => field.tonnes],
    [words.silo, ({ silo }) => silo && nameOf(silo)],
    [words.latitude, ({ field }) => field.lat],
    [words.longitude, ({ field }) => field.lon],
    ["x", ({ field }) => field.x],
    ["y", ({ field }) => field.y],
    ...(times.hasCalendar ? inMinutes : []),
    [words.due, (job) => dueValue(report, job)],
    [
      durationTitle(report, words.lateness),
      ({ field, lateness }) => (field.dueAt === undefined ? undefined : lateness),
    ],
    ...contactColumns(report, (job: Job) => job),
  ];
  return tableOf(words.fields, columns, jobsToExport(report));
}

/** With the times of the driver sheets. */
export function stopTable(report: Report): Table {
  const { words, times, work } = report;
  type Row = { readonly vehicle: Itinerary["vehicle"]; readonly job: Job; readonly drive: DayPart };
  const on = (time: number, { day }: DayPart): Value =>
    times.hasCalendar ? { wallTime: times.wallTime(time, day) } : time;
  const [[startTitle], [endTitle]] = periodColumns(report, ({ job }: Row) => job.visit);
  const columns: Column<Row>[] = [
    [words.vehicle, ({ vehicle }) => nameOf(vehicle)],
    [words.field, ({ job }) => job.field.id],
    [words.name, ({ job }) => job.field.name],
    [words.departure, ({ drive }) => on(drive.from, drive)],
    [words.arrival, ({ drive }) => on(drive.to, drive)],
    [startTitle, ({ job, drive }) => on(job.visit.start, drive)],
    [endTitle, ({ job }) => on(job.visit.end, work[job.index].at(-1) as DayPart)],
    [
      words.withWhom,
      ({ vehicle, job }) =>
        listNames(
          report,
          membersOf(job.visit.crew).filter((id) => id !== vehicle.id),
        ),
    ],
    [words.silo, ({ job }) => job.silo && nameOf(job.silo)],
    [words.pace, ({ job }) => paceOf(report, job)],
    ...contactColumns(report, ({ job }: Row) => job),
  ];
  const rows = itinerariesToExport(report).flatMap((itinerary) =>
    daysOf(report, itinerary)
      .flatMap(({ errands }) => errands)
      .flatMap((errand): Row | [] => {
        if (errand.kind !== "work" || errand.time !== work[errand.job.index][0]) return [];
        const { job, time, drive = { ...time, to: time.from } } = errand;
        return { vehicle: itinerary.vehicle, job, drive };
      }),
  );
  return tableOf(words.stops, columns, rows);
}

export function vehicleTable(report: Report, { needs }: Findings): Table {
  const { words, span, evaluation } = report;
  const shareColumn = (activity: Activity): Column<Itinerary> => [
    `${words[activity]} (%)`,
    (itinerary) => 100 * sharesOf(itinerary, span)[activity],
  ];
  const hasSizes = evaluation.itineraries.some(({ vehicle }) => vehicle.capacity !== undefined);
  const columns: Column<Itinerary>[] = [
    [words.vehicle, ({ vehicle }) => vehicle.id],
    [words.name, ({ vehicle }) => vehicle.name],
    [words.type, ({ vehicle }) => words.types[vehicle.type]],
    [words.fields, ({ stops }) => stops.length],
    ...ACTIVITIES.filter((activity) => activity !== "away").map(shareColumn),
    [words.backToDepot, ({ returnAt }) => (returnAt === undefined ? undefined : timeOf(report, returnAt, "end"))],
    [
      words.needed,
      (itinerary) => describeNeed(report, needs[evaluation.itineraries.indexOf(itinerary)] ?? { kind: "unused" }),
    ],
    [words.capacity, ({ vehicle }) => (hasSizes ? (vehicle.capacity ?? 1) : undefined)],
    ...(evaluation.itineraries.some(({ vehicle }) => vehicle.away?.length) ? [shareColumn("away")] : []),
  ];
  return tableOf(words.vehicles, columns, itinerariesToExport(report));
}

export function siloTable(report: Report, { loads }: Findings): Table {
  const { words } = report;
  type Row = Flow & { readonly silo: Silo };
  const columns: Column<Row>[] = [
    [words.silo, ({ silo }) => nameOf(silo)],
    ...periodColumns(report, ({ from, to }: Row) => ({ start: from, end: to })),
    [words.rate, ({ rate }) => rate || undefined],
    [words.intake, ({ silo }) => silo.intake],
    [words.overIntake, (row) => row.silo.intake && (exceeds(row, row.silo) ? words.yes : words.no)],
    [words.fields, fieldsIn],
    [words.utilization, ({ silo, utilization }) => (hasRules(silo) ? utilization : undefined)],
    [words.siloLimit, ({ silo }) => silo.maxUtilization],
  ];
  const own = new Set(jobsToExport(report));
  const rows = loads
    .flatMap(({ silo, flows }) =>
      flows.map((flow) => ({ ...flow, silo, jobs: flow.jobs.filter((job) => own.has(job)) })),
    )
    .filter(({ jobs }) => !report.only || jobs.length > 0);
  return tableOf(words.silos, columns, rows);
}

/** A row for each field after its date, by customer, and then one for each pause that is too long. */
export function lateTable(report: Report, { missed }: Findings): Table {
  const { words } = report;
  type Row = {
    readonly job?: Job;
    readonly silo?: Silo;
    readonly start: number;
    readonly end: number;
    readonly lateness: number;
  };
  const columns: Column<Row>[] = [
    [words.type, ({ job }) => (job ? words.afterDate : words.pauseTooLong)],
    [words.customer, ({ job }) => job?.field.customer],
    [words.field, ({ job }) => job?.field.id],
    [words.name, ({ job }) => job?.field.name],
    [words.silo, ({ silo }) => silo && nameOf(silo)],
    ...periodColumns(report, (row: Row) => row),
    [words.due, ({ job }) => job && dueValue(report, job)],
    [durationTitle(report, words.lateness), ({ lateness }) => lateness],
    ...contactColumns(report, ({ job }: Row) => job),
  ];
  const own = new Set(jobsToExport(report));
  const silos = new Set([...own].map(({ silo }) => silo));
  const rows: Row[] = [
    ...missed.customers.flatMap(({ jobs }) =>
      jobs.filter((job) => own.has(job)).map((job) => ({ ...job, ...job.visit, job })),
    ),
    ...missed.pauses
      .filter(({ silo }) => silos.has(silo))
      .map((pause) => ({ ...pause, start: pause.from, end: pause.to })),
  ];
  return tableOf(words.lateness, columns, rows);
}

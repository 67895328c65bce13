import type { Itinerary } from "@windrow/core";
import { membersOf } from "@windrow/core/internal";
import { describeHarvesterWaits, describeNeed, type Findings } from "../analysis/findings.js";
import { ACTIVITIES, sharesOf } from "../analysis/shares.js";
import { byStart, type Job, nameOf } from "../content/checked-plan.js";
import { dueAtOf, limitsOf, type Report } from "../content/report.js";
import { type Content, type Markup, markup } from "../draw/markup.js";
import type { Choice, Scene } from "../draw/scene.js";
import { type Column, lateTag, type Section, scrolling, someNames, table } from "./parts.js";

/** A browser is slow to lay out a longer table, so it stays folded until it is wanted. */
const LONGEST_OPEN_TABLE = 600;

function chooser(kind: Choice["kind"], index: number, item: { id: string; name?: string }, colour?: number): Markup {
  const swatch = colour !== undefined && markup`<i class="swatch c${colour}"></i>`;
  return markup`<button type="button" class="choose"
    data-${kind}="${index}">${swatch}${nameOf(item)}</button>${nameOf(item) !== item.id && markup` <small>${item.id}</small>`}`;
}

export function areaColumn({ words, times }: Report): Column<Job> {
  return {
    title: words.area,
    kind: "number",
    cell: ({ field }) => field.areaHa !== undefined && times.number(field.areaHa),
  };
}

export function siloColumn({ words }: Report): Column<Job> {
  return { title: words.silo, cell: ({ silo }) => silo && nameOf(silo) };
}

function whenColumn({ words, times }: Report): Column<Job> {
  return { title: words.when, kind: "time", cell: ({ visit }) => times.period(visit.start, visit.end) };
}

export function dueColumn(report: Report): Column<Job> {
  const { words, times } = report;
  const cell = (job: Job): Content => {
    const dueAt = dueAtOf(report, job);
    return dueAt !== undefined && markup`${times.moment(dueAt, "end")}${lateTag(report, job)}`;
  };
  return { title: words.due, kind: "time", cell };
}

export function fieldsSection(report: Report, scene: Scene): Section {
  const { words, times, jobs } = report;
  const columns: Column<Job>[] = [
    { title: words.field, cell: ({ index, field }) => chooser("field", index, field, scene.fields[index].colour) },
    { title: words.customer, cell: ({ field }) => field.customer },
    whenColumn(report),
    dueColumn(report),
    areaColumn(report),
    siloColumn(report),
    {
      title: words.crew,
      cell: ({ visit }) =>
        markup`${someNames(report, membersOf(visit.crew))}${visit.isCrewChange && markup` <span class="tag">${words.newCrew}</span>`}`,
    },
    {
      title: words.utilization,
      kind: "number",
      cell: ({ visit: { utilization }, harvesters }) =>
        markup`${times.number(utilization, 2)} <small>(${times.percent(utilization / harvesters)})</small>`,
    },
    { title: words.limitedBy, cell: (job) => limitsOf(report, job) },
  ];
  const list = scrolling(
    words.fields,
    table(columns, jobs.toSorted(byStart), { idOf: ({ index }) => `field-${index}` }),
  );
  const folded = (): Markup =>
    markup`<details><summary>${words.showFields(times.number(jobs.length))}</summary>${list}</details>`;
  return {
    id: "fields",
    title: words.fields,
    note: words.fieldsNote,
    body: jobs.length > LONGEST_OPEN_TABLE ? folded() : list,
  };
}

export function vehiclesSection(report: Report, scene: Scene, { needs }: Findings): Section {
  const { words, times, span, evaluation } = report;
  type Row = readonly [index: number, itinerary: Itinerary];
  const isAnyAway = scene.vehicles.some(({ absences }) => absences.length > 0);
  const activities = ACTIVITIES.filter((activity) => activity !== "away" || isAnyAway);
  const hasSizes = evaluation.itineraries.some(({ vehicle: { capacity = 1 } }) => capacity !== 1);
  const bar = ([, itinerary]: Row): Markup => {
    const shares = sharesOf(itinerary, span);
    const parts = activities.map(
      (activity) => markup`<i class="is-${activity}" style="width:${100 * shares[activity]}%"></i>`,
    );
    return markup`<span class="shares" aria-hidden="true">${parts}</span>`;
  };
  const columns: Column<Row>[] = [
    {
      title: words.vehicle,
      cell: ([index, { vehicle }]) => chooser("vehicle", index, vehicle, scene.vehicles[index].colour),
    },
    { title: words.type, cell: ([, { vehicle }]) => words.types[vehicle.type] },
    {
      title: words.capacity,
      kind: "number",
      cell: ([, { vehicle }]) => hasSizes && times.number(vehicle.capacity ?? 1, 2),
    },
    { title: words.fields, kind: "number", cell: ([, { stops }]) => times.number(stops.length) },
    { title: words.shares, cell: bar },
    ...activities.map(
      (activity): Column<Row> => ({
        title: markup`<i class="swatch is-${activity}"></i>${words[activity]}`,
        kind: "number",
        cell: ([, itinerary]) => times.percent(sharesOf(itinerary, span)[activity]),
      }),
    ),
    {
      title: words.needed,
      cell: ([index]) => {
        const need = needs[index];
        const text = describeNeed(report, need);
        return need.kind === "spare" || need.kind === "unused" ? markup`<strong>${text}</strong>` : text;
      },
    },
  ];
  const list = table(columns, [...evaluation.itineraries.entries()], { idOf: ([index]) => `vehicle-${index}` });
  const note = [describeHarvesterWaits(report), words.vehiclesNote].filter(Boolean).join(" ");
  return { id: "vehicles", title: words.vehicles, note, body: scrolling(words.vehicles, list) };
}

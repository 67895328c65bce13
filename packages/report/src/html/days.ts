// Each working day on one sheet, for the office: who is where, harvester by harvester.
import { membersOf } from "@windrow/core/internal";
import { groupBy, type Job, nameOf, total } from "../content/checked-plan.js";
import type { Report } from "../content/report.js";
import { type Content, type Markup, markup } from "../draw/markup.js";
import type { DayPart } from "../draw/times.js";
import { workHours } from "./driver-sheets.js";
import { type Column, lateTag, phoneLink, type Section, someNames, table } from "./parts.js";
import { fieldName, firstDateOf, sheet } from "./sheet.js";

interface Piece {
  readonly job: Job;
  readonly time: DayPart;
}

export function dayAnchor(date: number): string {
  return `day-${date + 1}`;
}

function columnsOf(report: Report): Column<Piece>[] {
  const { words } = report;
  /** What the line above has said is not said again. */
  const unlessSame =
    (keyOf: (job: Job) => unknown, cell: (job: Job) => Content): Column<Piece>["cell"] =>
    ({ job }, index, rows) =>
      (index === 0 || keyOf(rows[index - 1].job) !== keyOf(job)) && cell(job);
  return [
    { title: words.harvesting, kind: "time", cell: ({ job, time }) => workHours(report, job, time) },
    { title: words.field, cell: ({ job }) => [fieldName(job.field), lateTag(report, job)] },
    {
      title: words.customer,
      cell: unlessSame(
        ({ field }) => field.customer,
        ({ field, customer }) =>
          field.customer && markup`${field.customer}<small>${phoneLink(customer?.phone)}</small>`,
      ),
    },
    {
      title: words.silo,
      cell: unlessSame(
        ({ silo }) => silo,
        ({ silo }) => silo && nameOf(silo),
      ),
    },
    {
      title: words.crew,
      cell: unlessSame(
        ({ visit }) => membersOf(visit.crew).join(),
        ({ visit }) => someNames(report, membersOf(visit.crew).slice(1)),
      ),
    },
  ];
}

function dayFolder(report: Report, date: number, pieces: readonly Piece[], isChosen: boolean): Markup {
  const { words, times, fleet } = report;
  const { day } = pieces[0].time;
  const columns = columnsOf(report);
  const routes = groupBy(pieces, ({ job }) => job.visit.crew.harvester[0]);
  const lists = [...fleet.values()].map((harvester) => {
    const route = routes.get(harvester.id);
    return route && markup`<h4>${nameOf(harvester)}</h4>${table(columns, route, { isStackable: true })}`;
  });
  const share = ({ job: { visit }, time }: Piece): number => (time.to - time.from) / (visit.end - visit.start) || 0;
  const hectares = total(pieces, (piece) => (piece.job.field.areaHa ?? 0) * share(piece));
  const facts = [
    words.fieldCount(new Set(pieces.map(({ job }) => job)).size),
    hectares > 0 && `${times.number(hectares, 0)} ha`,
  ];
  const note = facts.filter(Boolean).join(" · ");
  return markup`<details class="work-day" data-date="${date}" data-wall="${times.wallTime(times.frame.days[day].from, day).slice(0, 10)}"${isChosen && markup` open data-chosen`}>
    <summary><strong>${times.dayName(day, "short")}</strong> <span class="note">${note}</span></summary>
    <div id="${dayAnchor(date)}"><button type="button" class="print scripted">${words.printDay}</button>
    ${sheet(report, times.dayName(day, "long"), note, lists)}</div></details>`;
}

/** Needs a calendar. */
export function daysSection(report: Report): Section {
  const { words, times, jobs, work } = report;
  const pieces = jobs.flatMap((job) => work[job.index].map((time): Piece => ({ job, time })));
  pieces.sort((a, b) => a.time.day - b.time.day || a.time.from - b.time.from);
  const chosenDate = firstDateOf(report);
  const days = [...groupBy(pieces, ({ time }) => times.dateOf(time.day))].map(([date, own]) =>
    dayFolder(report, date, own, date === chosenDate),
  );
  return { id: "days", title: words.days, note: words.daysNote, body: markup`<div class="folders">${days}</div>` };
}

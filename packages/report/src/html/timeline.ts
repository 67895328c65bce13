// When each customer is served, on one screen. It is plain HTML, so it fits any width without a script.
import { byStart, customerOf, groupBy, type Job, nameOf } from "../content/checked-plan.js";
import { dueAtOf, type Report } from "../content/report.js";
import { colourKeys, type Key } from "../draw/legend.js";
import { type Content, type Markup, markup } from "../draw/markup.js";
import type { Scene, Span } from "../draw/scene.js";
import { durationTicks } from "../draw/ticks.js";
import { dayAnchor } from "./days.js";
import { legend } from "./parts.js";

/** Fields that are less than this share of the harvest apart are one bar. */
const JOINED = 0.012;
const MOST_TICKS = 5;

interface Row {
  readonly label: string;
  readonly detail?: string;
  readonly jobs: readonly Job[];
}

interface Bar extends Span {
  readonly first: Job;
  readonly lane: number;
  to: number;
}

/** By customer and silo, in the order in which they are begun; by harvester where the fields name neither. */
function rowsOf({ jobs, instance, words, fleet }: Report): Row[] {
  const siloOf = ({ silo }: Job): string => (silo && instance.silos?.length ? nameOf(silo) : "");
  const sorted = jobs.toSorted(byStart);
  if (!jobs.some((job) => customerOf(job.field) || siloOf(job))) {
    const routes = groupBy(sorted, ({ visit }) => visit.crew.harvester[0]);
    return [...fleet.values()].flatMap((one) =>
      routes.has(one.id) ? { label: nameOf(one), jobs: routes.get(one.id) ?? [] } : [],
    );
  }
  return [...groupBy(sorted, (job) => JSON.stringify([customerOf(job.field), job.silo?.id])).values()].map((own) => {
    const [customer, silo] = [customerOf(own[0].field), siloOf(own[0])];
    return {
      label: customer || silo || words.noCustomer,
      detail: customer && silo !== customer ? silo : undefined,
      jobs: own,
    };
  });
}

/** Harvesters that work for one customer at once get a lane each. */
function barsOf({ jobs }: Row, { fields, span }: Scene): Bar[] {
  const bars: Bar[] = [];
  const lanes: Bar[] = [];
  for (const job of jobs) {
    const { start, end, colour } = fields[job.index];
    const same = lanes.find(
      (bar) =>
        fields[bar.first.index].colour === colour && start >= bar.to && start - bar.to < JOINED * (span.to - span.from),
    );
    if (same) {
      same.to = end;
      continue;
    }
    const free = lanes.findIndex(({ to }) => to <= start);
    const bar = { first: job, from: start, to: end, lane: free < 0 ? lanes.length : free };
    lanes[bar.lane] = bar;
    bars.push(bar);
  }
  return bars;
}

/** Whole days, so that the first and the last have room for their names. */
function spanOf({ times }: Report, { span }: Scene): Span {
  if (!times.hasCalendar) return span;
  const { days } = times.frame;
  const [first, last] = [times.dateOf(times.dayAt(span.from, "start")), times.dateOf(times.dayAt(span.to, "end"))];
  const shown = days.filter(({ date }) => date >= Math.min(first, last) && date <= Math.max(first, last));
  return { from: shown[0].from, to: shown[shown.length - 1].to };
}

class Timeline {
  private readonly report: Report;
  private readonly scene: Scene;
  private readonly span: Span;

  constructor(report: Report, scene: Scene) {
    this.report = report;
    this.scene = scene;
    this.span = spanOf(report, scene);
  }

  /** The columns of the days, each of which opens its day; or ticks, where there is no calendar. */
  axis(): Markup[] {
    const { times, work } = this.report;
    if (!times.hasCalendar) {
      const ticks = durationTicks(times, this.span, MOST_TICKS);
      return ticks.map(
        ({ at, label }, index) =>
          markup`<span style="${this.place(at, ticks.at(index + 1)?.at ?? this.span.to)}">${label}</span>`,
      );
    }
    const worked = new Set(work.flat().map(({ day }) => times.dateOf(day)));
    return [...groupBy(times.partsOf(this.span.from, this.span.to), ({ day }) => times.dateOf(day))].map(
      ([date, parts]) => {
        const [{ day, from }] = parts;
        const style = this.place(from, parts[parts.length - 1].to);
        const name = markup`${times.dayName(day, "weekday")} <strong>${times.dayName(day, "number")}</strong>`;
        return worked.has(date)
          ? markup`<a href="#${dayAnchor(date)}" data-date="${date}" style="${style}" title="${times.dayName(day, "long")}">${name}</a>`
          : markup`<span style="${style}">${name}</span>`;
      },
    );
  }

  /** The due dates that lie within the chart. */
  datesOf(jobs: readonly Job[]): number[] {
    const dates = new Set(jobs.flatMap((job) => dueAtOf(this.report, job) ?? []));
    return [...dates].filter((at) => at > this.span.from && at <= this.span.to);
  }

  row(row: Row): Markup {
    const { report, scene } = this;
    const { times, work } = report;
    const bars = barsOf(row, scene);
    const lanes = 1 + Math.max(...bars.map(({ lane }) => lane));
    const drawn = bars.map(({ first, from, to, lane }) => {
      const height = `top:${(100 * lane) / lanes}%;height:${100 / lanes}%`;
      return markup`<i class="bar c${scene.fields[first.index].colour}" style="${this.place(from, to)};${height}"></i>`;
    });
    const late = row.jobs.map(
      ({ visit, lateness }) =>
        lateness > 0 &&
        markup`<i class="past-date" style="${this.place(Math.max(visit.start, visit.end - lateness), visit.end)}"></i>`,
    );
    const dates = this.datesOf(row.jobs);
    const parts = row.jobs.flatMap(({ index }) => work[index]);
    const last = parts.reduce((latest, part) => (part.to > latest.to ? part : latest));
    const period = times.periodOf([parts[0], last]);
    return markup`<div class="job" title="${period}"><div class="who"><strong>${row.label}</strong> ${row.detail && markup`<small>${row.detail}</small>`}</div>
      <div class="track" role="img" aria-label="${period}">${drawn}${late}${dates.map((at) => markup`<i class="due" style="${this.place(at, at)}"></i>`)}</div></div>`;
  }

  /** Where a standstill has taken hours out of a day. */
  standstills(): Markup[] {
    const { times } = this.report;
    const parts = times.hasCalendar ? times.partsOf(this.span.from, this.span.to).slice(1) : [];
    const resumed = parts.filter(({ day }) => times.dateOf(day) === times.dateOf(day - 1));
    return resumed.map(({ from }) => markup`<i class="standstill" style="${this.place(from, from)}"></i>`);
  }

  private place(from: number, to: number): Markup {
    const percent = (length: number): number => (100 * length) / (this.span.to - this.span.from);
    return markup`left:${percent(from - this.span.from)}%;width:${percent(to - from)}%`;
  }
}

export function timeline(report: Report, scene: Scene): Content {
  const { words, times, jobs } = report;
  const chart = new Timeline(report, scene);
  const [axis, standstills] = [chart.axis(), chart.standstills()];
  const keys: (Key | false)[] = [
    ...colourKeys(scene, "bar"),
    chart.datesOf(jobs).length > 0 && {
      label: words.due,
      symbol: markup`<path class="due" d="M16 1v14"/>`,
    },
    jobs.some(({ lateness }) => lateness > 0) && {
      label: words.afterDate,
      symbol: markup`<path class="overdue" d="M0 12h22"/>`,
    },
    standstills.length > 0 && { label: words.standstill, symbol: markup`<path class="standstill" d="M16 0v16"/>` },
  ];
  return markup`<figure id="timeline" class="panel"><figcaption><h2>${words.timeline}</h2>
    ${times.hasCalendar && markup`<span class="note">${words.timelineNote}</span>`}</figcaption>
    <div class="timeline" tabindex="0" role="group" aria-label="${words.timeline}"><div style="--columns:${axis.length}">
    <div class="axis">${axis}${standstills}</div>${rowsOf(report).map((row) => chart.row(row))}</div></div>
    ${legend(keys.filter((key) => key !== false))}</figure>`;
}

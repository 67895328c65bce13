// Who is where at some time by the plan, and what comes next.
import { type Field, InputError, type Itinerary, type Stop } from "@windrow/core";
import { type Clock, clockOf } from "@windrow/core/calendar";
import { membersOf, say, showDate } from "@windrow/core/internal";
import { CUSTOMER_PREFIX } from "@windrow/planner/internal";
import { customerOf, listNames, nameOf, type Report, reportOf, standstillsAhead } from "@windrow/report/panels";
import type { Version } from "../folder/versions.js";
import type { Language } from "../messages/language.js";
import type { Block, Delay, JobView, Named, StopView, TodayView, Wall, Whereabouts } from "./protocol.js";

const STOPS_AHEAD = 3;
const DELAYS = [15, 30, 60, 120, 240] as const;
/** A crew that is to begin within so many minutes counts as being at work. */
const SHORT_MINUTES = 5;
/** A vehicle that is not available for longer than this is hardly just ending a drive. */
const LONG_MINUTES = 30;
/** A harvest may run over its plan by this much before the clock's time is taken to be of no use. */
const OVERRUN_DAYS = 7;
/** A season that is long over is shown this far into its first day, when the crews are at work. */
const SHOWN_MINUTE = 120;

type Time = ReturnType<Clock["parseTime"]>;

function wallOf(time: Time): Wall {
  return time.toFormat("yyyy-MM-dd'T'HH:mm", { locale: "en-US" });
}

function named(item: { readonly id: string; readonly name?: string }): Named {
  return { id: item.id, name: nameOf(item) };
}

/** Nothing can be changed before the last change, so no earlier time is shown. */
function momentOf(
  { instance, plan }: Version,
  clock: Clock,
  asked: Wall | undefined,
): { time: Time; shifted?: TodayView["shifted"] } {
  const last = instance.history?.at ?? 0;
  const time = clock.parseTime(asked ?? new Date().toISOString()).startOf("minute");
  if (asked === undefined && time > clock.timeAt(Math.max(last, plan.makespan), "end").plus({ days: OVERRUN_DAYS })) {
    const first = Math.min(plan.makespan, ...plan.visits.map(({ start }) => start));
    const minute = last > 0 ? last : Math.min(first + SHOWN_MINUTE, (first + plan.makespan) / 2);
    return { time: clock.timeAt(Math.ceil(minute), "start"), shifted: "seasonOver" };
  }
  return clock.minutesAt(time) < last
    ? { time: clock.timeAt(Math.ceil(last), "start"), shifted: "lastChange" }
    : { time };
}

class Today {
  private readonly report: Report;
  private readonly clock: Clock;
  private readonly minute: number;
  private readonly date: string;
  /** By field: the share that the last change had left. */
  private readonly left: ReadonlyMap<string, number>;
  private readonly fieldNames: ReadonlySet<string | undefined>;

  constructor(report: Report, clock: Clock, time: Time) {
    const { fields, history } = report.instance;
    this.report = report;
    this.clock = clock;
    this.minute = clock.minutesAt(time);
    this.date = wallOf(time).slice(0, 10);
    this.left = new Map(history?.work.map(({ field, left }) => [field, left]));
    this.fieldNames = new Set([...fields, ...(history?.fields ?? [])].flatMap(({ id, name }) => [id, name]));
  }

  jobOf(field: Field): JobView {
    const name = customerOf(field);
    if (name === "") return { key: field.id, name: nameOf(field) };
    return { key: this.fieldNames.has(name) ? CUSTOMER_PREFIX + name : name, name };
  }

  whereabouts(itinerary: Itinerary): Whereabouts {
    const { vehicle, stops } = itinerary;
    const [stop, ...next] = stops.filter(({ end }) => end > this.minute).slice(0, 1 + STOPS_AHEAD);
    const { availableAt = 0 } = vehicle;
    const state = this.stateOf(itinerary, stop);
    return {
      vehicle: named(vehicle),
      state,
      isOut: state === "away" || availableAt > this.minute + LONG_MINUTES,
      availableFrom: availableAt > this.minute ? this.momentText(availableAt) : undefined,
      stop: stop && this.stopView(stop, vehicle.id),
      shareDone: state === "harvesting" ? 1 - this.shareLeft(stop, this.minute) : undefined,
      next: next.map((later) => this.stopView(later, vehicle.id)),
    };
  }

  /** A crew that is behind is where the plan had it that much earlier. */
  delays({ stops }: Itinerary): Delay[] {
    return DELAYS.flatMap((minutes) => {
      const reached = this.minute - minutes;
      const stop = stops.find(({ end }) => end > reached);
      if (!stop) return [];
      const isBegun = this.isBegun(stop);
      const goesOn = (this.minute <= stop.departure ? stop.departure : stop.start) + minutes;
      const isHeldUp = !isBegun || (!this.left.has(stop.field) && goesOn > this.minute + SHORT_MINUTES);
      return {
        minutes,
        field: named(this.report.jobs[stop.visit].field),
        left: isBegun ? Math.min(1, this.shareLeft(stop, reached)) : undefined,
        heldUntil: isHeldUp ? wallOf(this.clock.timeAt(Math.ceil(goesOn), "start")) : undefined,
      };
    });
  }

  blocks({ stops }: Itinerary): Block[] {
    const { jobs, times } = this.report;
    const blocks: Block[] = [];
    for (const stop of stops.filter(({ end }) => end > this.minute)) {
      const { field, visit, start, end } = stop;
      const job = this.jobOf(jobs[visit].field);
      const before = blocks.at(-1)?.key === job.key ? blocks.pop() : undefined;
      const from = before?.from ?? start;
      blocks.push({
        ...job,
        from,
        to: end,
        when: times.period(from, end),
        fields: [...(before?.fields ?? []), ...(this.isBegun(stop) ? [] : [field])],
        isLate: Boolean(before?.isLate) || jobs[visit].lateness > 0,
      });
    }
    return blocks;
  }

  /** It may lie beyond the plan's last day, where the report's days end. */
  private momentText(minute: number): string {
    const { frame } = this.report.times;
    if (minute <= frame.days[frame.days.length - 1].to || !this.clock.covers(minute))
      return this.report.times.moment(minute, "end");
    return showDate(this.clock.format(minute, "end"));
  }

  /** The rest of a field in progress starts at the very minute of the last change. */
  private isBegun({ field, start }: Stop): boolean {
    return start < this.minute || (start === this.minute && this.left.has(field));
  }

  private shareLeft({ field, start, end }: Stop, time: number): number {
    return (this.left.get(field) || 1) * (end > start ? (end - time) / (end - start) : 1);
  }

  private stateOf({ vehicle, returnAt = 0 }: Itinerary, stop: Stop | undefined): Whereabouts["state"] {
    const { minute } = this;
    if (stop && stop.start <= minute) return "harvesting";
    if (vehicle.away?.some(({ from, to = Infinity }) => from <= minute && minute < to)) return "away";
    if (!stop) return minute < returnAt ? "returning" : "idle";
    if (minute <= stop.departure) return "ready";
    return minute < stop.arrival ? "driving" : "waiting";
  }

  /** With the times of the drivers' sheets. */
  private stopView({ visit }: Stop, vehicle: string): StopView {
    const { jobs, work, times } = this.report;
    const {
      field,
      customer,
      visit: { crew, isCrewChange },
    } = jobs[visit];
    const parts = work[visit];
    const [first, last] = [parts[0], parts[parts.length - 1]];
    const isToday = times.wallTime(first.from, first.day).startsWith(this.date);
    const lastDay = times.dateOf(last.day) === times.dateOf(first.day) ? "" : `${times.dayName(last.day, "weekday")} `;
    const from = isToday ? times.clock(first.from, first.day) : times.momentOn(first.from, first.day);
    return {
      field: named(field),
      customer: customerOf(field) || undefined,
      phone: customer?.phone,
      when: `${from} – ${lastDay}${times.clock(last.to, last.day)}`,
      crew: listNames(
        this.report,
        membersOf(crew).filter((id) => id !== vehicle),
      ),
      isNewCrew: isCrewChange,
    };
  }
}

/** `asked` is the clock's time if left out. */
export function todayView(version: Version, asked: Wall | undefined, lang: Language): TodayView {
  const { instance, plan } = version;
  const report = reportOf(instance, plan, { lang });
  const clock = clockOf(instance);
  if (!clock || !report.times.hasCalendar) {
    throw new InputError(
      say`This plan has no dates, or lasts for years. Check the first day and the fields' sizes, and plan again.`,
    );
  }
  const { time, shifted } = momentOf(version, clock, asked);
  const minute = clock.minutesAt(time);
  const today = new Today(report, clock, time);
  const { itineraries } = report.evaluation;
  const open = report.jobs.filter(({ visit }) => visit.end > minute).map(({ field }) => today.jobOf(field));
  return {
    version: version.number,
    at: wallOf(time),
    minute,
    worksFrom: wallOf(clock.timeAt(minute, "start")),
    closes: wallOf(clock.timeAt(clock.closingAfter(minute), "end")),
    shifted,
    finish: report.times.moment(Math.max(plan.makespan, instance.history?.at ?? 0), "end"),
    lateness: plan.lateness ?? 0,
    hasTeams: plan.strategy === "fixed",
    crews: itineraries
      .filter(({ vehicle }) => vehicle.type === "harvester")
      .map((own) => ({ ...today.whereabouts(own), delays: today.delays(own), blocks: today.blocks(own) })),
    others: itineraries.filter(({ vehicle }) => vehicle.type !== "harvester").map((own) => today.whereabouts(own)),
    jobs: [...new Map(open.map((job) => [job.key, job])).values()].sort((a, b) =>
      a.name.localeCompare(b.name, lang, { numeric: true }),
    ),
    silos: (instance.silos ?? []).map(named),
    standstills: standstillsAhead(report, time.toMillis()),
  };
}

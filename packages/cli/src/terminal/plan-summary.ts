import { type EvaluatedVisit, type Evaluation, type Fleet, gapOf, type Instance, type Plan } from "@windrow/core";
import {
  countsMeanEnd,
  fleetSize,
  isAtLeast,
  isInMinutes,
  membersOf,
  plural,
  scheduleOf,
  shareOfSpan,
  TYPE_NOUN,
  teamsOf,
  VEHICLE_TYPES,
} from "@windrow/core/internal";
import { type CheckedPlan, canBeLate, checkedPlanOf, isSlowed, missedBy } from "@windrow/report/brief";
import { describeLateness, formatBottleneck, formatLate } from "./findings.js";
import { formatGantt } from "./gantt.js";
import { formatPercent, formatSeconds } from "./numbers.js";
import { columnsOf } from "./streams.js";
import { type Column, fit, formatFacts, formatTable, joinParagraphs, labelOf } from "./table.js";
import { type TimeFormat, timeFormatOf } from "./time-format.js";
import { vehicleList } from "./vehicle-list.js";

/** A longer table would push the figures off the screen, so only its two ends are shown. */
const MOST_FIELDS = 60;
const FIELDS_AT_EACH_END = 10;
const NAME_WIDTH = 32;

const STOPPED_BY = {
  proof: "ended by the proof",
  time: "ended by the time limit",
  iterations: "ended by the limit on iterations",
  abort: "interrupted",
  exhaustion: "ended with nothing left to try",
} as const;

/** Such as `["2 harvesters", "7 transport vehicles"]`. */
export function describeFleet(fleet: Fleet): string[] {
  const present = VEHICLE_TYPES.filter((type) => fleetSize(fleet, type) > 0);
  return present.map((type) => plural(fleetSize(fleet, type), TYPE_NOUN[type]));
}

/** The instance in one line: its name, its fields and its fleet. */
export function describeInstance(instance: Instance): string {
  const contents = [plural(instance.fields.length, "field"), ...describeFleet(instance.fleet)].join(", ");
  return instance.name ? `${fit(instance.name, 2 * NAME_WIDTH)}: ${contents}` : contents;
}

function describeCrews({ instance, plan, evaluation: { crewChanges } }: CheckedPlan, time: TimeFormat): string {
  if (plan.strategy === "fixed") {
    const teams = Math.min(teamsOf(scheduleOf(instance, plan.visits)).length, plan.teams ?? Infinity);
    return `fixed, ${plural(teams, "team")} at work${plan.teams === undefined ? "" : ` (pinned to ${plan.teams})`}`;
  }
  const changes = `flexible, ${plural(crewChanges, "crew change")}`;
  const fixed = plan.fixedMakespan;
  if (fixed === undefined) return changes;
  if (isAtLeast(plan.makespan, fixed, plan.timeOrigin ?? 0)) {
    if (crewChanges === 0 || !countsMeanEnd(instance)) return `${changes}; no gain over fixed teams`;
    return `${changes}; fixed teams end no later (${time.span(fixed)}), but finish the fields later on average`;
  }
  const gain = shareOfSpan(fixed - plan.makespan, fixed, plan.timeOrigin);
  return `${changes}; gain of ${formatPercent(gain)} over the best fixed teams found (${time.span(fixed)})`;
}

/** The bound holds for plans with no more lateness, and a proof settles only lateness and makespan. */
function verdictOf({ crewChangeCost }: Instance, plan: Plan): string {
  const { status, lateness, makespan, lowerBound, timeOrigin = 0, search } = plan;
  if (status === "optimal") return lateness ? "proven optimal, and no plan is less late" : "proven optimal";
  if (lateness && isAtLeast(lowerBound, makespan, timeOrigin)) {
    return "the shortest with this lateness, but less lateness may be possible";
  }
  if (crewChangeCost && search?.stoppedBy === "proof") {
    return "the shortest plan is proven, but crewChangeCost makes this one better";
  }
  return lateness ? "not proven optimal; the bound is for plans that are no more late" : "not proven optimal";
}

function factsOf(checked: CheckedPlan, time: TimeFormat): [string, string][] {
  const { instance, plan, evaluation } = checked;
  const { makespan, search } = plan;
  const minutes = Math.round(makespan);
  const hours = isInMinutes(instance) && minutes >= 60 ? ` (${Math.floor(minutes / 60)} h ${minutes % 60} min)` : "";
  const facts: [string, string][] = [
    ["Makespan", time.span(makespan) + hours + (time.isClock ? `, ends ${time.end(makespan)}` : "")],
    ["Lower bound", `${time.span(plan.lowerBound)}, gap ${formatPercent(gapOf(plan))}: ${verdictOf(instance, plan)}`],
    ["Crews", describeCrews(checked, time)],
  ];
  if (canBeLate(instance)) facts.unshift(["Lateness", describeLateness(checked, missedBy(checked), time)]);
  const atHome = evaluation.itineraries.filter(({ stops }) => stops.length === 0).map(({ vehicle }) => vehicle.id);
  if (atHome.length > 0) facts.push(["Not used", fit(vehicleList(atHome), 2 * NAME_WIDTH)]);
  if (search) {
    const effort = `${formatSeconds(search.seconds)} on ${plural(search.workers, "worker")}`;
    facts.push(["Search", [plan.engine, effort, STOPPED_BY[search.stoppedBy]].filter(Boolean).join(", ")]);
  }
  return facts;
}

function formatVisits(instance: Instance, { visits }: Evaluation, time: TimeFormat, allFields: boolean): string[] {
  if (visits.length === 0) return [];
  const names = new Map(instance.fields.map((field) => [field.id, labelOf(field)]));
  const rowOf = (visit: EvaluatedVisit): string[] => [
    names.get(visit.field) ?? visit.field,
    time.start(visit.start),
    visit.end > visit.start ? time.end(visit.end) : time.start(visit.start),
    (isSlowed(visit) ? "~ " : "") + visit.utilization.toFixed(2),
    vehicleList(membersOf(visit.crew)) + (visit.isCrewChange ? " *" : ""),
  ];
  const columns: Column[] = [
    { title: "Field", maxWidth: NAME_WIDTH },
    { title: "Start", align: time.isClock ? undefined : "right" },
    { title: "End", align: time.isClock ? undefined : "right" },
    { title: "Utilization", align: "right" },
    { title: "Crew" },
  ];
  const hidden = allFields || visits.length <= MOST_FIELDS ? 0 : visits.length - 2 * FIELDS_AT_EACH_END;
  const shown = visits.toSpliced(FIELDS_AT_EACH_END, hidden);
  const lines = formatTable(columns, shown.map(rowOf));
  if (hidden > 0) lines.splice(1 + FIELDS_AT_EACH_END, 0, `… ${hidden} more fields; --all-fields lists them`);
  if (shown.some(({ isCrewChange }) => isCrewChange)) lines.push("* a crew change");
  const slowed = shown.filter(isSlowed);
  const reason = slowed.every(({ limitedBy }) => limitedBy.includes("silo")) ? ", as its silo takes no more" : "";
  if (slowed.length > 0) lines.push(`~ slower than the crew could work${reason}`);
  return lines;
}

/** A checked plan for a person: the fields, a Gantt chart, what is late, and last, where the eye rests, the figures. */
export async function formatPlan(instance: Instance, plan: Plan, allFields: boolean = false): Promise<string> {
  const checked = checkedPlanOf(instance, plan);
  const { evaluation } = checked;
  const time = await timeFormatOf(instance, plan.makespan);
  return joinParagraphs([
    [describeInstance(instance)],
    formatVisits(instance, evaluation, time, allFields),
    formatGantt(evaluation, time, columnsOf(process.stdout)),
    ...formatLate(missedBy(checked), time, allFields),
    formatFacts(factsOf(checked, time)),
    formatBottleneck(checked, time),
  ]);
}

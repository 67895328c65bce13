import type { Calendar } from "@windrow/core";
import { Clock, DEFAULT_HOURS } from "@windrow/core/calendar";
import { askFor, say, showDate, term } from "@windrow/core/internal";
import { DateTime } from "luxon";
import type { FieldRecord } from "../common/field-record.js";
import { dateOf, isWholeDay, showMoment } from "../common/moments.js";
import type { Remarks } from "../common/options.js";
import type { Farm } from "./schema.js";

/** There is a calendar if there is a start date. Without one, the first of the fields' earliest dates stands in. */
function clockFor(farm: Farm, fields: readonly FieldRecord[], remarks: Remarks): Clock | undefined {
  const given = farm.calendar ?? {};
  const firstEarliest = fields.flatMap(({ earliest }) => (earliest === undefined ? [] : dateOf(earliest))).sort()[0];
  const startDate = given.startDate ?? firstEarliest;
  if (startDate === undefined) {
    const line = say`Times are working minutes; --start DATE gives dates and clock times.`;
    if (Object.keys(given).length > 0) remarks.warnings.push(say`The calendar has no start date. ${line}`);
    else remarks.notes.push(line);
    return undefined;
  }
  if (given.startDate === undefined) {
    remarks.warnings.push(
      say`Work starts on ${showDate(startDate)}, the first of the earliest dates; --start DATE sets another day.`,
    );
  }
  const { timeZone = new Intl.DateTimeFormat().resolvedOptions().timeZone ?? "UTC", hours = DEFAULT_HOURS } = given;
  const daysOff = given.daysOff ?? [];
  const calendar: Calendar = { startDate, timeZone, hours: { ...hours }, ...(daysOff.length > 0 && { daysOff }) };
  const parts = [
    say`from ${showDate(startDate)}`,
    say`${hours.from} to ${hours.to}${given.hours ? "" : say` (assumed)`}`,
    `${timeZone}${given.timeZone ? "" : say` (this computer's zone)`}`,
    daysOff.length > 0 ? say`off on ${daysOff.map((day) => showDate(term(day))).join(", ")}` : say`no days off`,
  ];
  remarks.notes.push(say`Calendar: ${parts.join(", ")}`);
  return new Clock(calendar);
}

const MONTHS_THAT_SURPRISE = 6;
/** A calendar spans ten. */
const YEARS_THAT_ARE_WRONG = 8;

/** Turns the dates of an import into working minutes. */
export class Dates {
  /** Undefined if nothing says when the season starts. */
  readonly clock: Clock | undefined;
  private readonly warnings: string[];

  constructor(farm: Farm, fields: readonly FieldRecord[], remarks: Remarks) {
    this.clock = clockFor(farm, fields, remarks);
    this.warnings = remarks.warnings;
  }

  /** Once, though a customer's date is that of many fields. */
  warn(warning: string): void {
    if (!this.warnings.includes(warning)) this.warnings.push(warning);
  }

  /**
   * Before the start it is 0. A whole day stands for the midnight that begins it, or for the start or the end of its
   * work, which may run into the next date. `source` names the date in messages, and `input` is where it was
   * given.
   */
  minutesAt(moment: string, edge: "midnight" | "start" | "end", source: string, input: string): number {
    const { clock } = this;
    if (!clock) throw new Error("A date was converted without a calendar.");
    let text = moment;
    if (isWholeDay(moment) && edge !== "midnight") {
      // In working minutes, a day ends when the next begins.
      const day = DateTime.fromISO(moment, { zone: "utc" }).plus({ days: edge === "end" ? 1 : 0 });
      text = `${day.toISODate()} ${(clock.calendar.hours ?? DEFAULT_HOURS).from.replace("24:", "00:")}`;
    }
    const start = clock.timeAt(0, "start");
    const doubt = say`${source}, ${showMoment(moment)}, is long after the start. Is the year right?`;
    if (Number(moment.slice(0, 4)) - start.year > YEARS_THAT_ARE_WRONG)
      throw askFor([input, "farm.calendar.startDate"], doubt);
    const time = clock.parseTime(text, { source });
    if (time > start.plus({ months: MONTHS_THAT_SURPRISE })) this.warn(doubt);
    return clock.minutesAt(time);
  }
}

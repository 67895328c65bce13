import { CHARACTER_WIDTH, type GanttLayout } from "./gantt-layout.js";
import { type Content, type Markup, markup, rounded, shorten } from "./markup.js";
import { type Choice, departureOf, isChosen, type Scene, type SceneVehicle } from "./scene.js";
import { clockTicks, dayTicks } from "./ticks.js";
import type { Times } from "./times.js";

export interface Gantt {
  readonly scene: Scene;
  readonly times: Times;
  readonly layout: GanttLayout;
  readonly choice?: Choice;
}

/** In pixels. Anything narrower would be noise, and there is no end to how much of it a long season has. */
const NARROWEST = { bar: 1, chosenBar: 3, pairOfBars: 6, line: 0.2, day: 6, crewChange: 8, gapBetweenRuns: 6 } as const;

function drawNights({ times, layout }: Gantt): Content {
  const { span, top, height } = layout;
  const days = times.hasCalendar ? times.partsOf(span.from, span.to) : [];
  if ((layout.right - layout.left) / days.length < NARROWEST.day) return undefined;
  return days.map(({ day, from, to }, index) => {
    const [left, right] = [layout.x(from), layout.x(to)];
    return [
      times.dateOf(day) % 2 === 1 && markup`<path class="other-day" d="M${left} ${top}H${right}V${height}H${left}z"/>`,
      index > 0 && markup`<path class="night" d="M${left} ${top - 18}V${height}"/>`,
    ];
  });
}

function drawAxis({ times, layout }: Gantt): Markup {
  const { span, top, left, right, height } = layout;
  const fits = ({ at, label }: { at: number; label: string }): boolean =>
    layout.x(at) + label.length * CHARACTER_WIDTH * 0.9 < right + 8;
  const days = dayTicks(times, span, (right - left) / 84).filter(fits);
  const ticks = clockTicks(times, span, (right - left) / (times.hasCalendar ? 44 : 84));
  return markup`
    ${days.map(({ at, label }) => markup`<text class="day" x="${layout.x(at)}" y="12">${label}</text>`)}
    ${ticks.map(({ at }) => markup`<path class="grid" d="M${layout.x(at)} ${top - 14}V${height}"/>`)}
    ${ticks.filter(fits).map(({ at, label }) => markup`<text class="tick" x="${layout.x(at) + 3}" y="${top - 6}">${label}</text>`)}`;
}

/** A vehicle's drives and waits, as one path each. */
function drawBetweenFields({ scene, layout }: Gantt, vehicle: SceneVehicle, middle: number): Markup {
  const line = (from: number, to: number): string => {
    const [left, right] = [layout.x(from), layout.x(to)];
    return right - left < NARROWEST.line ? "" : `M${rounded(left)} ${middle}H${rounded(right)}`;
  };
  const drives = vehicle.arrivals.map((arrival, stop) => line(departureOf(scene, vehicle, stop), arrival));
  const waits = vehicle.fields.map((field, stop) => line(vehicle.arrivals[stop], scene.fields[field].start));
  return markup`<path class="driving" d="${drives.join("")}"/><path class="waiting" d="${waits.join("")}"/>`;
}

function drawAbsences({ scene, layout }: Gantt, { absences }: SceneVehicle, top: number): Content {
  return absences.map(({ from, to }) => {
    if (!layout.shows(from, to)) return undefined;
    const [left, right, height] = [layout.x(from), layout.x(to), layout.rowHeight - 5];
    const hasRoom = right - left > (scene.awayLabel.length + 2) * CHARACTER_WIDTH;
    return markup`<g class="away"><rect x="${left}" y="${top + 3}" width="${right - left}" height="${height}"/>
      ${hasRoom && markup`<text x="${(left + right) / 2}" y="${top + height / 2 + 6.8}">${scene.awayLabel}</text>`}</g>`;
  });
}

/** A line under the work that is done after a field's date. */
function drawLateness({ scene, layout }: Gantt, vehicle: SceneVehicle, top: number): Content {
  const lines = vehicle.fields.map((field) => {
    const { start, end, lateFrom } = scene.fields[field];
    if (lateFrom === undefined || !layout.shows(Math.max(start, lateFrom), end)) return "";
    const right = layout.x(end);
    const left = Math.min(layout.x(Math.max(start, lateFrom)), right - NARROWEST.chosenBar);
    return `M${rounded(left)} ${top + layout.rowHeight - 1.5}H${rounded(right)}`;
  });
  return lines.some(Boolean) && markup`<path class="overdue" d="${lines.join("")}"/>`;
}

interface Bar {
  readonly field: number;
  readonly left: number;
  right: number;
}

/** Fields too short to be told apart share the bar of the first, until the chart is zoomed. */
function barsOf({ scene, layout, choice }: Gantt, vehicle: SceneVehicle): Bar[] {
  const bars: Bar[] = [];
  const isSingledOut = (field: number): boolean => isChosen(choice, "field", field);
  for (const field of vehicle.fields) {
    const { start, end } = scene.fields[field];
    if (!layout.shows(start, end)) continue;
    const left = layout.x(start);
    const right = Math.max(layout.x(end), left + (isSingledOut(field) ? NARROWEST.chosenBar : NARROWEST.bar));
    const last = bars.at(-1);
    const isCrowded = last && left <= last.right + NARROWEST.line && right - last.left < NARROWEST.pairOfBars;
    if (isCrowded && !isSingledOut(field) && !isSingledOut(last.field)) last.right = right;
    else bars.push({ field, left, right });
  }
  return bars;
}

/** Undefined if too little of it fits to be of use. */
function fitted(label: string, width: number): string | undefined {
  const room = Math.floor((width - 4) / (CHARACTER_WIDTH * 0.92));
  return room >= Math.min(label.length, 7) ? shorten(label, room) : undefined;
}

/** Bars in a row for one customer and harvester. */
function runsOf({ scene }: Gantt, bars: readonly Bar[]): Bar[][] {
  const runs: Bar[][] = [];
  for (const bar of bars) {
    const last = runs.at(-1)?.at(-1);
    const [field, before] = [scene.fields[bar.field], last && scene.fields[last.field]];
    const isSame = last && before?.customer === field.customer && before?.colour === field.colour;
    if (isSame && bar.left - last.right < NARROWEST.gapBetweenRuns) runs[runs.length - 1].push(bar);
    else runs.push([bar]);
  }
  return runs;
}

/** Where most fields are too narrow for their names, a run is one block with its customer's. */
function drawRun(gantt: Gantt, run: readonly Bar[], top: number, isRowLit: boolean): Content {
  const { scene, layout, choice } = gantt;
  const { customer, colour } = scene.fields[run[0].field];
  const named = run.filter(({ field, left, right }) => fitted(scene.fields[field].label, right - left));
  const isBlock = customer !== undefined && named.length <= run.length / 2;
  const bars = run.map((bar) => drawBar(gantt, bar, top, isRowLit || isChosen(choice, "field", bar.field), !isBlock));
  if (!isBlock) return bars;
  const [left, right, height] = [run[0].left, run[run.length - 1].right, layout.rowHeight - 5];
  const label = fitted(customer, right - left);
  const kind = markup`c${colour}${isRowLit && " chosen"}`;
  return markup`<rect class="run ${kind}" x="${left}" y="${top + 3}" width="${right - left}" height="${height}"/>${bars}
    <g class="run-label ${kind}"><path d="M${left} ${top + 3}v${height}"/>
    ${label && markup`<text x="${(left + right) / 2}" y="${top + height / 2 + 6.8}">${label}</text>`}</g>`;
}

function drawBar(
  { scene, layout }: Gantt,
  { field, left, right }: Bar,
  top: number,
  isLit: boolean,
  isNamed: boolean,
): Markup {
  const { label, colour } = scene.fields[field];
  const [width, height] = [right - left, layout.rowHeight - 5];
  const name = isNamed && fitted(label, width);
  return markup`<g class="work c${colour}${isLit && " chosen"}" data-field="${field}"><title>${label}</title>
    <rect x="${left}" y="${top + 3}" width="${width > 5 ? width - 0.8 : width}" height="${height}"/>
    ${name && markup`<text x="${left + width / 2}" y="${top + height / 2 + 6.8}">${name}</text>`}</g>`;
}

function drawCrewChanges({ scene, layout }: Gantt, vehicle: SceneVehicle, top: number): Content {
  let markedAt = -Infinity;
  return vehicle.fields.map((field) => {
    const { start, isCrewChange } = scene.fields[field];
    const x = layout.x(start);
    if (!isCrewChange || !layout.shows(start, start) || x - markedAt < NARROWEST.crewChange) return undefined;
    markedAt = x;
    return markup`<path class="crew-change" d="M${x - 4} ${top}h8l-4 7z"/>`;
  });
}

function drawRow(gantt: Gantt, index: number): Markup {
  const { scene, layout, choice } = gantt;
  const vehicle = scene.vehicles[index];
  const top = layout.rowTops[index];
  const middle = top + layout.rowHeight / 2 + 0.5;
  const isLit = isChosen(choice, "vehicle", index);
  const label = shorten(vehicle.label, Math.max(2, Math.floor((layout.left - 10) / CHARACTER_WIDTH)));
  return markup`<g class="row${isLit && " chosen"}" data-vehicle="${index}">
    <rect class="lane" x="0" y="${top}" width="${layout.right}" height="${layout.rowHeight}"/>
    <text class="vehicle" x="4" y="${middle + 4}"><title>${vehicle.label}</title>${label}</text>
    ${drawAbsences(gantt, vehicle, top)}${drawBetweenFields(gantt, vehicle, middle)}
    ${runsOf(gantt, barsOf(gantt, vehicle)).map((run) => drawRun(gantt, run, top, isLit))}
    ${drawLateness(gantt, vehicle, top)}${drawCrewChanges(gantt, vehicle, top)}</g>`;
}

/** The inside of an SVG element of the layout's size. */
export function drawGantt(gantt: Gantt): Markup {
  const { scene, layout, choice } = gantt;
  return markup`<g class="gantt${choice && " has-choice"}">
    ${drawNights(gantt)}${drawAxis(gantt)}
    ${scene.vehicles.map((_, index) => drawRow(gantt, index))}
    ${layout.headings.map(({ label, bottom }) => markup`<text class="heading" x="4" y="${bottom - 5}">${label}</text>`)}</g>`;
}

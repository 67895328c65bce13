import { readAsset } from "../assets/read-asset.js";
import type { Report } from "../content/report.js";
import { sceneOf } from "../content/scene-of.js";
import { drawGantt } from "../draw/gantt.js";
import { CHARACTER_WIDTH, GanttLayout } from "../draw/gantt-layout.js";
import { ganttKeys } from "../draw/legend.js";
import { markup, shorten } from "../draw/markup.js";

const WIDTH = { least: 1100, perStop: 45, most: 8000 } as const;
const MARGIN = 16;
const HEADER_HEIGHT = 56;

/** The Gantt chart as a file of its own, wide enough for the names of the fields. */
export async function render(report: Report): Promise<string> {
  const { words, times, title, only } = report;
  const whole = sceneOf(report);
  const scene = only
    ? { ...whole, vehicles: whole.vehicles.filter((_, index) => report.evaluation.itineraries[index] === only) }
    : whole;
  const mostStops = Math.max(0, ...scene.vehicles.map(({ fields }) => fields.length));
  const width = Math.min(WIDTH.most, Math.max(WIDTH.least, WIDTH.perStop * mostStops));
  const layout = new GanttLayout(scene, width, scene.span);
  let left = 0;
  const keys = ganttKeys(scene, words).map(({ symbol, label }) => {
    const key = markup`<g transform="translate(${left} 26)">${symbol}<text x="28" y="12">${label}</text></g>`;
    left += 48 + label.length * CHARACTER_WIDTH;
    return key;
  });
  const [outerWidth, outerHeight] = [width + 2 * MARGIN, layout.height + HEADER_HEIGHT + 2 * MARGIN];
  return markup`<?xml version="1.0" encoding="UTF-8"?>
    <svg xmlns="http://www.w3.org/2000/svg" width="${outerWidth}" height="${outerHeight}" viewBox="0 0 ${outerWidth} ${outerHeight}" role="img">
    <title>${title}: ${words.gantt}</title><style>${await readAsset("charts.css")}</style>
    <rect width="100%" height="100%" fill="#fff"/><g transform="translate(${MARGIN} ${MARGIN})">
    <text class="title" y="14">${shorten(title, 100)}</text>${keys}
    <g transform="translate(0 ${HEADER_HEIGHT})">${drawGantt({ scene, times, layout })}</g></g></svg>
    `.source;
}

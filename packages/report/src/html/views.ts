// The map and the Gantt chart. They are drawn here once, so the page is of use where no script may run.

import type { Boundary } from "@windrow/core";
import { polygonsOf } from "../content/places.js";
import type { Projection } from "../content/projection.js";
import type { Report } from "../content/report.js";
import { drawGantt } from "../draw/gantt.js";
import { GanttLayout } from "../draw/gantt-layout.js";
import { colourKeys, doneKey, ganttKeys, siteKey } from "../draw/legend.js";
import { drawSymbols, pathThrough } from "../draw/map.js";
import { transformOf, wholeMap } from "../draw/map-view.js";
import { type Content, type Markup, markup } from "../draw/markup.js";
import { routeOf, type Scene } from "../draw/scene.js";
import { legend, type Section } from "./parts.js";

type Reader = Pick<Report, "words" | "times">;
/** By the scene's fields. */
type Boundaries = readonly (Boundary | undefined)[];

const FIRST_DRAWING = { mapWidth: 560, mapHeight: 500, ganttWidth: 780 } as const;
const SLIDER_STEPS = 1000;

function caption({ words }: Reader, title: string): Markup {
  const button = (action: string, label: string, sign: string): Markup =>
    markup`<button type="button" data-zoom="${action}" aria-label="${title}: ${label}" title="${label}">${sign}</button>`;
  return markup`<figcaption><h3>${title}</h3><span class="zoom scripted">
    ${button("in", words.zoomIn, "+")}${button("out", words.zoomOut, "−")}${button("all", words.showAll, words.showAll)}
    </span></figcaption>`;
}

function drawLand(boundaries: Boundaries, scene: Scene, { project }: Projection): Markup {
  const outlines = boundaries.map((boundary, index) => {
    const rings = polygonsOf(boundary).flat();
    const { colour, label } = scene.fields[index];
    const path = rings.map((ring) => `${pathThrough(ring.map(project))}Z`).join("");
    return (
      path && markup`<path class="boundary c${colour}" data-field="${index}" d="${path}"><title>${label}</title></path>`
    );
  });
  const harvesters = scene.vehicles.filter(({ colour }) => colour !== undefined);
  const routes = harvesters.map(
    (vehicle) => markup`<path class="route c${vehicle.colour}" d="${pathThrough(routeOf(scene, vehicle))}"/>`,
  );
  return markup`${outlines}${routes}`;
}

export function mapFigure(
  reader: Reader,
  scene: Scene,
  boundaries: Boundaries,
  projection?: Projection,
): Markup | undefined {
  const { ground } = scene;
  if (!ground || !projection) return undefined;
  const { words, times } = reader;
  const view = wholeMap(ground.extent, FIRST_DRAWING.mapWidth, FIRST_DRAWING.mapHeight);
  const sites = [
    ...(ground.depot.at ? [siteKey("depot", words.depot)] : []),
    ...(ground.silos.some(({ at }) => at) ? [siteKey("silo", words.silo)] : []),
  ];
  return markup`<figure id="map">${caption(reader, words.map)}
    <div class="frame" tabindex="0" role="group" aria-label="${words.map}. ${words.mapKeys}">
    <svg class="map${scene.fields.length > 150 && " crowded"}" role="img" aria-label="${words.map}" viewBox="0 0 ${view.width} ${view.height}">
    <g class="land" transform="${transformOf(view)}">${drawLand(boundaries, scene, projection)}</g>
    <g class="symbols">${drawSymbols({ scene, ground, times, view })}</g><g class="flags"></g></svg></div>
    ${legend([...colourKeys(scene), ...sites, ...(scene.vehicles.length > 0 ? [doneKey(words.shareDone)] : [])])}</figure>`;
}

export function ganttFigure(report: Report, scene: Scene): Markup {
  const { words, times } = report;
  const layout = new GanttLayout(scene, FIRST_DRAWING.ganttWidth, scene.span);
  return markup`<figure id="gantt">${caption(report, words.gantt)}
    <div class="frame" tabindex="0" role="group" aria-label="${words.gantt}. ${words.ganttKeys}">
    <svg role="img" aria-label="${words.gantt}" viewBox="0 0 ${FIRST_DRAWING.ganttWidth} ${layout.height}">
    <g class="chart">${drawGantt({ scene, times, layout })}</g><path class="now"/></svg></div>
    ${legend(ganttKeys(scene, words))}</figure>`;
}

function controls({ words }: Report, scene: Scene): Content {
  // The script fills the lists: without it they would do nothing.
  const list = (kind: string, label: string): Markup =>
    markup`<label>${label} <select id="choose-${kind}"><option value="">–</option></select></label>`;
  const steps = Math.max(SLIDER_STEPS, 5 * scene.fields.length);
  return markup`<div class="controls scripted">
    <div class="choosers">${list("field", words.field)}${list("vehicle", words.vehicle)}
    <button type="button" id="clear">${words.clear}</button></div>
    <div class="player"><button type="button" id="play" aria-pressed="false" aria-label="${words.play}" title="${words.play}"></button>
    <input type="range" id="time" min="0" max="${steps}" value="0" aria-label="${words.time}"><output for="time" aria-live="off"></output></div>
    </div>`;
}

export function viewsSection(report: Report, scene: Scene, projection: Projection | undefined): Section {
  const { words } = report;
  const map = mapFigure(
    report,
    scene,
    report.jobs.map(({ field }) => field.boundary),
    projection,
  );
  return {
    id: "views",
    title: map ? words.mapAndGantt : words.gantt,
    body: markup`${controls(report, scene)}<div class="views${map && " with-map"}">${map}${ganttFigure(report, scene)}</div>
      <div id="chosen" class="scripted" aria-live="polite"><p class="note">${words.chooseHint}</p><dl></dl></div>`,
  };
}

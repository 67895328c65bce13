// For the app only: the parts of the page one by one, as HTML in which users' text is escaped.
import { callListOf } from "./analysis/call-list.js";
import { findingsOf } from "./analysis/findings.js";
import { projectionOf } from "./content/projection.js";
import type { Report } from "./content/report.js";
import { sceneOf } from "./content/scene-of.js";
import type { Scene } from "./draw/scene.js";
import { callsSection } from "./html/calls.js";
import { lateSection } from "./html/late.js";
import { section } from "./html/parts.js";
import type { MapPanel } from "./html/places-map.js";
import { progressSection } from "./html/progress.js";
import { qualitySection, summary } from "./html/summary.js";
import { ganttFigure, mapFigure } from "./html/views.js";

export { standstillsAhead } from "./analysis/standstills.js";
export { readAsset } from "./assets/read-asset.js";
export { customerOf, nameOf } from "./content/checked-plan.js";
export { listNames, type Report, reportOf, WORDS } from "./content/report.js";
export { factsOf } from "./html/page.js";
export { type MapPanel, placesMap } from "./html/places-map.js";
export type { Words } from "./words/en.js";

/** The optional ones are left out where the plan has nothing to show in them. */
export interface SummaryPanels {
  readonly summary: string;
  readonly quality: string;
  readonly progress?: string;
  readonly calls?: string;
  readonly late?: string;
}

export interface ChartPanels {
  readonly scene: Scene;
  readonly gantt?: string;
  readonly map?: MapPanel;
}

export function summaryPanels(report: Report): SummaryPanels {
  const findings = findingsOf(report);
  const calls = callListOf(report);
  const { search } = findings.claims;
  return {
    summary: summary(report, findings, sceneOf(report), calls).source,
    quality: section(qualitySection(report, findings)).source,
    progress: search && report.jobs.length > 0 ? section(progressSection(report, search)).source : undefined,
    calls: calls && section(callsSection(report, calls)).source,
    late: report.evaluation.lateness > 0 ? section(lateSection(report, findings.missed)).source : undefined,
  };
}

export function chartPanels(report: Report): ChartPanels {
  const { instance, jobs } = report;
  const projection = projectionOf(instance);
  const scene = sceneOf(report, projection);
  const boundaries = jobs.map(({ field }) => field.boundary);
  const map = mapFigure(report, scene, boundaries, projection);
  return {
    scene,
    gantt: jobs.length > 0 ? ganttFigure(report, scene).source : undefined,
    map: map && { html: map.source, scene, earth: projection?.earth },
  };
}

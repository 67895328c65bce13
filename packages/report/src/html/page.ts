import { callListOf } from "../analysis/call-list.js";
import { findingsOf } from "../analysis/findings.js";
import { total } from "../content/checked-plan.js";
import { projectionOf } from "../content/projection.js";
import type { Report } from "../content/report.js";
import { sceneOf } from "../content/scene-of.js";
import { Markup, markup } from "../draw/markup.js";
import type { Scene } from "../draw/scene.js";
import { callsSection } from "./calls.js";
import { customersSection } from "./customer-sheets.js";
import { daysSection } from "./days.js";
import { driverPage } from "./driver-page.js";
import { driversSection } from "./driver-sheets.js";
import { type Frame, framed } from "./frame.js";
import { historySection } from "./history.js";
import { lateSection } from "./late.js";
import { printButton, section } from "./parts.js";
import { progressSection } from "./progress.js";
import { silosSection } from "./silos.js";
import { qualitySection, summary } from "./summary.js";
import { fieldsSection, vehiclesSection } from "./tables.js";
import { viewsSection } from "./views.js";

export function factsOf({ words, times, title, version, replanned, instance, evaluation }: Report): Frame["facts"] {
  const hectares = total(instance.fields, ({ areaHa }) => areaHa);
  const tonnes = total(instance.fields, (field) => field.tonnes);
  return [
    title !== words.harvestPlan && words.harvestPlan,
    version,
    replanned,
    words.fieldCount(instance.fields.length),
    hectares > 0 && `${times.number(hectares, hectares < 100 ? 1 : 0)} ha`,
    tonnes > 0 && `${times.number(tonnes, 0)} t`,
    words.vehicleCount(evaluation.itineraries.length),
  ];
}

/** With every `<` escaped, no name can close the element. */
function sceneData(scene: Scene): Markup {
  const json = new Markup(JSON.stringify(scene).replaceAll("<", "\\u003c"));
  return markup`<script type="application/json" id="scene">${json}</script>`;
}

/** The report: one page that needs no other file. */
export function render(report: Report): Promise<string> {
  const { words, times, jobs, title, only } = report;
  if (only) return driverPage(report, only);
  const { history } = report.instance;
  const findings = findingsOf(report);
  const { loads, claims } = findings;
  const projection = projectionOf(report.instance);
  const scene = sceneOf(report, projection);
  const calls = callListOf(report);
  const hasWork = jobs.length > 0;
  const hasDays = hasWork && times.hasCalendar;
  const sections = [
    calls && callsSection(report, calls),
    report.evaluation.lateness > 0 && lateSection(report, findings.missed),
    hasDays && daysSection(report),
    hasWork && viewsSection(report, scene, projection),
    hasWork && driversSection(report),
    jobs.some(({ field }) => field.customer?.trim()) && customersSection(report),
    hasWork && fieldsSection(report, scene),
    scene.vehicles.length > 0 && vehiclesSection(report, scene, findings),
    hasWork && loads.length > 0 && silosSection(report, findings),
    history?.work[0] && historySection(report, history),
    qualitySection(report, findings),
    hasWork && claims.search && progressSection(report, claims.search),
  ].filter((part) => part !== false && part !== undefined);

  return framed(report, {
    title,
    facts: factsOf(report),
    nav: [
      sections.map(({ id, title: name }) => id !== "progress" && markup`<a href="#${id}">${name}</a>`),
      printButton(words.printOverview),
    ],
    main: [summary(report, findings, scene, calls), sections.map(section)],
    prints: hasDays ? "day" : "all",
    data: sceneData(scene),
  });
}

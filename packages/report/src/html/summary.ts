// The first screen, which is the dispatcher's, and the figures on the plan's quality, which come further down.
import type { CallList } from "../analysis/call-list.js";
import type { Figure, Findings } from "../analysis/findings.js";
import { standstillsAhead } from "../analysis/standstills.js";
import { nameOf } from "../content/checked-plan.js";
import type { Report } from "../content/report.js";
import { type Content, type Markup, markup } from "../draw/markup.js";
import type { Scene } from "../draw/scene.js";
import { describeCalls } from "./calls.js";
import type { Section } from "./parts.js";
import { timeline } from "./timeline.js";

const MOST_LATE_NAMES = 4;

function tile({ label, value, note }: Figure, link?: string, isWarning: boolean = false): Markup {
  const text = link ? markup`<a href="#${link}">${value}</a>` : value;
  return markup`<div${isWarning && markup` class="warning"`}><dt>${label}</dt><dd><strong>${text}</strong> <span class="note">${note}</span></dd></div>`;
}

function latenessTile({ words, evaluation }: Report, { lateness, missed }: Findings): Content {
  if (!lateness) return undefined;
  if (evaluation.lateness === 0) return tile({ label: words.dates, value: words.onTime, note: lateness });
  const names = [
    ...new Set([...missed.customers.map(({ name }) => name), ...missed.pauses.map(({ silo }) => nameOf(silo))]),
  ].filter(Boolean);
  const rest = names.length > MOST_LATE_NAMES ? ` ${words.andMore(names.length - MOST_LATE_NAMES)}` : "";
  const who = names.length > 0 ? `: ${names.slice(0, MOST_LATE_NAMES).join(", ")}${rest}` : "";
  return tile({ label: words.dates, value: words.late + who, note: lateness }, "late", true);
}

export function summary(report: Report, findings: Findings, scene: Scene, calls: CallList | undefined): Markup {
  const { words, replanned, jobs } = report;
  const { figures, siloWarnings } = findings;
  const tiles = [
    tile(figures[0]),
    latenessTile(report, findings),
    calls && tile({ label: words.calls.title, value: describeCalls(report, calls), note: replanned ?? "" }, "calls"),
  ];
  const standstills = standstillsAhead(report);
  const rain =
    standstills.length > 0 &&
    markup`<p class="finding"><strong>${words.standstill}</strong> <span>${standstills.join("; ")}</span></p>`;
  const warnings =
    siloWarnings.length > 0 &&
    markup`<p class="finding warning"><a href="#silos">${words.overIntake}</a>
      <span>${siloWarnings.map((text) => markup`<span>${text}</span> `)}</span></p>`;
  return markup`<section id="summary" aria-label="${words.summary}"><dl class="figures">${tiles}</dl>${rain}${warnings}
    ${jobs.length > 0 && timeline(report, scene)}</section>`;
}

export function qualitySection({ words }: Report, { figures, bottleneck }: Findings): Section {
  return {
    id: "quality",
    title: words.quality,
    body: markup`<dl class="figures">${figures.slice(1).map((figure) => tile(figure))}</dl>
      <p class="finding"><strong>${words.bottleneck}</strong> <span>${bottleneck}</span></p>`,
  };
}

import { type Choice, Times } from "@windrow/report/page";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { FieldMap, Gantt } from "../charts/charts.js";
import { draft } from "../farm/draft.js";
import { Notices, Panel, StepLink } from "../parts/layout.js";
import { ReportHtml } from "../parts/report-html.js";
import { goTo } from "../state/address.js";
import type { PlanView } from "../state/protocol.js";
import { plan, season, words } from "../state/season.js";
import { shownTime } from "../state/shown-time.js";
import { text } from "../words/text.js";
import { Search, Start } from "./search.js";
import { Versions } from "./versions.js";

function Accepted({ view }: { view: PlanView }): VNode {
  const [choice, setChoice] = useState<Choice>();
  const { scene, map, gantt } = view;
  const openDay = (date: number): void => {
    const day = scene.frame.days.findIndex((own) => own.date === date);
    shownTime.value = new Times(scene.frame).wallTime(scene.frame.days[day].from, day).replace(" ", "T");
    goTo("today");
  };
  return (
    <>
      <div class="bar">
        <h2>{text().planInForce}</h2>
        <StepLink to="today" isMain>
          {text().next(text().steps.today)}
        </StepLink>
      </div>
      <Notices kind="warning" lines={view.warnings} />
      <ReportHtml parts={[view.summary, view.late, view.quality, view.calls]} onDay={openDay} />
      {gantt && (
        <Panel title={words().mapAndGantt}>
          <div class={map ? "views with-map" : "views"}>
            {map && <FieldMap panel={map} choice={choice} onChoose={setChoice} />}
            <Gantt html={gantt} scene={scene} choice={choice} onChoose={setChoice} />
          </div>
        </Panel>
      )}
    </>
  );
}

export function PlanStep(): VNode {
  const { hasSearch, versions } = season();
  if (hasSearch) return <Search />;
  return (
    <>
      <Start isUnsaved={draft.value !== undefined} />
      {plan.value && <Accepted view={plan.value} />}
      {versions.length > 0 && <Versions />}
    </>
  );
}

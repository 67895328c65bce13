// Starting a search, watching it, and accepting its plan.
import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { Select } from "../parts/inputs.js";
import { Busy, Notices, Panel, problemText, StepLink } from "../parts/layout.js";
import { ReportHtml } from "../parts/report-html.js";
import { lang } from "../state/address.js";
import { isAboutFarm } from "../state/problems.js";
import type { SearchView } from "../state/protocol.js";
import { ask, watch } from "../state/requests.js";
import { change, fields, isReading, pendingChanges, season, showFailure } from "../state/season.js";
import { duration, number, text } from "../words/text.js";

const SECONDS = ["10", "30", "120", "600"] as const;

function Missing(): VNode {
  const problems = season().files.length > 0 ? (fields.value?.problems ?? []) : [];
  const step = problems.length > 0 && problems.every(isAboutFarm) ? "farm" : "fields";
  return (
    <>
      <Notices
        kind="warning"
        lines={problems.length > 0 ? problems.slice(0, 3).map((problem) => problemText(problem)) : [text().noFieldsYet]}
      />
      <StepLink to={step} isMain>
        {text().goTo(text().steps[step])}
      </StepLink>
    </>
  );
}

export function Start({ isUnsaved }: { isUnsaved: boolean }): VNode {
  const [seconds, setSeconds] = useState<string | undefined>(SECONDS[0]);
  const [strategy, setStrategy] = useState<string | undefined>("flexible");
  const { current, versions } = season();
  const isChanged = current !== undefined && versions.find((version) => version.number === current)?.kind !== "plan";
  const form = (
    <div class="row bottom">
      <Select
        label={text().crews}
        value={strategy}
        options={Object.entries(text().strategies)}
        onChange={setStrategy}
      />
      <Select
        label={text().searchFor}
        value={seconds}
        options={SECONDS.map((own) => [own, Number(own) < 60 ? `${own} s` : duration(Number(own) / 60)])}
        onChange={setSeconds}
      />
      <button
        type="button"
        class={current ? undefined : "main"}
        disabled={pendingChanges.value > 0}
        onClick={() => change("search/start", { timeLimit: Number(seconds), strategy })}
      >
        {current ? text().planAnew : text().startPlanning}
      </button>
    </div>
  );
  return (
    <Panel title={text().planSeason} note={isChanged ? text().planAnewNote : text().planNote}>
      <Notices kind="warning" lines={isUnsaved ? [text().farmUnsaved] : []} />
      {fields.value?.isReady ? form : isReading.value ? <Busy>{text().readingFiles}</Busy> : <Missing />}
    </Panel>
  );
}

export function Search(): VNode {
  const [view, setView] = useState<SearchView>();
  useEffect(() => {
    const watching = new AbortController();
    watch("search/watch", setView, watching.signal).catch((error) => watching.signal.aborted || showFailure(error));
    return () => watching.abort();
  }, [lang.value, season().revision]);
  const isRunning = view?.isRunning ?? true;
  return (
    <>
      <div class="bar">
        <h2 aria-live="polite">{isRunning ? text().searching : text().proposed}</h2>
        {view?.isRunning && <progress aria-label={text().searching} max={view.timeLimit} value={view.seconds} />}
        {view?.isRunning && (
          <span class="note">
            {number(view.seconds, 0)} / {view.timeLimit} s
          </span>
        )}
        {isRunning && (
          <button type="button" onClick={() => ask("search/stop").catch(showFailure)}>
            {text().stop}
          </button>
        )}
        <span class="row">
          <button type="button" onClick={() => change("search/discard")}>
            {text().discard}
          </button>
          <button
            type="button"
            class="main"
            disabled={pendingChanges.value > 0 || isRunning || view?.isOutdated}
            onClick={() => change("search/accept", { id: view?.id })}
          >
            {text().acceptPlan}
          </button>
        </span>
      </div>
      <Notices kind="warning" lines={view?.isOutdated ? [text().outdated] : []} />
      <div class="search">{view && <ReportHtml parts={[view.summary, view.quality, view.progress, view.late]} />}</div>
    </>
  );
}

import { render, type VNode } from "preact";
import { useEffect, useRef } from "preact/hooks";
import { FarmStep } from "./farm/farm-step.js";
import { FieldsStep } from "./fields/fields-step.js";
import { HandoutsStep } from "./handouts/handouts-step.js";
import { Busy, Notices, Panel, StepLink } from "./parts/layout.js";
import { PlanStep } from "./plan/plan-step.js";
import { goTo, lang, STEPS, type Step, speak, step } from "./state/address.js";
import { failure, followSeason, loaded, plan, season } from "./state/season.js";
import { TodayStep } from "./today/today-step.js";
import { text } from "./words/text.js";

function Content({ shown }: { shown: Step }): VNode {
  if (shown === "fields") return <FieldsStep />;
  if (shown === "farm") return <FarmStep />;
  if (shown === "plan") return <PlanStep />;
  if (season().current === undefined) {
    return (
      <Panel title={text().noPlanYet} note={text().noPlanNote}>
        <StepLink to="plan" isMain>
          {text().goTo(text().steps.plan)}
        </StepLink>
      </Panel>
    );
  }
  if (!plan.value) return <Busy>{text().loading}</Busy>;
  return shown === "today" ? <TodayStep plan={plan.value} /> : <HandoutsStep plan={plan.value} />;
}

function App(): VNode {
  const [now, shown] = [loaded.value, step.value];
  const main = useRef<HTMLElement>(null);
  const title = now?.farm.name ?? "Windrow";
  const other = lang.value === "de" ? "en" : "de";
  useEffect(() => {
    if (now && !step.peek()) goTo(now.hasSearch ? "plan" : now.current ? "today" : "fields");
    document.title = shown ? `${text().steps[shown]} · ${title}` : title;
  });
  useEffect(() => {
    // The link that led here may be gone.
    if (document.activeElement === document.body) main.current?.focus();
    scrollTo(0, 0);
  }, [shown]);
  return (
    <>
      <header class="top">
        <div>
          <h1>{title}</h1>
          <p>{plan.value?.facts ?? text().tagline}</p>
        </div>
        <nav aria-label={text().stepsLabel}>
          {STEPS.map((name, index) => (
            <StepLink key={name} to={name} isCurrent={name === shown}>
              <b aria-hidden="true">{index + 1}</b>
              {text().steps[name]}
            </StepLink>
          ))}
          <button type="button" lang={other} onClick={() => speak(other)}>
            {other === "de" ? "Deutsch" : "English"}
          </button>
        </nav>
      </header>
      <main ref={main} tabIndex={-1}>
        {failure.value && (
          <div class="failure">
            <Notices
              kind="error"
              lines={failure.value.problems
                .slice(0, 10)
                .map((problem) => [problem.source, problem.path, problem.message].filter(Boolean).join(": "))}
            />
            <button type="button" onClick={dismiss}>
              {text().close}
            </button>
          </div>
        )}
        <Notices kind="error" lines={now?.damages ?? []} />
        {now && shown && <Content shown={shown} />}
      </main>
      {now && <footer>{text().keptIn(now.folder)}</footer>}
    </>
  );
}

function dismiss(): void {
  failure.value = undefined;
}

// A file that is dropped beside its target would otherwise replace the page.
for (const name of ["dragover", "drop"]) addEventListener(name, (event) => event.preventDefault());
followSeason();
render(<App />, document.getElementById("app") as HTMLElement);

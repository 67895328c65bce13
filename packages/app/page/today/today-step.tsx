import type { VNode } from "preact";
import { useEffect, useState } from "preact/hooks";
import { FieldMap } from "../charts/charts.js";
import { TextInput } from "../parts/inputs.js";
import { Busy, Notices, Panel, problemText, StepLink } from "../parts/layout.js";
import { ReportHtml } from "../parts/report-html.js";
import { RestoreDialog } from "../plan/versions.js";
import type { PlanView, TodayView } from "../state/protocol.js";
import { refresh, season, words } from "../state/season.js";
import { shownTime } from "../state/shown-time.js";
import { useAnswer } from "../state/use-answer.js";
import { duration, text, wallText } from "../words/text.js";
import { Dates, ExtraVehicle, Rain, RainOver } from "./changes.js";
import { CrewCard, type Open, Others } from "./crews.js";
import { Move } from "./move.js";
import { NewCustomer } from "./new-customer.js";
import { Timeline } from "./timeline.js";

const TICK_MS = 30_000;

/** Counts up while the page stands open, so that it follows the clock and other tabs. */
function useTicks(): number {
  const [ticks, setTicks] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => refresh().then(() => setTicks((count) => count + 1)), TICK_MS);
    return () => clearInterval(timer);
  }, []);
  return ticks;
}

/** Stays until the calls are made. */
function JustAccepted({ plan, onClose }: { plan: PlanView; onClose: () => void }): VNode {
  const [isUndoing, setUndoing] = useState(false);
  const from = season().versions.find(({ number }) => number === plan.number)?.from;
  return (
    <div class="notice success stack">
      <div class="row">
        <h2 aria-live="polite">{text().nowInForce(plan.number)}</h2>
        <StepLink to="handouts">{text().newSheets}</StepLink>
        {from && (
          <button type="button" onClick={() => setUndoing(true)}>
            {text().undo}
          </button>
        )}
        <button type="button" onClick={onClose}>
          {text().allCalled}
        </button>
      </div>
      <ReportHtml parts={[plan.calls]} />
      {isUndoing && from && <RestoreDialog version={from} onClose={() => setUndoing(false)} />}
    </div>
  );
}

function Day({ today, plan, open }: { today: TodayView; plan: PlanView; open: Open }): VNode {
  const { crews, others, standstills } = today;
  return (
    <>
      {standstills.length > 0 && (
        <div class="notice row">
          <p>
            <strong>{words().standstill}</strong> {standstills.join("; ")}
          </p>
          <button type="button" onClick={() => open(RainOver)}>
            {text().rainOver}
          </button>
        </div>
      )}
      <h2 class="unseen">{words().typeGroups.harvester}</h2>
      <div class="crews">
        {crews.map((crew, row) => (
          <CrewCard key={crew.vehicle.id} crew={crew} colour={plan.scene.vehicles[row].colour} open={open} />
        ))}
      </div>
      {today.jobs.length > 0 && (
        <Panel title={text().jobsAhead}>
          <p class="outlook">
            {words().harvestEnds}: <strong>{today.finish}</strong>{" "}
            <span class={today.lateness > 0 ? "tag late" : "tag"}>
              {today.lateness > 0 ? `${words().lateness}: ${duration(today.lateness)}` : words().onTime}
            </span>
          </p>
          <Timeline
            today={today}
            scene={plan.scene}
            onMove={(job, target) => open((props) => <Move {...props} job={job} target={target} />)}
          />
        </Panel>
      )}
      <Panel title={text().whoIsWhere} note={text().byThePlan}>
        <div class="halves">
          {plan.map && <FieldMap panel={plan.map} time={today.minute} />}
          <Others others={others} open={open} />
        </div>
      </Panel>
    </>
  );
}

export function TodayStep({ plan }: { plan: PlanView }): VNode {
  const ticks = useTicks();
  const { view, failure } = useAnswer<TodayView>("today", { at: shownTime.value, version: plan.number, ticks });
  const [dialog, setDialog] = useState<VNode>();
  const [accepted, setAccepted] = useState<number>();
  const today = view?.version === plan.number ? view : undefined;
  // Another tab has accepted a change.
  useEffect(() => void (view && !today && refresh()), [view]);
  const open: Open = (Form) => {
    const onClose = (isAccepted?: boolean): void => {
      setDialog(undefined);
      if (!isAccepted) return;
      setAccepted(season().current);
      scrollTo(0, 0);
    };
    if (today) setDialog(<Form today={today} onClose={onClose} />);
  };
  const show = (wall: string | undefined): void => {
    shownTime.value = wall;
  };
  const events = [
    [text().rain, Rain],
    [text().newCustomer, NewCustomer],
    [text().dates, Dates],
    [text().extraVehicle, ExtraVehicle],
  ] as const;
  return (
    <>
      <div class="bar">
        <h2>{wallText(view?.at)}</h2>
        <TextInput
          isInTable
          type="datetime-local"
          label={text().shownTime}
          value={shownTime.value ?? view?.at}
          onChange={(wall) => wall && show(wall)}
        >
          <button
            type="button"
            aria-pressed={shownTime.value === undefined && !view?.shifted}
            onClick={() => show(undefined)}
          >
            {text().now}
          </button>
        </TextInput>
        <span class="row">
          {events.map(([label, Form]) => (
            <button type="button" key={label} disabled={!today} onClick={() => open(Form)}>
              {label}
            </button>
          ))}
        </span>
      </div>
      {today?.shifted && <p class="note">{text().shifted[today.shifted]}</p>}
      {today && today.worksFrom > today.at && <p class="note">{text().workResumes(wallText(today.worksFrom) ?? "")}</p>}
      <Notices
        kind="error"
        lines={failure && failure.status !== 0 ? failure.problems.map((problem) => problemText(problem)) : []}
      />
      {accepted === plan.number && <JustAccepted plan={plan} onClose={() => setAccepted(undefined)} />}
      {today ? <Day today={today} plan={plan} open={open} /> : !failure && <Busy>{text().loading}</Busy>}
      {dialog}
    </>
  );
}

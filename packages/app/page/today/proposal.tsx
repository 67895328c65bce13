// What a change would do: its choices and its call list, before anything is saved.
import type { VNode } from "preact";
import { useId, useState } from "preact/hooks";
import { Check } from "../parts/inputs.js";
import { Busy, Notices, problemText } from "../parts/layout.js";
import { ReportHtml } from "../parts/report-html.js";
import type { ChangeView, ChoiceName, ChoiceView, Events, TodayView } from "../state/protocol.js";
import type { Failure } from "../state/requests.js";
import { pendingChanges, tryChange, words } from "../state/season.js";
import { useAnswer } from "../state/use-answer.js";
import { duration, text } from "../words/text.js";

export interface ChangeProps {
  /** As it was when the dialogue opened. */
  readonly today: TodayView;
  readonly onClose: (isAccepted?: boolean) => void;
}

const TYPING_MS = 300;

function Outcome({ finish, delay, lateness, touched }: ChoiceView): VNode {
  return (
    <>
      <span>
        {words().harvestEnds}: <strong>{finish}</strong>
      </span>
      <span class="note">
        {Math.abs(delay) < 1 ? text().asBefore : text()[delay > 0 ? "later" : "sooner"](duration(delay))}
      </span>
      {lateness > 0 ? (
        <span class="error">
          {words().lateness}: {duration(lateness)}
        </span>
      ) : (
        <span>{words().onTime}</span>
      )}
      <span>{text().touched(touched.drivers, touched.customers, touched.fields)}</span>
    </>
  );
}

/** `events` are undefined while the form is not complete. `note` is kept with the version. */
export function Proposal({
  today,
  events,
  note,
  onClose,
}: ChangeProps & { events: Events | undefined; note: string }): VNode {
  const [regroup, setRegroup] = useState(false);
  const body = events && { version: today.version, regroup, events: { at: today.at, ...events } };
  const { view, failure, isPending } = useAnswer<ChangeView>("change/propose", body, TYPING_MS);
  const [choice, setChoice] = useState<ChoiceName>("few");
  const [refusal, setRefusal] = useState<Failure>();
  const group = useId();
  const shown = isPending ? undefined : view;
  const chosen = shown?.choices[choice];
  const problems = [...(isPending ? [] : (failure?.problems ?? [])), ...(refusal?.problems ?? [])];
  const accept = (): unknown =>
    tryChange("change/accept", () => ({ id: shown?.id, choice, note: note.slice(0, 300) })).then(
      () => onClose(true),
      setRefusal,
    );
  return (
    <>
      {today.hasTeams && <Check label={text().regroup} isOn={regroup} onChange={setRegroup} />}
      {isPending && <Busy>{text().replanning}</Busy>}
      {shown && chosen && (
        <>
          <fieldset class="choices">
            <legend>{text().howMuch}</legend>
            {(Object.entries(shown.choices) as [ChoiceName, ChoiceView][]).map(([name, own]) => (
              <label key={name}>
                <span class="check">
                  <input type="radio" name={group} checked={name === choice} onChange={() => setChoice(name)} />
                  <strong>{text().choices[name].title}</strong>
                </span>
                <span class="note">{text().choices[name].note}</span>
                <Outcome {...own} />
              </label>
            ))}
          </fieldset>
          <Notices kind="warning" lines={chosen.warnings} />
          <ReportHtml parts={[chosen.calls, chosen.late, chosen.summary]} />
        </>
      )}
      <div class="dialog-foot">
        <Notices kind="error" lines={problems.map((problem) => problemText(problem, false))} />
        <span class="note" role="status">
          {shown && text().nothingSavedYet}
        </span>
        <button type="button" class="main" disabled={!shown || pendingChanges.value > 0} onClick={accept}>
          {text().acceptChange}
        </button>
      </div>
    </>
  );
}

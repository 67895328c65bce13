import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { FieldMap } from "../charts/charts.js";
import { FileButton } from "../parts/file-input.js";
import { NumberInput, TextInput } from "../parts/inputs.js";
import { Folded, Notices, Panel, problemText, StepLink } from "../parts/layout.js";
import type { RateKey, Tiles } from "../state/protocol.js";
import { type Failure, sendable } from "../state/requests.js";
import { change, fields, pendingChanges, season, showFailure, tryChange } from "../state/season.js";
import { text } from "../words/text.js";
import { Customers } from "./customers.js";
import { bound, draft, farm, farmProblems, refusals, save } from "./draft.js";
import { Hours } from "./hours.js";
import { Machines } from "./machines.js";
import { PauseInput, Silos, Yard } from "./sites.js";

function Rates(): VNode {
  const input = ([key, { value, unit }]: [string, { value: number; unit: string }]): VNode => {
    const label = text().rates[key as RateKey];
    if (key === "maxPause")
      return (
        <PauseInput
          key={key}
          label={label}
          hint={text().pauseHint}
          path={[key]}
          value={farm().maxPause}
          fallback={value}
        />
      );
    const path = key.split(".");
    const given = path.reduce<unknown>((data, part) => (data as Record<string, unknown> | undefined)?.[part], farm());
    return (
      <NumberInput key={key} label={label} unit={unit} fallback={value} {...bound(path, given as number | undefined)} />
    );
  };
  return (
    <Panel title={text().ratesTitle} note={text().ratesNote}>
      <div class="cells">{Object.entries(season().rates).map(input)}</div>
    </Panel>
  );
}

function Background(): VNode {
  const [tiles, setTiles] = useState<Partial<Tiles>>(season().tiles ?? {});
  const [errors, setErrors] = useState<string[]>([]);
  const apply = (): unknown =>
    tryChange("tiles", () => ({ tiles: tiles.url === undefined ? undefined : tiles })).then(
      // For a content security policy that admits the new address.
      () => location.reload(),
      ({ problems }: Failure) => setErrors(problems.map((problem) => problemText(problem, false))),
    );
  return (
    <Folded title={text().background} note={text().backgroundNote}>
      <TextInput
        label={text().tileAddress}
        placeholder="https://…/{z}/{x}/{y}.png"
        value={tiles.url}
        errors={errors}
        onChange={(url) => setTiles({ ...tiles, url })}
      />
      <TextInput label={text().tileCredit} value={tiles.credit} onChange={(credit) => setTiles({ ...tiles, credit })} />
      <button type="button" onClick={apply}>
        {text().apply}
      </button>
    </Folded>
  );
}

/** Names the first mistake, since its cell may be far down the page. */
function Saving(): VNode {
  const [isRefused, isPending] = [refusals.value.length > 0, pendingChanges.value > 0];
  if (draft.value && !isRefused && !isPending)
    return (
      <button type="button" onClick={save}>
        {text().saveAgain}
      </button>
    );
  const problems = farmProblems();
  const fault =
    problems[0] &&
    `${isRefused ? text().notSaved : text().toCorrect(problems.length)} ${problemText(problems[0], false)}`;
  return (
    <p class={fault ? "saving error" : "saving note"} role="status" title={fault}>
      {fault ?? (isPending ? text().saving : season().hasFarm && text().saved)}
    </p>
  );
}

export function FarmStep(): VNode {
  const view = fields.value;
  const load = ([file]: File[]): unknown =>
    sendable(file).then((sent) => change("farm/load", { file: sent }), showFailure);
  return (
    <>
      <div class="bar">
        <FileButton label={text().loadFarm} accept=".yaml,.yml,.json" onFiles={load} />
        <Saving />
        <StepLink to="plan" isMain>
          {text().next(text().steps.plan)}
        </StepLink>
      </div>
      <div class="beside-map">
        <div class="stack">
          <Yard />
          <Silos />
          <Hours />
        </div>
        <div class="stack">
          {view?.map && (
            <Panel title={text().whereAll}>
              <FieldMap panel={view.map} />
            </Panel>
          )}
          <Background />
        </div>
      </div>
      <Machines />
      <Customers />
      <Rates />
      <Notices kind="warning" lines={view?.isReady ? view.warnings : []} />
    </>
  );
}

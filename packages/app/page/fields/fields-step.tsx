import type { Choice } from "@windrow/report/page";
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { FieldMap } from "../charts/charts.js";
import { FieldsInput } from "../parts/file-input.js";
import { Chip } from "../parts/inputs.js";
import { Busy, Folded, Notes, Notices, Panel, StepLink } from "../parts/layout.js";
import { isAboutFiles } from "../state/problems.js";
import type { FieldsView, Reading } from "../state/protocol.js";
import { sendable } from "../state/requests.js";
import { change, fields, isReading, pendingChanges, season, showFailure, tryChange } from "../state/season.js";
import { number, text } from "../words/text.js";
import { FieldsTable } from "./fields-table.js";
import { NewSeason } from "./new-season.js";
import { Questions, ReadingPanel } from "./reading.js";

async function addFiles(files: readonly File[]): Promise<void> {
  const sent = await Promise.all(files.map(sendable));
  // A farm file may well be dropped along with the fields.
  const farm = sent.find(({ name }) => /\.ya?ml$/i.test(name));
  const lists = sent.filter((file) => file !== farm);
  if (lists.length > 0 && !(await change("files/add", { files: lists }))) return;
  if (farm) await change("farm/load", { file: farm });
}

function Found({ view }: { view: FieldsView }): VNode {
  const [choice, setChoice] = useState<Choice>();
  const total = (key: "areaHa" | "tonnes"): number => view.fields.reduce((sum, row) => sum + (row[key] ?? 0), 0);
  const facts = [
    text().fieldCount(view.fields.length),
    total("areaHa") > 0 && `${number(total("areaHa"))} ha`,
    view.fields.every(({ tonnes }) => tonnes !== undefined) && `${number(total("tonnes"), 0)} t`,
  ];
  return (
    <Panel title={facts.filter(Boolean).join(" · ")}>
      <div class="halves">
        {view.map && <FieldMap panel={view.map} choice={choice} onChoose={setChoice} />}
        <FieldsTable rows={view.fields} choice={choice} onChoose={setChoice} />
      </div>
    </Panel>
  );
}

export function FieldsStep(): VNode {
  const { files, reading, hasFarm } = season();
  const view = files.length > 0 ? fields.value : undefined;
  // A box that is ticked must stay so while it is being saved.
  const [unsaved, setUnsaved] = useState<Reading>();
  const onChange = (edit: (own: Reading) => Reading): void => {
    setUnsaved(edit(unsaved ?? reading));
    tryChange("reading", () => ({ reading: edit(season().reading) }))
      .catch(showFailure)
      .finally(() => pendingChanges.value === 0 && setUnsaved(undefined));
  };
  const props = { reading: unsaved ?? reading, survey: view?.survey, onChange };
  return (
    <>
      <Panel title={text().yourFields} note={files.length === 0 ? text().yourFieldsNote : undefined}>
        <FieldsInput taken={files} onFiles={(dropped) => addFiles(dropped).catch(showFailure)} />
        <div class="row files">
          {files.map((name) => (
            <Chip key={name} label={name} onRemove={() => change("files/remove", { name })} />
          ))}
          {files.length > 0 && isReading.value && <Busy>{text().readingFiles}</Busy>}
          {(files.length > 0 || hasFarm) && <NewSeason />}
          {view?.fields[0] && (
            <StepLink to="farm" isMain>
              {text().next(text().steps.farm)}
            </StepLink>
          )}
        </div>
      </Panel>
      {files.length === 0 && !hasFarm && (
        <Panel title={text().example} note={text().exampleNote}>
          <button type="button" class="main" onClick={() => change("example")}>
            {text().openExample}
          </button>
        </Panel>
      )}
      {view && (
        <>
          <Questions {...props} problems={view.problems.filter(isAboutFiles)} />
          <Notices kind="warning" lines={view.warnings} />
          <ReadingPanel {...props} />
          {view.fields.length > 0 && <Found view={view} />}
          {view.notes.length > 0 && (
            <Folded title={text().understood} isOpen>
              <Notes lines={view.notes} />
            </Folded>
          )}
        </>
      )}
    </>
  );
}

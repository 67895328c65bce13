// A customer who rings during the harvest, with a few fields that are typed in, or with a file of them.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { FieldMap } from "../charts/charts.js";
import { Questions, ReadingPanel } from "../fields/reading.js";
import { FieldsInput } from "../parts/file-input.js";
import { Chip, DayInput, NumberInput, RemoveButton, Select, TextInput } from "../parts/inputs.js";
import { Busy, Notes, Notices, problemText, Table } from "../parts/layout.js";
import { type Place, PlaceInput, picking } from "../parts/place-input.js";
import type { NewFieldsView, Reading, SentFile } from "../state/protocol.js";
import { asFailure, sendable } from "../state/requests.js";
import { fields, words } from "../state/season.js";
import { useAnswer } from "../state/use-answer.js";
import { text } from "../words/text.js";
import { ChangeDialog } from "./changes.js";
import type { ChangeProps } from "./proposal.js";

interface Row extends Place {
  readonly name?: string;
  readonly area?: number | string;
}

/** No silo's id is blank. */
const OWN_SILO = " ";

function isPositive(value: number | string | undefined): boolean {
  return typeof value === "number" && value > 0;
}

function figureErrors(value: number | string | undefined): string[] {
  return value === undefined || isPositive(value) ? [] : [text().needsFigure];
}

function Rows({
  rows,
  onChange,
}: {
  rows: readonly Row[];
  onChange: (edit: (rows: readonly Row[]) => readonly Row[]) => void;
}): VNode {
  const line = (row: Row, index: number): VNode => {
    const name = `${words().field} ${index + 1}`;
    const edit = (changed: Row | undefined): void => onChange((all) => all.with(index, { ...all[index], ...changed }));
    return (
      <tr key={index}>
        <td>
          <TextInput
            isInTable
            label={`${words().name}: ${name}`}
            value={row.name}
            onChange={(next) => edit({ name: next })}
          />
        </td>
        <td>
          <NumberInput
            isInTable
            label={`${words().area}: ${name}`}
            value={row.area}
            errors={figureErrors(row.area)}
            onChange={(area) => edit({ area })}
          />
        </td>
        <td>
          <PlaceInput isInTable label={`${text().place}: ${name}`} value={row} onChange={edit} />
        </td>
        <td>
          <RemoveButton what={name} onClick={() => onChange((all) => all.toSpliced(index, 1))} />
        </td>
      </tr>
    );
  };
  return (
    <div>
      <Table isForm label={text().newFields} titles={[words().field, words().area, text().place, ""]}>
        {rows.map(line)}
      </Table>
      <button type="button" onClick={() => onChange((all) => [...all, {}])}>
        {text().addField}
      </button>
    </div>
  );
}

/** Undefined while a row that is begun lacks its size or its place. */
function fileOf(rows: readonly Row[], customer: string): SentFile[] | undefined {
  const begun = rows.filter(({ name, area, lat }) => (name ?? area ?? lat) !== undefined);
  if (begun.length === 0 || !begun.every(({ area, lat }) => isPositive(area) && lat !== undefined)) return undefined;
  const list = begun.map(({ name, area, lat, lon }, index) => ({
    name: name ?? `${customer} ${index + 1}`,
    "area (ha)": area,
    lat,
    lon,
  }));
  return [{ name: `${text().newFields}.json`, text: JSON.stringify(list) }];
}

export function NewCustomer(props: ChangeProps): VNode {
  const { silos } = props.today;
  const [customer, setCustomer] = useState<Partial<Record<"name" | "phone" | "earliest" | "due", string>>>({});
  const [silo, setSilo] = useState<string | undefined>(
    silos.length === 1 ? silos[0].id : silos.length > 1 ? OWN_SILO : undefined,
  );
  const [own, setOwn] = useState<Place & { intake?: number | string }>({});
  const [rows, setRows] = useState<readonly Row[]>([{}]);
  const [dropped, setDropped] = useState<readonly SentFile[]>([]);
  const [reading, setReading] = useState<Reading>({});
  const [unreadable, setUnreadable] = useState<string[]>([]);
  const map = fields.value?.map;
  const isOwn = silo === OWN_SILO;
  const files = dropped.length > 0 ? dropped : fileOf(rows, customer.name ?? "");
  const lacking = [
    !customer.name && text().customerName,
    isOwn && (own.lat === undefined || figureErrors(own.intake).length > 0) && text().siloPlace,
    !files && text().fieldsWithPlace,
  ].filter((part) => typeof part === "string");
  const body = {
    files,
    reading: dropped.length > 0 ? reading : { maxDistance: reading.maxDistance },
    customer: { ...customer, silo: isOwn ? undefined : silo },
    silo: isOwn ? own : undefined,
  };
  const { view, failure, isPending } = useAnswer<NewFieldsView>("new-fields", lacking.length > 0 ? undefined : body);
  const readingProps = { reading, survey: view?.survey, onChange: setReading };
  const bound = (
    key: keyof typeof customer,
  ): { value: string | undefined; onChange: (value: string | undefined) => void } => ({
    value: customer[key],
    onChange: (value) => setCustomer({ ...customer, [key]: value }),
  });
  const add = (added: File[]): unknown =>
    Promise.all(added.map(sendable)).then(
      (sent) => setDropped([...dropped.filter(({ name }) => !sent.some((file) => file.name === name)), ...sent]),
      (error) => setUnreadable([asFailure(error).message]),
    );
  return (
    <ChangeDialog
      {...props}
      title={[text().newCustomer, customer.name].filter(Boolean).join(": ")}
      events={isPending ? undefined : view?.events}
    >
      <div class="cells">
        <TextInput label={text().customerName} {...bound("name")} />
        <TextInput label={words().phone} type="tel" {...bound("phone")} />
        <DayInput label={text().earliest} {...bound("earliest")} />
        <DayInput label={words().due} {...bound("due")} />
        <Select
          label={words().silo}
          none={silos.length === 0 ? text().yard : undefined}
          value={silo}
          options={[[OWN_SILO, text().ownSilo], ...silos.map(({ id, name }) => [id, name] as const)]}
          onChange={setSilo}
        />
        {isOwn && (
          <PlaceInput
            label={text().siloPlace}
            value={own}
            onChange={(place) => setOwn((last) => ({ ...last, ...place }))}
          />
        )}
        {isOwn && (
          <NumberInput
            label={words().intake}
            unit="t/h"
            value={own.intake}
            errors={figureErrors(own.intake)}
            onChange={(intake) => setOwn({ ...own, intake })}
          />
        )}
      </div>
      {dropped.length === 0 && <Rows rows={rows} onChange={setRows} />}
      {map && picking.value && <FieldMap panel={map} />}
      <FieldsInput taken={dropped.map(({ name }) => name)} onFiles={add} />
      <div class="row">
        {dropped.map((file) => (
          <Chip
            key={file.name}
            label={file.name}
            onRemove={() => setDropped(dropped.filter((other) => other !== file))}
          />
        ))}
      </div>
      {lacking.length > 0 && <p class="note">{text().stillNeeded(lacking.join("; "))}</p>}
      {isPending && <Busy>{text().readingFiles}</Busy>}
      <Notices
        kind="error"
        lines={[...unreadable, ...(failure?.problems.map((problem) => problemText(problem, false)) ?? [])]}
      />
      {view && (
        <>
          <Questions
            {...readingProps}
            problems={dropped.length > 0 ? view.problems : view.problems.map((one) => ({ ...one, source: undefined }))}
          />
          <Notices kind="warning" lines={view.warnings} />
          {dropped.length > 0 && <ReadingPanel {...readingProps} />}
          {dropped.length > 0 && <Notes lines={view.notes} />}
        </>
      )}
    </ChangeDialog>
  );
}

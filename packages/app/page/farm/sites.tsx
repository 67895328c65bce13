import type { VNode } from "preact";
import { NumberInput, RemoveButton, TextInput } from "../parts/inputs.js";
import { Notices, Panel, Table } from "../parts/layout.js";
import { PlaceInput } from "../parts/place-input.js";
import type { Farm } from "../state/protocol.js";
import { season, words } from "../state/season.js";
import { text } from "../words/text.js";
import { bound, errorsAt, farm, set } from "./draft.js";

type Silo = NonNullable<Farm["silos"]>[number];

/** What a customer's row calls it. */
export function siloKey({ id, name }: Silo, index: number): string {
  return id ?? name ?? `S${index + 1}`;
}

/** Lets the customers follow a silo that is renamed or removed. */
function redirectCustomers(silo: Silo, index: number, key: string | undefined): void {
  for (const [row, customer] of (farm().customers ?? []).entries()) {
    if (customer.silo && [siloKey(silo, index), silo.name].includes(customer.silo))
      set(["customers", row, "silo"], key);
  }
}

/** A farm file has several ways to say that there is no limit. */
export function PauseInput({
  path,
  value,
  ...rest
}: {
  path: (string | number)[];
  value: Farm["maxPause"];
  label: string;
  isInTable?: boolean;
  hint?: string;
  fallback?: number;
}): VNode {
  const isLifted = value === "none" || value === false || value === null;
  return (
    <NumberInput
      {...rest}
      {...bound(path, isLifted ? text().noLimit : value)}
      unit="min"
      onChange={(next) => set(path, String(next).toLowerCase() === text().noLimit ? "none" : next)}
    />
  );
}

export function Yard(): VNode {
  const { name, depot } = farm();
  return (
    <Panel title={text().yard} note={text().yardNote}>
      <div class="cells">
        <TextInput label={text().seasonName} {...bound(["name"], name)} />
        <PlaceInput
          label={text().yardPlace}
          {...bound(["depot"], depot)}
          onChange={(place) => set(["depot"], place?.lat === undefined ? undefined : { ...farm().depot, ...place })}
        />
      </div>
    </Panel>
  );
}

export function Silos(): VNode {
  const { silos = [], maxPause } = farm();
  const commonPause = maxPause === undefined && silos.length > 1 ? season().rates.maxPause.value : maxPause;
  const add = (): void => {
    let count = silos.length + 1;
    while (silos.some((silo, index) => siloKey(silo, index) === `${words().silo} ${count}`)) count++;
    set(["silos"], [...silos, { name: `${words().silo} ${count}` }]);
  };
  const row = (silo: Silo, index: number): VNode => {
    const name = silo.name ?? siloKey(silo, index);
    const cell = (title: string): { label: string; isInTable: true } => ({
      label: `${title}: ${name}`,
      isInTable: true,
    });
    const rename = (next: string | undefined): void => {
      set(["silos", index, "name"], next);
      redirectCustomers(silo, index, siloKey({ ...silo, name: next }, index));
    };
    const remove = (): void => {
      set(["silos"], silos.toSpliced(index, 1));
      redirectCustomers(silo, index, undefined);
    };
    return (
      <tr key={index}>
        <td>
          <TextInput
            {...cell(words().name)}
            {...bound(["silos", index, "name"], silo.name)}
            placeholder={silo.id}
            onChange={rename}
          />
        </td>
        <td>
          <PlaceInput
            {...cell(text().place)}
            value={silo}
            errors={errorsAt(`silos[${index}].place`)}
            onChange={(place) => set(["silos", index], { ...farm().silos?.[index], ...place })}
          />
        </td>
        <td>
          <NumberInput {...cell(words().intake)} {...bound(["silos", index, "intake"], silo.intake)} unit="t/h" />
        </td>
        <td>
          <PauseInput
            {...cell(words().longestPause)}
            path={["silos", index, "maxPause"]}
            value={silo.maxPause}
            fallback={typeof commonPause === "number" ? commonPause : undefined}
          />
        </td>
        <td>
          <RemoveButton what={name} onClick={remove} />
        </td>
      </tr>
    );
  };
  return (
    <Panel title={words().silos} note={text().silosNote}>
      <Notices kind="error" lines={errorsAt("silos")} />
      {silos.length > 0 && (
        <Table
          isForm
          label={words().silos}
          titles={[words().name, text().place, words().intake, words().longestPause, ""]}
        >
          {silos.map(row)}
        </Table>
      )}
      <button type="button" onClick={add}>
        {text().addSilo}
      </button>
    </Panel>
  );
}

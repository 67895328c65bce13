import type { VNode } from "preact";
import { DayInput, RemoveButton, Select, TextInput } from "../parts/inputs.js";
import { Panel, Table } from "../parts/layout.js";
import type { Farm } from "../state/protocol.js";
import { fields, words } from "../state/season.js";
import { text } from "../words/text.js";
import { errorsAt, farm, set } from "./draft.js";
import { machinesOf } from "./machines.js";
import { siloKey } from "./sites.js";

type Customer = NonNullable<Farm["customers"]>[number];

/** As the import compares names. */
function fold(name: string): string {
  return name.normalize("NFKC").trim().replace(/\s+/g, " ").toLowerCase();
}

/** Every customer that a field names has a row, which goes into the farm once something is entered in it. */
export function Customers(): VNode {
  const { customers = [], silos = [] } = farm();
  const onFields = new Map<string, { name: string; count: number }>();
  for (const { customer: name } of fields.value?.fields ?? []) {
    if (name) onFields.set(fold(name), { name, count: (onFields.get(fold(name))?.count ?? 0) + 1 });
  }
  const listed = new Set(customers.map(({ name }) => fold(name)));
  const unlisted = [...onFields].filter(([key]) => !listed.has(key)).map(([, { name }]) => name);
  const rows = [
    ...customers.map((customer, index) => ({ customer, index })),
    ...unlisted.map((name) => ({ customer: { name } as Customer, index: -1 })),
  ].sort((a, b) => a.customer.name.localeCompare(b.customer.name, text().locale, { numeric: true }));
  const siloOptions = silos.map((silo, index) => [siloKey(silo, index), silo.name ?? siloKey(silo, index)] as const);
  const harvesters = machinesOf("harvester").map(({ id, name = id }) => [name, name] as const);

  const row = ({ customer, index }: (typeof rows)[number]): VNode => {
    const { name } = customer;
    const count = onFields.get(fold(name))?.count ?? 0;
    const cell = (
      key: keyof Customer,
      title: string,
    ): { label: string; isInTable: true; errors: string[]; onChange: (value: unknown) => void } => ({
      label: `${title}: ${name}`,
      isInTable: true,
      errors: errorsAt(`customers[${index}].${key}`),
      onChange: (value) =>
        set(["customers"], customers.toSpliced(index < 0 ? customers.length : index, 1, { ...customer, [key]: value })),
    });
    return (
      <tr key={name}>
        <th scope="row">
          {name} <small>{text().fieldCount(count)}</small>
          {count === 0 && unlisted.length > 0 && (
            <Select
              {...cell("name", text().sameAs)}
              errors={[]}
              none={text().sameAs}
              value={undefined}
              options={unlisted.map((other) => [other, other])}
            />
          )}
          {errorsAt(`customers[${index}].name`).map((error) => (
            <p class="error" key={error}>
              {error}
            </p>
          ))}
        </th>
        <td>
          <DayInput {...cell("earliest", text().earliest)} value={customer.earliest} />
        </td>
        <td>
          <DayInput {...cell("due", words().due)} value={customer.due} />
        </td>
        <td>
          <Select
            {...cell("silo", words().silo)}
            none={silos.length > 0 ? text().nearest : text().yard}
            value={customer.silo}
            options={siloOptions}
          />
        </td>
        <td>
          <Select
            {...cell("harvester", words().types.harvester)}
            none={text().anyHarvester}
            value={[customer.harvester ?? []].flat().join(", ") || undefined}
            options={harvesters}
          />
        </td>
        <td>
          <TextInput {...cell("phone", words().phone)} type="tel" value={customer.phone} />
        </td>
        <td>
          <TextInput {...cell("note", words().note)} value={customer.note} />
        </td>
        <td>
          {count === 0 && (
            <RemoveButton what={name} onClick={() => set(["customers"], customers.toSpliced(index, 1))} />
          )}
        </td>
      </tr>
    );
  };
  const titles = [
    words().customer,
    text().earliest,
    words().due,
    words().silo,
    words().types.harvester,
    words().phone,
    words().note,
    "",
  ];
  return (
    <Panel title={words().customers} note={rows.length > 0 ? text().customersNote : text().noCustomers}>
      {rows.length > 0 && (
        <Table isForm label={words().customers} titles={titles}>
          {rows.map(row)}
        </Table>
      )}
    </Panel>
  );
}

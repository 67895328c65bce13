import { type Choice, COLOUR_COUNT } from "@windrow/report/page";
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useMemo, useRef } from "preact/hooks";
import { Table } from "../parts/layout.js";
import type { FieldRow } from "../state/protocol.js";
import { words } from "../state/season.js";
import { number, text, wallText } from "../words/text.js";

interface Props {
  readonly rows: readonly FieldRow[];
  readonly choice: Choice | undefined;
  readonly onChoose: (choice: Choice) => void;
}

/** More would make the page slow, and nobody reads them. The map and the totals have all. */
const MOST_ROWS = 1000;

export function FieldsTable({ rows, choice, onChoose }: Props): VNode {
  const element = useRef<HTMLDivElement>(null);
  const table = useMemo(() => {
    const marked = (row: FieldRow, key: FieldRow["assumed"][number], value: string | undefined): ComponentChildren =>
      row.assumed.includes(key) ? <i>{value}*</i> : value;
    const all: [title: string, cell: (row: FieldRow) => ComponentChildren, kind?: string][] = [
      [words().customer, ({ customer }) => customer],
      [
        words().area,
        ({ areaHa }) => areaHa?.toLocaleString(text().locale, { minimumFractionDigits: 1, maximumFractionDigits: 1 }),
        "number",
      ],
      [
        words().tonnes,
        (row) => marked(row, "tonnes", row.tonnes === undefined ? undefined : number(row.tonnes, 0)),
        "number",
      ],
      [words().silo, (row) => marked(row, "silo", row.silo)],
      [text().earliest, ({ earliest }) => wallText(earliest), "date"],
      [words().due, ({ due }) => wallText(due), "date"],
    ];
    const columns = all.filter(([, cell]) => rows.some((row) => cell(row) !== undefined));
    const customers = [...new Set(rows.map(({ customer }) => customer))];
    return (
      <Table
        figures={[words().area, words().tonnes]}
        label={words().fields}
        titles={[words().field, ...columns.map(([title]) => title)]}
      >
        {rows.slice(0, MOST_ROWS).map((row, index) => (
          <tr key={row.id}>
            <td>
              <span class={`swatch c${customers.indexOf(row.customer) % COLOUR_COUNT}`} />
              <button type="button" class="choose" onClick={() => onChoose({ kind: "field", index })}>
                {row.name ?? row.id}
              </button>{" "}
              {row.name && row.name !== row.id && <span class="id">{row.id}</span>}
            </td>
            {columns.map(([title, cell, kind]) => (
              <td key={title} class={kind}>
                {cell(row)}
              </td>
            ))}
          </tr>
        ))}
      </Table>
    );
  }, [rows, words()]);
  useEffect(() => {
    const row = choice && element.current?.querySelector("tbody")?.rows[choice.index];
    row?.classList.add("chosen");
    row?.scrollIntoView({ block: "nearest" });
    return () => row?.classList.remove("chosen");
  }, [choice, table]);
  return (
    <div ref={element}>
      {table}
      {rows.length > MOST_ROWS && <p class="note">{text().firstRows(MOST_ROWS)}</p>}
      {rows.some(({ assumed }) => assumed.length > 0) && <p class="note">{text().assumedNote}</p>}
    </div>
  );
}

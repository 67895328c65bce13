import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { DayInput, NumberInput, RemoveButton, TextInput } from "../parts/inputs.js";
import { Notices, Panel, Table } from "../parts/layout.js";
import type { Farm, VehicleType } from "../state/protocol.js";
import { season, words } from "../state/season.js";
import { text, WALL_TIME } from "../words/text.js";
import { errorsAt, farm, set } from "./draft.js";

type Entry = Exclude<NonNullable<Farm["fleet"]>["harvester"], number>[number];
type Machine = Exclude<Entry, string>;
type Absence = Exclude<NonNullable<Machine["away"]>, unknown[]>;

const PREFIXES = { harvester: "H", transfer: "X", transport: "T" } as const;
const VEHICLE_TYPES = Object.keys(PREFIXES) as readonly VehicleType[];

function entriesOf(type: VehicleType): Entry[] {
  const entry = farm().fleet?.[type] ?? 0;
  return typeof entry === "number"
    ? Array.from({ length: entry }, (_, index) => ({ id: PREFIXES[type] + (index + 1) }))
    : entry;
}

/** Each with the id that the import gives it. */
export function machinesOf(type: VehicleType): (Machine & { id: string })[] {
  return entriesOf(type).map((entry, index) => ({
    id: PREFIXES[type] + (index + 1),
    ...(typeof entry === "string" ? { name: entry } : entry),
  }));
}

function setEntries(type: VehicleType, entries: readonly Entry[]): void {
  set(["fleet"], { harvester: 0, transport: 0, ...farm().fleet, [type]: entries });
}

/** Lets the customers' wishes follow a harvester that is renamed or removed. */
function redirectWishes({ id, name }: Machine, next: string | undefined): void {
  for (const [row, { harvester = [] }] of (farm().customers ?? []).entries()) {
    const wishes = [harvester].flat();
    if (!wishes.some((wish) => wish === id || wish === name)) continue;
    const kept = wishes.flatMap((wish) => (wish === id || wish === name ? (next ?? []) : wish));
    set(["customers", row, "harvester"], kept.length > 1 ? kept : kept[0]);
  }
}

function Absences({
  name,
  away,
  errors,
  onChange,
}: {
  name: string;
  away: Machine["away"];
  errors: string[];
  onChange: (away: Absence[] | undefined) => void;
}): VNode {
  const [isAdding, setAdding] = useState(false);
  const absences = [away ?? []].flat();
  const replace = (index: number, absence: Absence | undefined): void => {
    const isBlank = typeof absence === "object" ? !absence.from && !absence.to : !absence;
    const next = absences.toSpliced(index, 1, ...(absence && !isBlank ? [absence] : []));
    setAdding(false);
    onChange(next.length > 0 ? next : undefined);
  };
  const line = (absence: Absence, index: number): VNode => {
    const period =
      typeof absence !== "string" ? absence : WALL_TIME.test(absence) ? { from: absence, to: absence } : undefined;
    // An absence without an end is for good, so one day is assumed until the end is changed.
    const begin = (from: string | undefined): void =>
      replace(index, { from, to: period?.to === period?.from && from?.length === 10 ? from : period?.to });
    return (
      <div class="row absence" key={index}>
        {period ? (
          <>
            <DayInput isInTable label={`${text().awayFrom}: ${name}`} value={period.from} onChange={begin} />
            <span class="note">{text().until}</span>
            <DayInput
              isInTable
              label={`${text().awayUntil}: ${name}`}
              value={period.to}
              onChange={(to) => replace(index, { ...period, to })}
            />
          </>
        ) : (
          <TextInput
            isInTable
            label={`${words().away}: ${name}`}
            value={String(absence)}
            onChange={(next) => replace(index, next)}
          />
        )}
        <RemoveButton what={`${text().absence}: ${name}`} onClick={() => replace(index, undefined)} />
      </div>
    );
  };
  return (
    <>
      {[...absences, ...(isAdding ? [{}] : [])].map(line)}
      {errors.map((error) => (
        <p class="error" role="alert" key={error}>
          {error}
        </p>
      ))}
      <button type="button" class="quiet" aria-label={`${text().addAbsence}: ${name}`} onClick={() => setAdding(true)}>
        {text().addAbsence}
      </button>
    </>
  );
}

function Group({ type }: { type: VehicleType }): VNode {
  const machines = machinesOf(type);
  const sizeKey = type === "harvester" ? "throughput" : "payload";
  const rate = season().rates[type === "harvester" ? "throughput" : (`payload.${type}` as const)];
  const standard = (type === "harvester" ? farm().throughput : farm().payload?.[type]) ?? rate.value;
  const add = (): void => {
    let count = machines.length + 1;
    while (machines.some(({ id }) => id === PREFIXES[type] + count)) count++;
    setEntries(type, [...entriesOf(type), { id: PREFIXES[type] + count }]);
  };
  const row = (machine: (typeof machines)[number], index: number): VNode => {
    const name = machine.name ?? machine.id;
    const errors = (key: string): string[] => errorsAt(`fleet.${type}[${index}].${key}`);
    const edit = (changed: object): void => setEntries(type, entriesOf(type).with(index, { ...machine, ...changed }));
    const rename = (next: string | undefined): void => {
      edit({ name: next });
      if (type === "harvester") redirectWishes(machine, next ?? machine.id);
    };
    const remove = (): void => {
      // The later ones keep their ids, by which field files may bar them.
      setEntries(type, [...entriesOf(type).slice(0, index), ...machines.slice(index + 1)]);
      if (type === "harvester") redirectWishes(machine, undefined);
    };
    return (
      <tr key={machine.id + index}>
        <td>
          <TextInput
            isInTable
            label={`${words().name}: ${machine.id}`}
            value={machine.name}
            placeholder={machine.id}
            errors={errors("name")}
            onChange={rename}
          />
        </td>
        <td>
          <NumberInput
            isInTable
            label={`${text()[sizeKey]}: ${name}`}
            value={machine[sizeKey]}
            fallback={standard}
            unit={rate.unit}
            errors={errors("size")}
            onChange={(size) => edit({ throughput: undefined, payload: undefined, [sizeKey]: size })}
          />
        </td>
        <td>
          <Absences name={name} away={machine.away} errors={errors("away")} onChange={(away) => edit({ away })} />
        </td>
        <td>
          <RemoveButton what={name} onClick={remove} />
        </td>
      </tr>
    );
  };
  return (
    <div class={`machines ${type}`}>
      <h3>
        {words().typeGroups[type]} ({machines.length})
      </h3>
      {type === "transfer" && machines.length === 0 && <p class="note">{text().noTransfer}</p>}
      <Notices kind="error" lines={errorsAt(`fleet.${type}`)} />
      {machines.length > 0 && (
        <Table isForm label={words().typeGroups[type]} titles={[words().name, text()[sizeKey], words().away, ""]}>
          {machines.map(row)}
        </Table>
      )}
      <button type="button" onClick={add}>
        {text().addVehicle[type]}
      </button>
    </div>
  );
}

export function Machines(): VNode {
  return (
    <Panel title={text().machines} note={text().machinesNote}>
      {VEHICLE_TYPES.map((type) => (
        <Group key={type} type={type} />
      ))}
    </Panel>
  );
}

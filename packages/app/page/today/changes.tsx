// The events of a day. Each opens with its likeliest details filled in, so that one click shows what it would do.
import type { ComponentChildren, VNode } from "preact";
import { useState } from "preact/hooks";
import { Check, DayInput, NumberInput, Select, TextInput } from "../parts/inputs.js";
import { Dialog } from "../parts/layout.js";
import type { CrewView, Events, Named, PlanView, Wall } from "../state/protocol.js";
import { plan, words } from "../state/season.js";
import { duration, text, wallText } from "../words/text.js";
import { type ChangeProps, Proposal } from "./proposal.js";

const USUAL_DELAY = "30";
/** Rain that has yet to begin goes into the calendar, where it can be ended early and no silo's pause runs. */
const RAIN = { beginsIn: 5, minutes: 120 } as const;
const ARRIVES_IN = 60;

function after(wall: Wall, minutes: number): Wall {
  return new Date(Date.parse(`${wall}Z`) + 60_000 * minutes).toISOString().slice(0, 16);
}

function presentFleet(): PlanView["vehicles"] {
  return plan.value?.vehicles.filter(({ isLost }) => !isLost) ?? [];
}

export function ChangeDialog({
  title,
  events,
  children,
  ...props
}: ChangeProps & { title: string; events: Events | undefined; children?: ComponentChildren }): VNode {
  return (
    <Dialog title={title} note={text().asOf(wallText(props.today.at) ?? "")} onClose={() => props.onClose()}>
      {children}
      <Proposal {...props} events={events} note={title} />
    </Dialog>
  );
}

export function Done({ field, ...props }: ChangeProps & { field: Named }): VNode {
  return <ChangeDialog {...props} title={`${text().done}: ${field.name}`} events={{ done: [field.id] }} />;
}

export function Late({ crew: { vehicle, delays }, ...props }: ChangeProps & { crew: CrewView }): VNode {
  const [minutes, setMinutes] = useState<string | undefined>(USUAL_DELAY);
  const [typed, setTyped] = useState<number | string>();
  const { field, left, heldUntil } = delays.find((delay) => String(delay.minutes) === minutes) ?? delays[0];
  const share = typed === undefined ? left : Number(typed) / 100;
  const isValid = share === undefined || (share >= 0 && share <= 1);
  const events = {
    stillOn: share === undefined ? undefined : [{ field: field.id, share }],
    away: heldUntil && typed === undefined ? [{ vehicle: vehicle.id, until: heldUntil }] : undefined,
  };
  const choose = (next: string | undefined): void => {
    setMinutes(next);
    setTyped(undefined);
  };
  return (
    <ChangeDialog {...props} title={`${text().runningLate}: ${vehicle.name}`} events={isValid ? events : undefined}>
      <div class="cells">
        <Select
          label={text().behindBy}
          hint={heldUntil && typed === undefined ? text().heldUntil(wallText(heldUntil) ?? "") : undefined}
          value={minutes}
          options={delays.map((delay) => [String(delay.minutes), duration(delay.minutes)])}
          onChange={choose}
        />
        {left !== undefined && (
          <NumberInput
            label={text().leftOf(field.name)}
            unit="%"
            value={typed ?? Math.round(100 * left)}
            errors={isValid ? [] : [text().needsPercent]}
            onChange={setTyped}
          />
        )}
      </div>
    </ChangeDialog>
  );
}

export function BrokenDown({ vehicle, ...props }: ChangeProps & { vehicle: Named }): VNode {
  const { closes, worksFrom } = props.today;
  const [until, setUntil] = useState<string | undefined>(closes);
  const [isForGood, setForGood] = useState(false);
  const [isReplaced, setReplaced] = useState(false);
  const [arrives, setArrives] = useState<string | undefined>(after(worksFrom, ARRIVES_IN));
  const [standIn, setStandIn] = useState<string>();
  const fleet = presentFleet();
  const type = fleet.find(({ id }) => id === vehicle.id)?.type ?? "transport";
  const out = isForGood
    ? { lose: [vehicle.id], standIn: standIn ? [standIn] : undefined }
    : until && { away: [{ vehicle: vehicle.id, until }] };
  const replacement = { type, like: vehicle.id, name: text().replacementFor(vehicle.name), availableAt: arrives };
  return (
    <ChangeDialog
      {...props}
      title={`${text().brokenDown}: ${vehicle.name}`}
      events={out ? { ...out, addVehicles: isReplaced ? [replacement] : undefined } : undefined}
    >
      <div class="cells">
        <div>
          <Check label={text().forGood} isOn={isForGood} onChange={setForGood} />
          {isForGood ? (
            <Select
              label={text().standIn}
              hint={text().standInHint}
              none="–"
              value={standIn}
              options={fleet
                .filter((other) => other.type === type && other.id !== vehicle.id)
                .map(({ id, name }) => [id, name])}
              onChange={setStandIn}
            />
          ) : (
            <TextInput type="datetime-local" label={text().backAt} value={until} onChange={setUntil} />
          )}
        </div>
        <div>
          <Check label={text().replacement} isOn={isReplaced} onChange={setReplaced} />
          {isReplaced && (
            <TextInput type="datetime-local" label={text().atYardFrom} value={arrives} onChange={setArrives} />
          )}
        </div>
      </div>
    </ChangeDialog>
  );
}

export function Back({ vehicle, ...props }: ChangeProps & { vehicle: Named }): VNode {
  return <ChangeDialog {...props} title={`${text().backNow}: ${vehicle.name}`} events={{ back: [vehicle.id] }} />;
}

export function Rain(props: ChangeProps): VNode {
  const { worksFrom } = props.today;
  const [from, setFrom] = useState<string | undefined>(after(worksFrom, RAIN.beginsIn));
  const [until, setUntil] = useState<string | undefined>(after(worksFrom, RAIN.beginsIn + RAIN.minutes));
  return (
    <ChangeDialog {...props} title={text().rain} events={from && until ? { standstill: { from, until } } : undefined}>
      <div class="cells">
        <TextInput
          type="datetime-local"
          label={text().rainFrom}
          hint={from && from <= props.today.at ? text().rainBegun : undefined}
          value={from}
          onChange={setFrom}
        />
        <TextInput type="datetime-local" label={text().rainUntil} value={until} onChange={setUntil} />
      </div>
    </ChangeDialog>
  );
}

export function RainOver(props: ChangeProps): VNode {
  return <ChangeDialog {...props} title={text().rainOver} events={{ standstill: "none" }} />;
}

export function ExtraVehicle(props: ChangeProps): VNode {
  const fleet = presentFleet();
  const [like, setLike] = useState(fleet.at(-1)?.id);
  const [name, setName] = useState<string>();
  const [arrives, setArrives] = useState<string | undefined>(after(props.today.worksFrom, ARRIVES_IN));
  const type = fleet.find(({ id }) => id === like)?.type;
  return (
    <ChangeDialog
      {...props}
      title={text().extraVehicle}
      events={type && { addVehicles: [{ type, like, name, availableAt: arrives }] }}
    >
      <div class="cells">
        <Select
          label={text().likeVehicle}
          value={like}
          options={fleet.map((own) => [own.id, `${own.name} (${words().types[own.type]})`])}
          onChange={setLike}
        />
        <TextInput label={words().name} value={name} onChange={setName} />
        <TextInput type="datetime-local" label={text().atYardFrom} value={arrives} onChange={setArrives} />
      </div>
    </ChangeDialog>
  );
}

export function Dates(props: ChangeProps): VNode {
  const { jobs } = props.today;
  const [job, setJob] = useState(jobs.at(0)?.key);
  const [readyAt, setReadyAt] = useState<string>();
  const [dueAt, setDueAt] = useState<string>();
  const [fate, setFate] = useState<string>();
  const dated = readyAt || dueAt ? { dates: [{ job: job ?? "", readyAt, dueAt }] } : undefined;
  const events: Record<string, Events> =
    job === undefined
      ? {}
      : { drop: { drop: [job] }, done: { done: [job] }, free: { dates: [{ job, readyAt: "none", dueAt: "none" }] } };
  const name = jobs.find(({ key }) => key === job)?.name ?? "";
  return (
    <ChangeDialog {...props} title={`${text().dates}: ${name}`} events={fate ? events[fate] : dated}>
      <div class="cells">
        <Select label={text().job} value={job} options={jobs.map((own) => [own.key, own.name])} onChange={setJob} />
        <Select
          label={text().whatIsNew}
          none={text().newDates}
          value={fate}
          options={Object.entries(text().fates)}
          onChange={setFate}
        />
        {!fate && <DayInput label={text().earliest} hint={text().emptyStays} value={readyAt} onChange={setReadyAt} />}
        {!fate && <DayInput label={words().due} hint={text().emptyStays} value={dueAt} onChange={setDueAt} />}
      </div>
    </ChangeDialog>
  );
}

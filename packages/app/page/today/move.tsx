// Moving a job to another harvester, another place in the order, or a later time.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Select, TextInput } from "../parts/inputs.js";
import type { Block, CrewView, Events, JobView, TodayView, Wall } from "../state/protocol.js";
import { words } from "../state/season.js";
import { text } from "../words/text.js";
import { ChangeDialog } from "./changes.js";
import type { ChangeProps } from "./proposal.js";

export interface Target {
  /** Among the crews. */
  readonly row: number;
  /** How many of the row's `rivals` come first; undefined to let the search decide. */
  readonly place?: number;
  readonly notBefore?: Wall;
}

/** The blocks that a job can go ahead of. */
export function rivalsOf({ blocks }: CrewView, { key }: JobView): Block[] {
  return blocks.filter((block) => block.key !== key && block.fields.length > 0);
}

function eventsOf({ crews }: TodayView, { key: job }: JobView, { row, place, notBefore }: Target): Events | undefined {
  const rivals = rivalsOf(crews[row], { key: job, name: "" });
  const isElsewhere = (key: string, own?: Block): boolean =>
    crews.some(({ blocks }, index) =>
      blocks.some((block) => block.key === key && (own ? block !== own : index !== row)),
    );
  // Naming the harvester binds the job to it for good, so that is done only if it changes.
  const to = isElsewhere(job) ? crews[row].vehicle.id : undefined;
  const isAfter = place === rivals.length;
  const anchor = place === undefined ? undefined : rivals.at(isAfter ? -1 : place);
  // Of a job that is worked in several parts, a field says which part is meant.
  const other = anchor && (isElsewhere(anchor.key, anchor) ? anchor.fields.at(isAfter ? -1 : 0) : anchor.key);
  if (!to && !other && !notBefore) return undefined;
  return {
    move: to || other ? [{ job, to, [isAfter ? "after" : "before"]: other }] : undefined,
    postpone: notBefore ? [{ field: job, until: notBefore }] : undefined,
  };
}

/** Each place in the order, in words. */
export function placesAmong(rivals: readonly Block[]): string[] {
  return [...rivals.map(({ name }) => text().aheadOf(name)), ...rivals.slice(-1).map(({ name }) => text().after(name))];
}

export function Move({ job, target: dropped, ...props }: ChangeProps & { job: JobView; target: Target }): VNode {
  const { crews } = props.today;
  const [target, setTarget] = useState(dropped);
  const rivals = rivalsOf(crews[target.row], job);
  const places = placesAmong(rivals);
  return (
    <ChangeDialog {...props} title={`${text().move}: ${job.name}`} events={eventsOf(props.today, job, target)}>
      <div class="cells">
        <Select
          label={words().types.harvester}
          value={String(target.row)}
          options={crews.map(({ vehicle }, row) => [String(row), vehicle.name])}
          onChange={(row) => setTarget({ ...target, row: Number(row), place: undefined })}
        />
        <Select
          label={text().order}
          none={text().whereItFits}
          value={target.place === undefined || rivals.length === 0 ? undefined : String(target.place)}
          options={places.map((label, place) => [String(place), label])}
          onChange={(place) => setTarget({ ...target, place: place === undefined ? undefined : Number(place) })}
        />
        <TextInput
          type="datetime-local"
          label={text().notBefore}
          value={target.notBefore}
          onChange={(notBefore) => setTarget({ ...target, notBefore })}
        />
      </div>
    </ChangeDialog>
  );
}

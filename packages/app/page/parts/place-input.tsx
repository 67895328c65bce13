// A place, from a pasted link or from a click on the map.
import { signal } from "@preact/signals";
import type { VNode } from "preact";
import { useEffect, useId, useState } from "preact/hooks";
import { asFailure, ask } from "../state/requests.js";
import { fields } from "../state/season.js";
import { text } from "../words/text.js";
import { type Editing, TextInput } from "./inputs.js";

export interface Place {
  readonly lat?: number;
  readonly lon?: number;
}

/** The input that the next click on the map is for. */
export const picking = signal<{ readonly id: string; readonly label: string; take(place: Place): void } | undefined>(
  undefined,
);

export function PlaceInput({ value, onChange, errors, ...cell }: Editing<Place>): VNode {
  const id = useId();
  const [unread, setUnread] = useState<{ typed: string; error: string }>();
  const isPicking = picking.value?.id === id;
  const stopPicking = (): void => {
    if (picking.peek()?.id === id) picking.value = undefined;
  };
  useEffect(() => stopPicking, []);
  const take = (place: Place): void => {
    setUnread(undefined);
    stopPicking();
    onChange(place);
  };
  const read = (typed: string | undefined): unknown =>
    typed === undefined
      ? take({ lat: undefined, lon: undefined })
      : ask<Place>("place", { text: typed }).then(take, (error) =>
          setUnread({ typed, error: asFailure(error).message }),
        );
  return (
    <TextInput
      {...cell}
      errors={unread ? [unread.error] : errors}
      placeholder={text().placePlaceholder}
      value={unread?.typed ?? (value?.lat === undefined ? undefined : `${value.lat}, ${value.lon}`)}
      onChange={read}
    >
      {fields.value?.map && (
        <button
          type="button"
          aria-pressed={isPicking}
          aria-label={`${text().onMap}: ${cell.label}`}
          onClick={() => {
            picking.value = isPicking ? undefined : { id, label: cell.label, take };
          }}
        >
          {text().onMap}
        </button>
      )}
    </TextInput>
  );
}

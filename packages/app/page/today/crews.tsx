// Who is where, and what comes next.
import type { VNode } from "preact";
import { Table } from "../parts/layout.js";
import type { CrewView, Named, StopView, Whereabouts } from "../state/protocol.js";
import { words } from "../state/season.js";
import { number, text } from "../words/text.js";
import { Back, BrokenDown, Done, Late } from "./changes.js";
import type { ChangeProps } from "./proposal.js";

/** Opens the dialogue of a change. */
export type Open = (dialog: (props: ChangeProps) => VNode) => void;

function stateText({ state, availableFrom }: Whereabouts): string {
  return availableFrom ? text().availableFrom(availableFrom) : text().states[state];
}

function Action({ label, about, onClick }: { label: string; about: Named; onClick: () => void }): VNode {
  return (
    <button type="button" aria-label={`${label}: ${about.name}`} onClick={onClick}>
      {label}
    </button>
  );
}

function OutOrBack({ of: { vehicle, isOut }, open }: { of: Whereabouts; open: Open }): VNode {
  return (
    <span class="row">
      <Action
        label={text().brokenDown}
        about={vehicle}
        onClick={() => open((props) => <BrokenDown {...props} vehicle={vehicle} />)}
      />
      {isOut && (
        <Action
          label={text().backNow}
          about={vehicle}
          onClick={() => open((props) => <Back {...props} vehicle={vehicle} />)}
        />
      )}
    </span>
  );
}

function NextStop({ stop, before }: { stop: StopView; before: StopView | undefined }): VNode {
  return (
    <li>
      <span class="time">{stop.when}</span>
      <span>
        {stop.field.name} {stop.customer !== before?.customer && <strong>{stop.customer}</strong>}
        {stop.crew !== before?.crew && (
          <small class="new-crew">
            {words().newCrew}: {stop.crew}
          </small>
        )}
      </span>
    </li>
  );
}

export function CrewCard({ crew, colour, open }: { crew: CrewView; colour: number | undefined; open: Open }): VNode {
  const { vehicle, state, stop, shareDone, next, delays } = crew;
  return (
    <article class="panel crew" aria-label={vehicle.name}>
      <h3>
        <span class={`swatch c${colour}`} />
        {vehicle.name} <span class={`tag is-${state}-now`}>{stateText(crew)}</span>
      </h3>
      {stop && (
        <div>
          <p class="stop">
            {state !== "harvesting" && "→ "}
            {stop.field.name} <span class="time">{stop.when}</span>
          </p>
          <p>
            {stop.customer} <span class="note">{stop.phone}</span>
          </p>
          {shareDone !== undefined && (
            <p class="row">
              <progress aria-label={words().shareDone} value={shareDone} />{" "}
              <span class="note">{number(100 * shareDone, 0)} %</span>
            </p>
          )}
          <p class="note">
            {words().withWhom}: {stop.crew || "–"}
          </p>
        </div>
      )}
      <div class="row">
        {stop && state === "harvesting" && (
          <Action
            label={text().done}
            about={stop.field}
            onClick={() => open((props) => <Done {...props} field={stop.field} />)}
          />
        )}
        {delays.length > 0 && state !== "away" && (
          <Action
            label={text().runningLate}
            about={vehicle}
            onClick={() => open((props) => <Late {...props} crew={crew} />)}
          />
        )}
        <OutOrBack of={crew} open={open} />
      </div>
      {next.length > 0 && (
        <ol class="next" aria-label={text().nextStops}>
          {next.map((later, index) => (
            <NextStop key={later.field.id} stop={later} before={next[index - 1] ?? stop} />
          ))}
        </ol>
      )}
    </article>
  );
}

export function Others({ others, open }: { others: readonly Whereabouts[]; open: Open }): VNode {
  return (
    <Table label={words().vehicles} titles={[words().vehicle, text().now, text().nextStops, ""]}>
      {others.map((other) => {
        const { vehicle, state, stop, next } = other;
        const coming = state === "harvesting" ? next.at(0) : stop;
        return (
          <tr key={vehicle.id}>
            <th scope="row">{vehicle.name}</th>
            <td>{state === "harvesting" ? stop?.field.name : stateText(other)}</td>
            <td>
              {coming?.field.name} {coming?.isNewCrew && <span class="tag new">{words().newCrew}</span>}
              <small>{coming?.when}</small>
            </td>
            <td>
              <OutOrBack of={other} open={open} />
            </td>
          </tr>
        );
      })}
    </Table>
  );
}

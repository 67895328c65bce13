// What one more vehicle is worth.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Busy, Notices, Panel, problemText, Table } from "../parts/layout.js";
import type { FleetRow, FleetView, PlanView, VehicleType } from "../state/protocol.js";
import { words } from "../state/season.js";
import { useAnswer } from "../state/use-answer.js";
import { duration, text } from "../words/text.js";

function gainOf({ step }: FleetRow): string {
  if (!step) return text().asItIs;
  const { gain, mostGain, latenessGain } = step;
  const found = [
    latenessGain >= 1 && text().lessLateness(duration(latenessGain)),
    Math.abs(gain) >= 1 && text()[gain > 0 ? "sooner" : "later"](duration(gain)),
  ];
  const limit = mostGain - gain >= 1 ? ` ${text().atMost(duration(mostGain))}` : "";
  return `${found.filter(Boolean).join(", ") || text().noGain}.${limit}`;
}

export function Fleet({ plan }: { plan: PlanView }): VNode {
  const [type, setType] = useState<VehicleType>();
  const { view, failure, isPending } = useAnswer<FleetView>("fleet", type && { type, version: plan.number });
  const types = (["transport", "harvester", "transfer"] as const).filter((own) =>
    plan.vehicles.some((vehicle) => vehicle.type === own),
  );
  return (
    <Panel title={text().worth} note={text().worthNote}>
      <div class="row">
        {types.map((own) => (
          <button type="button" key={own} aria-pressed={own === type} onClick={() => setType(own)}>
            {text().oneMore[own]}
          </button>
        ))}
      </div>
      {isPending && <Busy>{text().comparing}</Busy>}
      <Notices kind="error" lines={isPending ? [] : (failure?.problems.map((problem) => problemText(problem)) ?? [])} />
      {type && view && !isPending && (
        <div role="status">
          <Table
            label={text().worth}
            titles={[words().typeGroups[type], words().harvestEnds, words().lateness, text().gain]}
          >
            {view.rows.map((row) => (
              <tr key={row.count}>
                <th scope="row">{row.count}</th>
                <td>{row.finish}</td>
                <td>{row.lateness > 0 ? duration(row.lateness) : "–"}</td>
                <td>{gainOf(row)}</td>
              </tr>
            ))}
          </Table>
          {view.like && <p class="note">{text().addedLike(view.like)}</p>}
        </div>
      )}
    </Panel>
  );
}

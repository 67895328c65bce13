import type { VNode } from "preact";
import { Panel, Table } from "../parts/layout.js";
import { sheetsAddress } from "../state/address.js";
import type { Named, PlanView } from "../state/protocol.js";
import { post } from "../state/requests.js";
import { season, showFailure, words } from "../state/season.js";
import { text } from "../words/text.js";
import { Fleet } from "./fleet.js";

type Format = keyof ReturnType<typeof text>["downloads"];

/** The browser may still be saving when the click returns. */
const KEPT_MS = 60_000;

async function download(format: Format, plan: PlanView, vehicle?: Named): Promise<void> {
  const href = URL.createObjectURL(await (await post("export", { format, vehicle: vehicle?.id })).blob());
  const name = [season().farm.name ?? words().harvestPlan, vehicle?.name, `v${plan.number}`].filter(Boolean).join(" ");
  Object.assign(document.createElement("a"), { href, download: `${name}.${format}` }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEPT_MS);
}

export function HandoutsStep({ plan }: { plan: PlanView }): VNode {
  const button = (format: Format, label: string, vehicle?: Named): VNode => (
    <button
      type="button"
      key={format}
      aria-label={vehicle && `${label}: ${vehicle.name}`}
      onClick={() => download(format, plan, vehicle).catch(showFailure)}
    >
      {label}
    </button>
  );
  return (
    <>
      <Panel title={text().forOffice} note={text().forOfficeNote}>
        <div class="row">
          <a class="button main" href={sheetsAddress()} target="_blank" rel="noreferrer">
            {text().openSheets}
          </a>
          {Object.entries(text().downloads).map(([format, label]) => button(format as Format, label))}
        </div>
      </Panel>
      <Fleet plan={plan} />
      <Panel title={text().forDrivers} note={text().forDriversNote}>
        <Table label={text().forDrivers} titles={[words().vehicle, words().type, ""]}>
          {plan.vehicles.map((vehicle) => (
            <tr key={vehicle.id}>
              <th scope="row">
                {vehicle.name} {vehicle.isLost && <span class="tag">{words().calls.changes.lost}</span>}
              </th>
              <td>{words().types[vehicle.type]}</td>
              <td>
                <span class="row">
                  <a
                    class="button"
                    href={sheetsAddress(vehicle.id)}
                    target="_blank"
                    rel="noreferrer"
                    aria-label={`${words().print}: ${vehicle.name}`}
                  >
                    {words().print}
                  </a>
                  {button("html", text().pageToSend, vehicle)}
                  {button("ics", text().downloads.ics, vehicle)}
                </span>
              </td>
            </tr>
          ))}
        </Table>
      </Panel>
    </>
  );
}

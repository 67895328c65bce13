import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Dialog, Panel, Table } from "../parts/layout.js";
import type { Season } from "../state/protocol.js";
import { change, season, words } from "../state/season.js";
import { instantText, text } from "../words/text.js";

function describe({ kind, from = 0, note, choice, isDamaged }: Season["versions"][number]): string {
  if (isDamaged) return text().damaged;
  if (kind === "restore") return text().restored(from);
  if (kind === "change") return `${note} (${text().choices[choice ?? "few"].title})`;
  return kind === "plan" ? text().plannedFromStart : text().recordDamaged;
}

export function RestoreDialog({ version, onClose }: { version: number; onClose: () => void }): VNode {
  return (
    <Dialog title={text().restoreTitle(version)} onClose={onClose}>
      <p>{text().restoreNote(version)}</p>
      <p class="onward">
        <button type="button" class="main" onClick={() => change("restore", { version }).then(onClose)}>
          {text().restore}
        </button>
      </p>
    </Dialog>
  );
}

export function Versions(): VNode {
  const { versions, current, farm } = season();
  const [asked, setAsked] = useState<number>();
  return (
    <Panel title={text().versions} note={text().versionsNote}>
      <Table label={text().versions} titles={[words().version, text().accepted, text().why, words().harvestEnds, ""]}>
        {versions.map((version) => (
          <tr key={version.number}>
            <th scope="row">{version.number}</th>
            <td>{version.acceptedAt && instantText(version.acceptedAt)}</td>
            <td>{describe(version)}</td>
            <td>
              {version.finish && instantText(version.finish, farm.calendar?.timeZone)}{" "}
              {version.isLate && <span class="tag late">{words().late}</span>}
            </td>
            <td>
              {version.number === current && <span class="tag new">{text().inForce}</span>}
              {version.number !== current && !version.isDamaged && (
                <button
                  type="button"
                  aria-label={text().restoreTitle(version.number)}
                  onClick={() => setAsked(version.number)}
                >
                  {text().restore}
                </button>
              )}
            </td>
          </tr>
        ))}
      </Table>
      {asked !== undefined && <RestoreDialog version={asked} onClose={() => setAsked(undefined)} />}
    </Panel>
  );
}

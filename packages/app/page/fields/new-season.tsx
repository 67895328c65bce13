// Clears the folder for next year, or of the example.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { Check } from "../parts/inputs.js";
import { Dialog } from "../parts/layout.js";
import { change } from "../state/season.js";
import { shownTime } from "../state/shown-time.js";
import { text } from "../words/text.js";

export function NewSeason(): VNode {
  const [isAsking, setAsking] = useState(false);
  const [keepsFarm, setKeepsFarm] = useState(false);
  const start = async (): Promise<void> => {
    if (await change("anew", { keepsFarm })) shownTime.value = undefined;
    setAsking(false);
  };
  return (
    <>
      <button type="button" class="quiet" onClick={() => setAsking(true)}>
        {text().newSeason}
      </button>
      {isAsking && (
        <Dialog title={text().newSeason} onClose={() => setAsking(false)}>
          <p>{text().newSeasonNote}</p>
          <Check label={text().keepFarm} isOn={keepsFarm} onChange={setKeepsFarm} />
          <p class="onward">
            <button type="button" class="main" onClick={start}>
              {text().putAside}
            </button>
          </p>
        </Dialog>
      )}
    </>
  );
}

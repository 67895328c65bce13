import { SYMBOLS } from "./map.js";
import { type Markup, markup } from "./markup.js";
import { COLOUR_COUNT, type Scene } from "./scene.js";

/** An entry of a legend. The symbol is 22 by 16 pixels. */
export interface Key {
  readonly symbol: Markup;
  readonly label: string;
}

export type GanttWords = Readonly<
  Record<"harvesting" | "driving" | "waiting" | "away" | "afterDate" | "crewChange" | "night", string>
>;

export function ganttKeys(scene: Scene, words: GanttWords): Key[] {
  const hasAbsences = scene.vehicles.some(({ absences }) => absences.length > 0);
  const isLate = scene.fields.some(({ lateFrom }) => lateFrom !== undefined);
  const hasNights = scene.frame.days.some(({ from }) => from > 0 && from < scene.span.to);
  return [
    { label: words.harvesting, symbol: markup`<g class="work c0"><rect y="2" width="22" height="12"/></g>` },
    { label: words.driving, symbol: markup`<path class="driving" d="M0 8h22"/>` },
    { label: words.waiting, symbol: markup`<path class="waiting" d="M0 8h22"/>` },
    hasAbsences && {
      label: words.away,
      symbol: markup`<g class="away"><rect x="1" y="2" width="20" height="12"/></g>`,
    },
    isLate && { label: words.afterDate, symbol: markup`<path class="overdue" d="M0 12h22"/>` },
    { label: words.crewChange, symbol: markup`<path class="crew-change" d="M10 4h10l-5 9z"/>` },
    hasNights && { label: words.night, symbol: markup`<path class="night" d="M16 0v16"/>` },
  ].filter((key) => key !== false);
}

/** The harvesters' colours. With more harvesters than colours, several share an entry. */
export function colourKeys(scene: Scene, shape: "route" | "bar" = "route"): Key[] {
  return Array.from({ length: COLOUR_COUNT }, (_, colour) => {
    const harvesters = scene.vehicles.filter((vehicle) => vehicle.colour === colour && vehicle.fields.length > 0);
    const labels = harvesters.map(({ label }) => label);
    return {
      label: labels.slice(0, 3).join(", ") + (labels.length > 3 ? ", …" : ""),
      symbol:
        shape === "bar"
          ? markup`<g class="work c${colour}"><rect y="2" width="22" height="12"/></g>`
          : markup`<path class="route c${colour}" d="M0 8h22"/><circle class="dot c${colour}" cx="11" cy="8" r="5"/>`,
    };
  }).filter(({ label }) => label !== "");
}

export function doneKey(label: string): Key {
  return { label, symbol: markup`<circle class="dot done c0" cx="14" cy="8" r="5"/>` };
}

export function siteKey(kind: keyof typeof SYMBOLS, label: string): Key {
  return { label, symbol: markup`<path class="${kind}" transform="translate(13 8)" d="${SYMBOLS[kind]}"/>` };
}

// The map of fields that have no plan yet.
import type { Field, Instance } from "@windrow/core";
import { nameOf } from "../content/checked-plan.js";
import type { Language } from "../content/options.js";
import { type Position, polygonsOf, positionOf } from "../content/places.js";
import { projectionOver } from "../content/projection.js";
import { WORDS } from "../content/report.js";
import { groundOf, siteOn } from "../content/scene-of.js";
import { COLOUR_COUNT, type Earth, type Scene } from "../draw/scene.js";
import { Times } from "../draw/times.js";
import { mapFigure } from "./views.js";

export interface Places extends Pick<Instance, "depot" | "silos"> {
  readonly fields: readonly Pick<Field, "id" | "name" | "customer" | "lat" | "lon" | "boundary">[];
}

export interface MapPanel {
  readonly html: string;
  readonly scene: Scene;
  readonly earth: Earth | undefined;
}

/** Yards and silos lie outside the fields too, and there must be room to point at them. */
const MARGIN = { share: 0.15, leastDegrees: 0.01 } as const;

function marginAround(positions: readonly Position[]): Position[] {
  const [[west, east], [south, north]] = [0, 1].map((axis) => {
    const values = positions.map((position) => position[axis]);
    const [least, most] = [Math.min(...values), Math.max(...values)];
    const margin = Math.max(MARGIN.leastDegrees, MARGIN.share * (most - least));
    return [least - margin, most + margin];
  });
  return [
    [west, south],
    [east, north],
  ];
}

/** Each customer's fields have one colour. Undefined if no field is on the earth. */
export function placesMap(places: Places, lang: Language): MapPanel | undefined {
  const { fields, depot, silos = [] } = places;
  const onEarth = (all: readonly Instance["depot"][]): Position[] =>
    all.map((place) => positionOf({ lat: place?.lat, lon: place?.lon })).filter((position) => position !== undefined);
  const middles = onEarth(fields);
  if (middles.length === 0) return undefined;
  const corners = fields.flatMap(({ boundary }) => polygonsOf(boundary).flat(2));
  const projection = projectionOver([...marginAround(middles), ...corners, ...onEarth([depot, ...silos])], "m");
  const words = WORDS[lang];
  const customers = [...new Set(fields.map(({ customer }) => customer))];
  const scene: Scene = {
    frame: { locale: words.locale, isInMinutes: true, days: [] },
    span: { from: 0, to: 1 },
    fields: fields.map((field) => ({
      ...siteOn(projection, nameOf(field), field),
      start: 0,
      end: 1,
      colour: customers.indexOf(field.customer) % COLOUR_COUNT,
      isCrewChange: false,
    })),
    vehicles: [],
    awayLabel: words.away,
    ground: groundOf(projection, places, words),
  };
  const boundaries = fields.map(({ boundary }) => boundary);
  const figure = mapFigure({ words, times: new Times(scene.frame) }, scene, boundaries, projection);
  return figure && { html: figure.source, scene, earth: projection.earth };
}

import type { Instance, Place } from "@windrow/core";
import { shorten } from "../draw/markup.js";
import {
  COLOUR_COUNT,
  type Ground,
  type Scene,
  type SceneField,
  type SceneVehicle,
  type Site,
  type Span,
} from "../draw/scene.js";
import type { Words } from "../words/en.js";
import { customerOf, nameOf } from "./checked-plan.js";
import { originOf, positionOf } from "./places.js";
import type { Projection } from "./projection.js";
import type { Report } from "./report.js";
import { absencesOf } from "./time-off.js";

const LONGEST_LABEL = 80;

/** The plan's span, widened if it is too short to be divided into pixels. */
export function drawableSpan({ from, to }: Span): Span {
  return { from, to: to - from > Math.max(1e-9, 1e-12 * to) ? to : from + Math.max(1, 1e-9 * to) };
}

export function siteOn(projection: Projection | undefined, label: string, place: Place | undefined): Site {
  return { label: shorten(label, LONGEST_LABEL), at: projection?.project(positionOf(place)) };
}

export function groundOf(
  projection: Projection,
  { depot, silos = [] }: Pick<Instance, "depot" | "silos">,
  words: Words,
): Ground {
  return {
    extent: projection.extent,
    unit: projection.unit,
    unitLength: projection.unitLength,
    depot: siteOn(projection, depot?.name ?? words.depot, depot),
    silos: silos.map((silo) => siteOn(projection, nameOf(silo), silo)),
  };
}

/** Without a projection, the scene has no map. */
export function sceneOf(report: Report, projection?: Projection): Scene {
  const { instance, evaluation, words, silos } = report;
  const harvesters = evaluation.itineraries.filter(({ vehicle }) => vehicle.type === "harvester");
  const colours = new Map(harvesters.map(({ vehicle }, index) => [vehicle.id, index % COLOUR_COUNT]));

  const fields = report.jobs.map(
    ({ field, visit, silo, lateness }): SceneField => ({
      ...siteOn(projection, nameOf(field), field),
      start: visit.start,
      end: visit.end,
      colour: colours.get(visit.crew.harvester[0]) ?? 0,
      isCrewChange: visit.isCrewChange,
      lateFrom: lateness > 0 ? field.dueAt : undefined,
      customer:
        shorten(customerOf(field) || (silo && silos.length > 1 ? nameOf(silo) : ""), LONGEST_LABEL) || undefined,
      silo: silo && instance.silos?.length ? silos.indexOf(silo) : undefined,
    }),
  );
  const vehicles = evaluation.itineraries.map(
    ({ vehicle, stops, returnAt }): SceneVehicle => ({
      label: shorten(nameOf(vehicle), LONGEST_LABEL),
      group: words.typeGroups[vehicle.type],
      colour: colours.get(vehicle.id),
      origin: projection?.project(originOf(instance, vehicle)),
      fields: stops.map(({ visit }) => visit),
      departures: Object.fromEntries(
        stops.flatMap(({ departure }, stop) => (departure === stops[stop - 1]?.end ? [] : [[stop, departure]])),
      ),
      absences: absencesOf(vehicle, report.span),
      arrivals: returnAt === undefined ? [] : [...stops.map(({ arrival }) => arrival), returnAt],
    }),
  );
  return {
    frame: report.times.frame,
    span: drawableSpan(report.span),
    fields,
    vehicles,
    awayLabel: words.away,
    ground: projection && groundOf(projection, instance, words),
  };
}

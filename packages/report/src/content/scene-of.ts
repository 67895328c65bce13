import type { Place } from "@windrow/core";
import { shorten } from "../draw/markup.js";
import { COLOUR_COUNT, type Scene, type SceneField, type SceneVehicle, type Site, type Span } from "../draw/scene.js";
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

/** Without a projection, the scene has no map. */
export function sceneOf(report: Report, projection?: Projection): Scene {
  const { instance, evaluation, words, silos } = report;
  const harvesters = evaluation.itineraries.filter(({ vehicle }) => vehicle.type === "harvester");
  const colours = new Map(harvesters.map(({ vehicle }, index) => [vehicle.id, index % COLOUR_COUNT]));
  const siteOf = (label: string, place: Place | undefined): Site => ({
    label: shorten(label, LONGEST_LABEL),
    at: projection?.project(positionOf(place)),
  });

  const fields = report.jobs.map(
    ({ field, visit, silo, lateness }): SceneField => ({
      ...siteOf(nameOf(field), field),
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
  const ground = projection && {
    extent: projection.extent,
    unit: projection.unit,
    unitLength: projection.unitLength,
    depot: siteOf(instance.depot?.name ?? words.depot, instance.depot),
    silos: (instance.silos ?? []).map((silo) => siteOf(nameOf(silo), silo)),
  };
  return {
    frame: report.times.frame,
    span: drawableSpan(report.span),
    fields,
    vehicles,
    awayLabel: words.away,
    ground,
  };
}

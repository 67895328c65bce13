// The keys are the same in every language, since programs read them.
import type { Field, Itinerary, Silo } from "@windrow/core";
import { type Job, total } from "../content/checked-plan.js";
import { originOf, type Position, polygonsOf, positionOf, type Ring } from "../content/places.js";
import { dueAtOf, itinerariesToExport, jobsToExport, type Report } from "../content/report.js";

type Geometry = { readonly type: string; readonly coordinates: unknown } | null;

function feature(geometry: Geometry, properties: Readonly<Record<string, unknown>>): object {
  return { type: "Feature", geometry, properties };
}

function point(position: Position | undefined): Geometry {
  return position ? { type: "Point", coordinates: position } : null;
}

/** RFC 7946 wants rings closed, the outer one counterclockwise and holes clockwise. */
function conforming(ring: Ring, index: number): Ring {
  const [x0, y0] = ring[0];
  const closed = ring[ring.length - 1].join() === ring[0].join() ? ring : [...ring, ring[0]];
  const area = closed
    .slice(1)
    .reduce((sum, [x, y], at) => sum + (closed[at][0] - x0) * (y - y0) - (x - x0) * (closed[at][1] - y0), 0);
  return area > 0 === (index === 0) ? closed : closed.toReversed();
}

function geometryOf(field: Field): Geometry {
  const polygons = polygonsOf(field.boundary).map((rings) => rings.map(conforming));
  if (polygons.length === 0) return point(positionOf(field));
  return polygons.length === 1
    ? { type: "Polygon", coordinates: polygons[0] }
    : { type: "MultiPolygon", coordinates: polygons };
}

function fieldFeature(report: Report, job: Job): object {
  const { times } = report;
  const { field, visit } = job;
  const dueAt = dueAtOf(report, job);
  const { id, name, customer, areaHa, tonnes, silo } = field;
  const { start, end, crew, utilization, limitedBy, isCrewChange } = visit;
  const parts = times.hasCalendar ? times.partsOf(start, end) : undefined;
  return feature(geometryOf(field), {
    kind: "field",
    id,
    name,
    customer,
    areaHa,
    tonnes,
    silo,
    start,
    end,
    startTime: parts && times.instant(start, parts[0].day),
    endTime: parts && times.instant(end, parts[parts.length - 1].day),
    ...crew,
    utilization,
    limitedBy,
    isCrewChange,
    dueAt: field.dueAt,
    dueTime: parts && dueAt !== undefined ? times.instant(dueAt, times.dayAt(dueAt, "end")) : undefined,
    lateness: field.dueAt === undefined ? undefined : job.lateness,
    phone: job.customer?.phone,
    note: job.customer?.note,
  });
}

function routeFeature({ instance, jobs }: Report, { vehicle, stops, driving, waiting, working }: Itinerary): object {
  const fields = stops.map(({ visit }) => jobs[visit].field);
  const places = [originOf(instance, vehicle), ...fields.map(positionOf), positionOf(instance.depot)];
  const coordinates = places.filter((place) => place !== undefined);
  return feature(coordinates.length > 1 ? { type: "LineString", coordinates } : null, {
    kind: "route",
    id: vehicle.id,
    name: vehicle.name,
    vehicleType: vehicle.type,
    fields: fields.map(({ id }) => id),
    driving,
    waiting,
    working,
    capacity: vehicle.capacity,
    away: vehicle.away,
  });
}

function siloFeature({ evaluation }: Report, silo: Silo): object {
  const { id, name, intake, maxUtilization, maxPause } = silo;
  const pauses = evaluation.late.filter((item) => item.kind === "pause" && item.silo === id);
  const lateness = maxPause === undefined ? undefined : total(pauses, (pause) => pause.lateness);
  return feature(point(positionOf(silo)), { kind: "silo", id, name, intake, maxUtilization, maxPause, lateness });
}

export function render(report: Report): string {
  const { depot } = report.instance;
  const jobs = jobsToExport(report);
  const silos = (report.instance.silos ?? []).filter((silo) => !report.only || jobs.some((job) => job.silo === silo));
  const drivers = itinerariesToExport(report).filter(({ stops }) => stops.length > 0);
  const features = [
    ...jobs.map((job) => fieldFeature(report, job)),
    ...drivers.map((itinerary) => routeFeature(report, itinerary)),
    ...silos.map((silo) => siloFeature(report, silo)),
    ...(depot ? [feature(point(positionOf(depot)), { kind: "depot", name: depot.name })] : []),
  ];
  const lines = features.map((item) => JSON.stringify(item));
  return `{"type":"FeatureCollection","features":[\n${lines.join(",\n")}\n]}\n`;
}

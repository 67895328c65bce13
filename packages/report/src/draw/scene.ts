// What the map and the Gantt chart show. It is embedded in the page as JSON, and refers to things by position.
import type { TimeFrame } from "./times.js";

/** On the map, where y points down and the longer side measures MAP_SIZE. */
export type Point = readonly [x: number, y: number];
export const MAP_SIZE = 10_000;

/** As many as charts.css defines. */
export const COLOUR_COUNT = 7;

export interface Site {
  readonly label: string;
  readonly at?: Point;
}

export interface SceneField extends Site {
  readonly start: number;
  readonly end: number;
  /** That of the crew's first harvester. */
  readonly colour: number;
  readonly isCrewChange: boolean;
  /** Its due date, if it ends after that. */
  readonly lateFrom?: number;
  readonly silo?: number;
  /** Or else its silo's name, where there are several. */
  readonly customer?: string;
}

export interface SceneVehicle {
  readonly label: string;
  /** The heading of its type. */
  readonly group: string;
  /** Harvesters only. */
  readonly colour?: number;
  readonly origin?: Point;
  readonly fields: readonly number[];
  /** By stop: when it sets out, unless that is at the end of the field before. */
  readonly departures: Readonly<Record<number, number>>;
  readonly absences: readonly Span[];
  /** One for each of its fields, and one for the depot if it has any. */
  readonly arrivals: readonly number[];
}

export interface Ground {
  /** The far corner of all that is drawn; the near one is 0, 0. */
  readonly extent: Point;
  /** The length of one map unit, in `unit`. */
  readonly unitLength: number;
  readonly unit: "m" | "min" | "";
  readonly depot: Site;
  readonly silos: readonly Site[];
}

/** From map units to longitude and latitude. */
export interface Earth {
  /** Those of the map's 0, 0. */
  readonly corner: Point;
  /** To a map unit, rightwards and downwards. */
  readonly degrees: Point;
}

export interface Span {
  readonly from: number;
  readonly to: number;
}

export interface Scene {
  readonly frame: TimeFrame;
  /** Never empty, so that it can be divided by. */
  readonly span: Span;
  /** In the order of the plan's visits. */
  readonly fields: readonly SceneField[];
  readonly vehicles: readonly SceneVehicle[];
  readonly awayLabel: string;
  /** Undefined if no field has a place. */
  readonly ground?: Ground;
}

export interface Choice {
  readonly kind: "field" | "vehicle";
  readonly index: number;
}

export function isChosen(choice: Choice | undefined, kind: Choice["kind"], index: number): boolean {
  return choice?.kind === kind && choice.index === index;
}

export function chosenField(scene: Scene, choice: Choice | undefined): SceneField | undefined {
  return choice?.kind === "field" ? scene.fields[choice.index] : undefined;
}

/** The chosen field, or all of the chosen vehicle's. */
export function chosenFields(scene: Scene, choice: Choice | undefined): Set<number> {
  if (!choice) return new Set();
  return new Set(choice.kind === "field" ? [choice.index] : scene.vehicles[choice.index].fields);
}

/** When a vehicle sets out for its stop with this number. The last stop is the depot. */
export function departureOf(scene: Scene, vehicle: SceneVehicle, stop: number): number {
  return vehicle.departures[stop] ?? scene.fields[vehicle.fields[stop - 1]].end;
}

/** The origin, the fields and the depot. With a matrix, some may have no place. */
export function routeOf(scene: Scene, vehicle: SceneVehicle): (Point | undefined)[] {
  if (vehicle.fields.length === 0) return [vehicle.origin];
  return [vehicle.origin, ...vehicle.fields.map((field) => scene.fields[field].at), scene.ground?.depot.at];
}

// What was understood, for the user to hold against what they know.

import { type Field, type Instance, listVehicles, VEHICLE_TYPES } from "@windrow/core";
import type { Clock } from "@windrow/core/calendar";
import { counted, figure, fleetSize, quote, say, showDate, TYPE_NOUN } from "@windrow/core/internal";
import { listOf } from "./common/layer.js";
import { labelOf } from "./common/names.js";

function sumOf(fields: readonly Field[], key: "areaHa" | "tonnes"): number | undefined {
  return fields.some((field) => field[key] !== undefined)
    ? fields.reduce((sum, field) => sum + (field[key] ?? 0), 0)
    : undefined;
}

function amountsOf(fields: readonly Field[]): string {
  const [hectares, tonnes] = [sumOf(fields, "areaHa"), sumOf(fields, "tonnes")];
  const parts = [counted(fields.length, "field")];
  if (hectares !== undefined) parts.push(`${figure(hectares, 1)} ha`);
  if (tonnes !== undefined) parts.push(`${Math.round(tonnes)} t`);
  return parts.join(", ");
}

export function headline({ fields }: Instance, source: string): string {
  return say`Read ${amountsOf(fields)} from ${source}`;
}

export function describeFleet({ fleet, fields }: Instance): string {
  const parts = VEHICLE_TYPES.flatMap((type) => {
    const size = fleetSize(fleet, type);
    if (size === 0) return [];
    if (type === "harvester") return counted(size, TYPE_NOUN[type]);
    const needs = fields.map((field) => field.needs[type]);
    const range = new Set([figure(Math.min(...needs), 1), figure(Math.max(...needs), 1)]);
    return say`${counted(size, TYPE_NOUN[type])} (a harvester needs ${[...range].join(say` to `)})`;
  });
  return say`Fleet: ${parts.join(", ")}${fleetSize(fleet, "transfer") === 0 ? say`; direct loading` : ""}`;
}

export function describeSilos({ silos = [], fields }: Instance): string {
  if (silos.length === 0) return say`Silos: none given, so the crop goes to the depot`;
  const loads = silos.map(({ id, intake }) => {
    const limit = intake === undefined ? "" : say`, at most ${intake} t/h`;
    return `${quote(id)} (${amountsOf(fields.filter(({ silo }) => silo === id))}${limit})`;
  });
  return say`Silos: ${listOf(loads)}`;
}

function describeSizes({ fleet }: Instance): string[] {
  const labels = new Map<string, string[]>();
  for (const vehicle of listVehicles(fleet)) {
    const size = vehicle.capacity === undefined ? undefined : figure(vehicle.capacity, 2);
    if (size) labels.set(size, [...(labels.get(size) ?? []), labelOf(vehicle)]);
  }
  return [...labels].map(([size, vehicles]) => say`${size} for ${listOf(vehicles)}`);
}

function describeAbsences({ fleet }: Instance, clock: Clock): string[] {
  return listVehicles(fleet).flatMap((vehicle) =>
    (vehicle.away ?? []).map(({ from, to }) => {
      const [label, start] = [labelOf(vehicle), showDate(clock.format(from, "start"))];
      return to === undefined
        ? say`${label} from ${start} for good`
        : say`${label} from ${start} to ${showDate(clock.format(to, "end"))}`;
    }),
  );
}

/** A line for each kind of rule that the instance has. */
export function describeRules(instance: Instance, clock: Clock | undefined): string[] {
  const count = (test: (field: Field) => unknown, words: string): string[] => {
    const { length } = instance.fields.filter(test);
    return length > 0 ? [`${length} ${words}`] : [];
  };
  const rules = [
    ...count(({ readyAt }) => readyAt, say`not ready at the start`),
    ...count(({ dueAt }) => dueAt !== undefined, say`with a due date`),
    ...count(({ allowed }) => allowed, say`not open to every vehicle`),
  ];
  const lines = [
    [say`Capacity, against a standard vehicle`, describeSizes(instance).join("; ")],
    [say`Away`, clock ? listOf(describeAbsences(instance, clock)) : ""],
    [say`Fields`, rules.join(", ")],
  ];
  return lines.flatMap(([label, text]) => (text ? `${label}: ${text}` : []));
}

import { type Instance, type Late, listVehicles, type Plan } from "@windrow/core";
import { lateItemsOf, timeOriginOf, toleranceOf, visitsByVehicle } from "@windrow/core/internal";
import type { Remainder } from "./remainder.js";
import type { Changes, FieldChange, VehicleChange } from "./result.js";
import type { Conversion } from "./standstill-ahead.js";

export function vehicleChanges(old: Instance, oldPlan: Plan, remainder: Remainder, plan: Plan): VehicleChange[] {
  const oldRoutes = visitsByVehicle(
    oldPlan.visits.filter(({ field }) => remainder.progress.stages.get(field) !== "finished"),
  );
  const routes = visitsByVehicle(plan.visits);
  const events = new Map<string, VehicleChange["event"]>(listVehicles(old.fleet).map(({ id }) => [id, "lost"]));
  for (const { vehicle, event } of remainder.vehicles) events.set(vehicle.id, event);
  return [...events].flatMap(([vehicle, event]) => {
    const [before, after] = [oldRoutes, routes].map((all) => (all.get(vehicle) ?? []).map(({ field }) => field));
    const isSame = before.length === after.length && before.every((field, index) => field === after[index]);
    return isSame && !event ? [] : { vehicle, ...(event && { event }), before, after };
  });
}

export function fieldChanges(old: Instance, oldPlan: Plan, remainder: Remainder, plan: Plan): FieldChange[] {
  const { instance, timeline, progress, dropped, postponed } = remainder;
  const spansOf = ({ visits }: Plan, convert: Conversion): Map<string, FieldChange["before"]> =>
    new Map(
      visits.map(({ field, start, end }) => [field, { start: convert(start, "start"), end: convert(end, "end") }]),
    );
  const [oldSpans, spans] = [spansOf(oldPlan, timeline.convert), spansOf(plan, (time) => time)];
  const tolerance = toleranceOf(timeOriginOf(old), Math.max(oldPlan.makespan, plan.makespan));
  const isSame = (a: number, b: number): boolean => Math.abs(a - b) <= tolerance;

  const kindOf = (field: string, { before, after }: Partial<FieldChange>): FieldChange["kind"] | undefined => {
    if (!before) return "new";
    if (dropped.has(field)) return "dropped";
    if (postponed.has(field)) return "postponed";
    if (progress.stages.get(field) === "finished") return after && "reopened";
    if (!after) return "done";
    if (progress.stages.get(field) === "begun" && after.start > timeline.resumesAt + tolerance) return "paused";
    return isSame(before.start, after.start) && isSame(before.end, after.end) ? undefined : "moved";
  };

  const customers = new Map([...old.fields, ...instance.fields].map(({ id, customer }) => [id, customer]));
  return [...customers].flatMap(([field, customer]) => {
    const before = oldSpans.get(field);
    let after = spans.get(field);
    if (before && after && progress.stages.get(field) === "begun" && isSame(after.start, timeline.resumesAt)) {
      after = { start: Math.min(after.start, timeline.startOf(before.start)), end: after.end };
    }
    const kind = kindOf(field, { before, after });
    if (!kind) return [];
    return { field, ...(customer && { customer }), kind, ...(before && { before }), ...(after && { after }) };
  });
}

export function lateChanges(old: Instance, oldPlan: Plan, remainder: Remainder, plan: Plan): Pick<Changes, "late"> {
  const { reached } = remainder.timeline;
  // A pause that is over is past, though the field that ended it may be in progress.
  const isAhead = (item: Late): boolean =>
    remainder.progress.stages.get(item.field) !== "finished" && (item.kind === "due" || item.to >= reached);
  const before = lateItemsOf(old, oldPlan.visits).filter(isAhead);
  const after = lateItemsOf(remainder.instance, plan.visits);
  return before.length + after.length > 0 ? { late: { before, after } } : {};
}

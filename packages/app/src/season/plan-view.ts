// An accepted plan, and what further vehicles would do for it.
import { listVehicles, type VehicleType } from "@windrow/core";
import { compareFleets, countsOf, isPlanned } from "@windrow/planner/internal";
import { chartPanels, factsOf, nameOf, reportOf, summaryPanels } from "@windrow/report/panels";
import type { Version } from "../folder/versions.js";
import type { Language } from "../messages/language.js";
import { secondsFor } from "./proposals.js";
import type { FleetView, PlanView } from "./protocol.js";

/** The second shows whether the gains level off. */
const VEHICLES_ADDED = 2;

export function planView({ number, instance, plan }: Version, lang: Language): PlanView {
  const report = reportOf(instance, plan, { lang });
  const vehicles = [...report.fleet.values(), ...(instance.history?.lost ?? [])];
  return {
    number,
    facts: factsOf(report)
      .filter((fact) => fact && fact !== report.words.harvestPlan)
      .join(" · "),
    vehicles: vehicles.map((one) => ({
      id: one.id,
      name: nameOf(one),
      type: one.type,
      isLost: !report.fleet.has(one.id),
    })),
    warnings: plan.warnings ?? [],
    ...summaryPanels(report),
    ...chartPanels(report),
  };
}

export async function fleetView(
  { instance, plan }: Version,
  type: VehicleType,
  lang: Language,
  signal: AbortSignal,
): Promise<FleetView> {
  const count = countsOf(instance)[type];
  const { fleets, steps, sizes } = await compareFleets(instance, {
    ranges: { [type]: [count, count + VEHICLES_ADDED] },
    strategy: plan.strategy,
    warmStart: plan,
    timeLimit: secondsFor(instance),
    signal,
  });
  const rows = fleets.filter(isPlanned).map((outcome) => {
    const step = steps.find(({ to }) => to[type] === outcome.fleet[type]);
    return {
      count: outcome.fleet[type],
      finish: reportOf(outcome.instance, outcome.plan, { lang }).times.moment(outcome.makespan, "end"),
      lateness: outcome.lateness ?? 0,
      step: step && { gain: step.gain, mostGain: step.mostGain, latenessGain: step.latenessGain ?? 0 },
    };
  });
  const model = listVehicles(instance.fleet).find(({ id }) => id === sizes[type]?.like[0]);
  return { rows, like: model && nameOf(model) };
}

// On which step, and at which cell, a problem is shown.
import type { Problem } from "./protocol.js";

export function isAboutFarm({ inputs }: Problem): boolean {
  return inputs.some((input) => input.startsWith("farm."));
}

export function isAboutFiles({ inputs }: Problem): boolean {
  return inputs.length === 0 || inputs.some((input) => !input.startsWith("farm."));
}

/** From a path in the farm to the cell that shows it. The first that fits counts. */
const CELLS: readonly (readonly [RegExp, string])[] = [
  [/^depot(\.(lat|lon|x|y))?$/, "depot"],
  [/^(silos\[\d+\])(\.(lat|lon|x|y))?$/, "$1.place"],
  [/^(fleet\.\w+\[\d+\])\.(throughput|payload)$/, "$1.size"],
  [/^(.*\])(\.id)?(?<!(daysOff|away|customers\[\d+\]\.harvester)\[\d+\])$/, "$1.name"],
  [/^(.*\.(away|harvester|hours|daysOff))(\[\d+\])?(\.(from|to))?$/, "$1"],
  [/^fleet$/, "fleet.harvester"],
];

export function cellOf({ inputs, path }: Problem): string | undefined {
  const own = [...inputs, path].find((input) => input?.startsWith("farm."))?.slice("farm.".length);
  const [pattern, cell] = CELLS.find(([test]) => test.test(own ?? "")) ?? [];
  return pattern && cell ? own?.replace(pattern, cell) : own;
}

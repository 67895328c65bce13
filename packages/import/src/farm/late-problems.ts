// Some faults of a farm, such as a repeated id, are found only in the instance that is made of it.

import { InputError, type Instance, parseInstance, VEHICLE_TYPES } from "@windrow/core";
import { withInputs } from "@windrow/core/internal";
import { stays } from "./allowed.js";
import type { Farm } from "./schema.js";
import type { Machine } from "./vehicles.js";

/** The cells of the farm that a path of the instance comes from. Both list silos and vehicles in the same order. */
function cellsBehind(path: string, { silos = [] }: Farm, machines: readonly Machine[]): string[] {
  const silo = /^silos\[(\d+)\]\.id$/.exec(path)?.[1];
  // A silo without an id is known by its name.
  if (silo !== undefined && silos[Number(silo)]?.id === undefined) return [`farm.silos[${silo}].name`, `farm.${path}`];
  if (/^(depot|silos|fleet|calendar)\b/.test(path)) return [`farm.${path}`];
  const needed = /^fields\[\d+\]\.needs\.(\w+)$/.exec(path)?.[1];
  if (needed) return [`farm.fleet.${needed}`, `columns.${needed}`];
  if (!/^fields\[\d+\]$/.test(path)) return [];
  return VEHICLE_TYPES.flatMap((type) => {
    const own = machines.filter((machine) => machine.type === type);
    return own.some(stays) ? [] : own.map(({ input }) => `${input}.away`);
  });
}

export function parseInstanceOfFarm(data: unknown, farm: Farm, machines: readonly Machine[], source: string): Instance {
  try {
    return parseInstance(data, source);
  } catch (error) {
    for (const problem of error instanceof InputError ? error.problems : []) {
      withInputs(cellsBehind(problem.path ?? "", farm, machines), problem);
    }
    throw error;
  }
}

// Where driving times come from, and the default: the straight line times a detour.

import type { Instance, Place, Silo } from "@windrow/core";
import { distanceKm, isGeographic, say } from "@windrow/core/internal";
import type { FieldRecord } from "../common/field-record.js";
import type { Rates } from "../farm/rates.js";

/** All that vehicles drive between. */
export interface Sites {
  readonly depot: Instance["depot"];
  readonly fields: readonly FieldRecord[];
  /** With none, the depot is silo 0. */
  readonly silos: readonly Silo[];
}

export interface Roads {
  /** What the instance needs for its travel times. */
  readonly travel: Pick<Instance, "road" | "travelTimes">;
  /** For the summary. */
  readonly description: string;
  /** Minutes from a field to a silo and back, both by index. Infinity if there is no way, and NaN if it is not known. */
  haulMinutes(field: number, silo: number): number;
}

export function destinationsOf({ depot, silos }: Sites): readonly Place[] {
  return silos.length > 0 ? silos : [depot ?? {}];
}

export function straightHaul(sites: Sites, rates: Rates): Roads["haulMinutes"] {
  const destinations = destinationsOf(sites);
  return (field, silo) => {
    const [from, to] = [sites.fields[field], destinations[silo]];
    if (!isGeographic(from)) return 2 * Math.hypot((from.x ?? Number.NaN) - (to.x ?? 0), (from.y ?? 0) - (to.y ?? 0));
    return isGeographic(to)
      ? (60 * 2 * distanceKm(from, to) * rates.get("detour")) / rates.get("speed.haul")
      : Number.NaN;
  };
}

export function straightRoads(sites: Sites, rates: Rates): Roads {
  const haulMinutes = straightHaul(sites, rates);
  if (!sites.fields.some(isGeographic)) return { travel: {}, description: "distances in the plane", haulMinutes };
  const road = { speedKmh: rates.get("speed.road"), detour: rates.get("detour") };
  return {
    travel: { road },
    description: say`straight lines times ${road.detour}, at ${road.speedKmh} km/h`,
    haulMinutes,
  };
}

// The farm's rates, as far as they can be read back from an instance.
import type { Field, Instance } from "./schema/instance.js";

function medianOf({ fields, history }: Instance, rate: (field: Field) => number): number | undefined {
  const rates = [...fields, ...(history?.fields ?? [])].map(rate).filter((value) => value > 0 && value < Infinity);
  const median = rates.sort((a, b) => a - b).at(rates.length >> 1);
  return median && Number(median.toPrecision(6));
}

/** Of a standard harvester, in t/h; undefined if no field has tonnes. */
export function throughputOf(instance: Instance): number | undefined {
  return medianOf(instance, ({ tonnes = 0, demand }) => (60 * tonnes) / demand);
}

/** In t/ha. */
export function yieldOf(instance: Instance): number | undefined {
  return medianOf(instance, ({ tonnes = 0, areaHa = 0 }) => tonnes / areaHa);
}

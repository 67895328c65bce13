import { z } from "zod";
import { LIMITS } from "../common/limits.js";
import type { VehicleType } from "../common/vehicle-types.js";
import { DEFAULT_SEED } from "../options.js";
import { parseWith } from "../schema/explain.js";

export interface GeneratorOptions {
  /** How many fields. */
  readonly fields: number;
  /** With no vehicle of a type, no field needs it. */
  readonly fleet: Readonly<Record<VehicleType, number>>;
  /** 1 if left out. */
  readonly seed?: number;
}

const count = z.int().min(0).max(LIMITS.vehicles);
const generatorSchema = z.strictObject({
  fields: z.int().min(0).max(LIMITS.fields),
  fleet: z
    .strictObject({ harvester: count.min(1), transfer: count, transport: count })
    .refine((fleet) => fleet.harvester + fleet.transfer + fleet.transport <= LIMITS.vehicles, {
      error: `must have at most ${LIMITS.vehicles} vehicles`,
    }),
  seed: z.int().default(DEFAULT_SEED),
});

export function generatorSettings(options: GeneratorOptions): Required<GeneratorOptions> {
  return parseWith(generatorSchema, options, "The generator's options");
}

/** The paper's way to name a configuration, such as 8_3_4_7, and then the seed. */
export function configurationName({ fields, fleet, seed }: Required<GeneratorOptions>): string {
  return `${fields}_${fleet.harvester}_${fleet.transfer}_${fleet.transport}-${seed}`;
}

export function twoDecimals(value: number): number {
  return Math.round(value * 100) / 100;
}

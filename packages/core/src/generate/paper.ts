import { FORMAT_VERSION } from "../common/limits.js";
import { Random } from "../random.js";
import type { Instance } from "../schema/instance.js";
import { configurationName, type GeneratorOptions, generatorSettings, twoDecimals } from "./settings.js";

/**
 * An instance drawn as in section 3.1 of Wittwer and Schmidt: everything uniform, on a plane of 100 by 100.
 *
 * @param options - Its size and seed.
 * @returns The instance.
 * @throws {InputError} If an option is not valid.
 */
export function generatePaperInstance(options: GeneratorOptions): Instance {
  const settings = generatorSettings(options);
  const { fleet } = settings;
  const random = new Random(settings.seed);
  const draw = (low: number, high: number): number => twoDecimals(random.between(low, high));
  return {
    formatVersion: FORMAT_VERSION,
    name: configurationName(settings),
    fleet,
    depot: { x: draw(0, 100), y: draw(0, 100) },
    fields: Array.from({ length: settings.fields }, (_, index) => ({
      id: `F${index + 1}`,
      x: draw(0, 100),
      y: draw(0, 100),
      demand: draw(20, 50),
      needs: {
        transfer: draw(0.5, 1.5) * Math.sign(fleet.transfer),
        transport: draw(2, 4) * Math.sign(fleet.transport),
      },
    })),
  };
}

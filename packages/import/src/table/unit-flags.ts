// The flags that name the unit of a column.
import type { ReadOptions } from "../common/options.js";
import { AREA_UNITS, MASS_UNITS, YIELD_UNITS } from "../common/vocabulary.js";
import { readUnit, type Unit } from "./headings/units.js";
import type { AmountRole } from "./headings/words.js";

const FLAGS = {
  area: { option: "areaUnit", flag: "--area-unit", choices: AREA_UNITS },
  yield: { option: "yieldUnit", flag: "--yield-unit", choices: YIELD_UNITS },
  tonnes: { option: "massUnit", flag: "--mass-unit", choices: MASS_UNITS },
} as const;

export function unitFlagOf(role: AmountRole): (typeof FLAGS)[AmountRole] {
  return FLAGS[role];
}

/** In a flag, t is the metric tonne wherever the fields lie. */
export function unitOfFlag(role: AmountRole, options: ReadOptions): Unit | undefined {
  const unit = readUnit(options[FLAGS[role].option] ?? "");
  return unit?.mass === "t" ? { ...unit, mass: "tonne" } : unit;
}

// From hectares, machines and distances to demand and needs. docs/farm-file.md has the formulas and their sources.
import { DEFAULT_ROAD, figure, term } from "@windrow/core/internal";
import type { Farm } from "./schema.js";

interface Rate {
  readonly fallback: number;
  readonly unit: string;
  readonly given: (farm: Farm) => number | undefined;
}

/** Infinity where the limit is lifted. */
export function pauseOf(given: Farm["maxPause"]): number | undefined {
  return given === undefined || typeof given === "number" ? given : Infinity;
}

/** Far finer than any of the inputs, and free of the noise of floating point. */
export function rounded(value: number): number {
  return Number(value.toPrecision(9));
}

/** By their keys in the farm file. */
const RATES = {
  yield: { fallback: 45, unit: " t/ha", given: (farm) => farm.yield },
  throughput: { fallback: 130, unit: " t/h", given: (farm) => farm.throughput },
  "payload.transfer": { fallback: 14, unit: " t", given: (farm) => farm.payload?.transfer },
  "payload.transport": { fallback: 18, unit: " t", given: (farm) => farm.payload?.transport },
  "speed.haul": { fallback: 30, unit: " km/h", given: (farm) => farm.speed?.haul },
  "speed.road": { fallback: DEFAULT_ROAD.speedKmh, unit: " km/h", given: (farm) => farm.speed?.road },
  "speed.field": { fallback: 12, unit: " km/h", given: (farm) => farm.speed?.field },
  "minutes.tipping": { fallback: 3, unit: " min", given: (farm) => farm.minutes?.tipping },
  "minutes.loading": { fallback: 4, unit: " min", given: (farm) => farm.minutes?.loading },
  "minutes.trip": { fallback: 7.5, unit: " min", given: (farm) => farm.minutes?.trip },
  detour: { fallback: DEFAULT_ROAD.detour, unit: "", given: (farm) => farm.detour },
  maxPause: { fallback: 60, unit: " min", given: (farm) => pauseOf(farm.maxPause) },
  crewChangeCost: { fallback: 5, unit: " min", given: (farm) => farm.crewChangeCost },
} satisfies Record<string, Rate>;

export type RateKey = keyof typeof RATES;

/** What holds where the farm gives nothing. */
export const RATE_DEFAULTS = Object.fromEntries(
  Object.entries(RATES).map(([key, { fallback, unit }]) => [key, { value: fallback, unit: unit.trim() }]),
) as Readonly<Record<RateKey, { readonly value: number; readonly unit: string }>>;

/** A farm's rates. It remembers which defaults were used, so that just those are reported. */
export class Rates {
  private readonly farm: Farm;
  private readonly assumed = new Set<RateKey>();

  constructor(farm: Farm) {
    this.farm = farm;
  }

  get(key: RateKey): number {
    if (!this.isGiven(key)) this.assumed.add(key);
    return this.peek(key);
  }

  /** For a figure that may turn out not to be used. */
  peek(key: RateKey): number {
    return RATES[key].given(this.farm) ?? RATES[key].fallback;
  }

  isGiven(key: RateKey): boolean {
    return RATES[key].given(this.farm) !== undefined;
  }

  /** Such as `yield 45 t/ha`. */
  assumptions(): string[] {
    const keys = (Object.keys(RATES) as RateKey[]).filter((key) => this.assumed.has(key));
    return keys.map((key) => `${term(key)} ${figure(RATES[key].fallback)}${RATES[key].unit}`);
  }

  /** The minutes in which one harvester chops so many tonnes. */
  choppingMinutes(tonnes: number): number {
    return (60 * tonnes) / this.get("throughput");
  }

  /** One vehicle is being filled, while the others drive to the edge, tip and return. */
  transferNeed(areaHa: number): number {
    const km = this.farm.fieldDistance === undefined ? Math.sqrt(areaHa / 100) : this.farm.fieldDistance / 1000;
    const away = (60 * 2 * km) / this.get("speed.field") + this.get("minutes.tipping");
    return 1 + away / this.choppingMinutes(this.get("payload.transfer"));
  }

  /** A loop needs as many vehicles as are filled while one goes round. `driving` is to the silo and back. */
  transportNeed(driving: number, isLoadedDirectly: boolean): number {
    const filling = this.choppingMinutes(this.get("payload.transport"));
    return this.loadingNeed(isLoadedDirectly) + (driving + this.get("minutes.trip")) / filling;
  }

  /** The part of the need for transport vehicles that stands at the field and is being loaded. */
  loadingNeed(isLoadedDirectly: boolean): number {
    return isLoadedDirectly ? 1 : this.get("minutes.loading") / this.choppingMinutes(this.get("payload.transport"));
  }
}

// What an instance can have beyond the paper's problem, and how a method declares which of that it is valid for.
//
// Nothing passes by default. A new key in the schema does not compile until KEY_FEATURES says which features it gives
// rise to, and a new feature does not compile until every Scope says what becomes of it.
import type { Problem } from "./problem.js";
import type { Silo } from "./schema/farm-details.js";
import type { Field, Instance, Vehicle } from "./schema/instance.js";
import { DEPOT } from "./travel.js";

/** The last two follow from the vehicles' origins and times, and from the matrix. */
const DETECTORS = {
  zeroDemand: ({ demand }) => demand.includes(0),
  zeroNeed: ({ needs, fleet }) => needs.includes(0) || fleet.includes(0),
  readyTimes: ({ readyAt }) => readyAt.some((time) => time > 0),
  utilizationCaps: ({ maxUtilization }) => maxUtilization.some((cap) => cap < Infinity),
  origins: ({ origin }) => origin.some((place) => place !== DEPOT),
  availability: ({ availableAt }) => availableAt.some((time) => time !== 0),
  capacities: ({ capacity }) => capacity.some((size) => size !== 1),
  absences: ({ awayFrom }) => awayFrom.length > 0,
  barredVehicles: ({ isBarred }) => isBarred.length > 0,
  dueDates: ({ dueAt }) => dueAt.some((time) => time < Infinity),
  siloLimits: ({ siloLimit }) => siloLimit.some((limit) => limit < Infinity),
  siloPauses: ({ maxPause }) => maxPause.some((time) => time < Infinity),
  matrix: ({ isMetric }) => !isMetric,
  separateStarts: ({ origin, availableAt }) =>
    origin.some((place, vehicle) => place !== origin[0] || availableAt[vehicle] !== availableAt[0]),
  asymmetry: ({ isMetric, fieldCount, placeCount, travel }) => {
    for (let from = 1; !isMetric && from <= fieldCount; from++) {
      for (let to = 0; to < from; to++)
        if (travel[from * placeCount + to] !== travel[to * placeCount + from]) return true;
    }
    return false;
  },
} satisfies Record<string, (problem: Problem) => boolean>;

export type Feature = keyof typeof DETECTORS;

type FeaturesByKey<Item> = Readonly<Record<keyof Item, readonly Feature[]>>;

/** For every key of the instance format, the features that it can give rise to; none if no engine reads it. */
export const KEY_FEATURES: {
  readonly instance: FeaturesByKey<Instance>;
  readonly field: FeaturesByKey<Field>;
  readonly vehicle: FeaturesByKey<Vehicle>;
  readonly silo: FeaturesByKey<Silo>;
} = {
  instance: {
    $schema: [],
    formatVersion: [],
    name: [],
    timeUnit: [],
    fleet: ["zeroNeed"],
    depot: [],
    fields: [],
    road: [],
    travelTimes: ["matrix", "asymmetry"],
    silos: ["siloLimits", "siloPauses"],
    // Proofs and bounds concern lateness and makespan, which it does not touch.
    crewChangeCost: [],
    customers: [],
    calendar: [],
    // It bears on crew changes alone.
    history: [],
    meta: [],
  },
  field: {
    id: [],
    x: [],
    y: [],
    lat: [],
    lon: [],
    demand: ["zeroDemand"],
    needs: ["zeroNeed"],
    readyAt: ["readyTimes"],
    maxUtilization: ["utilizationCaps"],
    dueAt: ["dueDates"],
    allowed: ["barredVehicles"],
    name: [],
    customer: [],
    areaHa: [],
    tonnes: [],
    silo: ["siloLimits", "siloPauses"],
    boundary: [],
    meta: [],
  },
  vehicle: {
    id: [],
    name: [],
    origin: ["origins", "separateStarts"],
    availableAt: ["availability", "separateStarts"],
    capacity: ["capacities"],
    away: ["absences"],
    meta: [],
  },
  silo: {
    id: [],
    name: [],
    x: [],
    y: [],
    lat: [],
    lon: [],
    intake: [],
    maxUtilization: ["siloLimits", "utilizationCaps"],
    maxPause: ["siloPauses"],
    lastDeliveryAt: ["siloPauses"],
    meta: [],
  },
};

const found = new WeakMap<Problem, readonly Feature[]>();

export function featuresOf(problem: Problem): readonly Feature[] {
  const features =
    found.get(problem) ?? (Object.keys(DETECTORS) as Feature[]).filter((name) => DETECTORS[name](problem));
  found.set(problem, features);
  return features;
}

/** The rules of a real harvest, each with the key that gives rise to it. */
export const RULE_KEYS = {
  capacities: "capacity",
  absences: "away",
  barredVehicles: "allowed",
  dueDates: "dueAt",
  siloLimits: "a silo's maxUtilization",
  siloPauses: "maxPause",
} as const satisfies Partial<Record<Feature, string>>;

export function hasRules(problem: Problem): boolean {
  return featuresOf(problem).some((feature) => feature in RULE_KEYS);
}

/**
 * What a method makes of a feature, from the strongest to the weakest:
 *
 * - `exact`: it takes the feature fully into account, or its argument holds with it.
 * - `relaxed`: it ignores or weakens the feature. Its optimum is a lower bound, and no proof by itself.
 * - `unsupported`: it must not be used.
 */
export type Support = "exact" | "relaxed" | "unsupported";

/** Write it out in full: a spread or a default would let a new feature pass unseen. */
export type Scope = Readonly<Record<Feature, Support>>;

/** Whether a proof may rest on all these methods and arguments. */
export function isExactFor(problem: Problem, ...scopes: readonly Scope[]): boolean {
  return scopes.every((scope) => featuresOf(problem).every((feature) => scope[feature] === "exact"));
}

/** Whether a lower bound may. */
export function isValidFor(problem: Problem, ...scopes: readonly Scope[]): boolean {
  return scopes.every((scope) =>
    featuresOf(problem).every((feature) => scope[feature] === "exact" || scope[feature] === "relaxed"),
  );
}

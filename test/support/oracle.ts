// The optimum by plain enumeration, and small instances to try it on. It reads the instance itself and imports only
// types, so a slip in core or in an engine cannot hide in both.
import type { Field, Instance, Origin, Vehicle } from "@windrow/core";

const TYPES = ["harvester", "transfer", "transport"] as const;
type Type = (typeof TYPES)[number];

interface Machine {
  readonly type: Type;
  readonly origin: Origin | undefined;
  readonly availableAt: number;
}

export interface OracleRules {
  readonly strategy?: "flexible" | "fixed";
  /** Implies fixed teams. */
  readonly teams?: number;
}

function machinesOf({ fleet }: Instance): Machine[] {
  return TYPES.flatMap((type) => {
    const entry = fleet[type] ?? 0;
    const listed: Partial<Vehicle>[] = typeof entry === "number" ? Array(entry).fill({}) : entry;
    return listed.map(({ origin, availableAt = 0 }) => ({ type, origin, availableAt }));
  });
}

/** Places are the depot, the fields, and then one for each vehicle's origin. Planar places or a matrix only. */
function travelTable(instance: Instance, machines: readonly Machine[]): number[][] {
  const { travelTimes, depot = {}, fields } = instance;
  if (travelTimes) {
    const rows = [0, ...fields.map((_, index) => index + 1), ...machines.map(({ origin }) => origin?.place ?? 0)];
    return rows.map((from) => rows.map((to) => travelTimes[from][to]));
  }
  const places = [depot, ...fields, ...machines.map(({ origin }) => origin ?? depot)];
  return places.map((a) => places.map((b) => Math.hypot((a.x ?? 0) - (b.x ?? 0), (a.y ?? 0) - (b.y ?? 0))));
}

function need(field: Field, type: Type): number {
  return type === "harvester" ? 1 : field.needs[type];
}

function count(machines: readonly Machine[], crew: number, type: Type): number {
  return machines.filter((machine, index) => machine.type === type && crew & (1 << index)).length;
}

/** Every set of vehicles that can harvest the field, the quickest first. */
function crewsOf(field: Field, machines: readonly Machine[]) {
  const crews = [];
  for (let crew = 1; crew < 1 << machines.length; crew++) {
    const rates = TYPES.filter((type) => need(field, type) > 0).map(
      (type) => count(machines, crew, type) / need(field, type),
    );
    const utilization = Math.min(...rates, field.maxUtilization ?? Infinity);
    const members = [...machines.keys()].filter((index) => crew & (1 << index));
    if (utilization > 0) crews.push({ crew, members, duration: field.demand / utilization });
  }
  return crews.sort((a, b) => a.duration - b.duration);
}

/** The least makespan over every order of the fields and every crew. For up to 4 fields and about 7 vehicles. */
export function bruteForce(instance: Instance, { strategy = "flexible", teams }: OracleRules = {}): number {
  const { fields } = instance;
  const machines = machinesOf(instance);
  const travel = travelTable(instance, machines);
  const crews = fields.map((field) => crewsOf(field, machines));
  const isFixed = strategy === "fixed" || teams !== undefined;
  const firstOrigin = fields.length + 1;
  const shortestWayHome = Math.min(...fields.map((_, field) => travel[field + 1][0]));
  let best = Infinity;

  const leavesEnoughAtHome = (used: readonly number[]): boolean => {
    if (teams === undefined) return true;
    const atHome = teams - used.length;
    const idle = ~used.reduce((all, crew) => all | crew, 0);
    const essential = TYPES.filter((type) => fields.length > 0 && fields.every((field) => need(field, type) > 0));
    return atHome >= 0 && essential.every((type) => count(machines, idle, type) >= atHome);
  };

  // Many orders and crews lead to the same position, but for the vehicles' names.
  const seen = new Set<string>();
  const extend = (open: number[], places: number[], freeAt: number[], used: number[]): void => {
    const fleet = machines.map(({ type }, index) => `${type} ${places[index]} ${freeAt[index]}`);
    const position = `${open};${fleet.sort()}`;
    if (seen.has(position)) return;
    seen.add(position);
    const soonest = Math.min(...freeAt.filter((_, index) => machines[index].type === "harvester"));
    const soonestEnd = (field: number) => Math.max(soonest, fields[field].readyAt ?? 0) + crews[field][0].duration;
    if (open.some((field) => soonestEnd(field) + shortestWayHome >= best)) return;
    if (open.length === 0) {
      const returns = places.map((place, index) => (place < firstOrigin ? freeAt[index] + travel[place][0] : 0));
      if (leavesEnoughAtHome(used)) best = Math.min(best, Math.max(0, ...returns));
    }
    for (const field of open) {
      const rest = open.filter((other) => other !== field);
      for (const { crew, members, duration } of crews[field]) {
        if (isFixed && used.some((team) => team !== crew && team & crew)) continue;
        let start = fields[field].readyAt ?? 0;
        for (const index of members) start = Math.max(start, freeAt[index] + travel[places[index]][field + 1]);
        if (start + duration + shortestWayHome >= best) continue;
        extend(
          rest,
          places.map((place, index) => (crew & (1 << index) ? field + 1 : place)),
          freeAt.map((time, index) => (crew & (1 << index) ? start + duration : time)),
          used.includes(crew) ? used : [...used, crew],
        );
      }
    }
  };

  const origins = machines.map((_, index) => firstOrigin + index);
  const availability = machines.map(({ availableAt }) => availableAt);
  extend([...fields.keys()], origins, availability, []);
  return best;
}

/** The largest `teams` that the instance allows. */
export function mostTeams(instance: Instance): number {
  const machines = machinesOf(instance);
  const essential = TYPES.filter((type) => instance.fields.every((field) => need(field, type) > 0));
  return Math.min(...essential.map((type) => count(machines, -1, type)));
}

export interface SmallInstanceOptions {
  /** From 2 to 4 if left out. */
  readonly fields?: number;
  /** Only what the paper's problem has. */
  readonly plain?: boolean;
}

function randomNumbers(seed: number): () => number {
  let state = Math.imul(seed + 1, 0x9e3779b1);
  return () => {
    state = (Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39) | 0;
    return (Math.imul(state ^ (state >>> 13), 0x85ebca6b) >>> 0) / 2 ** 32;
  };
}

/**
 * A seeded instance with at most 6 vehicles. Each feature is in about a third of them: zero needs, zero demands, ready
 * times, caps, origins, late vehicles, fields in one place, and a matrix that is neither symmetric nor metric.
 */
export function smallInstance(seed: number, { fields: size, plain = false }: SmallInstanceOptions = {}): Instance {
  const random = randomNumbers(seed);
  const whole = (low: number, high: number): number => low + Math.floor(random() * (high - low + 1));
  const feature = (): (() => boolean) => {
    const isOn = !plain && random() < 0.35;
    return () => isOn && random() < 0.5;
  };
  const [noNeed, noDemand, isLate, isCapped, isAway, isBusy, isShared] = Array.from({ length: 7 }, feature);
  const hasMatrix = !plain && random() < 0.35;
  const fieldCount = size ?? Math.min(4, whole(2, 5));
  const harvesters = whole(1, 3);
  const transfers = whole(plain ? 1 : 0, harvesters === 3 ? 1 : 2);
  const transports = whole(plain || random() < 0.85 ? 1 : 0, Math.min(4, 6 - harvesters - transfers));
  const point = () => (isShared() ? { x: 20, y: 20 } : { x: whole(0, 40), y: whole(0, 40) });
  const place = () => (hasMatrix ? {} : point());
  let placeCount = fieldCount + 1;
  const rowOfOrigin = (): number => (random() < 0.5 ? placeCount++ : whole(0, placeCount - 1));

  const fields = Array.from({ length: fieldCount }, (_, index) => ({
    id: `F${index + 1}`,
    ...place(),
    demand: noDemand() ? 0 : whole(5, 50),
    needs: {
      transfer: transfers === 0 || noNeed() ? 0 : whole(3, 15) / 10,
      transport: transports === 0 || noNeed() ? 0 : whole(4, 25) / 10,
    },
    ...(isLate() && { readyAt: whole(0, 90) }),
    ...(isCapped() && { maxUtilization: whole(4, 16) / 10 }),
  }));
  const vehicles = (prefix: string, length: number) => {
    const listed = Array.from({ length }, (_, index) => ({
      id: `${prefix}${index + 1}`,
      ...(isAway() && { origin: hasMatrix ? { place: rowOfOrigin() } : point() }),
      ...(isBusy() && { availableAt: whole(0, 70) }),
    }));
    return plain ? length : listed;
  };
  const leg = (): number => (isShared() ? 0 : random() < 0.3 ? whole(60, 150) : whole(1, 20));
  const row = (from: number): number[] => Array.from({ length: placeCount }, (_, to) => (to === from ? 0 : leg()));
  return {
    name: `small ${seed}`,
    fleet: {
      harvester: vehicles("H", harvesters),
      transfer: vehicles("X", transfers),
      transport: vehicles("T", transports),
    },
    fields,
    ...(hasMatrix ? { travelTimes: Array.from({ length: placeCount }, (_, from) => row(from)) } : { depot: point() }),
  };
}

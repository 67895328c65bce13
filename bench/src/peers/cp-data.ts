// What the CP-SAT model is built from: whole times, places, and the rule of thumb's plan in the model's terms.
import { type CrewSize, countByType, crewChain, DEPOT, type Problem, ruleOfThumb } from "@windrow/core/internal";
import { timeScale } from "./whole-times.js";

const DIGITS = 5;

/** Vehicles that start at one place and time. */
export interface Source {
  readonly place: number;
  readonly availableAt: number;
  readonly vehicles: number[];
}

/** Nodes are the fields, then the sources, then the depot at the end of the day. */
export interface CpData {
  readonly problem: Problem;
  readonly scale: number;
  readonly chains: readonly (readonly CrewSize[])[];
  readonly readyAt: readonly number[];
  readonly sources: readonly Source[];
  readonly home: number;
  readonly travel: (from: number, to: number) => number;
}

export interface Hint {
  readonly makespan: number;
  /** By field. `crew` is a position in its chain. */
  readonly visits: readonly { readonly start: number; readonly crew: number }[];
  /** How many vehicles of each type drive from node to node, under `arcKey`. */
  readonly flows: ReadonlyMap<string, readonly number[]>;
}

export function arcKey(from: number, to: number): string {
  return `${from}>${to}`;
}

export function cpData(problem: Problem): CpData {
  const { fieldCount, placeCount } = problem;
  const scale = timeScale(problem, DIGITS);
  const whole = (time: number): number => Math.round(time * scale);
  const sources: Source[] = [];
  for (const [vehicle, place] of problem.origin.entries()) {
    const availableAt = whole(problem.availableAt[vehicle]);
    const source = sources.find((other) => other.place === place && other.availableAt === availableAt);
    if (source) source.vehicles.push(vehicle);
    else sources.push({ place, availableAt, vehicles: [vehicle] });
  }
  // A visit takes at least one unit, which rules out cycles of no length.
  const chains = Array.from({ length: fieldCount }, (_, field) =>
    crewChain(problem, field).map(({ counts, duration }) => ({ counts, duration: Math.max(1, whole(duration)) })),
  );
  const places = [...chains.map((_, field) => field + 1), ...sources.map(({ place }) => place), DEPOT];
  const travel = (from: number, to: number): number => whole(problem.travel[places[from] * placeCount + places[to]]);
  return { problem, scale, chains, readyAt: [...problem.readyAt].map(whole), sources, home: places.length - 1, travel };
}

/** The rule of thumb's plan, without the vehicles that a field does not need: the model knows only chain crews. */
export function hintOf({ problem, chains, readyAt, sources, home, travel }: CpData): Hint {
  const whereabouts = new Map<number, { node: number; freeAt: number }>();
  for (const [index, { vehicles, availableAt }] of sources.entries()) {
    for (const vehicle of vehicles) whereabouts.set(vehicle, { node: problem.fieldCount + index, freeAt: availableAt });
  }
  const flows = new Map<string, number[]>();
  const drive = (vehicle: number, to: number): number => {
    const { node, freeAt } = whereabouts.get(vehicle) as { node: number; freeAt: number };
    const flow = flows.get(arcKey(node, to)) ?? [0, 0, 0];
    flow[problem.vehicleType[vehicle]]++;
    flows.set(arcKey(node, to), flow);
    return freeAt + travel(node, to);
  };
  const visits: { start: number; crew: number }[] = [];
  for (const { field, vehicles } of ruleOfThumb(problem)) {
    const team = countByType(problem, vehicles);
    const crew = chains[field].findLastIndex(({ counts }) => counts.every((count, type) => count <= team[type]));
    const { counts, duration } = chains[field][crew];
    const members = counts.flatMap((count, type) =>
      vehicles.filter((vehicle) => problem.vehicleType[vehicle] === type).slice(0, count),
    );
    const start = Math.max(readyAt[field], ...members.map((vehicle) => drive(vehicle, field)));
    for (const vehicle of members) whereabouts.set(vehicle, { node: field, freeAt: start + duration });
    visits[field] = { start, crew };
  }
  const used = [...whereabouts].filter(([, { node }]) => node < problem.fieldCount);
  return { makespan: Math.max(0, ...used.map(([vehicle]) => drive(vehicle, home))), visits, flows };
}

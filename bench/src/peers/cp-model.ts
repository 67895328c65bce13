// Flexible crews for CP-SAT: a crew from the chain for each field, and a flow of each type between the fields.
import { countByType, type Schedule } from "@windrow/core/internal";
import { CpBuilder, minus, plus, type Term } from "./cp-builder.js";
import { arcKey, type CpData, type Hint, hintOf } from "./cp-data.js";

const TYPES = [0, 1, 2];
/** Arcs grow with the square of the fields, so in a season each field keeps only those to its nearest. */
const NEIGHBOURS = 20;

interface FieldVariables {
  readonly start: number;
  readonly end: number;
  readonly interval: number;
  /** One for each crew of the chain. */
  readonly chosen: readonly number[];
  /** By type. */
  readonly counts: readonly number[];
}

interface Arc {
  readonly from: number;
  readonly to: number;
  readonly isUsed: number;
  /** By type. */
  readonly flows: readonly number[];
}

interface Model {
  readonly data: CpData;
  readonly builder: CpBuilder;
  readonly makespan: number;
  readonly fields: readonly FieldVariables[];
  readonly arcs: readonly Arc[];
}

export interface CpModel {
  readonly proto: object;
  /** Whether some optimal plan is a solution. Only then do its bound and its proof say anything about the harvest. */
  readonly isComplete: boolean;
  readonly decode: (solution: readonly number[]) => Schedule;
}

function addField(builder: CpBuilder, data: CpData, hint: Hint, field: number): FieldVariables {
  const chain = data.chains[field];
  const { start: hintedStart, crew } = hint.visits[field];
  const chosen = chain.map((_, index) => builder.boolean(index === crew));
  builder.equal(chosen.map(plus), 1);
  const ofChosenCrew = (values: readonly number[]): number => {
    const variable = builder.integer(Math.min(...values), Math.max(...values), values[crew]);
    builder.equal([minus(variable), ...chosen.map((choice, index): Term => [choice, values[index]])], 0);
    return variable;
  };
  const start = builder.integer(data.readyAt[field], hint.makespan, hintedStart);
  const end = builder.integer(0, hint.makespan, hintedStart + chain[crew].duration);
  const duration = ofChosenCrew(chain.map((size) => size.duration));
  const counts = TYPES.map((type) => ofChosenCrew(chain.map((size) => size.counts[type])));
  return { start, end, interval: builder.interval(start, duration, end), chosen, counts };
}

function addArcs(builder: CpBuilder, data: CpData, hint: Hint): Arc[] {
  const { problem, chains, sources, home, travel } = data;
  const fields = [...chains.keys()];
  const most = (node: number, type: number): number => (chains[node]?.at(-1)?.counts ?? problem.fleet)[type];
  const arc = (from: number, to: number): Arc => {
    const hinted = hint.flows.get(arcKey(from, to));
    const isUsed = builder.boolean(hinted !== undefined);
    const flows = TYPES.map((type) => {
      const capacity = Math.min(most(from, type), most(to, type));
      const flow = builder.integer(0, capacity, hinted?.[type] ?? 0);
      builder.atLeast([[isUsed, capacity], minus(flow)], 0);
      return flow;
    });
    builder.atLeast([...flows.map(plus), minus(isUsed)], 0);
    return { from, to, isUsed, flows };
  };
  return fields.flatMap((field) => {
    const next = fields
      .filter((other) => other !== field)
      .sort((a, b) => travel(field, a) - travel(field, b))
      .filter((other, rank) => rank < NEIGHBOURS || hint.flows.has(arcKey(field, other)));
    const first = sources.map((_, index) => arc(problem.fieldCount + index, field));
    return [...first, ...[...next, home].map((to) => arc(field, to))];
  });
}

function conserveFlows({ data, builder, fields, arcs }: Model): void {
  for (const type of TYPES) {
    const leaving = Array.from({ length: data.home + 1 }, (): Term[] => []);
    const entering = leaving.map((): Term[] => []);
    for (const { from, to, flows } of arcs) {
      leaving[from].push(minus(flows[type]));
      entering[to].push(minus(flows[type]));
    }
    for (const [field, { counts }] of fields.entries()) {
      builder.equal([plus(counts[type]), ...entering[field]], 0);
      builder.equal([plus(counts[type]), ...leaving[field]], 0);
    }
    for (const [index, { vehicles }] of data.sources.entries()) {
      builder.atLeast(leaving[fields.length + index], -countByType(data.problem, vehicles)[type]);
    }
  }
}

function orderByArcs({ data, builder, makespan, fields, arcs }: Model): void {
  for (const { from, to, isUsed } of arcs) {
    const later = plus(to === data.home ? makespan : fields[to].start);
    const travel = data.travel(from, to);
    if (from < fields.length) builder.atLeast([later, minus(fields[from].end)], travel, isUsed);
    else builder.atLeast([later], data.sources[from - fields.length].availableAt + travel, isUsed);
  }
}

/** Implied where no field is a shortcut. Each leg may have been rounded by half a unit, hence the slack. */
function keepTimeWindows({ data, builder, makespan, fields }: Model): void {
  if (!data.problem.isMetric) return;
  const slack = fields.length;
  for (const [field, { start, end }] of fields.entries()) {
    const arrivals = data.sources.map(({ availableAt }, at) => availableAt + data.travel(fields.length + at, field));
    builder.atLeast([plus(start)], Math.min(...arrivals) - slack);
    builder.atLeast([plus(makespan), minus(end)], data.travel(field, data.home) - slack);
  }
}

function shareFleet({ data, builder, fields }: Model): void {
  const intervals = fields.map(({ interval }) => interval);
  for (const type of TYPES) {
    const demands = fields.map(({ counts }) => counts[type]);
    builder.cumulative(intervals, demands, data.problem.fleet[type]);
  }
}

/** fleet × makespan >= driving + working, for each type. */
function limitVehicleTime({ data, builder, makespan, fields, arcs }: Model): void {
  for (const type of TYPES) {
    const driving = arcs.map(({ from, to, flows }): Term => [flows[type], -data.travel(from, to)]);
    const working = fields.flatMap(({ chosen }, field) =>
      data.chains[field].map(({ counts, duration }, crew): Term => [chosen[crew], -counts[type] * duration]),
    );
    builder.atLeast([[makespan, data.problem.fleet[type]], ...driving, ...working], 0);
  }
}

/** Sends named vehicles along the flows, field by field in order of start. */
function decode({ data, fields, arcs }: Model, solution: readonly number[]): Schedule {
  const { vehicleType } = data.problem;
  const waiting = [...fields.map((): number[] => []), ...data.sources.map(({ vehicles }) => [...vehicles])];
  const driven = arcs.filter(({ isUsed }) => solution[isUsed] === 1);
  const order = [...fields.keys()].sort((a, b) => solution[fields[a].start] - solution[fields[b].start]);
  return order.map((field) => {
    for (const { from, flows } of driven.filter(({ to }) => to === field)) {
      const leaving = TYPES.flatMap((type) =>
        waiting[from].filter((vehicle) => vehicleType[vehicle] === type).slice(0, solution[flows[type]]),
      );
      waiting[from] = waiting[from].filter((vehicle) => !leaving.includes(vehicle));
      waiting[field].push(...leaving);
    }
    return { field, vehicles: [...waiting[field]] };
  });
}

export function buildCpModel(data: CpData): CpModel {
  const { problem } = data;
  const builder = new CpBuilder();
  const hint = hintOf(data);
  const makespan = builder.integer(0, hint.makespan, hint.makespan);
  const fields = data.chains.map((_, field) => addField(builder, data, hint, field));
  const model = { data, builder, makespan, fields, arcs: addArcs(builder, data, hint) };
  conserveFlows(model);
  orderByArcs(model);
  keepTimeWindows(model);
  shareFleet(model);
  limitVehicleTime(model);
  // On a matrix a surplus vehicle, which the chain lacks, may gain by a shortcut through a field.
  const hasAllCrews = problem.isMetric || problem.fleet.every((size) => size <= 1);
  return {
    proto: builder.minimizing(makespan),
    isComplete: hasAllCrews && problem.fieldCount <= NEIGHBOURS + 1,
    decode: (solution) => decode(model, solution),
  };
}

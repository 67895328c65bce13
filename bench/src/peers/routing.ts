// OR-Tools routing on harvests with no demand, which are min-max multiple TSPs.
//
// or-tools-wasm 0.9.1 passes neither a time limit nor a metaheuristic to the solver, and has no global span cost.
// So each route pays for its span above a target, and descents from every kind of first solution fill the time.
import { DEPOT, mixSeed, type Problem, quickBound, Random, type Schedule, timeSchedule } from "@windrow/core/internal";
import { loadOrTools } from "./install.js";
import type { Peer } from "./protocol.js";
import { timeScale } from "./whole-times.js";

const DIGITS = 6;
const SPAN_COST = 100;
/** The first descent aims at this multiple of the lower bound, and later ones at a share of the best makespan. */
const FIRST_TARGET = 1.3;
const TARGET_SHARES = [0.88, 0.99] as const;
/** The solver cannot be stopped, so it is asked for this many improvements at a time. */
const STEP = 40;
const FIRST_SOLUTIONS = [
  "PATH_CHEAPEST_ARC",
  "PARALLEL_CHEAPEST_INSERTION",
  "LOCAL_CHEAPEST_INSERTION",
  "SAVINGS",
  "CHRISTOFIDES",
  "GLOBAL_CHEAPEST_ARC",
];

interface Assignment {
  ObjectiveValue(): number;
  Value(variable: number): number;
}

interface IndexManager {
  IndexToNode(index: number): number;
  delete(): void;
}

interface RoutingModel {
  RegisterTransitMatrix(matrix: number[][]): number;
  SetArcCostEvaluatorOfAllVehicles(evaluator: number): void;
  AddMatrixDimension(matrix: number[][], capacity: number, startsAtZero: boolean, name: string): unknown;
  GetDimensionOrDie(name: string): {
    SetSoftSpanUpperBoundForVehicle(penalty: { bound: number; cost: number }, vehicle: number): void;
  };
  SolveWithParameters(parameters: object): Promise<Assignment | null>;
  SolveFromAssignmentWithParameters(start: Assignment, parameters: object): Promise<Assignment | null>;
  Start(vehicle: number): number;
  NextVar(index: number): number;
  IsEnd(index: number): boolean;
  delete(): void;
}

interface RoutingModule {
  initRouting(): Promise<void>;
  readonly FirstSolutionStrategy: Readonly<Record<string, number>>;
  readonly RoutingIndexManager: new (places: number, vehicles: number, depot: number) => IndexManager;
  readonly RoutingModel: new (manager: IndexManager) => RoutingModel;
}

/** Yields the routes, as lists of fields, after each step of one descent. */
async function* descend(
  orTools: RoutingModule,
  matrix: number[][],
  teamCount: number,
  target: number,
  firstSolution: string,
): AsyncGenerator<number[][]> {
  const manager = new orTools.RoutingIndexManager(matrix.length, teamCount, DEPOT);
  const model = new orTools.RoutingModel(manager);
  const teams = Array.from({ length: teamCount }, (_, team) => team);
  const routeOf = (assignment: Assignment, team: number): number[] => {
    const next = (index: number): number => assignment.Value(model.NextVar(index));
    const nodes: number[] = [];
    for (let at = next(model.Start(team)); !model.IsEnd(at); at = next(at)) nodes.push(manager.IndexToNode(at));
    return nodes;
  };
  try {
    model.SetArcCostEvaluatorOfAllVehicles(model.RegisterTransitMatrix(matrix));
    model.AddMatrixDimension(matrix, Number.MAX_SAFE_INTEGER, true, "time");
    const time = model.GetDimensionOrDie("time");
    for (const team of teams) time.SetSoftSpanUpperBoundForVehicle({ bound: target, cost: SPAN_COST }, team);
    const parameters = { firstSolutionStrategy: orTools.FirstSolutionStrategy[firstSolution], solution_limit: STEP };
    let assignment = await model.SolveWithParameters({ ...parameters, solution_limit: 1 });
    for (let cost = Infinity; assignment && assignment.ObjectiveValue() < cost; ) {
      const current = assignment;
      cost = current.ObjectiveValue();
      yield teams.map((team) => routeOf(current, team));
      assignment = await model.SolveFromAssignmentWithParameters(current, parameters);
    }
  } finally {
    model.delete();
    manager.delete();
  }
}

export const solveWithRouting: Peer = async (problem, { timeLimit, seed, worker }, found) => {
  const orTools = await loadOrTools<RoutingModule>("routing");
  await orTools.initRouting();
  const startedAt = performance.now();
  const elapsed = (): number => (performance.now() - startedAt) / 1000;
  const scale = timeScale(problem, DIGITS);
  const teams = smallestTeams(problem);
  const random = new Random(mixSeed(seed, worker));
  const fields = Array.from({ length: problem.fieldCount }, (_, field) => field);
  let best = Infinity;
  for (let round = 0; elapsed() < timeLimit; round++) {
    // The descent depends on how the fields are numbered, so each new numbering leads to other local optima.
    random.shuffle(fields);
    const places = [DEPOT, ...fields.map((field) => field + 1)];
    const matrix = places.map((from) =>
      places.map((to) => Math.round(problem.travel[from * problem.placeCount + to] * scale)),
    );
    const aim = best < Infinity ? best * random.between(...TARGET_SHARES) : FIRST_TARGET * quickBound(problem);
    const target = Math.round(aim * scale);
    const firstSolution = FIRST_SOLUTIONS[(round + worker) % FIRST_SOLUTIONS.length];
    for await (const routes of descend(orTools, matrix, teams.length, target, firstSolution)) {
      const schedule: Schedule = routes.flatMap((nodes, team) =>
        nodes.map((node) => ({ field: fields[node - 1], vehicles: teams[team] })),
      );
      if (elapsed() > timeLimit) break;
      const { makespan } = timeSchedule(problem, schedule);
      if (makespan < best) found(schedule, elapsed());
      best = Math.min(best, makespan);
    }
  }
  return { isProven: false };
};

/** As many teams as the fleet has of its scarcest needed type, each with one vehicle of every such type. */
function smallestTeams({ fleet, firstOfType, needs }: Problem): number[][] {
  const types = [0, 1, 2].filter((type) => needs.some((need, index) => index % 3 === type && need > 0));
  const count = Math.min(...types.map((type) => fleet[type]));
  return Array.from({ length: count }, (_, team) => types.map((type) => firstOfType[type] + team));
}

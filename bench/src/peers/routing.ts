// OR-Tools routing on harvests with no demand, which are min-max multiple TSPs.
//
// or-tools-wasm 0.9.1 passes neither a time limit nor a metaheuristic to the solver, and has no global span cost.
// So each route pays for its span above a target, and descents fill the time: in turn from the best plan, at
// first the rule of thumb's, and from each kind of first solution.
import {
  DEPOT,
  mixSeed,
  nearestFieldNext,
  type Problem,
  quickBound,
  Random,
  type Schedule,
  timeSchedule,
} from "@windrow/core/internal";
import { loadOrTools } from "./install.js";
import type { Peer } from "./protocol.js";
import { timeScale } from "./whole-times.js";

const DIGITS = 6;
const SPAN_COST = 100;
/** Each descent aims at a share of the best plan's mean route, drawn from this range. */
const TARGET_SHARES = [0.88, 0.99] as const;
/** The solver cannot be stopped, so it is asked for a few improvements at a time, doubling up to the most. */
const STEP = { first: 5, most: 40 };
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
  NodeToIndex(node: number): number;
  delete(): void;
}

interface RoutingModel {
  RegisterTransitMatrix(matrix: number[][]): number;
  SetArcCostEvaluatorOfAllVehicles(evaluator: number): void;
  AddMatrixDimension(matrix: number[][], capacity: number, startsAtZero: boolean, name: string): unknown;
  GetDimensionOrDie(name: string): {
    SetSoftSpanUpperBoundForVehicle(penalty: { bound: number; cost: number }, vehicle: number): void;
  };
  ReadAssignmentFromRoutes(routes: number[][], ignoresInactive: boolean): Assignment;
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

/** Yields the routes, as lists of nodes, after each step of a descent from given routes or a kind of first solution. */
async function* descend(
  orTools: RoutingModule,
  matrix: number[][],
  teamCount: number,
  target: number,
  start: number[][] | string,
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
    let assignment =
      typeof start === "string"
        ? await model.SolveWithParameters({
            firstSolutionStrategy: orTools.FirstSolutionStrategy[start],
            solution_limit: 1,
          })
        : model.ReadAssignmentFromRoutes(
            start.map((nodes) => nodes.map((node) => manager.NodeToIndex(node))),
            true,
          );
    let cost = Infinity;
    for (
      let step = STEP.first;
      assignment && assignment.ObjectiveValue() < cost;
      step = Math.min(2 * step, STEP.most)
    ) {
      const current = assignment;
      cost = current.ObjectiveValue();
      yield teams.map((team) => routeOf(current, team));
      assignment = await model.SolveFromAssignmentWithParameters(current, { solution_limit: step });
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
  const bound = quickBound(problem);
  let best = nearestFieldNext(problem, teams);
  const makespanOf = (schedule: Schedule): number => timeSchedule(problem, schedule).makespan;
  found(best, elapsed());
  for (let round = 0; elapsed() < timeLimit; round++) {
    // The descent depends on how the fields are numbered, so each new numbering leads to other local optima.
    random.shuffle(fields);
    const places = [DEPOT, ...fields.map((field) => field + 1)];
    const matrix = places.map((from) =>
      places.map((to) => Math.round(problem.travel[from * problem.placeCount + to] * scale)),
    );
    const meanRoute = timeSchedule(problem, best).driving / teams.flat().length;
    const target = Math.round(scale * Math.max(bound, meanRoute * random.between(...TARGET_SHARES)));
    const bestRoutes = teams.map((team) =>
      best.filter(({ vehicles }) => vehicles === team).map(({ field }) => places.indexOf(field + 1)),
    );
    const start = round % 2 === 0 ? bestRoutes : FIRST_SOLUTIONS[random.below(FIRST_SOLUTIONS.length)];
    for await (const routes of descend(orTools, matrix, teams.length, target, start)) {
      if (elapsed() > timeLimit) break;
      const schedule = routes.flatMap((nodes, team) =>
        nodes.map((node) => ({ field: fields[node - 1], vehicles: teams[team] })),
      );
      if (makespanOf(schedule) >= makespanOf(best)) continue;
      best = schedule;
      found(best, elapsed());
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

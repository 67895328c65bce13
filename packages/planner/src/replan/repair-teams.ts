// The old plan with fixed teams, changed as little as the events allow.
import {
  canServe,
  compareLateness,
  isBarred,
  type Problem,
  type Schedule,
  type Score,
  timeSchedule,
} from "@windrow/core/internal";
import { appendMissing, bestOf, hasAllTypes, missingTypes } from "./crews.js";
import { type OldPlan, variantsOf } from "./old-plan.js";
import { separateCrews } from "./repair-crews.js";
import { type Members, withoutAbsentees } from "./retime.js";

export interface RepairedTeams {
  readonly teams: readonly Members[];
  readonly schedule: Schedule;
  /** A team cannot go on as it is, so all may be formed anew. */
  readonly isBroken: boolean;
}

interface Team {
  vehicles: Members;
  readonly route: readonly number[];
  /** It has lost a member, or one is away. */
  readonly isShort: boolean;
}

/** Its makespan is Infinity if the vehicles cannot serve the route. */
function scoreOf(problem: Problem, route: readonly number[], vehicles: Members): Score {
  const visits = route.map((field) => ({ field, vehicles }));
  const made = withoutAbsentees(problem, visits);
  return timeSchedule(problem, made.length < visits.length ? visits : made);
}

function without(vehicles: Members, vehicle: number): Members {
  return vehicles.filter((other) => other !== vehicle);
}

function servesAnyField(problem: Problem, vehicles: Members): boolean {
  return problem.demand.some((_, field) => hasAllTypes(problem, field, vehicles));
}

function typesLacking(problem: Problem, { route, vehicles }: Team): Set<number> {
  return new Set(route.flatMap((field) => missingTypes(problem, field, vehicles)));
}

/** Whether the vehicle is of the type, and allowed at every field for which the team lacks that. */
function fillsGap(problem: Problem, { route, vehicles }: Team, type: number, vehicle: number): boolean {
  const isLacking = (field: number): boolean => missingTypes(problem, field, vehicles).includes(type);
  return (
    problem.vehicleType[vehicle] === type &&
    !route.some((field) => isBarred(problem, field, vehicle) && isLacking(field))
  );
}

/** The vehicle joins the team that it speeds up most, if it speeds up any. */
function reinforce(problem: Problem, teams: readonly Team[], vehicle: number): boolean {
  const gains = teams.map(
    ({ route, vehicles }) =>
      scoreOf(problem, route, vehicles).makespan - scoreOf(problem, route, [...vehicles, vehicle]).makespan || 0,
  );
  const most = Math.max(0, ...gains);
  if (most === 0) return false;
  const team = teams[gains.indexOf(most)];
  team.vehicles = [...team.vehicles, vehicle];
  return true;
}

/** Fills gaps and strengthens teams with vehicles that are in none. Returns those that are left. */
function useSpares({ problem, added }: OldPlan, teams: readonly Team[]): Members {
  const inTeams = new Set(teams.flatMap(({ vehicles }) => vehicles));
  let spares: Members = [...problem.origin.keys()]
    .filter((vehicle) => !inTeams.has(vehicle))
    .sort((a, b) => problem.availableAt[a] - problem.availableAt[b]);
  for (const team of teams) {
    for (const type of typesLacking(problem, team)) {
      const spare = spares.find((vehicle) => fillsGap(problem, team, type, vehicle));
      if (spare === undefined) continue;
      team.vehicles = [...team.vehicles, spare];
      spares = without(spares, spare);
    }
  }
  const short = teams.filter(({ isShort }) => isShort);
  // New vehicles that make a whole team stay together.
  const newcomers = spares.filter((vehicle) => added.has(vehicle));
  const reserved = servesAnyField(problem, newcomers) ? newcomers : [];
  return spares.filter(
    (vehicle) => reserved.includes(vehicle) || !reinforce(problem, added.has(vehicle) ? teams : short, vehicle),
  );
}

/** Takes each missing type from the team that has most of it, and says whether that was enough. */
function borrow(problem: Problem, team: Team, teams: readonly Team[]): boolean {
  const loans = [...typesLacking(problem, team)].map((type) => {
    const ofType = ({ vehicles }: Team): Members =>
      vehicles.filter((vehicle) => fillsGap(problem, team, type, vehicle));
    const lender = teams.reduce((most, other) => (ofType(other).length > ofType(most).length ? other : most));
    return { lender, vehicle: ofType(lender).slice(1).at(-1) };
  });
  if (loans.some(({ vehicle }) => vehicle === undefined)) return false;
  for (const { lender, vehicle = 0 } of loans) {
    lender.vehicles = without(lender.vehicles, vehicle);
    team.vehicles = [...team.vehicles, vehicle];
  }
  return true;
}

function scheduleFor(old: OldPlan, teams: readonly Team[]): Schedule {
  const { problem, visits } = old;
  const teamAt = new Map(teams.flatMap(({ route, vehicles }) => route.map((field) => [field, vehicles] as const)));
  const kept = visits.flatMap((visit) => {
    const vehicles = teamAt.get(visit.field);
    return vehicles && hasAllTypes(problem, visit.field, vehicles) ? { ...visit, vehicles } : [];
  });
  const crews = teams.map(({ vehicles }) => vehicles);
  const fit = (field: number, crew: Members): Members | undefined =>
    canServe(problem, crew, field) ? crew : undefined;
  return bestOf(
    problem,
    variantsOf(old, kept).map((variant) => appendMissing(problem, variant, crews, fit)),
  );
}

export function repairTeams(old: OldPlan): RepairedTeams {
  const { problem, visits, away, added } = old;
  let teams = separateCrews(old).map(({ vehicles, hasLoss }): Team => {
    const route = visits.filter((visit) => vehicles.includes(visit.vehicles[0])).map(({ field }) => field);
    return { vehicles, route, isShort: hasLoss || vehicles.some((vehicle) => away.has(vehicle)) };
  });
  const spares = useSpares(old, teams);

  // A team waits for a vehicle that is away only if that pays.
  for (const team of teams) {
    for (const vehicle of team.vehicles.filter((member) => away.has(member))) {
      const others = without(team.vehicles, vehicle);
      const [alone, waiting] = [others, team.vehicles].map((vehicles) => scoreOf(problem, team.route, vehicles));
      if ((compareLateness(alone, waiting) || alone.makespan - waiting.makespan) < 0) team.vehicles = others;
    }
  }

  const broken = teams.filter((team) => typesLacking(problem, team).size > 0);
  const stranded = teams.filter(({ isShort, vehicles }) => isShort && !servesAnyField(problem, vehicles));
  const dissolved = teams.filter((team) =>
    broken.includes(team) ? !borrow(problem, team, teams) : stranded.includes(team),
  );
  teams = teams.filter((team) => !dissolved.includes(team));
  for (const vehicle of dissolved.flatMap(({ vehicles }) => vehicles)) reinforce(problem, teams, vehicle);
  teams.push({ vehicles: spares.filter((vehicle) => added.has(vehicle)), route: [], isShort: false });

  const fields = [...problem.demand.keys()];
  teams = teams.filter(({ vehicles }) => servesAnyField(problem, vehicles));
  const isCovered = fields.every((field) => teams.some(({ vehicles }) => canServe(problem, vehicles, field)));
  if (!isCovered) {
    teams = [{ vehicles: [...problem.origin.keys()], route: visits.map(({ field }) => field), isShort: false }];
  }
  return {
    teams: teams.map(({ vehicles }) => vehicles),
    schedule: scheduleFor(old, teams),
    isBroken: broken.length > 0 || stranded.length > 0 || !isCovered,
  };
}

// Settles under which rules the remaining work is planned, and from which schedule the search starts.
import type { Instance, Plan, Strategy } from "@windrow/core";
import {
  fitsTeamCount,
  hasRules,
  type Problem,
  resolveSettings,
  type Schedule,
  scored,
  teamsOf,
} from "@windrow/core/internal";
import type { SolveOptions } from "../solve.js";
import { canCoverFields } from "../vehicles.js";
import { bestOf } from "./crews.js";
import { frozenPart } from "./freeze.js";
import type { OldPlan } from "./old-plan.js";
import { repairCrews } from "./repair-crews.js";
import { repairTeams } from "./repair-teams.js";
import type { Members } from "./retime.js";

interface TeamRules {
  readonly strategy: Strategy;
  /** The pinned number of teams. */
  readonly teams: number | undefined;
  /** The teams, if they must stay as they are. */
  readonly kept: readonly Members[] | undefined;
}

export interface SearchSetup extends TeamRules {
  /** It may not suit a strategy or a number of teams that the caller has changed. */
  readonly repaired: Schedule;
  /** Its first visits, which every plan shares. */
  readonly frozen: Schedule;
}

/** The old plan to the letter, where it can still be followed and the repair did no better. */
function orAsPlanned({ problem, visits }: OldPlan, repaired: Schedule, rules: TeamRules): Schedule {
  if (!hasRules(problem)) return repaired;
  const fitting = [visits, repaired].filter(
    (one) => one.length === problem.fieldCount && fitsStrategy(problem, one, rules),
  );
  return fitting.length > 0 ? bestOf(problem, fitting) : repaired;
}

/** The largest number of teams, up to `wanted`, that the fleet can form while it keeps the schedule's teams. */
function pinnedTeamCount(problem: Problem, schedule: Schedule, wanted: number | undefined): number | undefined {
  for (let count = Math.min(wanted ?? 0, problem.vehicleCount); count > 0; count--) {
    const isPossible = problem.smallestTeam.every((least, type) => count * least <= problem.fleet[type]);
    if (isPossible && fitsTeamCount(problem, schedule, count) && canCoverFields(problem, count)) return count;
  }
  return undefined;
}

export interface Wishes extends Omit<TeamRules, "kept"> {
  /** Fixed teams are to be formed anew. The old crews then cannot finish anything, since no team changes. */
  readonly formsTeams: boolean;
}

export function wishesOf(
  instance: Instance,
  plan: Plan,
  options: Pick<SolveOptions, "strategy" | "teams" | "formulation"> & { readonly regroup?: boolean },
): Wishes {
  const name = options.strategy ?? (options.teams === undefined ? plan.strategy : "fixed");
  const hasPapersTeams = name === "fixed" && options.formulation === "paper" && options.teams === undefined;
  const { strategy, teams } = resolveSettings(
    instance,
    { strategy: hasPapersTeams ? "group" : name, teams: options.teams },
    1,
  );
  const isOther = plan.strategy === "flexible" || options.regroup === true || (teams ?? plan.teams) !== plan.teams;
  return { strategy, teams, formsTeams: strategy === "fixed" && isOther };
}

export function searchSetupOf(plan: Plan, old: OldPlan, { strategy, teams, formsTeams }: Wishes): SearchSetup {
  const { problem } = old;
  if (strategy === "flexible" || plan.strategy === "flexible") {
    const rules = { strategy, teams, kept: undefined };
    const repaired = orAsPlanned(old, repairCrews(old), rules);
    return { ...rules, repaired, frozen: frozenPart(problem, repaired, old) };
  }
  const repair = repairTeams(old);
  const isFree = formsTeams || (repair.isBroken && frozenPart(problem, repair.schedule, old).length === 0);
  // A pinned number follows the events: it falls with a team that is lost, and rises with one that is added.
  const wanted = plan.teams && Math.max(plan.teams, old.added.size > 0 ? repair.teams.length : 0);
  const kept = isFree ? undefined : repair.teams;
  const repaired = orAsPlanned(old, repair.schedule, { strategy, teams: teams ?? (wanted || undefined), kept });
  const frozen = kept ? frozenPart(problem, repaired, old) : [];
  return { strategy, teams: teams ?? pinnedTeamCount(problem, repaired, wanted), kept, repaired, frozen };
}

export function fitsStrategy(problem: Problem, schedule: Schedule, { strategy, teams, kept }: TeamRules): boolean {
  const { makespan, isFixed } = scored(problem, schedule);
  if (makespan === Infinity) return false;
  if (strategy === "flexible") return true;
  // A member may sit out all that is left, so a team at work can be a part of one that is kept.
  const isKept = (working: Members): boolean =>
    kept?.some((team) => working.every((vehicle) => team.includes(vehicle))) ?? true;
  return isFixed && (teams === undefined || fitsTeamCount(problem, schedule, teams)) && teamsOf(schedule).every(isKept);
}

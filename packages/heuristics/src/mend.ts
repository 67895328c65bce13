import type { Run } from "@windrow/core/internal";
import { type Schedule, scored, teamsOf } from "@windrow/core/kernel";
import { Allowance, isOutOfReach } from "./allowance.js";
import { Course } from "./course.js";
import { reserveWorkers } from "./pool.js";
import { CrewRunner, isBetter, type Runner, TeamRunner } from "./runner.js";
import { planOfTeams } from "./teams/team-plan.js";
import { terrainOf } from "./terrain.js";

const NEARLY_COLD = { from: 0.85, to: 1 } as const;

/**
 * Improves a schedule without heating it, for all of the run's time, so that most of it stays as it is. Fixed teams
 * keep their members.
 */
export async function mend(run: Run, start: Schedule): Promise<Schedule> {
  const { problem, settings } = run;
  if (problem.fieldCount === 0) return start;
  const terrain = terrainOf(problem);
  const first = scored(problem, start);
  const runners = Array.from({ length: settings.workers }, (): Runner => {
    if (settings.strategy === "flexible") return new CrewRunner(terrain, first);
    return new TeamRunner(terrain, planOfTeams(problem, teamsOf(start), start), "kept");
  });
  reserveWorkers(settings.workers);
  const course = new Course(run, settings.workers, []);
  const iterations = isOutOfReach(settings.iterations, run.remaining, settings.workers)
    ? Infinity
    : settings.iterations;
  await course.cool(runners, new Allowance(run.remaining, iterations), NEARLY_COLD);
  return course.best && isBetter(course.best, first) ? course.best.schedule : start;
}

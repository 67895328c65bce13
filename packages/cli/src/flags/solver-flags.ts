// The flags of every command that searches.
import { DEFAULT_SEED, DEFAULT_TIME_LIMIT, LIMITS, STRATEGY_NAMES } from "@windrow/core/internal";
import { ENGINE_NAMES, FORMULATION_NAMES, type SolveOptions } from "@windrow/planner/solve";
import { type Command, Option } from "commander";
import { warn } from "../terminal/streams.js";
import { anyWholeNumber, seconds, wholeNumber } from "./common.js";

/** Seconds. Start-up alone can use up a very short limit, which may then be passed by this much. */
const SHORTEST_SEARCH = 0.15;

export type SolverSettings = Pick<
  SolveOptions,
  "strategy" | "teams" | "engine" | "formulation" | "timeLimit" | "iterations" | "seed" | "workers"
>;

export interface SolverFlags extends SolverSettings {
  readonly quiet?: boolean;
}

/** `timeLimitHelp` says what the limit covers, where that is not the whole command. */
export function addSolverFlags(
  command: Command,
  timeLimitHelp: string = `seconds for the whole command (default: ${DEFAULT_TIME_LIMIT})`,
): Command {
  const options = [
    new Option("--strategy <name>", "crews regroup (flexible, the default for a first plan) or stay together").choices(
      STRATEGY_NAMES,
    ),
    new Option("--teams <n>", "pin the number of fixed teams").argParser(wholeNumber(1)),
    new Option("--engine <name>", "how to search; hybrid by default").choices(ENGINE_NAMES),
    new Option("--formulation <name>", "the model of --engine milp; tight by default").choices(FORMULATION_NAMES),
    new Option("--time-limit <seconds>", timeLimitHelp).argParser(seconds),
    new Option("--iterations <n>", "stop after so many in all; lifts the default limit").argParser(wholeNumber(0)),
    new Option("--seed <n>", `seed of the search (default: ${DEFAULT_SEED})`).argParser(anyWholeNumber),
    new Option("--workers <n>", "threads (default: one for each core that it may use)").argParser(
      wholeNumber(1, LIMITS.workers),
    ),
    new Option("-q, --quiet", "show no progress"),
  ];
  for (const option of options) command.addOption(option.helpGroup("Search:"));
  return command;
}

/** The flags that were given, as options of `solve`. */
export function solverSettings(flags: SolverFlags): SolverSettings {
  const { strategy, teams, engine, formulation, timeLimit, iterations, seed, workers } = flags;
  const settings = { strategy, teams, engine, formulation, timeLimit, iterations, seed, workers };
  return Object.fromEntries(Object.entries(settings).filter(([, value]) => value !== undefined));
}

/**
 * `solverSettings` for a command's one search. What has gone on start-up and reading is taken off the time limit, and
 * so is the `reserve` for writing, up to half of the rest.
 */
export function remainingSettings(flags: SolverFlags, reserve: number = 0): SolverSettings {
  const settings = solverSettings(flags);
  const limit = flags.timeLimit ?? (flags.iterations === undefined ? DEFAULT_TIME_LIMIT : undefined);
  if (limit === undefined) return settings;
  const spent = process.uptime();
  // A slow import, such as one that waits for road times, must not leave a user who set no limit without a search.
  const left = Math.max(limit - spent, flags.timeLimit === undefined ? limit / 2 : -Infinity);
  if (limit >= 1 && left < limit / 4 && !flags.quiet) {
    warn(`Starting and reading took ${spent.toFixed(1)} s of ${limit} s. For a better plan, raise --time-limit.`);
  }
  const least = Math.min(limit, SHORTEST_SEARCH, left + SHORTEST_SEARCH);
  return { ...settings, timeLimit: Math.max(0, left - reserve, left / 2, least) };
}

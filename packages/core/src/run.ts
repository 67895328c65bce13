import { BoundLog } from "./bound-log.js";
import { buildPlan } from "./build-plan.js";
import { Caller } from "./caller.js";
import { InputError } from "./common/errors.js";
import { showNumber } from "./common/text.js";
import { requireValidPlan } from "./evaluate.js";
import { hasRules } from "./features.js";
import { quickLatenessBound } from "./lateness-bound.js";
import { type EngineOptions, resolveSettings, type Settings } from "./options.js";
import { parseInstance, parsePlan } from "./parse.js";
import { compileProblem, type Problem } from "./problem.js";
import { quickBound } from "./quick-bound.js";
import { ruleOfThumb } from "./rule-of-thumb.js";
import { fitsTeamCount, type Schedule, type Scored, scored } from "./schedule.js";
import type { Instance, InstanceInput } from "./schema/instance.js";
import type { Plan, SearchRecord } from "./schema/plan.js";
import { compareScores, compareSpans, isLeastLateness } from "./score.js";
import { isAtLeast } from "./time-origin.js";
import { scheduleOf, timedScheduleOf } from "./visits.js";

const HISTORY_LENGTH = 200;
const TICK_MS = 100;
/** Without a reason, each `abort` builds an exception with its stack, which shows in the time of a small proof. */
const OVER = "The run is over";

/**
 * One solve in progress: the best plan and bound so far, in the problem's times, and the clock. Methods take turns on
 * it, or share it.
 */
export class Run {
  readonly instance: Instance;
  readonly problem: Problem;
  readonly settings: Settings;
  /** There is a plan from the first moment, so a run can end at any time. */
  best: Scored;
  /** The best plan with fixed teams. */
  bestFixed: Scored;
  /** The same two by lateness and makespan alone, which is what proofs and bounds concern. They differ only with a `crewChangeCost`. */
  shortest: Scored;
  shortestFixed: Scored;
  /** No plan has less lateness. */
  latenessBound = 0;
  /** The caller's plan, if there is one. It has been offered already. */
  readonly warmStart: Schedule | undefined;
  /** Bounds that lay above a valid plan. Each is a fault of ours; the plan is not harmed by it. */
  readonly faults: string[] = [];
  iterations = 0;
  phase = "starting";

  private readonly startedAt: number;
  private readonly caller: Caller;
  private readonly ending: AbortController = new AbortController();
  private readonly cuttingOff: AbortController = new AbortController();
  private readonly warnings: string[] = [];
  private readonly bounds: BoundLog = new BoundLog();
  private history: SearchRecord["history"] = [];
  private timer: ReturnType<typeof setTimeout> | undefined;

  constructor(
    instance: Instance,
    settings: Settings,
    options: EngineOptions,
    startedAt: number,
    problem: Problem = compileProblem(instance),
  ) {
    this.instance = instance;
    this.settings = settings;
    this.caller = new Caller(options, this.tick);
    this.startedAt = startedAt;
    this.problem = problem;
    this.best = scored(this.problem, ruleOfThumb(this.problem, settings.teams));
    this.bestFixed = this.best;
    this.shortest = this.best;
    this.shortestFixed = this.best;
    this.raiseBound(quickBound(this.problem), "quick");
    this.raiseLatenessBound(quickLatenessBound(this.problem));
    this.warmStart = options.warmStart === undefined ? undefined : this.readWarmStart(options.warmStart);
    if (this.warmStart) this.offer(this.warmStart);
  }

  /** Aborted when the time is up, the caller aborts, or the plan is proven. Work in other threads stops on it. */
  get signal(): AbortSignal {
    return this.ending.signal;
  }

  /** The same, but not by a proof. */
  get cutOffSignal(): AbortSignal {
    return this.cuttingOff.signal;
  }

  get elapsed(): number {
    return (performance.now() - this.startedAt) / 1000;
  }

  /** Seconds; Infinity without a time limit. */
  get remaining(): number {
    return Math.max(0, this.settings.timeLimit - this.elapsed);
  }

  get lowerBound(): number {
    return this.bounds.best.value;
  }

  /** The bound that the run began with. Unlike `lowerBound`, it is the same in every engine. */
  get firstBound(): number {
    return this.bounds.of("quick");
  }

  /** Lateness and makespan are settled. The later terms of the objective are not. */
  get isProven(): boolean {
    const { lateness, makespan } = this.shortest;
    return isLeastLateness(lateness, this.latenessBound, makespan) && isAtLeast(this.lowerBound, makespan, 0);
  }

  /** The time is up or the caller has aborted. */
  get isCutOff(): boolean {
    return this.remaining === 0 || this.caller.hasAborted || this.caller.failure !== undefined;
  }

  get isOver(): boolean {
    return this.isCutOff || this.isProven;
  }

  /** Keeps the schedule if it suits the strategy and is the best so far, and says whether it was. */
  offer(schedule: Schedule): boolean {
    const candidate = scored(this.problem, schedule);
    if (!this.suitsStrategy(candidate)) return false;
    if (candidate.isFixed && compareScores(candidate, this.bestFixed) < 0) this.bestFixed = candidate;
    if (candidate.isFixed && compareSpans(candidate, this.shortestFixed) < 0) this.shortestFixed = candidate;
    if (compareSpans(candidate, this.shortest) < 0) this.shortest = candidate;
    const isBest = compareScores(candidate, this.best) < 0;
    if (isBest) this.best = candidate;
    this.dropFaultyBounds();
    this.record();
    return isBest;
  }

  /**
   * The bound must hold for the run's strategy and teams, and for all plans that are no later than the best so far.
   * Lateness only falls, so it stays valid. A proof is both bounds at the figures of the shortest plan.
   */
  raiseBound(value: number, method: string): void {
    this.bounds.raise(value, method);
    this.dropFaultyBounds();
    this.record();
  }

  raiseLatenessBound(value: number): void {
    this.latenessBound = Math.max(this.latenessBound, value);
    this.dropFaultyBounds();
    this.record();
  }

  warn(message: string): void {
    if (!this.warnings.includes(message)) this.warnings.push(message);
  }

  /** Lets `work` improve the run, and returns the checked plan. */
  async complete(engine: string, work: (run: Run) => Promise<void>): Promise<Plan> {
    await this.perform(work);
    return this.toPlan(engine);
  }

  /**
   * Lets `work` solve a problem that is derived from this one, with a share of the time and the iterations that are
   * left. Its plans and bounds are its own. `onTick` is called as for progress, and at the end.
   */
  async solvePart(
    problem: Problem,
    share: number,
    work: (run: Run) => Promise<void>,
    onTick?: (run: Run) => void,
  ): Promise<Run> {
    const iterations = Math.max(0, this.settings.iterations - this.iterations);
    // Counted iterations must not be cut short by a share of the time, or equal runs would differ.
    const isCounted = iterations < Infinity;
    const timeLimit = this.isCutOff ? 0 : isCounted ? this.remaining : share * this.remaining;
    const settings = { ...this.settings, timeLimit, iterations: Math.floor(share * iterations) };
    const before = this.iterations;
    const onProgress = (): void => {
      this.iterations = before + part.iterations;
      onTick?.(part);
    };
    const part: Run = new Run(
      this.instance,
      settings,
      { signal: this.cutOffSignal, onProgress },
      performance.now(),
      problem,
    );
    await part.perform(work);
    for (const warning of part.warnings) this.warn(warning);
    this.faults.push(...part.faults);
    return part;
  }

  private async perform(work: (run: Run) => Promise<void>): Promise<void> {
    this.caller.listen();
    try {
      this.tick();
      await work(this);
      this.report();
    } finally {
      clearTimeout(this.timer);
      this.caller.stopListening();
      this.cuttingOff.abort(OVER);
      this.ending.abort(OVER);
    }
    await this.caller.settle();
  }

  private readonly tick = (): void => {
    this.report();
    if (this.isCutOff) this.cuttingOff.abort(OVER);
    if (this.isOver) this.ending.abort(OVER);
    clearTimeout(this.timer);
    this.timer = setTimeout(this.tick, this.isCutOff ? TICK_MS : Math.min(TICK_MS, this.remaining * 1000));
  };

  private report(): void {
    const { timeLimit, iterations } = this.settings;
    const { timeOrigin } = this.problem;
    const point = this.standing();
    this.caller.report({
      ...point,
      ...(timeOrigin > 0 && { timeOrigin }),
      share: Math.min(1, Math.max(point.seconds / timeLimit, this.iterations / iterations || 0)),
      phase: this.phase,
      iterations: this.iterations,
    });
  }

  /** On the instance's clock. */
  private standing(): SearchRecord["history"][number] {
    const { timeOrigin } = this.problem;
    const { makespan, lateness } = this.best;
    const lowerBound = timeOrigin + Math.min(this.lowerBound, makespan);
    return { seconds: this.elapsed, makespan: timeOrigin + makespan, lowerBound, ...(lateness > 0 && { lateness }) };
  }

  private suitsStrategy({ schedule, makespan, isFixed }: Scored): boolean {
    const { strategy, teams } = this.settings;
    if (makespan === Infinity) return false;
    if (strategy === "flexible") return true;
    return isFixed && (teams === undefined || fitsTeamCount(this.problem, schedule, teams));
  }

  private readWarmStart(data: Plan): Schedule {
    const source = "The warm start";
    const plan = parsePlan(data, source);
    // What it claims about bounds and teams is of no concern: only its visits are used.
    const claims = { strategy: "flexible", teams: undefined, status: "feasible", lowerBound: 0 } as const;
    requireValidPlan(this.instance, { ...plan, ...claims }, source);
    const readers = hasRules(this.problem) ? [scheduleOf, timedScheduleOf] : [scheduleOf];
    const candidates = readers.map((read) => scored(this.problem, read(this.instance, plan.visits)));
    const [best] = candidates.filter((candidate) => this.suitsStrategy(candidate)).sort(compareScores);
    if (best) return best.schedule;
    const fault = candidates.some(({ isFixed }) => isFixed)
      ? `does not split the fleet into ${this.settings.teams} teams`
      : "changes crews";
    throw new InputError(
      `it ${fault}, which this strategy forbids; solve with its own strategy, or without it`,
      source,
    );
  }

  private reportFault(bound: string): void {
    const fault = `A bound of ${bound} lay above a valid plan and was discarded.`;
    this.faults.push(fault);
    this.warn(`${fault} This is a fault of Windrow's; please report it with the instance.`);
  }

  private dropFaultyBounds(): void {
    const { lateness, makespan } = this.shortest;
    if (!isLeastLateness(this.latenessBound, lateness, makespan)) {
      this.reportFault(`${showNumber(this.latenessBound)} on the lateness`);
      this.latenessBound = 0;
    }
    for (const { value, method } of this.bounds.dropAbove(makespan)) {
      this.reportFault(`${showNumber(this.problem.timeOrigin + value)} (${method})`);
      const { lowerBound } = this.standing();
      this.history = this.history.map((point) => ({ ...point, lowerBound: Math.min(point.lowerBound, lowerBound) }));
    }
  }

  private record(): void {
    if (this.isProven) this.ending.abort(OVER);
    const point = this.standing();
    const last = this.history.at(-1);
    if (last?.makespan === point.makespan && last.lowerBound === point.lowerBound && last.lateness === point.lateness)
      return;
    if (this.history.length === HISTORY_LENGTH) this.history = this.history.filter((_, index) => index % 2 === 0);
    this.history.push(point);
  }

  private stoppedBy(): SearchRecord["stoppedBy"] {
    if (this.isProven) return "proof";
    if (this.caller.hasAborted) return "abort";
    if (this.iterations >= this.settings.iterations) return "iterations";
    return this.elapsed >= 0.9 * this.settings.timeLimit ? "time" : "exhaustion";
  }

  /** The best plan so far, checked. */
  toPlan(engine: string): Plan {
    const { strategy, teams, workers, seed } = this.settings;
    const { iterations, history } = this;
    const { timeOrigin } = this.problem;
    const isComparable = isLeastLateness(this.bestFixed.lateness, this.best.lateness, this.best.makespan);
    return buildPlan(this.instance, this.problem, this.best.schedule, {
      strategy,
      teams,
      engine,
      lowerBound: timeOrigin + this.lowerBound,
      latenessBound: this.latenessBound,
      boundMethod: this.bounds.best.method,
      fixedMakespan: strategy === "flexible" && isComparable ? timeOrigin + this.bestFixed.makespan : undefined,
      warnings: this.warnings.length > 0 ? this.warnings : undefined,
      search: { seconds: this.elapsed, iterations, workers, seed, stoppedBy: this.stoppedBy(), history },
    });
  }
}

/** Checks the input and starts the clock. `cores` is the number of workers unless the options give one. */
export function startRun(instance: InstanceInput, options: EngineOptions, cores: number): Run {
  const startedAt = performance.now();
  const parsed = parseInstance(instance, "The instance");
  return new Run(parsed, resolveSettings(parsed, options, cores), options, startedAt);
}

import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Piscina } from "piscina";
import type { Job } from "./thread.js";

/** Of a lane that does not stay warm. WebAssembly never gives memory back, so idle threads are let go. */
const IDLE_MS = 10_000;

export interface LaneSettings {
  /** The worker file, which lies beside the module of that `import.meta.url`. */
  readonly file: string;
  readonly beside: string;
  /** Its threads start at once and stay. Otherwise each starts when a task needs it. */
  readonly staysWarm: boolean;
  /** How many threads it has room for until `reserve` asks for more. */
  readonly size: number;
}

const lanes = new Set<Lane>();

/**
 * Piscina tries `require` first, and Node aborts the whole process if a thread is ended while it links an ES module
 * that way. Forbidden to, Piscina falls back to `import`. The bundle's worker files are CommonJS, as the package.json
 * beside them says. They get no flag, since a user's preloaded script may need to require an ES module.
 */
function threadFlags(path: string | undefined): string[] {
  const isBundle = path !== undefined && existsSync(join(dirname(path), "package.json"));
  return isBundle ? [] : ["--no-experimental-require-module"];
}

/** False if a bundler has moved our code away from the files that the threads load. */
export function canStartThreads(): boolean {
  return [...lanes].every((lane) => lane.path !== undefined);
}

/**
 * Worker threads for one kind of task, shared by all solves of a process. Long tasks have lanes of their own, so that
 * short ones never queue behind them. Idle threads do not keep the process alive.
 */
export class Lane {
  private readonly settings: LaneSettings;
  private pool: Piscina | undefined;
  private size: number;
  private busyMs = 0;
  private located: string | undefined;

  constructor(settings: LaneSettings) {
    this.settings = settings;
    this.size = settings.size;
    lanes.add(this);
  }

  /** Of the worker file, if it is there. Bundlers would rewrite a `new URL`, and may leave `import.meta.url` empty. */
  get path(): string | undefined {
    const { file, beside } = this.settings;
    if (this.located === undefined && String(beside).startsWith("file:")) {
      const path = join(dirname(fileURLToPath(beside)), file);
      // Webpack keeps the path that the file had at build time, but takes out the means to load Piscina.
      if (existsSync(path) && createRequire(beside) !== undefined) this.located = path;
    }
    return this.located;
  }

  /** How long its threads have worked on average, which tells how much of their code is compiled by now. */
  get secondsWorked(): number {
    return this.busyMs / 1000 / this.size;
  }

  /** For tests of what happens when a thread dies. */
  get threads(): readonly { readonly threadId: number; terminate(): Promise<number> }[] {
    return this.pool?.threads ?? [];
  }

  /** Makes room for so many tasks at once. A lane grows to the most that was asked of it. */
  reserve(count: number): void {
    if (count > this.size) {
      // The old pool finishes the tasks that it has. Nobody waits for it, and a failure to close changes nothing.
      this.pool?.close().catch(() => undefined);
      this.pool = undefined;
      this.busyMs = 0;
      this.size = count;
    }
    this.pool ??= this.startPool();
  }

  /** Rejects if the thread dies. `ending` takes the job off the queue, or ends the thread that has it. */
  async run<Task, Result>(name: string, job: Job<Task>, ending: AbortSignal): Promise<Result> {
    this.pool ??= this.startPool();
    const startedAt = performance.now();
    try {
      // Piscina's type for the list leaves ports out.
      return await this.pool.run(job, { name, signal: ending, transferList: (job.port ? [job.port] : []) as never });
    } finally {
      this.busyMs += performance.now() - startedAt;
    }
  }

  private startPool(): Piscina {
    const { beside, staysWarm } = this.settings;
    // Loaded on first use, and from where it is installed: it finds its own worker file by its path.
    const { Piscina }: typeof import("piscina") = createRequire(beside)("piscina");
    const pool = new Piscina({
      filename: this.path,
      minThreads: staysWarm ? this.size : 0,
      maxThreads: this.size,
      idleTimeout: IDLE_MS,
      recordTiming: false,
      // The caller's flags, such as --input-type or a loader, may not suit a worker.
      execArgv: threadFlags(this.path),
    });
    // A thread that dies at work rejects its task. One that dies idle is simply replaced.
    pool.on("error", () => undefined);
    // If a thread dies while it starts, Piscina starts no other, and its queue would wait for ever.
    const dropIfStuck = (): void => {
      if (pool.threads.length > 0 || pool.queueSize === 0) return;
      if (this.pool === pool) this.pool = undefined;
      pool.destroy().catch(() => undefined);
    };
    pool.on("workerDestroy", () => setImmediate(dropIfStuck));
    return pool;
  }
}

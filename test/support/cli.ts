// Runs the built command as a user would.
import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const BIN = join(ROOT, "bin", "windrow.js");

export interface Outcome {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
  readonly stdout: string;
  readonly stderr: string;
}

export interface RunOptions {
  readonly cwd?: string;
  readonly input?: string | Uint8Array;
  readonly env?: NodeJS.ProcessEnv;
}

export interface Running {
  readonly child: ChildProcessWithoutNullStreams;
  readonly outcome: Promise<Outcome>;
  /** Resolves once standard error matches, and rejects if the command ends first. */
  said(pattern: RegExp): Promise<void>;
}

/** Starts the command, and leaves its standard input open. */
export function startWindrow(args: readonly string[], { cwd, env }: RunOptions = {}): Running {
  const child = spawn(process.execPath, [BIN, ...args], { cwd, env: { ...process.env, ...env } });
  const text = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"] as const) {
    child[name].setEncoding("utf8").on("data", (chunk: string) => {
      text[name] += chunk;
    });
  }
  // A command may end without reading its input.
  child.stdin.on("error", () => {});
  const outcome = new Promise<Outcome>((resolve, reject) => {
    child.on("error", reject).on("close", (code, signal) => resolve({ code, signal, ...text }));
  });
  const said = (pattern: RegExp): Promise<void> =>
    new Promise((resolve, reject) => {
      const look = (): unknown => pattern.test(text.stderr) && resolve();
      look();
      child.stderr.on("data", look);
      outcome.then(() => reject(new Error(`The command ended without saying ${pattern}:\n${text.stderr}`)), reject);
    });
  return { child, outcome, said };
}

export function windrow(args: readonly string[], options: RunOptions = {}): Promise<Outcome> {
  const { child, outcome } = startWindrow(args, options);
  child.stdin.end(options.input);
  return outcome;
}

export interface Scratch {
  readonly folder: string;
  path(name: string): string;
  /** Writes text and bytes as they are, and anything else as JSON. Returns the path. */
  write(name: string, content: unknown): string;
  read(name: string): string;
  /** Runs the command in the folder. */
  run(...args: string[]): Promise<Outcome>;
}

/** An empty folder that is removed when the current test ends. */
export function scratch(): Scratch {
  const folder = mkdtempSync(join(tmpdir(), "windrow-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  const path = (name: string): string => join(folder, name);
  return {
    folder,
    path,
    write(name, content) {
      const isRaw = typeof content === "string" || content instanceof Uint8Array;
      writeFileSync(path(name), isRaw ? content : JSON.stringify(content));
      return path(name);
    },
    read: (name) => readFileSync(path(name), "utf8"),
    run: (...args) => windrow(args, { cwd: folder }),
  };
}

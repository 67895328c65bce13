// Starts `windrow app` as a user would, and talks to it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { BIN, ROOT, scratch } from "./cli.js";

export const SEASON_FIXTURE = join(ROOT, "test", "fixtures", "v1", "season");

/** `launcher` is the command that runs Windrow. The caller ends the server. */
export async function launchApp(folder: string, launcher = [process.execPath, BIN], flags = ["--no-open"], env = {}) {
  const child = spawn(launcher[0], [...launcher.slice(1), "app", folder, ...flags], {
    env: { ...process.env, ...env },
  });
  let stderr = "";
  child.stderr.on("data", (chunk) => {
    stderr += chunk;
  });
  const ended = once(child, "close");
  const line = await Promise.race([
    once(child.stdout, "data").then(String),
    ended.then(() => Promise.reject(new Error(`The app did not start:\n${stderr}`))),
  ]);
  const url = line.split("\n")[0];
  const { origin, port, searchParams } = new URL(url);
  const token = searchParams.get("token");
  const post = (path: string, body: unknown = {}, { headers = {}, ...rest }: RequestInit = {}) =>
    fetch(origin + path, {
      method: "POST",
      body: typeof body === "string" ? body : JSON.stringify(body),
      headers: { Authorization: `Bearer ${token}`, ...headers },
      ...rest,
    });
  const ask = async (path: string, body: unknown = {}) => {
    const response = await post(path, body);
    const answer = await response.json();
    expect(response.status, answer.error).toBe(200);
    return answer;
  };
  const state = () => ask("/season/state");
  const tryChange = async (path: string, body = {}) =>
    post(`/season/${path}`, { ...body, revision: (await state()).revision });
  const change = async (path: string, body = {}) =>
    ask(`/season/${path}`, { ...body, revision: (await state()).revision });
  const stop = (signal: NodeJS.Signals = "SIGTERM") => {
    child.kill(signal);
    return ended;
  };
  return { url, origin, port: Number(port), token, post, ask, state, tryChange, change, stop, stderr: () => stderr };
}

export type App = Awaited<ReturnType<typeof launchApp>>;

/** For one test. A stack trace on standard error fails it. */
export async function startApp(...args: Parameters<typeof launchApp>): Promise<App> {
  const app = await launchApp(...args);
  onTestFinished(async () => {
    await app.stop();
    expect(app.stderr()).not.toMatch(/^\s+at /m);
  });
  return app;
}

/** A copy of the stored season, in a folder that has nothing else beside it. */
export function storedSeason(): string {
  const folder = scratch().path("season");
  cpSync(SEASON_FIXTURE, folder, { recursive: true });
  return folder;
}

export function eventsIn(text: string) {
  return [...text.matchAll(/^event: (\w+)\ndata: (.*)$/gm)].map(([, event, data]) => ({
    event,
    data: JSON.parse(data),
  }));
}

import { spawnSync } from "node:child_process";
import {
  existsSync,
  linkSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  truncateSync,
} from "node:fs";
import { describe, expect, test } from "vitest";
import { checkPlan, generateSeason } from "../dist/cli/index.js";
import { BIN, scratch, startWindrow, windrow } from "./support/cli.js";

const season = generateSeason({ fields: 60, fleet: { harvester: 3, transfer: 4, transport: 9 } });
// Longer than a test may take, so a test that passes has not waited for it.
const endless = ["--engine", "alns", "--workers", "1", "--time-limit", "600"];
const isWindows = process.platform === "win32";

function withSeason() {
  const files = scratch();
  files.write("in.json", season);
  return files;
}

async function searching(files, ...flags) {
  const running = startWindrow(["solve", "in.json", ...endless, ...flags], {
    cwd: files.folder,
    env: { TMPDIR: files.folder },
  });
  await running.said(/makespan/);
  return running;
}

function inShell(files, script) {
  const env = { ...process.env, NODE: process.execPath, BIN, TMPDIR: files.folder };
  const windrow = 'windrow() { "$NODE" "$BIN" "$@"; }';
  return spawnSync("sh", ["-c", `${windrow}; ${script}`], { cwd: files.folder, env, encoding: "utf8" });
}

function rescuedPlan(stderr) {
  return JSON.parse(readFileSync(/saved as (.*)/.exec(stderr)[1], "utf8"));
}

describe.skipIf(isWindows)("signals", () => {
  test.each(["SIGINT", "SIGTERM"])(
    "%s in the search prints and saves the best plan, even if it comes twice",
    async (name) => {
      const files = withSeason();
      const { child, outcome, said } = await searching(files, "--out", "plan.json");
      child.kill(name);
      await said(/Stopping/);
      child.kill(name);
      const { code, stdout } = await outcome;
      expect(code).toBe(0);
      expect(stdout).toMatch(/Search .*interrupted/);
      expect(checkPlan(season, JSON.parse(files.read("plan.json")))).toEqual([]);
    },
  );

  test("Ctrl-C while reading ends the command, and leaves the files alone", async () => {
    const files = scratch();
    files.write("plan.json", "yesterday's");
    const { child, outcome } = startWindrow(["solve", "-", "--out", "plan.json"], { cwd: files.folder });
    // More than a pipe holds, so the write ends only once the command is reading.
    await new Promise((resolve) => child.stdin.write(" ".repeat(2 ** 21), resolve));
    child.kill("SIGINT");
    expect((await outcome).signal).toBe("SIGINT");
    expect(readdirSync(files.folder)).toEqual(["plan.json"]);
    expect(files.read("plan.json")).toBe("yesterday's");
  });

  test("SIGTERM while the result is being written does not cut it short", async () => {
    const large = generateSeason({ fields: 1500, fleet: { harvester: 2, transfer: 20, transport: 40 } });
    const { child, outcome } = startWindrow([
      "solve",
      scratch().write("in.json", large),
      "--json",
      "--time-limit",
      "0",
    ]);
    child.stdout.once("data", () => child.kill("SIGTERM"));
    const { code, stdout } = await outcome;
    expect(code).toBe(0);
    expect(JSON.parse(stdout).visits).toHaveLength(1500);
  });
});

describe.skipIf(isWindows)("outputs", () => {
  test("closed pipes do not keep the plan from being saved", async () => {
    const files = withSeason();
    const args = ["solve", "in.json", "--time-limit", "0", "--out", "plan.json"];
    const { child, outcome } = startWindrow(args, { cwd: files.folder });
    child.stdout.destroy();
    child.stderr.destroy();
    expect((await outcome).code).toBe(0);
    expect(checkPlan(season, JSON.parse(files.read("plan.json")))).toEqual([]);
  });

  test.each([
    [["--out", "nowhere/plan.json"], /there is no folder "nowhere"/],
    [["--report", "folder"], /it is a folder/],
    [["--out", "in.json/plan.json"], /a part of its path is a file/],
    [["--out", "loop.json"], /links lead in a circle/],
    [["--out", "folder/../in.json"], /would replace the input "in\.json"/],
    [["--out", "soft.json"], /would replace the input/],
    [["--out", "hard.json"], /would replace the input/],
    [["--out", "plan.html", "--report", "./dangling.html"], /would replace the output "plan\.html"/],
  ])("%j is refused before the search", async (flags, message) => {
    const files = withSeason();
    mkdirSync(files.path("folder"));
    symlinkSync("in.json", files.path("soft.json"));
    symlinkSync("plan.html", files.path("dangling.html"));
    symlinkSync("loop.json", files.path("loop.json"));
    linkSync(files.path("in.json"), files.path("hard.json"));
    const before = readdirSync(files.folder);
    const { code, stderr } = await files.run("solve", "in.json", ...endless, ...flags);
    expect(stderr).toMatch(message);
    expect(code).toBe(2);
    expect(readdirSync(files.folder)).toEqual(before);
    expect(JSON.parse(files.read("in.json"))).toEqual(season);
  });

  test("an input behind a redirection is not replaced either", () => {
    const files = withSeason();
    for (const script of ["windrow solve - --out in.json < in.json", "windrow solve in.json >> in.json"]) {
      expect(inShell(files, script)).toMatchObject({ status: 2, stderr: expect.stringContaining("would replace") });
    }
    expect(JSON.parse(files.read("in.json"))).toEqual(season);
  });

  test("a link and a named pipe are written through, not replaced", () => {
    const files = withSeason();
    symlinkSync("target.json", files.path("link.json"));
    inShell(
      files,
      "mkfifo pipe; cat pipe > piped.json & windrow solve in.json --time-limit 0 -o pipe -o link.json; wait",
    );
    expect(lstatSync(files.path("link.json")).isSymbolicLink()).toBe(true);
    expect(lstatSync(files.path("pipe")).isFIFO()).toBe(true);
    expect(files.read("piped.json")).toBe(files.read("target.json"));
  });

  test("a write that fails after the search loses neither the plan nor the other outputs", async () => {
    const files = withSeason();
    mkdirSync(files.path("stick"));
    const { child, outcome } = await searching(files, "--out", "stick/plan.json", "--report", "plan.html");
    rmSync(files.path("stick"), { recursive: true });
    child.kill("SIGINT");
    const { code, stdout, stderr } = await outcome;
    expect(code).toBe(2);
    expect(stderr).toContain("stick/plan.json: cannot be written");
    expect(checkPlan(season, rescuedPlan(stderr))).toEqual([]);
    expect(stdout).toContain("Makespan");
    expect(existsSync(files.path("plan.html"))).toBe(true);
  });

  test.each(["--out plan.json", "--json > printed.json"])("a disk that fills up during %s is noticed", (flags) => {
    const files = withSeason();
    files.write("plan.json", "yesterday's");
    const { status, stderr } = inShell(files, `ulimit -f 2; windrow solve in.json --time-limit 0 ${flags}`);
    expect(status).toBe(2);
    expect(files.read("plan.json")).toBe("yesterday's");
    const printed = stderr.slice(stderr.indexOf("{"), stderr.lastIndexOf("}") + 1);
    expect(checkPlan(season, JSON.parse(printed))).toEqual([]);
  });
});

describe("limits", () => {
  test("a file above the size limit is refused unread", async () => {
    const files = withSeason();
    truncateSync(files.path("in.json"), 257 * 2 ** 20);
    const { code, stderr } = await windrow(["solve", files.path("in.json")]);
    expect(stderr).toContain("limit of 256 MB");
    expect(code).toBe(2);
  });

  test("a file of 100 MB is read", async () => {
    const input = JSON.stringify({ ...season, meta: "x".repeat(100 * 2 ** 20) });
    const { stdout } = await windrow(["solve", "-", "--time-limit", "0", "--json"], { input });
    expect(JSON.parse(stdout).visits).toHaveLength(60);
  });

  test("endless nesting is refused within a small heap", async () => {
    const input = `{"fleet":{},"fields":[],"meta":${"[".repeat(9e6)}`;
    const { code, stderr } = await windrow(["solve", "-"], {
      input,
      env: { NODE_OPTIONS: "--max-old-space-size=128" },
    });
    expect(stderr).toContain("nested more than 100 levels");
    expect(code).toBe(2);
  });
});

test("a fault of ours exits with 70 and asks for a report", async () => {
  const files = scratch();
  const sabotage = files.write("sabotage.cjs", 'Math.round = () => { throw new Error("sabotaged"); };');
  const { code, stderr } = await windrow(["generate"], {
    env: { NODE_OPTIONS: `--require ${JSON.stringify(sabotage)}` },
  });
  expect(stderr).toMatch(/Please report this.*sabotaged/s);
  expect(code).toBe(70);
});

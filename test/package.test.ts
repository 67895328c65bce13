// The package as users get it. All is built in a copy, since packing rebuilds dist/ and other tests are running on it.
import { execFile } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { box, geoPackage, wkbPolygon } from "../packages/import/test/support/field-files.js";
import { eventsIn, launchApp } from "./support/app.js";
import { ROOT } from "./support/cli.js";

const NPM_FLAGS = ["--prefer-offline", "--no-audit", "--no-fund", "--loglevel=error"];
const NOT_SOURCE = /(^|[\\/])(node_modules|dist|out|\.git|\.turbo)$|\.tgz$/;
const INSTALL_MS = 600_000;

const CONSUMER = `
import { checkPlan, type Instance, type Plan, renderPlan, replan, solve } from "windrow";
import { generatePaperInstance, InputError } from "windrow/core";
import { alns } from "windrow/heuristics";
import { bnb, milp } from "windrow/milp";

const instance: Instance = generatePaperInstance({ fields: 3, fleet: { harvester: 2, transfer: 2, transport: 3 } });
const larger = generatePaperInstance({ fields: 12, fleet: { harvester: 2, transfer: 3, transport: 5 } });
const searched: Plan = await alns.solve(larger, { iterations: 200, workers: 2 });
const exact: Plan[] = await Promise.all([solve, bnb.solve, milp.solve].map((run) => run(instance, { timeLimit: 50 })));
const rest = await replan(larger, searched, { at: 90, events: { lose: ["T1"] }, iterations: 100, engine: "alns" });
// @ts-expect-error The types are real, and not any.
const refusal = await solve(instance, { strategy: "rigid" }).catch((error: unknown) => error);

console.log(JSON.stringify({
  hasSearched: (searched.search?.iterations ?? 0) > 0,
  statuses: exact.map((plan) => plan.status),
  warnings: [searched, ...exact].flatMap((plan) => plan.warnings ?? []),
  violations: checkPlan(rest.instance, rest.plan),
  hasPage: String(await renderPlan("html", larger, searched)).includes("<script"),
  isInputError: refusal instanceof InputError,
}));
`;

/** No types but the package's own: a user need not have those that this repository is built with. */
const COMPILER_OPTIONS = { strict: true, module: "nodenext", target: "es2022", types: [], skipLibCheck: false };

let folder: string;

/** `npm test` passes on where it runs, and a git hook which repository. Neither may reach the copy. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(?!config_)|npm_config_(local_)?prefix|git_|vitest)/i.test(name),
  ),
);

async function run(cwd: string, command: string, ...args: string[]): Promise<string> {
  const shell = process.platform === "win32" && command.startsWith("np");
  try {
    return (await promisify(execFile)(command, args, { cwd, env, shell })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

async function install(name: string, spec: string): Promise<void> {
  const project = join(folder, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), JSON.stringify({ private: true, type: "module" }));
  writeFileSync(join(project, "tsconfig.json"), JSON.stringify({ compilerOptions: COMPILER_OPTIONS }));
  writeFileSync(join(project, "main.ts"), CONSUMER);
  await run(project, "npm", "install", spec, ...NPM_FLAGS);
}

async function installPacked(source: string): Promise<void> {
  await run(source, "npm", "ci", "--include=dev", "--ignore-scripts", ...NPM_FLAGS);
  await run(source, "npm", "pack", "--pack-destination", folder, ...NPM_FLAGS);
  await install("tarball", join(folder, readdirSync(folder).find((name) => name.endsWith(".tgz")) ?? ""));
}

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "windrow-package-"));
  const source = join(folder, "source");
  cpSync(ROOT, source, { recursive: true, filter: (path) => !NOT_SOURCE.test(path.slice(ROOT.length - 1)) });
  const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
  await run(source, "git", "init", "--quiet");
  await run(source, "git", "add", "--all");
  await run(source, "git", ...settings.flatMap((setting) => ["-c", setting]), "commit", "--no-verify", "-qm", "Copy");
  const outcomes = await Promise.allSettled([installPacked(source), install("git", `git+${pathToFileURL(source)}`)]);
  for (const outcome of outcomes) if (outcome.status === "rejected") throw outcome.reason;
}, INSTALL_MS);

afterAll(() => rmSync(folder, { recursive: true, force: true }));

describe.concurrent.each(["tarball", "git"])("installed from %s", (name) => {
  test("the command imports the example farm, plans it in worker threads and writes a page", async () => {
    const project = join(folder, name);
    const windrow = (...args: string[]) => run(project, "npx", "--no", "--", "windrow", ...args);
    const example = "node_modules/windrow/examples/farm";
    const input = [`${example}/fields.geojson`, "--farm", `${example}/farm.yaml`];
    const search = ["--engine", "alns", "--iterations", "200", "--workers", "2"];
    const plan = JSON.parse(await windrow("solve", ...input, ...search, "--json", "--report", "plan.html"));
    expect(plan.search).toMatchObject({ workers: 2, stoppedBy: "iterations" });
    expect(plan.warnings).toBeUndefined();
    expect(existsSync(join(project, "plan.html"))).toBe(true);
    expect(existsSync(join(project, "node_modules/windrow/dist/schemas/instance.schema.json"))).toBe(true);
    expect(await windrow("--version")).toMatch(/^\d+\.\d+\.\d+/);
  }, 120_000);

  test("the command and the library read a GeoPackage in a national grid", async () => {
    const project = join(folder, name);
    const bytes = await geoPackage({ a: [["A", wkbPolygon(box(500_000, 5_872_000, 200))]] }, { code: 25832 });
    writeFileSync(join(project, "a.gpkg"), bytes);
    const flags = ["--fleet", "1,0,3", "--depot", "53,9"];
    const script = `import("windrow").then((w) => w.readFields("a.gpkg")).then((list) => console.log(JSON.stringify(list)))`;
    for (const output of [
      await run(project, "npx", "--no", "--", "windrow", "import", "a.gpkg", ...flags),
      await run(project, process.execPath, "-e", script),
    ]) {
      expect(JSON.parse(output).fields[0].areaHa).toBeCloseTo(4, 2);
    }
  }, 120_000);

  test("the app serves its page, and plans the example", async () => {
    const project = join(folder, name);
    const app = await launchApp(join(project, "season"), [
      process.execPath,
      join(project, "node_modules/windrow/bin/windrow.js"),
    ]);
    try {
      for (const address of [app.url, `${app.origin}/app.js`, `${app.origin}/app.css`])
        expect((await fetch(address)).status).toBe(200);
      await app.change("example");
      await app.change("search/start", { timeLimit: 0.2, strategy: "flexible" });
      const { data } = eventsIn(await (await app.post("/season/search/watch")).text()).at(-1);
      await app.change("search/accept", { id: data.id });
      expect(await (await fetch(`${app.origin}/sheets?token=${app.token}`)).text()).toContain("Fox Hill Farm");
    } finally {
      await app.stop();
    }
  }, 120_000);

  test("all four entry points type-check and run", async () => {
    const project = join(folder, name);
    await run(project, process.execPath, join(ROOT, "node_modules/typescript/bin/tsc"), "-p", ".");
    expect(JSON.parse(await run(project, process.execPath, "main.js"))).toEqual({
      hasSearched: true,
      statuses: ["optimal", "optimal", "optimal"],
      warnings: [],
      violations: [],
      hasPage: true,
      isInputError: true,
    });
  }, 120_000);
});

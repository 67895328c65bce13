// Builds the workspaces, then bundles them into dist/, the one package that users install.

import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { bundleAll } from "./bundle.js";
import { PACKAGES, root, runTool } from "./run.js";

const dist = join(root, "dist");

/** The workspaces are never published, so their types' imports of each other become relative paths. */
function withRelativeImports(code, file) {
  return code.replace(/"@windrow\/(\w+)(?:\/(\w+))?"/g, (_, name, entry) => {
    const { exports } = JSON.parse(readFileSync(join(root, "packages", name, "package.json"), "utf8"));
    const path = relative(dirname(file), join(dist, name, relative("dist", exports[entry ? `./${entry}` : "."])));
    return `"${path.split(sep).join("/")}"`;
  });
}

function write(file, content) {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, content);
}

function copyTypes(name) {
  const source = join(root, "packages", name, "dist");
  for (const entry of readdirSync(source, { recursive: true })) {
    if (!entry.endsWith(".d.ts")) continue;
    const target = join(dist, name, entry);
    write(target, withRelativeImports(readFileSync(join(source, entry), "utf8"), target));
  }
}

async function writeSchemas() {
  const { jsonSchemas } = await import(pathToFileURL(join(root, "packages/cli/dist/json-schemas.js")).href);
  for (const [name, schema] of Object.entries(jsonSchemas())) {
    write(join(dist, "schemas", `${name}.schema.json`), `${JSON.stringify(schema, null, 2)}\n`);
  }
}

/** Runs the command as users most often do, and keeps the bytecode. Each run adds to that of the one before. */
function fillCodeCache() {
  const command = join(root, "bin/windrow.js");
  const saving = `process.on("exit", require(${JSON.stringify(join(dist, "lib/code-cache.js"))}).saveBytecode);`;
  const script = `${saving} require(process.argv[1]);`;
  const input = execFileSync(process.execPath, [command, "generate", "--fields", "5"]);
  for (const flags of [[], ["--engine", "alns", "--workers", "1", "--time-limit", "0.4", "--json"]]) {
    execFileSync(process.execPath, ["-e", script, command, "solve", "-", ...flags], { input, stdio: "pipe" });
  }
}

runTool("turbo", "turbo", ["run", "build", "--output-logs=errors-only", "--ui=stream"], {
  env: { ...process.env, TURBO_TELEMETRY_DISABLED: "1", DO_NOT_TRACK: "1" },
});
rmSync(dist, { recursive: true, force: true });
for (const name of PACKAGES) copyTypes(name);
await bundleAll(dist);
for (const name of ["report", "app"]) {
  cpSync(join(root, "packages", name, "dist/page"), join(dist, "page"), { recursive: true });
}
await writeSchemas();
fillCodeCache();

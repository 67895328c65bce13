// Makes a checkout ready to run: installs if the lock file is newer than what is installed, then builds.
import { statSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./run.js";

function changedAt(path) {
  return statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

const isStale = changedAt("node_modules/.package-lock.json") < changedAt("package-lock.json");
if (isStale || changedAt("node_modules/turbo") === 0) {
  const args = ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"];
  run("npm", args, { shell: process.platform === "win32" });
}
await import("./build.js");

import { spawnSync } from "node:child_process";
import { statSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { InputError } from "@windrow/core";

const FOLDER = fileURLToPath(new URL("../../peers", import.meta.url));

function changedAt(path: string): number {
  return statSync(join(FOLDER, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
}

/** The peers take over 300 MB, so they have their own package.json and arrive on first use. */
export function installPeers(): void {
  if (changedAt("node_modules/.package-lock.json") >= changedAt("package-lock.json")) return;
  console.error("Installing or-tools-wasm into bench/peers.");
  const { status } = spawnSync("npm", ["ci", "--ignore-scripts", "--no-audit", "--no-fund"], {
    cwd: FOLDER,
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
  });
  if (status !== 0) throw new InputError("npm ci failed in bench/peers; run without peers, as in --solvers hybrid");
}

/** The caller declares the part of the module that it uses, so the types check where no peer is installed. */
export async function loadOrTools<Module>(part: "cpSat" | "routing"): Promise<Module> {
  const loaders = await import(pathToFileURL(join(FOLDER, "load.js")).href);
  return loaders[part]();
}

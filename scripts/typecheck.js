// Checks the types of all source, without the tests. The packages see each other through their built types.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { PACKAGES, root, runTool } from "./run.js";

const projects = [...PACKAGES.map((name) => `packages/${name}`), "packages/report/page", "packages/app/page", "bench"];
for (const project of projects.filter((folder) => existsSync(join(root, folder, "tsconfig.json")))) {
  runTool("typescript", "tsc", ["-p", project, "--noEmit"]);
}

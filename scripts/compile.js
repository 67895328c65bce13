// Compiles the package in the current folder. The output is emptied first, so that no removed file is shipped.
import { rmSync } from "node:fs";
import { runTool } from "./run.js";

rmSync("dist", { recursive: true, force: true });
runTool("typescript", "tsc", ["-p", "."], { cwd: process.cwd() });

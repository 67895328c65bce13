// Plans the example farm and writes its report. Further arguments go to windrow solve.
import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { root, run } from "./run.js";

const report = join(root, "out", "plan.html");
const example = ["examples/farm/fields.geojson", "--farm", "examples/farm/farm.yaml"];
const args = ["solve", ...example, "--report", report, ...process.argv.slice(2)];

mkdirSync(join(root, "out"), { recursive: true });
run(process.execPath, [join(root, "bin", "windrow.js"), ...args], { stdio: "inherit" });
console.log(`\nOpen the report in a browser: ${report}`);

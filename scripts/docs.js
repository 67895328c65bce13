// Writes docs/reference.md. It needs no build.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { referencePage } from "./reference.js";
import { root } from "./run.js";

writeFileSync(join(root, "docs", "reference.md"), referencePage());

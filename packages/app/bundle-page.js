// Bundles the page's script and styles, with the licence of each library that goes into them.
import { readFileSync, writeFileSync } from "node:fs";
import { build } from "esbuild";
import { PAGE_OPTIONS } from "../../scripts/page-options.js";

const { metafile } = await build({
  ...PAGE_OPTIONS,
  entryPoints: [
    { in: "page/main.tsx", out: "app" },
    { in: "page/styles/app.css", out: "app" },
  ],
  metafile: true,
});

const libraries = Object.keys(metafile.inputs).flatMap(
  (path) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(path)?.[0] ?? [],
);
const licences = [...new Set(libraries)].map(
  (folder) => `# ${folder.split("node_modules/").at(-1)}\n\n${readFileSync(`${folder}/LICENSE`, "utf8")}`,
);
writeFileSync("dist/page/LICENSES.md", licences.join("\n"));

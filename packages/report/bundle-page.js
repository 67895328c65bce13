// Bundles the script and the styles that every report embeds.
import { build } from "esbuild";
import { PAGE_OPTIONS } from "../../scripts/page-options.js";

await build({
  ...PAGE_OPTIONS,
  entryPoints: { main: "page/main.ts", page: "page/styles/page.css", charts: "page/styles/charts.css" },
});

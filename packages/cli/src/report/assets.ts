import { readFile } from "node:fs/promises";
import { Markup } from "./draw/markup.js";

/** A file that the build has bundled from packages/cli/page. */
export async function readAsset(name: "main.js" | "page.css" | "charts.css"): Promise<Markup> {
  return new Markup(await readFile(new URL(`assets/${name}`, import.meta.url), "utf8"));
}

// What surrounds the content of a page.
import { readAsset } from "../assets/read-asset.js";
import type { Report } from "../content/report.js";
import { type Content, type Markup, markup, oneLine } from "../draw/markup.js";

export interface Frame {
  readonly title: string;
  readonly facts: readonly (string | false | undefined)[];
  readonly nav: Content;
  readonly main: Content;
  /** What the browser's own Print takes: the chosen day, or all. */
  readonly prints: "day" | "all";
  readonly data?: Markup;
}

export async function framed(
  { words, times, lang }: Report,
  { title, facts, nav, main, prints, data }: Frame,
): Promise<string> {
  return markup`<!doctype html>
    <html lang="${lang}"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
    <title>${oneLine(title)}</title><link rel="icon" href="data:,">
    <style>${await readAsset("charts.css")}${await readAsset("page.css")}</style></head>
    <body data-print="${prints}"><header class="top"><div><h1>${title}</h1><p>${facts.filter(Boolean).join(" · ")}</p></div>
    <nav>${nav}</nav></header><main>${main}</main>
    <footer>${words.footer(times.hasCalendar ? times.frame.timeZone : undefined)}</footer>
    ${data}<script>${await readAsset("main.js")}</script></body></html>
    `.source;
}

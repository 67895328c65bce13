// What a browser opens by its address: the app, its script and styles, and the sheets to print.

import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { say } from "@windrow/core/internal";
import { renderPlan } from "@windrow/report";
import { readAsset } from "@windrow/report/panels";
import { type Context, Hono, type MiddlewareHandler } from "hono";
import { html } from "hono/html";
import { Refusal } from "../common/refusal.js";
import { failureOf, languageOf, statusOf } from "../http/exchange.js";
import { contentPolicy, hasTokenInAddress } from "../http/guards.js";
import { inLanguage } from "../messages/language.js";
import type { Session } from "./session.js";

const ASSETS = { "app.js": "text/javascript; charset=utf-8", "app.css": "text/css; charset=utf-8" } as const;

function page(context: Context, body: ReturnType<typeof html>): ReturnType<typeof html> {
  return html`<!doctype html><html lang="${languageOf(context)}"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><title>Windrow</title>
<link rel="icon" href="data:,"><link rel="stylesheet" href="/app.css"></head><body class="has-script">${body}</body></html>`;
}

export function pageRoutes(session: Session, token: string): Hono {
  const routes = new Hono();
  const withToken: MiddlewareHandler = (context, next) =>
    inLanguage(languageOf(context), () => {
      if (hasTokenInAddress(context, token)) return next();
      throw new Refusal(
        401,
        say`This address is incomplete, or from an earlier start. Open the one that Windrow printed when it started.`,
      );
    });
  routes.onError((error, context) => {
    context.header("Content-Security-Policy", contentPolicy("style-src 'self'", "img-src data:"));
    return context.html(
      page(context, html`<main><h1>Windrow</h1><p>${failureOf(error).error}</p></main>`),
      statusOf(error),
    );
  });

  // These hold nothing of the user's.
  for (const [name, type] of Object.entries(ASSETS)) {
    const file = new URL(`../page/${name}`, import.meta.url);
    routes.get(`/${name}`, async (context) =>
      context.body(await readFile(file, "utf8"), 200, { "Content-Type": type }),
    );
  }

  routes.get("/", withToken, async (context) => {
    const { tiles } = (await session.folder.settings()).value;
    const images = `img-src data: ${tiles?.url.split("/", 3).join("/") ?? ""}`.trim();
    // The report's charts place their bars by style attributes.
    const styles = ["style-src 'self'", "style-src-attr 'unsafe-inline'"];
    context.header(
      "Content-Security-Policy",
      contentPolicy("script-src 'self'", "connect-src 'self'", ...styles, images),
    );
    return context.html(page(context, html`<div id="app"></div><script src="/app.js"></script>`));
  });

  routes.get("/sheets", withToken, async (context) => {
    const { instance, plan } = session.current();
    const sheets = await renderPlan("html", instance, plan, {
      lang: languageOf(context),
      vehicle: context.req.query("vehicle"),
    });
    const script = createHash("sha256")
      .update((await readAsset("main.js")).source)
      .digest("base64");
    context.header(
      "Content-Security-Policy",
      contentPolicy(`script-src 'sha256-${script}'`, "style-src 'unsafe-inline'", "img-src data:"),
    );
    return context.html(sheets);
  });
  return routes;
}

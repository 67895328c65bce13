// Who gets in: only this computer's user, who has the token, and no other site that is open in their browser.

import { createHash, timingSafeEqual } from "node:crypto";
import { say } from "@windrow/core/internal";
import type { Context, MiddlewareHandler } from "hono";
import { bodyLimit } from "hono/body-limit";
import { SERVER_LIMITS } from "../common/limits.js";
import { Refusal } from "../common/refusal.js";

export const HOST = "127.0.0.1";

/** An answer may do nothing in a browser, but for what is named. */
export function contentPolicy(...allowed: readonly string[]): string {
  return ["default-src 'none'", "base-uri 'none'", "form-action 'none'", "frame-ancestors 'none'", ...allowed].join(
    "; ",
  );
}

export const securityHeaders: MiddlewareHandler = async (context, next) => {
  await next();
  const { headers } = context.res;
  if (!headers.has("Content-Security-Policy")) headers.set("Content-Security-Policy", contentPolicy());
  headers.set("X-Content-Type-Options", "nosniff");
  // The page's address holds the token.
  headers.set("Referrer-Policy", "no-referrer");
  headers.set("Cross-Origin-Resource-Policy", "same-origin");
  headers.set("Cross-Origin-Opener-Policy", "same-origin");
  headers.set("Cache-Control", "no-store");
};

/** Another Host is a site whose name has been pointed at this computer (DNS rebinding). */
export function ownSiteOnly(port: number): MiddlewareHandler {
  const origins = [HOST, "localhost"].map((name) => new URL(`http://${name}:${port}`).origin);
  return (context, next) => {
    const origin = context.req.header("Origin");
    if (!origins.includes(`http://${context.req.header("Host")?.toLowerCase()}`)) {
      throw new Refusal(403, `The Host header names another server. Use ${origins[0]}.`);
    }
    if (origin !== undefined && !origins.includes(origin)) {
      throw new Refusal(403, "Requests from other sites are refused. Send it without an Origin header.");
    }
    return next();
  };
}

function isSame(given: string, token: string): boolean {
  const [first, second] = [given, token].map((text) => createHash("sha256").update(text).digest());
  return timingSafeEqual(first, second);
}

/** Cookies would go to every other server on this computer too, so the pages have the token in their address. */
export function hasTokenInAddress(context: Context, token: string): boolean {
  return isSame(context.req.query("token") ?? "", token);
}

export function bearerOnly(token: string): MiddlewareHandler {
  return (context, next) => {
    if (isSame(/^Bearer +(\S+)$/i.exec(context.req.header("Authorization") ?? "")?.[1] ?? "", token)) return next();
    context.header("WWW-Authenticate", "Bearer");
    throw new Refusal(
      401,
      'The token is missing or wrong. Send the one from the address as "Authorization: Bearer TOKEN".',
    );
  };
}

export const limitedBody: MiddlewareHandler = bodyLimit({
  maxSize: SERVER_LIMITS.bodyMegabytes * 2 ** 20,
  onError: () => {
    throw new Refusal(
      413,
      say`The request is larger than ${SERVER_LIMITS.bodyMegabytes} MB. Send fewer or smaller files, or a zip.`,
    );
  },
});

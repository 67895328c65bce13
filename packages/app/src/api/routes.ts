import { Hono } from "hono";
import { Refusal } from "../common/refusal.js";
import type { Solves } from "../http/solves.js";
import { openApiDocument } from "./openapi.js";
import { OPERATIONS } from "./operations.js";

/** The HTTP API. It keeps nothing, and touches no file. */
export function apiRoutes(solves: Solves, version: string): Hono {
  const routes = new Hono();
  routes.get("/openapi.json", (context) => context.json(openApiDocument(version)));
  for (const [name, { handle }] of Object.entries(OPERATIONS)) {
    routes.post(`/${name}`, (context) => handle(context, solves));
    routes.all(`/${name}`, (context) => {
      context.header("Allow", "POST");
      throw new Refusal(405, "This route takes POST.");
    });
  }
  return routes;
}

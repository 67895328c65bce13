import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, readFileSync, realpathSync } from "node:fs";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { getRequestListener } from "@hono/node-server";
import { InputError } from "@windrow/core";
import { printable } from "@windrow/core/internal";
import { reasonOf } from "@windrow/import/files";
import { Hono } from "hono";
import { apiRoutes } from "./api/routes.js";
import { Refusal } from "./common/refusal.js";
import { lockFolder } from "./folder/lock.js";
import { SeasonFolder } from "./folder/season-folder.js";
import { answerError, languageOf } from "./http/exchange.js";
import { bearerOnly, HOST, limitedBody, ownSiteOnly, securityHeaders } from "./http/guards.js";
import { Solves } from "./http/solves.js";
import { inLanguage } from "./messages/language.js";
import { pageRoutes } from "./season/pages.js";
import { seasonRoutes } from "./season/routes.js";
import { Session } from "./season/session.js";

export interface AppOptions {
  /** It is made if it is not there. */
  readonly folder: string;
  /** 0 picks a free one. */
  readonly port: number;
  /** Where Windrow's package.json and examples are. */
  readonly packageFolder: string;
}

export interface RunningApp {
  /** With the token. */
  readonly url: string;
  readonly folder: string;
  close(): Promise<void>;
}

function openFolder(path: string): SeasonFolder {
  try {
    mkdirSync(path, { recursive: true });
    return new SeasonFolder(realpathSync(path));
  } catch (error) {
    const isFile = (error as NodeJS.ErrnoException).code === "EEXIST";
    throw new InputError(
      isFile ? "is a file; name a folder for the season" : `cannot be opened: ${reasonOf(error)}`,
      printable(path),
    );
  }
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, HOST), "listening");
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const reason = (error as NodeJS.ErrnoException).code === "EADDRINUSE" ? "is in use" : "is not open to this user";
    throw new InputError(`Port ${port} ${reason}. Give another, or 0 for a free one.`);
  }
}

function routesOf(folder: SeasonFolder, solves: Solves, port: number, token: string, packageFolder: string): Hono {
  const { version } = JSON.parse(readFileSync(join(packageFolder, "package.json"), "utf8"));
  const session = new Session(folder, solves);
  return new Hono()
    .onError(answerError)
    .notFound((context) =>
      answerError(new Refusal(404, "There is no such route. /api/openapi.json lists them."), context),
    )
    .use(securityHeaders, ownSiteOnly(port))
    .use("/api/*", bearerOnly(token), limitedBody)
    .route("/api", apiRoutes(solves, version))
    .use("/season/*", (context, next) => inLanguage(languageOf(context), next), bearerOnly(token), limitedBody)
    .route("/season", seasonRoutes(session, solves, packageFolder))
    .route("/", pageRoutes(session, token));
}

/** @throws {InputError} If the folder cannot be used or is in use, or the port is taken. */
export async function startApp(options: AppOptions): Promise<RunningApp> {
  const folder = openFolder(options.folder);
  await folder.refuseNewer();
  const server = createServer();
  const port = await listen(server, options.port);
  const token = randomBytes(24).toString("hex");
  const solves = new Solves();
  server.on("request", getRequestListener(routesOf(folder, solves, port, token, options.packageFolder).fetch));
  const stopServing = async (): Promise<void> => {
    solves.stopAll();
    server.close().closeAllConnections();
    await once(server, "close");
  };
  const unlock = await lockFolder(folder.root, HOST, port).catch(async (error) => {
    await stopServing();
    throw error;
  });
  return {
    url: `http://${HOST}:${port}/?token=${token}`,
    folder: folder.root,
    close: () => stopServing().finally(unlock),
  };
}

// The page's own routes. They are no part of the API, and may change with any release.
import { setTimeout as sleep } from "node:timers/promises";
import { VEHICLE_TYPES } from "@windrow/core";
import { planSchema, say } from "@windrow/core/internal";
import { farmSchema, readPlace } from "@windrow/import/internal";
import { CHOICE_NAMES, eventsFileSchema } from "@windrow/planner/internal";
import { renderPlan } from "@windrow/report";
import { REPORT_FORMATS } from "@windrow/report/internal";
import { type Context, Hono } from "hono";
import { z } from "zod";
import { fileSchema, filesSchema, inMemory } from "../common/files.js";
import { SERVER_LIMITS } from "../common/limits.js";
import { Refusal } from "../common/refusal.js";
import { readingSchema, tilesSchema } from "../folder/layout.js";
import { answerFile, answerWithEvents, bodyOf, languageOf } from "../http/exchange.js";
import type { Solves } from "../http/solves.js";
import type { Language } from "../messages/language.js";
import { newFieldsView } from "./fields.js";
import { fleetView, planView } from "./plan-view.js";
import type { Session } from "./session.js";
import { todayView } from "./today.js";

/** Between two pictures of a search. A large season's take longer to draw, and must leave the cores to the search. */
const PAUSE = { leastMs: 500, perMsOfDrawing: 8 } as const;

export function seasonRoutes(session: Session, solves: Solves, packageFolder: string): Hono {
  const { folder } = session;
  const routes = new Hono();

  type Handler<Shape extends z.ZodRawShape> = (
    body: z.output<z.ZodObject<Shape>>,
    lang: Language,
    closed: AbortSignal,
  ) => unknown;
  const ask = <Shape extends z.ZodRawShape>(path: string, shape: Shape, answer: Handler<Shape>): void => {
    routes.post(path, async (context) => {
      const body = await bodyOf(context, z.object(shape));
      return context.json((await answer(body, languageOf(context), context.req.raw.signal)) ?? {});
    });
  };
  /** Answers with the season as it is afterwards. */
  const change = <Shape extends z.ZodRawShape>(path: string, shape: Shape, write: Handler<Shape>): void =>
    ask(path, { ...shape, revision: z.string() }, (body, lang, closed) => {
      const own = body as z.output<z.ZodObject<Shape>> & { revision: string };
      return folder.change(own.revision, async () => {
        await write(own, lang, closed);
        return session.view(lang);
      });
    });

  ask("/state", {}, (_, lang) => session.view(lang));
  ask("/fields", {}, async (_, lang) => (await session.imported(lang)).view);
  ask("/place", { text: z.string().max(5000) }, async ({ text }) =>
    readPlace(text, (await folder.farm()).value?.farm.depot),
  );
  change("/example", {}, () => session.loadExample(packageFolder));
  change("/anew", { keepsFarm: z.boolean() }, ({ keepsFarm }) => session.startAnew(keepsFarm));
  change("/files/add", { files: filesSchema }, ({ files }) => session.addFields(files.map(inMemory)));
  change("/files/remove", { name: z.string() }, ({ name }) => session.removeFields(name));
  change("/reading", { reading: readingSchema }, ({ reading }) => folder.saveSettings({ reading }));
  change("/tiles", { tiles: tilesSchema.optional() }, ({ tiles }) => folder.saveSettings({ tiles }));
  change("/farm", { farm: farmSchema }, ({ farm }) => folder.saveFarm(farm));
  change("/farm/load", { file: fileSchema }, ({ file }) => folder.loadFarm(inMemory(file)));

  const timeLimit = z.number().min(0).max(SERVER_LIMITS.seconds);
  change("/search/start", { timeLimit, strategy: planSchema.shape.strategy }, (body, lang) =>
    session.startSearch(body.timeLimit, body.strategy, lang),
  );
  ask("/search/stop", {}, () => session.search?.stop());
  change("/search/discard", {}, () => session.discardSearch());
  change("/search/accept", { id: z.string() }, ({ id }) => session.acceptSearch(id));
  routes.post("/search/watch", (context) => watchSearch(context, session));

  ask("/plan", {}, (_, lang) => planView(session.current(), lang));
  change("/restore", { version: z.int().min(1) }, ({ version }) => session.restore(version));
  ask("/today", { at: z.string().max(100).optional() }, ({ at }, lang) => todayView(session.current(), at, lang));
  const customer = farmSchema.shape.customers.unwrap().element;
  const silo = farmSchema.shape.silos.unwrap().element.optional();
  ask("/new-fields", { files: filesSchema, reading: readingSchema, customer, silo }, async (body) => {
    const version = session.current();
    return newFieldsView({ ...body, files: body.files.map(inMemory) }, version.instance, await session.farmOf(version));
  });
  ask(
    "/change/propose",
    { version: z.int(), events: eventsFileSchema, regroup: z.boolean().optional() },
    ({ version, ...asked }, lang, closed) => session.proposeChange(version, asked, lang, closed),
  );
  change("/change/accept", { id: z.string(), choice: z.enum(CHOICE_NAMES), note: z.string().max(1000) }, (body) =>
    session.acceptChange(body.id, body.choice, body.note),
  );

  ask("/fleet", { type: z.enum(VEHICLE_TYPES) }, ({ type }, lang, closed) =>
    solves.run(closed, (signal) => fleetView(session.current(), type, lang, signal)),
  );
  routes.post("/export", async (context) => {
    const { format, vehicle } = await bodyOf(
      context,
      z.object({ format: z.enum(REPORT_FORMATS), vehicle: z.string().optional() }),
    );
    const { instance, plan } = session.current();
    return answerFile(
      context,
      format,
      await renderPlan(format, instance, plan, { lang: languageOf(context), vehicle }),
    );
  });
  return routes;
}

function watchSearch(context: Context, session: Session): Promise<Response> {
  const { search } = session;
  if (!search) throw new Refusal(409, say`No search is running.`);
  return answerWithEvents(context, async (report) => {
    for (;;) {
      const startedAt = performance.now();
      const view = await session.searchView(search, languageOf(context));
      if (!view.isRunning || context.req.raw.signal.aborted) return view;
      report(view);
      await Promise.race([
        search.ended,
        sleep(Math.max(PAUSE.leastMs, PAUSE.perMsOfDrawing * (performance.now() - startedAt))),
      ]);
    }
  });
}

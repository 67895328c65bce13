// The routes of the API. Each is one function of the library.
import { parseInstance, parsePlan } from "@windrow/core";
import { evaluationOf, violationsOf } from "@windrow/core/internal";
import { importFields } from "@windrow/import";
import { compareFleets, replan, solve } from "@windrow/planner";
import { renderPlan } from "@windrow/report";
import type { Context } from "hono";
import type { z } from "zod";
import { inMemory } from "../common/files.js";
import { answerFile, answerWithEvents, bodyOf, EVENT_STREAM } from "../http/exchange.js";
import type { Solves } from "../http/solves.js";
import * as schemas from "./schemas.js";

export interface Operation {
  readonly summary: string;
  readonly request: z.ZodType;
  /** Undefined where the answer is a file. */
  readonly answer?: z.ZodType;
  readonly isSearch?: boolean;
  handle(context: Context, solves: Solves): Promise<Response>;
}

interface Watchers {
  readonly signal: AbortSignal;
  readonly onProgress: (progress: unknown) => void;
}

function plain<Request extends z.ZodType>(
  request: Request,
  answer: (body: z.output<Request>, context: Context) => Response | Promise<Response>,
): Pick<Operation, "request" | "handle"> {
  return { request, handle: async (context) => answer(await bodyOf(context, request), context) };
}

/** A search ends when its connection closes, and sends its progress if that is asked for. */
function search<Request extends z.ZodType>(
  request: Request,
  work: (body: z.output<Request>, watchers: Watchers) => Promise<object>,
): Pick<Operation, "request" | "isSearch" | "handle"> {
  const handle: Operation["handle"] = async (context, solves) => {
    const { signal: closed } = context.req.raw;
    const body = await bodyOf(context, request);
    const run = (onProgress: Watchers["onProgress"]): Promise<object> =>
      solves.run(closed, (signal) => work(body, { signal, onProgress }));
    if (context.req.header("Accept")?.includes(EVENT_STREAM)) return answerWithEvents(context, run);
    return context.json(await run(() => {}));
  };
  return { request, isSearch: true, handle };
}

export const OPERATIONS: Readonly<Record<string, Operation>> = {
  solve: {
    summary: "Plans a harvest",
    answer: schemas.NAMED_SCHEMAS.Plan,
    ...search(schemas.solveRequest, ({ instance, options }, watchers) => solve(instance, { ...options, ...watchers })),
  },
  import: {
    summary: "Makes an instance of field files and a farm",
    answer: schemas.importAnswer,
    ...plain(schemas.importRequest, async ({ files, farm, options = {} }, context) => {
      const matrix = options.matrix && inMemory(options.matrix);
      return context.json(await importFields(files.map(inMemory), { ...options, farm, matrix }));
    }),
  },
  check: {
    summary: "Lists the rules that a plan breaks, and what is late in it",
    answer: schemas.checkAnswer,
    ...plain(schemas.checkRequest, (body, context) => {
      const [instance, plan] = [parseInstance(body.instance, "The instance"), parsePlan(body.plan, "The plan")];
      const violations = violationsOf(instance, plan);
      const valid = violations.length === 0;
      const evaluation = valid ? evaluationOf(instance, plan) : undefined;
      return context.json({ valid, violations, lateness: evaluation?.lateness, late: evaluation?.late });
    }),
  },
  replan: {
    summary: "Plans the work that is left after some events",
    answer: schemas.replanAnswer,
    ...search(schemas.replanRequest, ({ instance, plan, options }, watchers) =>
      replan(instance, plan, { ...options, ...watchers }),
    ),
  },
  report: {
    summary: "Renders a plan as a page or an export",
    ...plain(schemas.reportRequest, async ({ instance, plan, format, options }, context) =>
      answerFile(context, format, await renderPlan(format, instance, plan, options)),
    ),
  },
  fleet: {
    summary: "Compares fleets of several sizes",
    answer: schemas.fleetAnswer,
    ...search(schemas.fleetRequest, ({ instance, options }, { signal, onProgress }) =>
      compareFleets(instance, {
        ...options,
        signal,
        onFleet: ({ fleet }, done, total) => onProgress({ fleet, done, total }),
      }),
    ),
  },
};

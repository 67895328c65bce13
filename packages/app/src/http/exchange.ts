// Reading a request, and answering with an error, a file or a stream of events.
import { InputError } from "@windrow/core";
import { parseWith, say } from "@windrow/core/internal";
import { decodeText, parseJson } from "@windrow/import/files";
import type { ReportFormat } from "@windrow/report";
import type { Context } from "hono";
import { streamSSE } from "hono/streaming";
import type { z } from "zod";
import { type Problem, problemsOf } from "../common/problems.js";
import { Refusal, type RefusalStatus } from "../common/refusal.js";
import type { Language } from "../messages/language.js";

export const MEDIA_TYPES: Readonly<Record<ReportFormat, string>> = {
  html: "text/html; charset=utf-8",
  xlsx: "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
  csv: "text/csv; charset=utf-8",
  ics: "text/calendar; charset=utf-8",
  geojson: "application/geo+json",
  svg: "image/svg+xml",
};
export const EVENT_STREAM = "text/event-stream";

/** The one that was chosen on the page, or else the browser's. */
export function languageOf({ req }: Context): Language {
  return (req.query("lang") ?? req.header("Accept-Language"))?.startsWith("de") ? "de" : "en";
}

export async function bodyOf<Schema extends z.ZodType>(context: Context, schema: Schema): Promise<z.output<Schema>> {
  const source = "The request";
  const bytes = await context.req.arrayBuffer().catch(() => {
    throw new InputError("was cut off; send it again", source);
  });
  return parseWith(schema, parseJson(decodeText(new Uint8Array(bytes)), source), source);
}

/** Our own faults go to standard error with their stack, and to the caller without it. */
export function failureOf(error: unknown): { error: string; problems: Problem[] } {
  if (error instanceof InputError) return { error: error.message, problems: problemsOf(error) };
  console.error(error);
  return failureOf(
    new InputError(
      say`Windrow failed, and your input is not to blame. Please report this with what the terminal shows.`,
    ),
  );
}

export function statusOf(error: Error): RefusalStatus | 400 | 500 {
  return error instanceof Refusal ? error.status : error instanceof InputError ? 400 : 500;
}

export function answerError(error: Error, context: Context): Response {
  return context.json(failureOf(error), statusOf(error));
}

export function answerFile(context: Context, format: ReportFormat, content: string | Uint8Array): Response {
  const body = typeof content === "string" ? content : new Uint8Array(content);
  return context.body(body, 200, { "Content-Type": MEDIA_TYPES[format] });
}

/**
 * Sends `progress` events, and then a `result` or an `error`. The stream opens only with the first of them, so that bad
 * input still gets its status.
 */
export async function answerWithEvents(
  context: Context,
  work: (report: (progress: unknown) => void) => Promise<unknown>,
): Promise<Response> {
  let latest: unknown;
  let report = (_progress: unknown): void => {};
  const begun = new Promise<void>((resolve) => {
    report = (progress) => {
      latest = progress;
      resolve();
    };
  });
  const result = work((progress) => report(progress));
  await Promise.race([begun, result]);
  return streamSSE(context, async (stream) => {
    const send = (event: string, data: unknown): Promise<void> =>
      stream.writeSSE({ event, data: JSON.stringify(data) });
    report = (progress) => void send("progress", progress);
    if (latest !== undefined) report(latest);
    await result.then(
      (value) => send("result", value),
      (error) => send("error", failureOf(error)),
    );
  });
}

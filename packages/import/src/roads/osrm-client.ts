// One request to the table service of an OSRM server: with a time-out, retries and a cache.
import { createHash } from "node:crypto";
import { mkdir, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError, type Place } from "@windrow/core";
import { printable, quote } from "@windrow/core/internal";
import writeFileAtomic from "write-file-atomic";
import { z } from "zod";

export interface OsrmOptions {
  /** Your own server, such as `http://localhost:5000`. There is no default. */
  readonly url: string;
  /** The profile in the address, for a gateway to several servers. A plain server ignores it. `driving` if left out. */
  readonly profile?: string;
  /** Seconds for each request; 15 if left out. */
  readonly timeout?: number;
  /** A folder in which answers are kept for 30 days. Nothing is kept without one. */
  readonly cache?: string;
}

const DEFAULT_TIMEOUT_SECONDS = 15;
const RETRY_PAUSES_MS = [250, 1000];
const LARGEST_ANSWER = 16 * 2 ** 20;
const CACHE_MS = 30 * 24 * 3600 * 1000;

/** Real servers answer with negative figures for places that are close together. */
const figure = z
  .number()
  .max(1e9)
  .transform((value) => Math.max(0, value));
const cells = z.array(z.array(figure.nullable()));
const waypoints = z.array(z.object({ distance: z.number().optional() })).optional();
const answerSchema = z.object({
  durations: cells,
  distances: cells.optional(),
  sources: waypoints,
  destinations: waypoints,
});

/** Seconds and metres, by source and then destination; null where there is no route. */
export type TableAnswer = z.infer<typeof answerSchema>;

/** The server takes only smaller blocks. */
export class TooBig extends Error {}

/** The server has understood the request, and will not answer it. */
class Refusal extends Error {}

/** A failure that may pass. */
class Outage extends Error {}

function jsonIn(text: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(text));
  } catch {
    return {};
  }
}

function answerIn(data: unknown, sources: number, destinations: number): TableAnswer | undefined {
  const answer = answerSchema.safeParse(data).data;
  const fits = (table: readonly unknown[][]): boolean =>
    table.length === sources && table.every((row) => row.length === destinations);
  return answer && fits(answer.durations) && fits(answer.distances ?? answer.durations) ? answer : undefined;
}

export class OsrmClient {
  /** The address for messages: without a query, which may hold a key. */
  readonly name: string;
  /** Blocks that came from the cache. */
  cached: number = 0;
  cacheFailed: boolean = false;
  /** Unless the address says what to exclude, or until the server refuses it. */
  avoidsMotorways: boolean;
  hasRefusedExclusion: boolean = false;
  /** Whether some place could be reached only by a motorway. */
  neededMotorways: boolean = false;
  private readonly base: URL;
  private readonly options: OsrmOptions;
  private readonly signal: AbortSignal | undefined;

  constructor(options: OsrmOptions, signal?: AbortSignal) {
    const base = URL.canParse(options.url) ? new URL(options.url) : undefined;
    if (!base || !/^https?:$/.test(base.protocol) || base.username || base.password) {
      throw new InputError("must be an address such as http://localhost:5000, with no user or password", "--osrm");
    }
    this.base = base;
    this.name = base.origin + base.pathname.replace(/\/$/, "");
    this.avoidsMotorways = !base.searchParams.has("exclude");
    this.options = options;
    this.signal = signal;
  }

  /** Off motorways, where the server's profile allows that and there is such a way. */
  async table(
    places: readonly Place[],
    sources: readonly number[],
    destinations: readonly number[],
  ): Promise<TableAnswer> {
    const ask = (exclusion: string): Promise<TableAnswer> => this.request(places, sources, destinations, exclusion);
    try {
      if (!this.avoidsMotorways) return await ask("");
      const answer = await ask("&exclude=motorway");
      if (!answer.durations.some((row) => row.includes(null))) return answer;
      const detour = await ask("");
      for (const [row, durations] of answer.durations.entries()) {
        for (const column of [...durations.keys()].filter((at) => durations[at] === null)) {
          durations[column] = detour.durations[row][column];
          answer.distances?.[row].splice(column, 1, detour.distances?.[row][column] ?? null);
          this.neededMotorways ||= durations[column] !== null;
        }
      }
      return answer;
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      if (!this.avoidsMotorways) throw this.failure(error.message);
      // Servers of different ages refuse an exclusion with different codes.
      [this.avoidsMotorways, this.hasRefusedExclusion] = [false, true];
      return this.table(places, sources, destinations);
    }
  }

  private async request(
    places: readonly Place[],
    sources: readonly number[],
    destinations: readonly number[],
    exclusion: string,
  ): Promise<TableAnswer> {
    const profile = encodeURIComponent(this.options.profile ?? "driving");
    const service = /\/table\/v1\/[^/]+$/.test(this.name) ? this.name : `${this.name}/table/v1/${profile}`;
    const coordinates = places.map(({ lat = 0, lon = 0 }) => `${lon.toFixed(6)},${lat.toFixed(6)}`).join(";");
    const query = `sources=${sources.join(";")}&destinations=${destinations.join(";")}&annotations=duration,distance`;
    const url = `${service}/${coordinates}?${query}${exclusion}${this.base.search.replace("?", "&")}`;
    const file =
      this.options.cache && join(this.options.cache, `${createHash("sha256").update(url).digest("hex")}.json`);

    const kept = file && answerIn(await this.recall(file), sources.length, destinations.length);
    if (kept) this.cached++;
    const answer = kept || answerIn(await this.askPatiently(url), sources.length, destinations.length);
    if (!answer) throw this.failure("answered with a table of the wrong shape; is it an OSRM server?");
    // A missing route is asked for again, since the user may have mended the map.
    if (file && !kept && !answer.durations.some((row) => row.includes(null))) await this.keep(file, answer);
    return answer;
  }

  failure(what: string): InputError {
    return new InputError(`The OSRM server at ${printable(this.name)} ${what}`);
  }

  private async recall(file: string): Promise<unknown> {
    try {
      return Date.now() - (await stat(file)).mtimeMs < CACHE_MS ? jsonIn(await readFile(file, "utf8")) : undefined;
    } catch {
      return undefined;
    }
  }

  private async keep(file: string, answer: TableAnswer): Promise<void> {
    try {
      await mkdir(join(file, ".."), { recursive: true, mode: 0o700 });
      await writeFileAtomic(file, JSON.stringify(answer), { fsync: false });
    } catch {
      this.cacheFailed = true;
    }
  }

  private async askPatiently(url: string): Promise<unknown> {
    for (let attempt = 0; ; attempt++) {
      try {
        return await this.ask(url);
      } catch (error) {
        if (!(error instanceof Outage)) throw error;
        if (attempt === RETRY_PAUSES_MS.length) {
          throw this.failure(
            `${error.message} (${attempt + 1} tries). Check it, or leave out --osrm for straight lines.`,
          );
        }
        await sleep(RETRY_PAUSES_MS[attempt], undefined, { signal: this.signal });
      }
    }
  }

  private async ask(url: string): Promise<unknown> {
    const { status, text } = await this.download(url);
    const data = jsonIn(text);
    if (data.code === "Ok") return data;
    if (data.code === "TooBig" || [413, 414, 431].includes(status)) throw new TooBig();
    if (status >= 500 || status === 429) throw new Outage(`answers with HTTP status ${status}`);
    if (status >= 300 && status < 400) throw this.failure("redirects, which is not followed; give the final address.");
    if (typeof data.code !== "string")
      throw this.failure(`gave no OSRM answer (HTTP status ${status}); check the address.`);
    throw new Refusal(`refused the request: ${quote(data.code)}, ${quote(String(data.message ?? ""))}.`);
  }

  private async download(url: string): Promise<{ status: number; text: string }> {
    const seconds = this.options.timeout ?? DEFAULT_TIMEOUT_SECONDS;
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    const timer = setTimeout(stop, Math.min(seconds * 1000, 2 ** 31 - 1));
    this.signal?.addEventListener("abort", stop);
    try {
      this.signal?.throwIfAborted();
      const response = await fetch(url, { signal: controller.signal, redirect: "manual" });
      const chunks: Uint8Array[] = [];
      let size = 0;
      for await (const chunk of response.body ?? []) {
        size += chunk.length;
        if (size > LARGEST_ANSWER) throw this.failure("sends far more than was asked for; check the address.");
        chunks.push(chunk);
      }
      return { status: response.status, text: Buffer.concat(chunks).toString() };
    } catch (error) {
      this.signal?.throwIfAborted();
      if (error instanceof InputError) throw error;
      if (controller.signal.aborted) throw new Outage(`gives no answer within the --osrm-timeout of ${seconds} s`);
      const cause = (error as Error).cause as NodeJS.ErrnoException | undefined;
      throw new Outage(`cannot be reached: ${printable(String(cause?.code ?? cause?.message ?? error))}`);
    } finally {
      clearTimeout(timer);
      this.signal?.removeEventListener("abort", stop);
    }
  }
}

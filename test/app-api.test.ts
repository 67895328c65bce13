// The HTTP API, and who gets into the server.
import { once } from "node:events";
import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { createServer, request } from "node:http";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { checkPlan, generatePaperInstance, generateSeason } from "@windrow/core";
import { Ajv2020 } from "ajv/dist/2020.js";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { type App, eventsIn, launchApp, SEASON_FIXTURE, startApp } from "./support/app.js";
import { scratch, windrow } from "./support/cli.js";
import { blocksOf } from "./support/docs.js";

const small = generatePaperInstance({ fields: 3, fleet: { harvester: 2, transfer: 2, transport: 3 } });
const large = generateSeason({ fields: 80, fleet: { harvester: 3, transfer: 4, transport: 9 } });
const farm = { depot: { lat: 53, lon: 9 }, fleet: { harvester: 1, transport: 3 } };
const files = [{ name: "a.csv", text: "id,ha,lat,lon\nA,5,53.01,9.01" }];
const STREAM = { Accept: "text/event-stream" };

let app: App;
let folder: string;

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "windrow-api-"));
  app = await launchApp(folder);
});

afterAll(async () => {
  await app.stop();
  const left = readdirSync(folder);
  rmSync(folder, { recursive: true });
  expect(left).toEqual([]);
  expect(app.stderr()).not.toMatch(/^\s+at /m);
});

/** fetch would not send another Host, nor a length that is not the body's. */
async function rawStatus(path: string, headers: object, method = "GET") {
  const sent = request({
    host: "127.0.0.1",
    port: app.port,
    path,
    method,
    agent: false,
    headers: { Authorization: `Bearer ${app.token}`, ...headers },
  });
  sent.flushHeaders();
  const [response] = await once(sent, "response");
  sent.destroy();
  return response.statusCode;
}

describe("the API", () => {
  test("answers each route as its description says", async () => {
    const document = await (await app.post("/api/openapi.json", {}, { method: "GET", body: undefined })).json();
    const ajv = new Ajv2020({ strict: false, validateFormats: false }).addSchema(document, "api");
    const fits = (content, data) =>
      expect(ajv.validate({ $ref: `api${content["application/json"].schema.$ref}` }, data), ajv.errorsText()).toBe(
        true,
      );
    const call = async (name: string, body: object) => {
      const { requestBody, responses } = document.paths[`/api/${name}`].post;
      const answer = await app.ask(`/api/${name}`, body);
      fits(requestBody.content, body);
      fits(responses[200].content, answer);
      return answer;
    };
    expect(Object.keys(document.paths)).toEqual(
      ["solve", "import", "check", "replan", "report", "fleet"].map((name) => `/api/${name}`),
    );

    const plan = await call("solve", { instance: small });
    expect([plan.status, checkPlan(small, plan)]).toEqual(["optimal", []]);
    expect(await call("check", { instance: small, plan })).toEqual({
      valid: true,
      violations: [],
      lateness: 0,
      late: [],
    });
    expect((await call("check", { instance: small, plan: { ...plan, visits: [] } })).violations[0].kind).toBe(
      "missing-field",
    );
    const options = { engine: "alns", iterations: 50, workers: 1 };
    const rest = await call("replan", {
      instance: small,
      plan,
      options: { ...options, at: 1, events: { lose: ["T1"] } },
    });
    expect(rest.changes.vehicles).toContainEqual(expect.objectContaining({ vehicle: "T1", event: "lost" }));
    const { fleets } = await call("fleet", {
      instance: small,
      options: { ...options, ranges: { transport: [3, 4] }, warmStart: plan },
    });
    expect(fleets[0].makespan).toBeCloseTo(plan.makespan);
    expect((await call("import", { files, farm })).instance.fields[0]).toMatchObject({ id: "A", areaHa: 5 });
    fits(document.paths["/api/solve"].post.responses[400].content, await (await app.post("/api/solve", {})).json());

    const workbook = await app.post("/api/report", { instance: small, plan, format: "xlsx" });
    expect([workbook.headers.get("Content-Type"), (await workbook.text()).slice(0, 2)]).toEqual([
      expect.stringContaining("spreadsheetml"),
      "PK",
    ]);
    expect(await (await app.post("/api/report", { instance: small, plan, options: { lang: "de" } })).text()).toContain(
      "Fahrerzettel",
    );
  });

  test.each([
    ["solve", "{", /JSON/],
    ["solve", "", /empty|JSON/],
    ["solve", "[]", /must be an object/],
    ["solve", { instance: { ...small, fields: [{ id: "A" }] } }, /instance.fields\[0\].demand: is missing/],
    ["solve", { instance: { ...small, fields: [small.fields[0], small.fields[0]] } }, /"F1"/],
    ["solve", { instance: small, options: { timelimit: 1 } }, /Did you mean "timeLimit"/],
    ["solve", { instance: small, options: { timeLimit: 601 } }, /at most 600/],
    ["solve", { instance: small, options: { teams: 9 } }, /teams/],
    ["replan", { instance: small, plan: { makespan: 0, visits: [] }, options: { at: 0 } }, /F1/],
    ["import", { files: [{ name: "a.csv" }], farm }, /"text" or "base64"/],
    ["import", { files: [{ name: "a.csv", base64: "a,b;" }], farm }, /Base64/],
  ])("refuses %s with %j, also where events are asked for", async (name, body, message) => {
    for (const headers of [{}, STREAM]) {
      const response = await app.post(`/api/${name}`, body, { headers });
      const { error, problems } = await response.json();
      expect([response.status, error, problems.length > 0]).toEqual([400, expect.stringMatching(message), true]);
    }
  });

  test("answers the manual's example", async () => {
    const [, path, body] = /(\/api\/\w+).*--data '(.*)'/s.exec(blocksOf("docs/app.md", "sh")[0]);
    expect(await app.ask(path, body)).toMatchObject({ makespan: 30, status: "optimal" });
  });

  test("names the option that answers a question of the import", async () => {
    const inMetres = [{ name: "a.csv", text: "id,ha,easting,northing\nA,5,500000,5873000" }];
    expect((await (await app.post("/api/import", { files: inMetres, farm })).json()).problems[0].inputs).toEqual([
      "crs",
    ]);
  });

  test("sends progress as events, and then the plan", async () => {
    const response = await app.post(
      "/api/solve",
      { instance: large, options: { timeLimit: 0.5 } },
      { headers: STREAM },
    );
    const events = eventsIn(await response.text());
    expect(events.map(({ event }) => event).join(" ")).toMatch(/^(progress )+result$/);
    expect(events[0].data.lowerBound).toBeLessThanOrEqual(events[0].data.makespan);
    expect(checkPlan(large, events.at(-1).data)).toEqual([]);
  });

  test("runs four solves at once, and ends those whose connection closes", async () => {
    const closing = new AbortController();
    const body = { instance: large, options: { timeLimit: 600, workers: 1 } };
    const status = async () => (await app.post("/api/solve", { instance: small })).status;
    await Promise.all([1, 2].map(() => app.post("/api/solve", body, { headers: STREAM, signal: closing.signal })));
    // Of three more, whichever comes last is refused.
    const plain = [1, 2, 3].map(() => app.post("/api/solve", body, { signal: closing.signal }).catch(() => undefined));
    expect((await Promise.race(plain)).status).toBe(429);
    closing.abort();
    await expect
      .poll(async () => Promise.all([1, 2, 3, 4].map(status)), { timeout: 30_000 })
      .toEqual([200, 200, 200, 200]);
  });
});

describe("nobody else gets in", () => {
  test("the address is on the first line, with a token", () => {
    expect(app.url).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/\?token=[\da-f]{48}$/);
  });

  test.each(["/", "/sheets", "/api/openapi.json", "/api/solve", "/api/none", "/season/state"])(
    "%s needs the token",
    async (path) => {
      for (const headers of [{}, { Authorization: "Bearer wrong" }, { Cookie: `token=${app.token}` }]) {
        expect((await fetch(`${app.origin}${path}?token=wrong`, { headers })).status).toBe(401);
      }
    },
  );

  test("another Host or Origin is refused, even with the token", async () => {
    const status = (headers) => rawStatus("/api/openapi.json", headers);
    for (const Host of ["farm.example", `farm.example:${app.port}`, "127.0.0.1:1"])
      expect(await status({ Host })).toBe(403);
    for (const Origin of ["https://farm.example", "null", "http://127.0.0.1:1"])
      expect(await status({ Origin })).toBe(403);
    expect(await status({ Host: `localhost:${app.port}`, Origin: `http://localhost:${app.port}` })).toBe(200);
  });

  test("every answer has a content security policy, and none lets another site read it", async () => {
    for (const address of [
      app.url,
      `${app.origin}/`,
      `${app.origin}/app.js`,
      `${app.origin}/none`,
      `${app.origin}/api/solve`,
    ]) {
      const { headers } = await fetch(address);
      expect(headers.get("Content-Security-Policy")).toMatch(/^default-src 'none'.*frame-ancestors 'none'/);
      expect(headers.get("Content-Security-Policy")).not.toMatch(/script-src[^;]*unsafe/);
      expect(headers.has("Access-Control-Allow-Origin")).toBe(false);
    }
  });

  test("a body that is too large is refused before it is read", async () => {
    expect(await rawStatus("/api/solve", { "Content-Length": 65 * 2 ** 20 }, "POST")).toBe(413);
  });

  test("no option reads a file or calls an address", async () => {
    let calls = 0;
    const mock = createServer((_, response) => response.end(String(++calls))).listen(0, "127.0.0.1");
    onTestFinished(() => void mock.close());
    await once(mock, "listening");
    const url = `http://127.0.0.1:${mock.address().port}`;
    const path = join(SEASON_FIXTURE, "fields", "fields.csv");
    for (const body of [
      { files: [path], farm },
      { files: [{ name: path, text: "" }], farm },
      { files, farm: join(SEASON_FIXTURE, "farm.yaml") },
      { files, farm, options: { matrix: path } },
      { files, farm, options: { osrm: { url } } },
    ]) {
      const response = await app.post("/api/import", body);
      expect([response.status, await response.text()]).toEqual([400, expect.not.stringContaining("Long Acre")]);
    }
    expect((await app.post("/season/place", { text: `${url}/maps` })).status).toBe(400);
    expect(calls).toBe(0);
  });
});

describe("the command", () => {
  test("refuses a port that is taken, and a file for a folder", async () => {
    const { path, write } = scratch();
    expect(await windrow(["app", path("a"), "--no-open", "--port", String(app.port)])).toMatchObject({
      code: 2,
      stdout: "",
      stderr: expect.stringMatching(/is in use/),
    });
    expect(await windrow(["app", write("b", ""), "--no-open"])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/is a file; name a folder/),
    });
  });

  test.runIf(process.platform === "linux")("opens the browser at its address, and ends with 0", async () => {
    const { folder: bin, path, write } = scratch();
    chmodSync(
      write("xdg-open", `#!/bin/sh\necho "$1" > ${path("part")} && mv ${path("part")} ${path("opened")}`),
      0o755,
    );
    const own = await startApp(path("season"), undefined, [], { PATH: bin + delimiter + process.env.PATH });
    await expect.poll(() => existsSync(path("opened")), { timeout: 20_000 }).toBe(true);
    expect(readFileSync(path("opened"), "utf8").trim()).toBe(own.url);
    expect(await own.stop("SIGINT")).toEqual([0, null]);
  });
});

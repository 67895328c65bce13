import { createServer } from "node:http";
import { describe, expect, it, onTestFinished } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import { importFields } from "../dist/index.js";
import { FARM, file, TABLE } from "./support/field-files.js";

/** A grid of roads on which a degree is 100 km, and going north takes 500 m more. */
const metres = (from, to) =>
  1e5 * (Math.abs(from[0] - to[0]) + Math.abs(from[1] - to[1])) + (to[1] > from[1] ? 500 : 0);

/** The table service on loopback. `intercept` may answer in its place. */
async function osrm({
  cells = 10_000,
  metresASecond = 20,
  isCutOff = () => false,
  snap = () => 5,
  intercept = () => false,
  canExclude = true,
  distance = metres,
} = {}) {
  const requests = [];
  const server = createServer((request, response) => {
    if (intercept(response, requests.push(request.url))) return;
    const url = new URL(request.url, "http://127.0.0.1");
    const avoids = url.searchParams.get("exclude") === "motorway";
    if (avoids && !canExclude) {
      response.writeHead(400).end('{"code":"InvalidValue","message":"Exclude flag combination is not supported."}');
      return;
    }
    const places = url.pathname
      .replace("/table/v1/driving/", "")
      .split(";")
      .map((pair) => pair.split(",").map(Number));
    const [sources, destinations] = ["sources", "destinations"].map((key) =>
      url.searchParams
        .get(key)
        .split(";")
        .map((at) => places[at]),
    );
    if (sources.length * destinations.length > cells) {
      response.writeHead(400).end(JSON.stringify({ code: "TooBig", message: "Too many table coordinates" }));
      return;
    }
    const table = (scale) =>
      sources.map((from) =>
        destinations.map((to) =>
          isCutOff(from, avoids) || isCutOff(to, avoids) ? null : distance(from, to, avoids) / scale,
        ),
      );
    const waypoints = (list) => list.map((location) => ({ location, distance: snap(location) }));
    const answer = {
      durations: table(metresASecond),
      distances: table(1),
      sources: waypoints(sources),
      destinations: waypoints(destinations),
    };
    response.end(JSON.stringify({ code: "Ok", ...answer }));
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  return { url: `http://127.0.0.1:${server.address().port}`, requests };
}

const run = ({ url }, { table = TABLE, farm = {}, osrm = {}, ...rest } = {}) =>
  importFields(file("fields.csv", table), { farm: { ...FARM, ...farm }, osrm: { url, ...osrm }, ...rest });
const isB = ([, lat]) => lat === 53.02;

describe("road times from OSRM", () => {
  it("are no faster than the farm's speeds, to silos as well", async () => {
    const { instance } = await run(await osrm(), { farm: { silos: [{ lat: 53.01, lon: 9.07 }] } });
    expect(instance.travelTimes).toHaveLength(4);
    expect([instance.travelTimes[0][1], instance.travelTimes[1][0]]).toEqual([8.4, 7.2]);
    expect(instance.fields[0].needs.transport).toBeCloseTo(((4 + 20 + 7.5) * 130) / 18 / 60, 5);
  });

  it("are the server's where it is slower", async () => {
    expect((await run(await osrm({ metresASecond: 5 }))).instance.travelTimes[1][0]).toBe(10);
  });

  it.each([
    [10_000, 4],
    [2_500, 10],
  ])("come in blocks from a server that takes %d cells", async (cells, requests) => {
    const places = Array.from({ length: 131 }, (_, index) => [9 + (index % 11) / 100, 53 + index / 1000]);
    const table = ["lon,lat,ha", ...places.slice(1).map((place) => `${place},1`)].join("\n");
    const server = await osrm({ cells });
    const shares = [];
    const { instance } = await run(server, { table, onProgress: (share) => shares.push(share) });
    const errors = places.flatMap((from, i) =>
      places.map((to, j) => instance.travelTimes[i][j] - metres(from, to) * 0.0024),
    );
    expect(Math.max(...errors.map(Math.abs))).toBeLessThan(0.001);
    expect(server.requests).toHaveLength(requests);
    expect(shares.at(-1)).toBe(1);
  });

  it("are kept in the cache", async () => {
    const server = await osrm();
    const options = { osrm: { cache: scratch().path("cache") } };
    const first = await run(server, options);
    expect((await run(server, options)).instance).toEqual(first.instance);
    expect(server.requests).toHaveLength(1);
  });

  it("name a field that is unreachable or far from a road", async () => {
    await expect(run(await osrm({ isCutOff: isB }))).rejects.toThrow(/no route to or from field "B"\./);
    const { warnings } = await run(await osrm({ snap: (place) => (isB(place) ? 900 : 5) }));
    expect(warnings.join()).toMatch(/: field "B" \(900 m\)\./);
    await expect(run(await osrm({ snap: (place) => (isB(place) ? 9e4 : 5) }))).rejects.toThrow(/field "B".*map cover/);
  });

  it("count a negative distance as none", async () => {
    const distance = (from, to) => (isB(from) ? -86.8 * 20 : metres(from, to));
    expect((await run(await osrm({ distance }))).instance.travelTimes[2]).toEqual([0, 0, 0, 0]);
  });

  it("keep off motorways, unless the server or the map has no other way", async () => {
    const distance = (from, to, avoids) => metres(from, to) * (avoids ? 1 : 2);
    const times = async (options) => {
      const { instance, warnings } = await run(await osrm({ distance, ...options }));
      return [instance.travelTimes[1][0], instance.travelTimes[2][0], warnings.join()];
    };
    expect(await times({})).toEqual([7.2, 7.2, ""]);
    expect(await times({ canExclude: false })).toEqual([14.4, 14.4, expect.stringMatching(/cannot exclude motorways/)]);
    const isCutOff = (place, avoids) => avoids && isB(place);
    expect(await times({ isCutOff })).toEqual([7.2, 14.4, expect.stringMatching(/only by a motorway/)]);
  });

  it("say that a plain server ignores the profile", async () => {
    expect((await run(await osrm(), { osrm: { profile: "driving" } })).warnings.join()).toMatch(
      /ignores --osrm-profile/,
    );
  });

  it("are asked for once more after a refusal, without the exclusion", async () => {
    const server = await osrm({ intercept: (response) => response.writeHead(400).end('{"code":"InvalidQuery"}') });
    await expect(run(server)).rejects.toThrow(/refused the request: "InvalidQuery"/);
    expect(server.requests.map((url) => url.includes("exclude"))).toEqual([true, false]);
  });

  it("outlast a short outage", async () => {
    const server = await osrm({ intercept: (response, count) => count === 1 && response.writeHead(503).end() });
    expect((await run(server)).instance.travelTimes[1][0]).toBe(7.2);
  });

  it("give up on a silent server after three tries", async () => {
    const server = await osrm({ intercept: () => true });
    await expect(run(server, { osrm: { timeout: 0.05 } })).rejects.toThrow(/no answer within .* 0.05 s \(3 tries\)/);
  });

  it.each([
    [200, "<html>", /no OSRM answer/],
    [200, '{"code":"Ok","durations":[[0]]}', /wrong shape/],
    [302, "", /redirects/],
  ])("are not asked for again after status %d with %j", async (status, body, message) => {
    const server = await osrm({
      intercept: (response) => response.writeHead(status, { location: "/other" }).end(body),
    });
    await expect(run(server)).rejects.toThrow(message);
    expect(server.requests).toHaveLength(1);
  });

  it("stop on an abort", async () => {
    const controller = new AbortController();
    const server = await osrm({ intercept: () => controller.abort() ?? true });
    await expect(run(server, { signal: controller.signal })).rejects.toMatchObject({ name: "AbortError" });
  });
});

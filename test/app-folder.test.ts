// Nothing in a season's folder is lost.
import { cpSync, existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Random } from "@windrow/core/internal";
import { describe, expect, test } from "vitest";
import { type App, eventsIn, startApp, storedSeason } from "./support/app.js";
import { BIN, scratch, windrow } from "./support/cli.js";

const read = (...path: string[]) => readFileSync(join(...path), "utf8");
const replacedIn = (folder: string, name: string) =>
  readdirSync(join(folder, "replaced"), { recursive: true })
    .filter((path) => path.endsWith(name))
    .map((path) => read(folder, "replaced", path));

async function search(app: App): Promise<string> {
  await app.change("search/start", { timeLimit: 0.1, strategy: "flexible" });
  return eventsIn(await (await app.post("/season/search/watch")).text()).at(-1).data.id;
}

describe("a folder of format version 1", () => {
  test("opens whole", async () => {
    const app = await startApp(storedSeason());
    expect(await app.state()).toMatchObject({
      damages: [],
      files: ["fields.csv"],
      reading: { where: ["crop=maize"] },
      farm: { name: "Maize 2026" },
      current: 3,
      versions: [
        { number: 3, kind: "restore", from: 1 },
        {
          number: 2,
          kind: "change",
          from: 1,
          choice: "few",
          note: "Broken down: T1",
          finish: "2026-09-21T10:35:00.000Z",
        },
        { number: 1, kind: "plan" },
      ],
    });
    expect(await app.ask("/season/fields")).toMatchObject({ isReady: true, fields: { length: 5 } });
    await app.change("restore", { version: 2 });
    const { others } = await app.ask("/season/today", { at: "2026-09-21T08:00" });
    expect(others[0]).toMatchObject({ vehicle: { id: "T1" }, availableFrom: "Mon 21 Sept, 22:00" });
  });

  test("holds files that the commands read", async () => {
    const cwd = storedSeason();
    const app = await startApp(cwd);
    await app.change("search/accept", { id: await search(app) });
    const files = (version: string) => [`versions/${version}/instance.json`, `versions/${version}/plan.json`];
    for (const args of [
      ["check", ...files("0004")],
      ["replan", ...files("0001"), "--events", "versions/0002/events.json", "--time-limit", "0.1"],
      ["import", "fields", "--farm", "farm.yaml"],
    ]) {
      expect((await windrow(args, { cwd })).code).toBe(0);
    }
    expect((await app.ask("/season/plan")).facts).toMatch(/^Version 4 /);
  });

  test("is told from that of a later release, which is left alone", async () => {
    const folder = storedSeason();
    writeFileSync(join(folder, "windrow.json"), '{"formatVersion":2}');
    expect(await windrow(["app", folder, "--no-open"])).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(/Update Windrow/),
    });
  });
});

test("a stale tab cannot overwrite a newer change, nor accept a plan for an older state", async () => {
  const folder = storedSeason();
  const app = await startApp(folder);
  const { revision, farm } = await app.state();
  const saves = await Promise.all(
    ["A", "B"].map((name) => app.post("/season/farm", { revision, farm: { ...farm, name } })),
  );
  expect(saves.map(({ status }) => status).sort()).toEqual([200, 409]);
  expect((await app.state()).farm.name).toBe(saves[0].ok ? "A" : "B");

  const seen = await app.state();
  writeFileSync(join(folder, "farm.yaml"), `${read(folder, "farm.yaml")}yield: 50\n`);
  expect((await app.post("/season/farm", { revision: seen.revision, farm })).status).toBe(409);

  const id = await search(app);
  const change = await app.ask("/season/change/propose", { version: 3, events: { at: 60, lose: ["T1"] } });
  await app.change("restore", { version: 2 });
  expect((await app.tryChange("search/accept", { id })).status).toBe(409);
  expect((await app.tryChange("change/accept", { id: change.id, choice: "few", note: "" })).status).toBe(409);
  expect((await app.state()).current).toBe(4);
});

test("a second server on the folder is refused, but not one on a copy", async () => {
  const folder = storedSeason();
  const first = await startApp(folder);
  const { path } = scratch();
  symlinkSync(folder, path("link"));
  expect(await windrow(["app", path("link"), "--no-open"])).toMatchObject({
    code: 2,
    stdout: "",
    stderr: expect.stringContaining(`port ${first.port}`),
  });
  cpSync(folder, path("copy"), { recursive: true });
  expect((await (await startApp(path("copy"))).state()).current).toBe(3);
});

test("killed while it writes, it starts again at once with all that was accepted", async () => {
  const folder = storedSeason();
  const random = new Random(1);
  let accepted = 3;
  for (let round = 0; round < 5; round++) {
    const app = await startApp(folder);
    let state = await app.state();
    expect(state.damages).toEqual([]);
    expect([accepted, accepted + 1]).toContain(state.current);
    expect(state.versions.every(({ kind }) => kind)).toBe(true);
    accepted = state.current;
    const killed = sleep(20 + random.below(100)).then(() => app.stop("SIGKILL"));
    const send = (path, body) =>
      app
        .post(path, { ...body, revision: state.revision })
        .then((response) => response.json())
        .catch(() => undefined);
    while (state) {
      accepted = state.current;
      state = await send("/season/farm", { farm: { ...state.farm, name: `Version ${accepted}` } });
      state &&= await send("/season/restore", { version: 2 });
    }
    await killed;
  }
  expect(accepted).toBeGreaterThan(3);
});

test.skipIf(process.platform === "win32")(
  "a write that does not fit gives a message, and changes nothing",
  async () => {
    const folder = storedSeason();
    const app = await startApp(folder, ["sh", "-c", 'ulimit -f 2; exec "$@"', "sh", process.execPath, BIN]);
    const before = await app.state();
    const long = "x".repeat(5000);
    for (const [path, body] of [
      ["restore", { version: 2 }],
      ["farm", { farm: { ...before.farm, name: long } }],
      [
        "files/add",
        {
          files: [
            { name: "a.csv", text: "a" },
            { name: "b.csv", text: long },
          ],
        },
      ],
    ]) {
      const response = await app.tryChange(path, body);
      expect([response.status, (await response.json()).error]).toEqual([
        507,
        expect.stringMatching(/was not saved: .*intact/),
      ]);
    }
    expect(await app.state()).toEqual(before);
  },
);

test("damaged files give messages, are passed over, and are kept", async () => {
  const folder = storedSeason();
  const damaged = ["versions/0003/plan.json", "farm.yaml", "windrow.json"];
  for (const name of damaged) writeFileSync(join(folder, name), "{ cut");
  const app = await startApp(folder);
  const state = await app.state();
  expect(state).toMatchObject({ current: 2, farm: { name: "Maize 2026" }, versions: [{ isDamaged: true }, {}, {}] });
  for (const name of damaged) expect(state.damages.join()).toContain(name);
  expect((await app.tryChange("restore", { version: 3 })).status).toBe(400);

  await app.change("farm", { farm: state.farm });
  await app.change("reading", { reading: {} });
  expect(await app.change("restore", { version: 1 })).toMatchObject({ current: 4, damages: [] });
  expect([replacedIn(folder, "farm.yaml"), replacedIn(folder, "windrow.json"), read(folder, damaged[0])]).toEqual([
    ["{ cut"],
    ["{ cut"],
    "{ cut",
  ]);
});

test("the forms keep a farm file's comments, and a file that is replaced or removed is kept", async () => {
  const folder = storedSeason();
  const [farmText, list] = [read(folder, "farm.yaml"), read(folder, "fields", "fields.csv")];
  const app = await startApp(folder);
  const { farm } = await app.state();
  const edited = { ...farm, yield: 50, customers: [{ ...farm.customers[0], phone: "0123" }, farm.customers[2]] };
  expect((await app.change("farm", { farm: edited })).farm).toEqual(edited);
  expect(read(folder, "farm.yaml")).toMatch(/^# A made-up contractor\.\n.*# the yard/s);

  const shared = "depot: &yard { lat: 53, lon: 9 }\nsilos: [*yard]\n";
  await app.change("farm/load", { file: { name: "other.yaml", text: shared } });
  const moved = { depot: { lat: 53.1, lon: 9 }, silos: [{ lat: 53, lon: 9 }] };
  expect((await app.change("farm", { farm: moved })).farm).toEqual(moved);
  expect(replacedIn(folder, "farm.yaml")).toEqual([expect.stringContaining(farmText.slice(0, 20)), shared]);

  await app.change("files/add", { files: [{ name: "FIELDS.csv", text: "new" }] });
  expect((await app.change("files/remove", { name: "fields.csv" })).files).toEqual([]);
  expect(replacedIn(folder, "fields.csv")).toEqual([list, "new"]);
});

test("a file is read although layers were chosen before it came, and can be removed again", async () => {
  const app = await startApp(storedSeason());
  const count = async () => (await app.ask("/season/fields")).fields.length;
  await app.change("reading", { reading: { layer: ["fields"] } });
  await app.change("files/add", { files: [{ name: "more.csv", text: "name,ha,lat,lon\nNew,5,53.25,9.4" }] });
  expect(await count()).toBe(7);
  await app.change("files/remove", { name: "more.csv" });
  expect(await count()).toBe(6);
});

test("a new season puts the old one aside, as a folder that opens", async () => {
  const folder = storedSeason();
  const app = await startApp(folder);
  expect(await app.change("anew", { keepsFarm: true })).toMatchObject({
    files: [],
    versions: [],
    farm: { name: "Maize 2026" },
  });
  const [aside] = readdirSync(join(folder, "replaced"));
  expect(await app.change("anew", { keepsFarm: false })).toMatchObject({ hasFarm: false });
  const old = await startApp(join(folder, "replaced", aside));
  expect(await old.state()).toMatchObject({
    current: 3,
    damages: [],
    files: ["fields.csv"],
    hasFarm: true,
    reading: { where: ["crop=maize"] },
  });
});

test("no name and no link leads out of the folder", async () => {
  const { path, write } = scratch();
  mkdirSync(path("season/fields"), { recursive: true });
  symlinkSync(write("outside.yaml", "name: Secret\n"), path("season/farm.yaml"));
  symlinkSync(write("outside.csv", "id,ha,lat,lon\nSecret,5,53,9"), path("season/fields/link.csv"));
  const app = await startApp(path("season"));
  const names = ["../../a.csv", "..\\..\\b.csv", path("c.csv")];
  expect((await app.change("files/add", { files: names.map((name) => ({ name, text: "x" })) })).files).toEqual([
    "a.csv",
    "b.csv",
    "c.csv",
  ]);
  for (const [route, body] of [
    ["files/add", { files: [{ name: "..", text: "" }] }],
    ["files/add", { files: [{ name: "link.csv", text: "" }] }],
    ["files/remove", { name: "../../outside.csv" }],
    ["farm", { farm: {} }],
  ]) {
    expect([400, 404]).toContain((await app.tryChange(route, body)).status);
  }
  expect(JSON.stringify([await app.state(), await app.ask("/season/fields")])).not.toContain("Secret");
  expect([read(path("outside.yaml")), existsSync(path("outside.csv")), readdirSync(path(".")).length]).toEqual([
    "name: Secret\n",
    true,
    3,
  ]);
});

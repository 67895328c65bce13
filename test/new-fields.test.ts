// A new customer's field file, in a harvest that is under way.
import { describe, expect, test } from "vitest";
import { importFields, importNewFields, replan, solve } from "../dist/cli/index.js";
import { scratch } from "./support/cli.js";

const SEARCH = { engine: "alns", iterations: 200, workers: 1 };
const file = (...rows) => ({ name: "fields.csv", bytes: new TextEncoder().encode(rows.join("\n")) });
const HEAD = "id,customer,ha,lat,lon,silo";
const ROWS = ["1,Oak Farm,5,53.21,9.35,Oak", "2,Ash Farm,8,53.23,9.40,Ash"];
const farm = {
  depot: { lat: 53.2, lon: 9.37 },
  fleet: { harvester: 1, transport: 4 },
  silos: [
    { id: "Oak", lat: 53.21, lon: 9.36 },
    { id: "Ash", lat: 53.22, lon: 9.4 },
  ],
  throughput: 150,
  yield: 50,
  payload: { transport: 25 },
  calendar: { startDate: "2026-09-21", timeZone: "Europe/Berlin" },
};
const { instance } = await importFields(file(HEAD, ...ROWS), { farm });
const plan = await solve(instance, SEARCH);

describe("new fields from a file", () => {
  test("get what an import of the whole list would give them, and known ones are passed over", async () => {
    const whole = file(HEAD, ...ROWS, "3,Elm Farm,4,53.25,9.30,Elm");
    const grown = { ...farm, silos: [...farm.silos, { id: "Elm", lat: 53.24, lon: 9.3, intake: 120 }] };
    const [{ events }, anew] = await Promise.all([
      importNewFields(whole, instance, { farm: grown }),
      importFields(whole, { farm: grown }),
    ]);
    const result = await replan(instance, plan, { ...SEARCH, at: 0, events });
    expect([result.instance.fields, result.instance.silos]).toEqual([anew.instance.fields, anew.instance.silos]);
  });

  test("take the instance's rates, their customer's silo, and ids of their own", async () => {
    const { events, warnings } = await importNewFields(
      file("id,customer,ha,lat,lon", "1,oak farm,3,53.23,9.41"),
      instance,
    );
    expect(events).toMatchObject({
      addFields: [{ id: "1-2", customer: "Oak Farm", silo: "Oak", tonnes: 150, demand: 60 }],
      addSilos: [],
    });
    expect(warnings).toEqual(['Other fields have these ids already, so "1" becomes "1-2".']);
  });

  test("keep the clock time of their dates after rain", async () => {
    const wet = await replan(instance, plan, {
      ...SEARCH,
      at: 0,
      events: { standstill: { from: "08:00", until: "10:00" } },
    });
    const { events } = await importNewFields(
      file("id,customer,ha,lat,lon,earliest", "9,Oak Farm,3,53.23,9.41,2026-09-22"),
      wet.instance,
    );
    expect((await replan(wet.instance, wet.plan, { ...SEARCH, at: 0, events })).instance.fields.at(-1).readyAt).toBe(
      14 * 60,
    );
  });

  test.each([
    ["9,Elm Farm,3,53.23,9.41", /"9" has no silo, and each of the harvest's is another customer's/],
    ["9,Oak Farm,3,9.41,53.23", /swapped/],
    ["1,Oak Farm,5,53.21,9.35", /has no field that the harvest lacks/],
  ])("%s is refused", async (row, message) => {
    await expect(importNewFields(file("id,customer,ha,lat,lon", row), instance)).rejects.toThrow(message);
  });
});

test("replan adds a customer with their silo, and says whom to call", async () => {
  const folder = scratch();
  folder.write("farm.json", instance);
  folder.write("plan.json", plan);
  folder.write("elm.csv", "name,ha,lat,lon\nTop,4,53.25,9.30\n");
  const run = (...flags) =>
    folder.run(
      "replan",
      "farm.json",
      "plan.json",
      "--at",
      "07:00",
      "--iterations",
      "200",
      "--workers",
      "1",
      "-q",
      ...flags,
    );
  const added = [
    "--add-fields",
    "elm.csv",
    "--customer",
    "Elm Farm",
    "--phone",
    "0000 555",
    "--silo",
    "53.24,9.30,120",
  ];
  const [done, clash, idle] = await Promise.all([
    run(...added, "--due", "Elm Farm=tue", "--out-instance", "farm2.json"),
    run(...added, "--out", "elm.csv"),
    run("--layer", "2"),
  ]);
  expect(done.stdout).toMatch(/^Elm Farm +0000 555 +– +Mon 21 Sept?, .* new: Top$/m);
  const { fields, silos } = JSON.parse(folder.read("farm2.json"));
  expect([fields.at(-1), silos.at(-1)]).toMatchObject([
    { silo: "Elm Farm", dueAt: 1920 },
    { id: "Elm Farm", maxUtilization: 0.8, maxPause: 60 },
  ]);
  expect([clash.code, clash.stderr]).toEqual([2, expect.stringContaining("would replace the input")]);
  expect([idle.code, idle.stderr]).toEqual([2, expect.stringContaining("Only new fields from a file take --layer")]);
});

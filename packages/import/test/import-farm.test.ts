import { describe, expect, it } from "vitest";
import { importFields, readFarm } from "../dist/index.js";
import { FARM, file, TABLE } from "./support/field-files.js";

const run = (table, farm = {}, options = {}) =>
  importFields(file("fields.csv", table), { farm: { ...FARM, ...farm }, ...options });
const fieldsOf = async (...args) => (await run(...args)).instance.fields;
/** 8 km north of the depot. */
const FAR = `id,lat,lon,ha\nA,${53 + 8 / 111.19508},9,9`;
const DIRECT = { harvester: 2, transport: 7 };

describe("demand and needs", () => {
  it("follow the formulas for a chain with transfer vehicles", async () => {
    const [field] = await fieldsOf(FAR);
    expect(field.tonnes).toBe(405);
    expect(field.demand).toBeCloseTo((405 / 130) * 60, 5);
    expect(field.needs.transfer).toBeCloseTo(1 + (((2 * 0.3) / 12 + 3 / 60) * 130) / 14, 5);
    expect(field.needs.transport).toBeCloseTo(((4 / 60 + (2 * 8 * 1.3) / 30 + 7.5 / 60) * 130) / 18, 4);
  });

  it.each([
    [90, 4.3],
    [135, 5.9],
  ])("at %d t/h need %d trailers that are loaded directly, over 8 km", async (throughput, trailers) => {
    const [field] = await fieldsOf(FAR, { fleet: DIRECT, throughput, detour: 1 });
    expect(field.needs).toEqual({ transfer: 0, transport: expect.closeTo(trailers, 1) });
  });

  it("use a field's own yield and silo, or else the nearest silo", async () => {
    const silos = [
      { name: "North", lat: 53.1, lon: 9, intake: 195 },
      { lat: 53, lon: 9 },
    ];
    const fields = await fieldsOf("id,lat,lon,ha,yield,silo\nA,53,9,2,30,north\nB,53.09,9,2,,\nC,53.01,9,2,,", {
      silos,
    });
    expect(fields.map(({ tonnes, silo }) => [tonnes, silo])).toEqual([
      [60, "North"],
      [90, "North"],
      [90, "S2"],
    ]);
    await expect(run("id,lat,lon,ha,silo\nA,53,9,2,West", { silos })).rejects.toThrow(/"West".*"North", "S2"/);
  });

  it("may be given directly, in a plane or on the map", async () => {
    const { instance } = await run("id,x,y,demand,transfer,transport\nA,-30,40,35,1.2,3.1", { depot: { x: 0, y: 0 } });
    expect(instance.fields).toEqual([{ id: "A", x: -30, y: 40, demand: 35, needs: { transfer: 1.2, transport: 3.1 } }]);
    expect(instance.timeUnit).toBeUndefined();
    const [field] = await fieldsOf("id,lat,lon,demand (h),needs.transport\nA,53,9,2,4", { fleet: DIRECT });
    expect(field).toEqual({ id: "A", lat: 53, lon: 9, demand: 120, needs: { transfer: 0, transport: 4 } });
  });

  it("are reported with just the defaults that they used", async () => {
    const { notes } = await run(TABLE, { fleet: DIRECT, throughput: 150 });
    expect(notes[0]).toBe("Read 3 fields, 22.8 ha, 1024 t from fields.csv");
    expect(notes.at(-1)).toMatch(/yield 45 t\/ha, payload.transport 18 t/);
  });
});

describe("earliest dates", () => {
  const table = "id,lat,lon,ha,earliest\nA,53,9,1,20.10.\nB,53,9,1,25.10.2026\nC,53,9,1,2026-10-26 12:00";

  it("become working minutes", async () => {
    const calendar = { startDate: "2026-10-23", timeZone: "Europe/Berlin", daysOff: ["sunday"] };
    expect((await fieldsOf(table, { calendar })).map(({ readyAt }) => readyAt)).toEqual([0, 1920, 2280]);
  });

  it("give the start if nothing else does, with a warning", async () => {
    const { instance, warnings } = await run(table.replace("20.10.", ""));
    expect(instance.calendar.startDate).toBe("2026-10-25");
    expect(warnings.join()).toMatch(/--start/);
  });
});

describe("a place far from the rest", () => {
  it("is taken for a mistake", async () => {
    await expect(run(TABLE, { depot: { lat: 9, lon: 53 } })).rejects.toThrow(/swapped\? Give --depot 53,9/);
    await expect(run(TABLE, { silos: [{ lat: 48, lon: 9 }] })).rejects.toThrow(/silo "S1".* 555 km/);
    await expect(run(`${TABLE}D,9,53,1`)).rejects.toThrow(/field "D".*swapped/);
  });

  it("can be allowed", async () => {
    expect(await fieldsOf(TABLE, { depot: { lat: 50, lon: 9 } }, { maxDistance: 400 })).toHaveLength(3);
  });
});

describe("the farm file", () => {
  const read = (text, name = "farm.yaml") => readFarm(file(name, text));

  it("names the line that has brackets for a key", async () => {
    await expect(read("yield: 40\ndepot: {{ lat: 53, lon: 9 }}")).rejects.toThrow(/line 2: has brackets where a key/);
  });

  it("is the same in YAML and in JSON", async () => {
    const farm = await read("silos:\n  - {id: 01, lat: 53, lon: 9}\nspeed:\ncalendar: {startDate: 2026-09-21}\n");
    expect(farm).toEqual({ silos: [{ id: "01", lat: 53, lon: 9 }], calendar: { startDate: "2026-09-21" } });
    expect(await read(`\ufeff${JSON.stringify(farm)}`, "farm.json")).toEqual(farm);
  });

  it("takes dates, days and hours as people spell them", async () => {
    const { calendar } = await read(
      "calendar: {startDate: 25.9.2026, hours: {from: 6:00, to: 20:00}, daysOff: [Sundays]}",
    );
    expect(calendar).toEqual({ startDate: "2026-09-25", hours: { from: "06:00", to: "20:00" }, daysOff: ["sunday"] });
  });

  it("names vehicles", async () => {
    const { instance } = await run(TABLE, await read("fleet: {harvester: [Big, {id: Old}], transport: 4}"));
    expect(instance.fleet).toEqual({
      harvester: [{ id: "H1", name: "Big" }, { id: "Old" }],
      transfer: 0,
      transport: 4,
    });
  });

  it.each([
    ["formatVersion: 2\nnew: 1", /is 2, but this Windrow reads up to version 1/],
    ["troughput: 120", /Did you mean "throughput"/],
    ["yield: 45,5", /yield: must be a number, but is "45,5"/],
    ["yield: 40\nyield: 50", /line 2: is not valid YAML/],
    ["calendar: {timeZone: Berlin}", /such as Europe\/Berlin/],
    ["meta: &a [*a]", /aliases/],
    ["", /it is empty/],
  ])("is refused for %j", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });
});

describe("a matrix in CSV", () => {
  const table = "id,ha\nA,1\nB,2";
  const TIMES = [
    [0, 5.5, 7],
    [6, 0, 3],
    [8, 4, 0],
  ];
  const withMatrix = (text, farm = {}) => run(table, { depot: undefined, ...farm }, { matrix: file("m.csv", text) });

  it.each([
    ["bare", "0,5.5,7\n6,0,3\n8,4,0"],
    [
      "labelled, in any order and with other places",
      "Minuten\n;B;Depot;Z;A\nA;3;6;1;\nZ;1;1;0;1\nB;0;8;1;4\ndepot;7;0;1;5,5",
    ],
    ["with a header alone", "depot,A,B\n0,5.5,7\n6,0,3\n8,4,0"],
    ["in pairs", "from,to,minutes\ndepot,A,5.5\nA,depot,6\ndepot,B,7\nB,depot,8\nA,B,3\nB,A,4"],
  ])("is read %s", async (_, text) => {
    const { instance } = await withMatrix(text);
    expect(instance.travelTimes).toEqual(TIMES);
    expect(instance.fields[0].needs.transport).toBeCloseTo(((4 + 11.5 + 7.5) * 130) / 18 / 60, 5);
  });

  it("gives the times to silos too", async () => {
    const { instance } = await withMatrix("0,5.5,7,1\n6,0,3,20\n8,4,0,1\n1,10,1,0", { silos: [{ id: "S" }] });
    expect(instance.travelTimes).toEqual(TIMES);
    expect(instance.fields[0].needs.transport).toBeCloseTo(((4 + 30 + 7.5) * 130) / 18 / 60, 5);
  });

  it.each([
    [",depot,A\ndepot,0,1\nA,1,0", /has no times for "B"/],
    [",0,1\n0,0,5\n1,5,0", /no header with "depot"/],
    ["0,1\n1,0", /has 2 rows.*the depot, the 2 fields in order/],
    ["0,1,2\n1,0,-3\n2,3,0", /row 2: the time from "A" to "B" is "-3"/],
  ])("is refused for %j", async (text, message) => {
    await expect(withMatrix(text)).rejects.toThrow(message);
  });
});

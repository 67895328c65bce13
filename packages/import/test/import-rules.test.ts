// The rules of a real harvest, from a farm file and a field list.
import { describe, expect, it } from "vitest";
import { importFields, readFarm, readFields } from "../dist/index.js";
import { FARM, file, workbook } from "./support/field-files.js";

/** From a Friday, with 960 minutes a day. The clocks go back on Sunday. */
const calendar = { startDate: "2026-10-23", timeZone: "Europe/Berlin", daysOff: ["sunday"] };
const fleet = { harvester: ["Big", "Old"], transport: ["Truck 1", "Truck 2", "Tandem, red"] };
const silos = [
  { id: "north", lat: 53.1, lon: 9 },
  { id: "south", name: "Home clamp", lat: 53, lon: 9 },
];
const ONE = "id,lat,lon,ha\nA,53,9,13";

const run = (table, farm = {}, options = {}) =>
  importFields(file("fields.csv", table), { farm: { ...FARM, fleet, calendar, ...farm }, ...options });
const instanceOf = async (...args) => (await run(...args)).instance;
const yaml = (text) => readFarm(file("farm.yaml", text));
const withColumn = (heading, cell) => `id;lat;lon;ha;${heading}\nA;53;9;13;"${cell}"`;

describe("a vehicle's capacity", () => {
  // Three quarters of the crop lie 8 km from the silo, and the rest beside it: a mean haul of 6 km.
  const table = `id,lat,lon,ha\nA,${53 + 8 / 111.19508},9,27\nB,53,9,9`;
  const driving = (2 * 6) / 30 + 7.5 / 60;

  it("is its tonnes an hour over a standard one's, when loaded directly", async () => {
    const sizes = { harvester: [{ throughput: 195 }, { throughput: 130 }], transport: [{ payload: 27 }, {}] };
    const rate = (payload) => payload / (payload / 130 + driving);
    expect((await instanceOf(table, { fleet: sizes, detour: 1 })).fleet).toEqual({
      harvester: [{ id: "H1", capacity: 1.5 }, { id: "H2" }],
      transfer: 0,
      transport: [{ id: "T1", capacity: expect.closeTo(rate(27) / rate(18), 5) }, { id: "T2" }],
    });
  });

  it("counts the longer loading in a chain with transfer vehicles too", async () => {
    const sizes = { harvester: 1, transfer: [{ payload: 7 }], transport: [{ payload: 27 }] };
    const { transfer, transport } = (await instanceOf(table, { fleet: sizes, detour: 1, fieldDistance: 300 })).fleet;
    const inField = (payload) => payload / (payload / 130 + 0.6 / 12 + 3 / 60);
    const onRoad = (payload) => payload / (((4 / 60) * payload) / 18 + driving);
    expect(transfer[0].capacity).toBeCloseTo(inField(7) / inField(14), 5);
    expect(transport[0].capacity).toBeCloseTo(onRoad(27) / onRoad(18), 5);
  });

  it("is refused under the other type's key", async () => {
    const sizes = { harvester: [{ name: "Big", payload: 3 }], transport: 3 };
    await expect(run(ONE, { fleet: sizes })).rejects.toThrow(/"Big": has a payload, but .* is its throughput/);
  });
});

describe("an absence", () => {
  const away = async (text, farm = {}) => {
    const given = await yaml(`fleet: {transport: 3, harvester: [Big, {name: Old, away: ${text}}]}`);
    const { instance, warnings } = await run(ONE, { ...given, ...farm });
    return { away: instance.fleet.harvester[1].away, warnings: warnings.join() };
  };

  it.each([
    ["2026-10-24", [{ from: 960, to: 1920 }]],
    [
      "[26.10., 20261023]",
      [
        { from: 0, to: 960 },
        { from: 1920, to: 2880 },
      ],
    ],
    ["{from: 2026-10-24, to: 2026-10-26}", [{ from: 960, to: 2880 }]],
    ["24.10.2026-26.10.2026", [{ from: 960, to: 2880 }]],
    ["24.10. bis 26.10.", [{ from: 960, to: 2880 }]],
    ["2026-10-24..2026-10-26", [{ from: 960, to: 2880 }]],
    ["2026-10-26 8:00-12:00", [{ from: 2040, to: 2280 }]],
    ["{from: 2026-10-26 08:00, to: 12:00}", [{ from: 2040, to: 2280 }]],
    ["{from: 2026-10-23 20:00, to: 2026-10-24 07:00}", [{ from: 840, to: 1020 }]],
    ["{from: 2026-10-24T06:00Z, to: 2026-10-26T06:00Z}", [{ from: 1080, to: 1980 }]],
    ["{from: 2026-10-01, to: 2026-10-23 09:00}", [{ from: 0, to: 180 }]],
    ["{to: 2026-10-23}", [{ from: 0, to: 960 }]],
    ["{from: 2026-10-25}", [{ from: 1920 }]],
  ])("of %s is in working minutes", async (text, minutes) => {
    expect(await away(text)).toEqual({ away: minutes, warnings: "" });
  });

  it("of a day takes the shift that begins on it", async () => {
    const nights = { calendar: { ...calendar, hours: { from: "18:00", to: "04:00" } } };
    expect((await away("2026-10-24", nights)).away).toEqual([{ from: 600, to: 1260 }]);
  });

  it.each([
    ["2026-10-25", undefined, /outside working hours/],
    ["2026-10-23 22:30-23:30", undefined, /outside working hours/],
    ["2025-10-24", undefined, /before the start/],
    ["{from: 2026-10-01}", [{ from: 0 }], /never returns/],
  ])("of %s is warned of", async (text, minutes, warning) => {
    expect(await away(text)).toEqual({ away: minutes, warnings: expect.stringMatching(warning) });
  });

  it.each([
    ["{from: 2026-10-26, to: 2026-10-24}", /"Old": .*end must come after/],
    ["2026-10-26 10:00", /a whole day, or two times/],
    ["2026-02-30", /"2026-02-30" under "away" is no date/],
    ["{from: 900, to: 1140}", /"900" under "away" is no date/],
    ["{}", /neither "from" nor "to"/],
    ["2062-10-24", /Is the year right/],
  ])("of %s is refused", async (text, message) => {
    await expect(away(text)).rejects.toThrow(message);
  });

  it("needs a start date", async () => {
    await expect(away("2026-10-24", { calendar: undefined })).rejects.toThrow(/"Old" is away on .*--start/);
  });
});

describe("a due date in a field list", () => {
  it.each([
    ...["due", "Due date", "deadline", "latest", "finish_by", "Harvest date (latest)", "Termin (spätestens)"],
    ...["Erntetermin [bis]", "spätester Termin", "fällig am", "Frist", "dueAt"],
  ])("is found under %j, and is the end of work on its day", async (heading) => {
    const [{ readyAt, dueAt }] = (await instanceOf(withColumn(heading, "24.10.2026"))).fields;
    expect([readyAt, dueAt]).toEqual([undefined, 1920]);
  });

  it.each([
    ["2026-10-25", 1920],
    ["2026-10-26 00:00:00", 2880],
    ["26.10. 14:30", 2430],
    ["2026-10-23 23:00", 960],
  ])("of %s is minute %d", async (cell, minute) => {
    expect((await instanceOf(withColumn("due", cell))).fields[0].dueAt).toBe(minute);
  });

  it("stands beside an earliest date in a workbook", async () => {
    const rows = [
      ["Schlag", "lat", "lon", "ha", "Termin (spätestens)", "Termin"],
      ["A", 53, 9, 4, new Date("2026-10-26"), new Date("2026-10-24")],
    ];
    const { fields } = await readFields(file("a.xlsx", await workbook({ Fields: rows })));
    expect(fields).toMatchObject([{ earliest: "2026-10-24", due: "2026-10-26" }]);
  });

  it("is a number beside demands", async () => {
    const table = "id,x,y,demand,transport,deadline\nA,3,4,35,1,120";
    const instance = await instanceOf(table, { depot: { x: 0, y: 0 }, calendar: undefined });
    expect([instance.fields[0].dueAt, instance.crewChangeCost]).toEqual([120, undefined]);
  });

  it.each([
    ["due", "2026-10-20", {}, /no time after the start of work, so "A" will be late/],
    ["earliest;due", '2026-10-26";"2026-10-24', {}, /no time after the earliest date, 2026-10-26/],
    ["due", "2026-10-24", { calendar: undefined }, /due dates are left out.*--start/],
  ])("is warned of for %s %s", async (heading, cell, farm, warning) => {
    expect((await run(withColumn(heading, cell), farm)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it("is refused with two times, which would pass for a time zone", async () => {
    await expect(run(withColumn("due", "24.10.2026 08:00-12:00"))).rejects.toThrow(/row 2 .*has two times/);
  });
});

describe("barred vehicles", () => {
  it.each([
    ["barred", "T1", { transport: ["T2", "T3"] }],
    ["Barred vehicles", "t1 T2", { transport: ["T3"] }],
    ["Gesperrte Fahrzeuge", "Truck 2; big", { harvester: ["H2"], transport: ["T1", "T3"] }],
    ["gesperrt für", "Truck 1 und Truck 2", { transport: ["T3"] }],
    ["not allowed", "Tandem, red", { transport: ["T1", "T2"] }],
    ["gesperrt", "keine", undefined],
  ])("under %j, %j leave the others", async (heading, cell, allowed) => {
    expect((await instanceOf(withColumn(heading, cell))).fields[0].allowed).toEqual(allowed);
  });

  it.each([
    ["T1, Truk 2", /field "A": bars "Truk 2", which is no vehicle of the fleet. Did you mean "Truck 2"/],
    ["Big + Old", /bars every harvester/],
  ])("are refused for %j", async (cell, message) => {
    await expect(run(withColumn("barred", cell))).rejects.toThrow(message);
  });
});

describe("the table of customers", () => {
  const table =
    "id,lat,lon,ha,customer,silo,earliest,due,barred\nA,53.1,9,9,oak  farm,,,,\nB,53,9,9,Oak Farm,north,23.10.,27.10.,Big";
  const oak = { name: "Oak Farm", silo: "home clamp", earliest: "24.10.", due: "2026-10-26", harvester: "Big" };

  it("gives each field what it does not say itself", async () => {
    const { instance, warnings } = await run(table, { silos, customers: [oak] });
    expect(instance.fields).toMatchObject([
      { customer: "Oak Farm", silo: "south", readyAt: 960, dueAt: 2880, allowed: { harvester: ["H1"] } },
      { customer: "Oak Farm", silo: "north", readyAt: 0, dueAt: 3840, allowed: { harvester: ["H2"] } },
    ]);
    expect(warnings).toEqual([expect.stringMatching(/"B" bars the harvester that its customer wishes for/)]);
  });

  it.each(["0000123", "+49000123", "000.10", "1e5"])("keeps the phone number %s as text", async (phone) => {
    const farm = await yaml(
      `fleet: {harvester: [{id: 08}], transport: 3}\ncustomers: [{name: 007, phone: ${phone}, note: true, harvester: 08}]`,
    );
    const { customers } = await instanceOf(withColumn("Kunde", "007"), farm);
    expect(customers).toEqual([{ name: "007", phone, note: "true" }]);
  });

  it("may have empty cells", async () => {
    const customers = [{ name: "Oak Farm", due: null, silo: "" }];
    expect((await instanceOf(withColumn("customer", "Oak Farm"), { customers })).customers).toEqual([
      { name: "Oak Farm" },
    ]);
  });

  it("is held against the fields' customers", async () => {
    const farm = { silos, customers: [{ name: "Elm Farm" }, oak] };
    expect((await run(withColumn("customer", "Oak Frm"), farm)).warnings).toEqual([
      expect.stringMatching(/"Oak Frm" \(1 field\) is not in .* Did you mean "Oak Farm"/),
      expect.stringMatching(/"Elm Farm", "Oak Farm" in the farm file have no field/),
    ]);
    expect((await run(table, farm, { where: ["id=A"] })).warnings).toEqual([]);
  });

  it.each([
    [{ silo: "nort" }, /customer "Oak Farm": goes to the silo "nort".*Did you mean "north"/],
    [{ harvester: "Bigg" }, /wishes for "Bigg".*Did you mean "Big"/],
    [{ harvester: "Truck 1" }, /which is no harvester/],
    [{ due: "2026-10-23" }, /is due by 2026-10-23, but its earliest date is 2026-10-24/],
    [{ due: "01/11/2026" }, /under "due" could have the day or the month first/],
    [{ deadline: "2026-10-26" }, /unknown key "deadline". Did you mean "due"/],
    [{ phone: 123 }, /phone: must be text in quotes/],
  ])("is refused for %j", async (change, message) => {
    await expect(run(table, { silos, customers: [{ ...oak, ...change }] })).rejects.toThrow(message);
  });

  it("is refused with a name twice, a wish that leaves for good, or a due date and no start", async () => {
    await expect(run(table, { silos, customers: [oak, { name: "OAK FARM" }] })).rejects.toThrow(/twice/);
    const leaving = { ...fleet, harvester: [{ name: "Big", away: { from: "2026-10-27" } }, "Old"] };
    await expect(run(table, { silos, fleet: leaving, customers: [oak] })).rejects.toThrow(/leaves for good/);
    const customers = [{ name: "Oak Farm", due: "2026-10-26" }];
    await expect(run(ONE, { customers, calendar: undefined })).rejects.toThrow(/"Oak Farm" has a due date.*--start/);
  });
});

describe("silos", () => {
  const pausesOf = async (...args) => (await instanceOf(...args)).silos.map(({ maxPause }) => maxPause);

  it("share their intake between crews", async () => {
    const instance = await instanceOf(ONE, { silos: [{ ...silos[0], intake: 150 }], throughput: 100 });
    expect(instance.silos).toEqual([{ ...silos[0], intake: 150, maxUtilization: 1.5 }]);
  });

  it("may pause for an hour where there are several, and the summary says what was assumed", async () => {
    const { instance, notes } = await run(ONE, { silos });
    expect(instance).toMatchObject({ silos: [{ maxPause: 60 }, { maxPause: 60 }], crewChangeCost: 5 });
    expect(notes.at(-1)).toContain("maxPause 60 min, crewChangeCost 5 min");
    const own = await run(ONE, { silos, maxPause: 0, crewChangeCost: 0 });
    expect(own.instance).toMatchObject({ silos: [{ maxPause: 0 }, { maxPause: 0 }], crewChangeCost: 0 });
    expect(own.notes.at(-1)).not.toMatch(/maxPause|crewChangeCost/);
  });

  it.each(["none", "null", "false"])("have that limit lifted by %s", async (word) => {
    const farm = await yaml(`silos: [{lat: 53, lon: 9, maxPause: ${word}}, {lat: 53, lon: 9.1, maxPause: 90}]`);
    expect(await pausesOf(ONE, farm)).toEqual([undefined, 90]);
    expect(await pausesOf(ONE, { silos, ...(await yaml(`maxPause: ${word}`)) })).toEqual([undefined, undefined]);
  });

  it("get no such limit where their own earliest dates leave a gap", async () => {
    // A takes until 10:30.
    const until = (time) => `id,lat,lon,ha,earliest\nA,53,9,13,\nB,53,9,13,2026-10-23 ${time}`;
    expect(await pausesOf(until("11:30"), { silos })).toEqual([60, 60]);
    expect(await pausesOf(until("11:31"), { silos })).toEqual([60, undefined]);
    expect(await pausesOf(until("11:31"), { silos, maxPause: 30 })).toEqual([30, 30]);
    expect((await run(until("11:31"), { silos })).warnings.join()).toMatch(/"Home clamp" gets no limit.*field "B"/);
  });
});

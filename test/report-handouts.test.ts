// What drivers, customers and their calendars are handed, also after a replanning.
import { strFromU8, unzipSync } from "fflate";
import readExcelFile from "read-excel-file/node";
import { describe, expect, test } from "vitest";
import { generateContractorSeason, listVehicles, renderPlan, replan, solve } from "../dist/cli/index.js";
import { byHand, hostileFarm, smallFarm, textOf } from "./support/report-cases.js";

const SEARCH = { engine: "alns", iterations: 3000, workers: 1 };
const CALENDAR = { startDate: "2026-09-21", timeZone: "UTC", hours: { from: "08:00", to: "12:00" } };

const render = (format, { instance, plan }, options = {}) => renderPlan(format, instance, plan, options);
const sheetText = async (farm, vehicle = "H1") => textOf(await render("html", farm, { vehicle }));
const again = ({ instance, plan }, at, events, options = {}) =>
  replan(instance, plan, { ...SEARCH, at, events, ...options });
const oneHarvester = (fields, visits) => byHand({ harvester: 1 }, fields, visits, { calendar: CALENDAR });

function eventsIn(text) {
  return text
    .replaceAll("\r\n ", "")
    .split("BEGIN:VEVENT")
    .slice(1)
    .map((event) => Object.fromEntries([...event.matchAll(/^([A-Z]+):(.*)/gm)].map(([, key, value]) => [key, value])));
}

describe("a driver's day", () => {
  test("begins and ends at the depot, and nobody is sent out before they are needed", async () => {
    const text = await sheetText(oneHarvester({ A: { demand: 200, readyAt: 400 } }, ["A 400 600 H1"]));
    expect(text).not.toContain("Monday");
    expect(text).toMatch(
      /Tuesday.* 10:30 Leave the depot 10:30 – 10:40 10:40 – 12:00 not finished today A .* 12:00 – 12:10 Back to the depot/,
    );
    expect(text).toMatch(
      /Wednesday.* 07:50 Leave the depot 07:50 – 08:00 08:00 – 10:00 continued A .* 10:00 – 10:10 Back/,
    );
  });

  test("takes a short rest as overtime, in the sheet, the calendar and the finish", async () => {
    const farm = oneHarvester({ A: { demand: 239 } }, ["A 10 249 H1"]);
    const text = await sheetText(farm);
    expect(text).toMatch(/08:10 – 12:09 9 min of overtime A .* 12:09 – 12:19 Back to the depot .* Up to 30 minutes/);
    expect(text).not.toContain("Tuesday");
    expect(eventsIn(await render("ics", farm))).toMatchObject([{ DTEND: "20260921T120900Z" }]);
    expect(textOf(await render("html", farm))).toMatch(
      /Tue 22 Sept?, 08:19 .* with overtime, all are back Mon 21 Sept?, 12:19/,
    );
    expect(await sheetText(oneHarvester({ A: { demand: 261 } }, ["A 10 271 H1"]))).toContain("08:00 – 08:31 continued");
  });

  test("makes a short beginning up in the morning", async () => {
    const text = await sheetText(oneHarvester({ A: { demand: 225 }, B: {} }, ["A 10 235 H1", "B 235 335 H1"]));
    expect(text).toMatch(
      /11:55 – 12:05 Back to the depot .* 07:45 Leave the depot 07:45 – 07:55 07:55 – 09:35 starts 5 min before the hours B/,
    );
  });

  test("does a last short field in the evening, unless it is not ready by then", async () => {
    const withLast = (last) =>
      sheetText(oneHarvester({ A: { demand: 230 }, B: { demand: 9, ...last } }, ["A 10 240 H1", "B 240 249 H1"]));
    expect(await withLast({})).toContain("12:00 – 12:09 9 min of overtime B");
    expect(await withLast({ readyAt: 240 })).toMatch(/Tuesday.* 08:00 – 08:09 B/);
  });

  test("shows rain on the same sheet", async () => {
    const wet = await again(oneHarvester({ A: { demand: 150 } }, ["A 10 160 H1"]), 0, {
      standstill: { from: "09:00", until: "10:00" },
    });
    const text = await sheetText(wet);
    expect(text.match(/H1 · Harvester/g)).toHaveLength(1);
    expect(text).toMatch(/08:10 – 09:00 A .* 09:00 – 10:00 Standstill 10:00 – 11:40 continued A/);
  });
});

describe("what is made for one vehicle", () => {
  test("is a page that begins with its days, with ids, notes and the version", async () => {
    const farm = smallFarm();
    farm.instance.fields[1].name = "Long acre";
    farm.instance.customers = [{ name: "Ash Farm", note: "Mind the dog" }];
    const text = await sheetText(farm, "H2");
    expect(text).toMatch(/^ H2 H2 Small farm · Version 1 \(\w{4}\) Mon 21 Sept? Print H2 · Harvester Monday/);
    expect(text).toMatch(/Long acre B Ash Farm .* Mind the dog/);
    expect(await sheetText(await again(farm, 35, {}), "H2")).toContain("Version 2");
  });

  test.each(["html", "xlsx", "csv", "ics", "geojson", "svg"])("names no other customer in %s", async (format) => {
    const farm = smallFarm();
    farm.instance.silos.push({ id: "Oak clamp", x: 1, y: 1 });
    Object.assign(farm.instance.fields[0], { name: "Oak meadow", dueAt: 100 });
    farm.instance.fields[2].silo = "Oak clamp";
    farm.plan.lateness = 70;
    const output = await render(format, await again(farm, 5, { lose: ["T4"] }, { choice: "keep" }), { vehicle: "H2" });
    const text =
      format === "xlsx"
        ? Object.values(unzipSync(output))
            .map((part) => strFromU8(part))
            .join()
        : output;
    expect(text).not.toContain("Oak");
  });

  test.each(["html", "xlsx", "csv", "geojson", "svg"])("can be made in %s for one that is lost", async (format) => {
    const output = await render(format, await again(smallFarm(), 35, { lose: ["T3"] }), { vehicle: "T3" });
    expect(output.length).toBeGreaterThan(10);
    if (format === "html") expect(textOf(output)).toMatch(/What is new: lost .* no work in this plan/);
  });
});

test("the workbook shows coordinates to a metre", async () => {
  const bytes = await render("xlsx", await hostileFarm());
  const [{ data }] = await readExcelFile(Buffer.from(bytes));
  const part = (name) => strFromU8(unzipSync(bytes)[name]);
  const cell = `${String.fromCharCode(65 + data[0].indexOf("Latitude"))}${1 + data.findIndex((row) => row.includes(52.01))}`;
  const [, style] = part("xl/worksheets/sheet1.xml").match(new RegExp(`<c r="${cell}"[^>]* s="(\\d+)"`));
  const [, format] = part("xl/styles.xml")
    .split("<cellXfs")[1]
    .split("<xf ")
    [1 + Number(style)].match(/numFmtId="(\d+)"/);
  expect(part("xl/styles.xml")).toContain(`numFmtId="${format}" formatCode="0.00000"`);
});

test("the page has the call list, which needs only the new files", async () => {
  const farm = smallFarm();
  farm.instance.customers = [{ name: "Oak Farm", phone: "0000 555" }];
  const result = await again(
    farm,
    "09:00",
    { postpone: [{ field: "A", until: "tue 09:00" }], lose: ["T3"] },
    { choice: "keep" },
  );
  const text = textOf(await render("html", JSON.parse(JSON.stringify(result))));
  expect(text).toMatch(/Call list \d drivers, 1 customer .* Customers and silos .* T3 lost/);
  expect(text).toMatch(/T2 next stop B at 09:20 Tue 22 Sept?, 09:00 A Oak Farm H1, /);
  expect(text).toMatch(/Oak Farm 0000 555 Mon 21 Sept?, 08:50 – 12:20 Mon .* A is paused, resumes Tue 22 Sept?, 09:00/);
  expect(textOf(await render("html", result, { lang: "de" }))).not.toMatch(
    /\b(the|call|stop|paused|date|times|day)s?\b/i,
  );
});

test("a calendar that takes each version's file, or only the first and the last, holds just the newest plan", async () => {
  const fleet = { harvester: 2, transfer: 0, transport: 6 };
  const instance = {
    ...generateContractorSeason({ fields: 16, fleet, seed: 5 }),
    calendar: { ...CALENDAR, hours: { from: "08:00", to: "14:00" } },
  };
  const first = { instance, plan: await solve(instance, SEARCH) };
  const last = first.plan.visits.at(-1).field;
  const second = await again(
    first,
    100,
    { lose: ["T1"], drop: [last], standstill: { from: "tue 10:00", until: "11:30" } },
    { choice: "free" },
  );
  const third = await again(second, 420, { lose: ["T2"], standstill: "none" }, { choice: "free" });
  const now = "20260922T090000Z";
  for (const vehicle of [undefined, ...listVehicles(instance.fleet).map(({ id }) => id)]) {
    const files = [];
    for (const version of [first, second, third]) files.push(eventsIn(await render("ics", version, { vehicle })));
    const ahead = (events) =>
      events
        .filter(({ STATUS, DTEND }) => STATUS !== "CANCELLED" && DTEND > now)
        .map(({ UID, DTSTART, DTEND }) => [UID, DTSTART, DTEND].join())
        .sort();
    for (const taken of [files, [files[0], files[2]]]) {
      const calendar = new Map();
      for (const event of taken.flat()) {
        if (Number(event.SEQUENCE) > Number(calendar.get(event.UID)?.SEQUENCE ?? -1)) calendar.set(event.UID, event);
      }
      expect(ahead([...calendar.values()])).toEqual(ahead(files[2]));
    }
    if (vehicle === "T1") expect([...new Set(files[2].map(({ STATUS }) => STATUS))]).toEqual(["CANCELLED"]);
  }
});

test("in a long season, the Gantt chart names customers", async () => {
  const instance = generateContractorSeason({ fields: 200, fleet: { harvester: 2, transfer: 0, transport: 6 } });
  const html = await render("html", { instance, plan: await solve(instance, SEARCH) });
  expect(
    html.match(/<g class="run-label.*?<\/g>/gs).filter((run) => /<text.*>(Farm|Biogas)/.test(run)).length,
  ).toBeGreaterThan(10);
});

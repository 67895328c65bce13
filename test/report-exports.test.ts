import { DOMParser, onErrorStopParsing } from "@xmldom/xmldom";
import { parse } from "csv-parse/sync";
import { strFromU8, unzipSync } from "fflate";
import readExcelFile from "read-excel-file/node";
import { describe, expect, test } from "vitest";
import { renderPlan } from "../dist/cli/index.js";
import { HOSTILE, hostileFarm, replannedFarm, smallFarm, twoDayFarm } from "./support/report-cases.js";

const hostile = await hostileFarm();

const render = (format, { instance, plan }, options = {}) => renderPlan(format, instance, plan, options);
const parseXml = (text) => new DOMParser({ onError: onErrorStopParsing }).parseFromString(text, "text/xml");

describe("CSV", () => {
  test("has commas and points for an English Excel", async () => {
    const text = await render("csv", smallFarm());
    expect(text).toMatch(/^\ufeffField,Customer,Start,End,/);
    expect(text).toContain(
      "\r\nA,Oak Farm,2026-09-21 08:50,2026-09-21 10:50,H1,T1,no,0.5,transport vehicles,4.5,200,S,",
    );
  });

  test("has semicolons and decimal commas for a German one", async () => {
    const text = await render("csv", smallFarm(), { lang: "de" });
    expect(text).toContain(
      "\r\nA;Oak Farm;2026-09-21 08:50;2026-09-21 10:50;H1;T1;nein;0,5;Transportfahrzeuge;4,5;200;S;",
    );
  });

  test("keeps names as text and negative numbers as numbers", async () => {
    const rows = parse(await render("csv", hostile), { bom: true, columns: true });
    expect(rows.map((row) => row.Field)).toEqual(
      expect.arrayContaining(["</script><b>", "'=1+1", "two\r\nlines", "__proto__"]),
    );
    expect(rows.flatMap(Object.values).filter((cell) => /^[=+@-]/.test(cell))).toEqual(["-0.5"]);
  });

  test("follows the clocks when they change in a night's work", async () => {
    const farm = smallFarm();
    farm.instance.calendar = {
      startDate: "2026-10-25",
      timeZone: "Europe/Berlin",
      hours: { from: "00:00", to: "24:00" },
    };
    expect(await render("csv", farm)).toContain("C,Oak Farm,2026-10-25 02:20,2026-10-25 03:20");
  });
});

describe("xlsx", () => {
  test("holds numbers and local dates", async () => {
    const sheets = await readExcelFile(Buffer.from(await render("xlsx", smallFarm(), { vehicle: "T1" })));
    expect(sheets.map(({ sheet }) => sheet)).toEqual(["Fields", "Stops", "Vehicles", "Silos", "Summary"]);
    const [, first, ...others] = sheets[0].data;
    expect([first[0], first[7], others.length]).toEqual(["A", 0.5, 1]);
    expect(first[2].getTime() / 1000).toBeCloseTo(Date.UTC(2026, 8, 21, 8, 50) / 1000, 1);
  });

  test("holds names as they are, and no formula", async () => {
    const bytes = await render("xlsx", hostile, { lang: "de" });
    for (const part of Object.values(unzipSync(bytes))) {
      expect(parseXml(strFromU8(part)).getElementsByTagName("f")).toHaveLength(0);
    }
    const [{ data }] = await readExcelFile(Buffer.from(bytes));
    expect(data.map(([id]) => id)).toEqual(
      expect.arrayContaining(["</script><b>", "=1+1", "__proto__", expect.stringMatching(/^two\r?\nlines$/)]),
    );
  });
});

describe("ICS", () => {
  const values = (text, key) =>
    [...text.replaceAll("\r\n ", "").matchAll(new RegExp(`^${key}:(.*)`, "gm"))].map(([, value]) => value);

  test("has an event for each field and day, in UTC", async () => {
    const text = await render("ics", twoDayFarm());
    expect(values(text, "SUMMARY")).toEqual(["B", "A", "C (1/2)", "C (2/2)"]);
    expect(values(text, "DTSTART").slice(2)).toEqual(["20260921T092000Z", "20260922T060000Z"]);
    expect(values(text, "DTEND").slice(2)).toEqual(["20260921T100000Z", "20260922T070000Z"]);
    expect(values(await render("ics", smallFarm(), { vehicle: "H2" }), "SUMMARY")).toEqual(["B"]);
  });

  test("keeps its ids when the plan, the name or the language changes", async () => {
    const ids = values(await render("ics", twoDayFarm()), "UID");
    const later = twoDayFarm();
    later.instance.name = "Renamed";
    later.plan.makespan = 345;
    Object.assign(later.plan.visits[2], { start: 205, end: 305 });
    expect(values(await render("ics", later, { lang: "de" }), "UID")).toEqual(ids);
    expect(new Set(ids).size).toBe(4);
    expect(values(await render("ics", await replannedFarm()), "UID")).toEqual([ids[3]]);
  });

  test("lets no name begin a line", async () => {
    const text = await render("ics", hostile);
    for (const line of text.trimEnd().split("\r\n")) {
      expect(line).toMatch(/^( |[A-Z-]+[:;])\P{Cc}*$/u);
      expect(Buffer.byteLength(line)).toBeLessThanOrEqual(75);
    }
    expect(values(text, "SUMMARY").join()).toContain("two\\nlines");
  });
});

test("GeoJSON has fields, routes and places, with longitude first and outer rings counterclockwise", async () => {
  const { features } = JSON.parse(await render("geojson", hostile));
  const ofKind = (kind) => features.filter(({ properties }) => properties.kind === kind);
  const geometryOf = (id) => ofKind("field").find(({ properties }) => properties.id === id).geometry;
  expect(
    ofKind("field")
      .map(({ properties }) => properties.id)
      .sort(),
  ).toEqual(HOSTILE.toSorted());
  expect(geometryOf(HOSTILE[0]).coordinates[0].slice(0, 2)).toEqual([
    [9, 52],
    [9.001, 52],
  ]);
  expect(geometryOf(HOSTILE[1])).toEqual({ type: "Point", coordinates: [-0.5, 52.01] });
  expect(ofKind("route")[0].geometry.coordinates.at(-1)).toEqual(ofKind("depot")[0].geometry.coordinates);
  expect(ofKind("silo")).toHaveLength(HOSTILE.length);
});

describe("SVG", () => {
  const classes = (svg, tag, name) =>
    [...svg.getElementsByTagName(tag)].filter((element) => element.getAttribute("class")?.split(" ").includes(name));

  test("has a row for each vehicle, a bar for each stop and a mark for each who changes crew", async () => {
    const svg = parseXml(await render("svg", smallFarm()));
    expect(classes(svg, "g", "row").map((row) => classes(row, "g", "work").length)).toEqual([2, 1, 2, 2, 2, 0]);
    expect(classes(svg, "g", "row").map((row) => classes(row, "path", "crew-change").length)).toEqual([
      1, 0, 1, 1, 1, 0,
    ]);
  });

  test("is well-formed whatever the names", async () => {
    const svg = parseXml(await render("svg", hostile));
    expect(["b", "img", "script"].flatMap((tag) => [...svg.getElementsByTagName(tag)])).toEqual([]);
    expect(svg.documentElement.textContent).toContain("</script><b>");
  });
});

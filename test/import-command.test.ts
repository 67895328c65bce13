import { readFileSync } from "node:fs";
import { join } from "node:path";
import { readFields } from "@windrow/cli";
import { Ajv } from "ajv";
import { describe, expect, it } from "vitest";
import { parse } from "yaml";
import {
  box,
  collection,
  dbf,
  isoRing,
  kml,
  kmlPolygon,
  polygon,
  shp,
  TABLE,
  taskData,
  UTM_32,
  workbook,
  zip,
} from "../packages/import/test/support/field-files.js";
import { ROOT, scratch, windrow } from "./support/cli.js";

const [FIELDS, FARM] = ["fields.geojson", "farm.yaml"].map((name) => join(ROOT, "examples", "farm", name));
const FLAGS = ["--fleet", "2,0,7", "--depot", "53,9"];

describe("windrow import", () => {
  it("prints the instance alone, and what it understood beside it", async () => {
    const { code, stdout, stderr } = await windrow(["import", "-", ...FLAGS, "--silo", "Clamp=53.05,9,195"], {
      input: TABLE,
    });
    expect(code).toBe(0);
    expect(JSON.parse(stdout).fields[0]).toMatchObject({
      lat: 53.01,
      lon: 9.02,
      areaHa: 12.5,
      silo: "Clamp",
    });
    expect(JSON.parse(stdout).silos).toMatchObject([{ id: "Clamp", intake: 195, maxUtilization: 1.5 }]);
    expect(stderr).toMatch(/Read 3 fields, 22.8 ha, 1024 t.*area from "area".*Defaults assumed: yield 45/s);
  });

  it("lets flags override the farm file", async () => {
    const flags = [
      "--fleet",
      "1,0,4",
      "--start",
      "28.9.2026",
      "--hours",
      "7-19",
      "--days-off",
      "sat,sun",
      "--yield",
      "40",
    ];
    const { stdout, stderr } = await windrow(["import", FIELDS, "--farm", FARM, ...flags]);
    const instance = JSON.parse(stdout);
    expect(stderr).toMatch(/--fleet replaces .* their sizes, their absences, the customers' wishes/);
    expect(instance.fleet).toEqual({ harvester: 1, transfer: 0, transport: 4 });
    expect(instance.calendar).toEqual({
      startDate: "2026-09-28",
      timeZone: "Europe/Berlin",
      hours: { from: "07:00", to: "19:00" },
      daysOff: ["saturday", "sunday"],
    });
    expect(instance.fields[1].tonnes).toBeCloseTo(40 * instance.fields[1].areaHa, 3);
  });

  it.each([
    [[], /fleet is missing.*depot is missing.*around 53.01,9.01/s],
    [[...FLAGS, "--depot", "north"], /--depot: "north" must be LAT,LON/],
    [[...FLAGS, "--column", "aera=x"], /Did you mean area=/],
  ])("explains the flags %j", async (flags, message) => {
    const { code, stdout, stderr } = await windrow(["import", "-", ...flags], { input: TABLE });
    expect(stderr).toMatch(message);
    expect([code, stdout]).toEqual([2, ""]);
  });

  it("replaces no part of its input", async () => {
    const folder = scratch();
    folder.write("a.shp", shp([[box(9, 53, 0.001)]]));
    folder.write("a.dbf", dbf(["ID"], [["A"]]));
    expect((await folder.run("import", "a.shp", ...FLAGS, "--out", "a.dbf")).stderr).toMatch(/would replace the input/);
  });
});

describe("the example farm", () => {
  it("is solved from its own files, to a plan that holds for the imported instance", async () => {
    const folder = scratch();
    await folder.run("import", FIELDS, "--farm", FARM, "--out", "farm.json");
    const search = ["--engine", "alns", "--iterations", "50", "--workers", "1"];
    const { stdout } = await folder.run("solve", FIELDS, "--farm", FARM, ...search, "--out", "plan.json");
    expect(stdout).toMatch(/Long Acre +\w{3} 2026-09-\d\d \d\d:\d\d/);
    expect((await folder.run("check", "farm.json", "plan.json")).code).toBe(0);
    expect((await folder.run("solve", "farm.json", "--depot", "53,9")).stderr).toMatch(/is an instance.*--depot/);
  });

  it.each(["flexible", "fixed"])("keeps every date and pause with %s crews", async (strategy) => {
    const search = ["--strategy", strategy, "--engine", "alns", "--iterations", "3000", "--workers", "1"];
    const plan = JSON.parse((await windrow(["solve", FIELDS, "--farm", FARM, ...search, "--json"])).stdout);
    expect([plan.visits.length, plan.lateness ?? 0]).toEqual([40, 0]);
  });

  it("has a farm file that fits the published schema", () => {
    const schema = JSON.parse(readFileSync(join(ROOT, "dist", "schemas", "farm.schema.json"), "utf8"));
    const validate = new Ajv({ validateFormats: false }).compile(schema);
    expect(validate(parse(readFileSync(FARM, "utf8")))).toBe(true);
    expect(validate({ troughput: 100 })).toBe(false);
  });
});

// The command has its own copies of the libraries, which the readers' and writers' tests do not run.
describe("the command's bundle", () => {
  const ring = box(9, 53, 0.002);
  const FILES = {
    "a.geojson": async () => JSON.stringify(collection(polygon({ id: "A" }, ring))),
    "a.kml": async () => kml(`<Placemark><name>A</name>${kmlPolygon(ring)}</Placemark>`),
    "a.xml": async () => taskData(`<PFD A="PFD1" C="A" D="1"><PLN A="1">${isoRing(1, ring)}</PLN></PFD>`),
    "a.zip": async () =>
      zip({ "a.shp": shp([[box(500000, 5900000, 200)]]), "a.dbf": dbf(["ID"], [["A"]]), "a.prj": UTM_32 }),
    "a.xlsx": () =>
      workbook({
        Fields: [
          ["id", "lat", "lon", "area"],
          ["A", 53, 9, 4],
        ],
      }),
    "a.csv": async () => Buffer.from("id;lat;lon;area\nS\xfcd;53,1;9,1;4\n", "latin1"),
  };

  it.each(Object.keys(FILES))("reads %s as the library does", async (name) => {
    const path = scratch().write(name, await FILES[name]());
    const [{ id, areaHa }] = (await readFields(path)).fields;
    const { fields } = JSON.parse((await windrow(["import", path, ...FLAGS])).stdout);
    expect(fields).toMatchObject([{ id, areaHa: expect.closeTo(areaHa, 2) }]);
  });

  it("writes every format", async () => {
    const folder = scratch();
    const starts = { xlsx: "PK", ics: "BEGIN:VCALENDAR", csv: "Long Acre", geojson: "FeatureCollection", svg: "<svg" };
    const outputs = Object.keys(starts).flatMap((ending) => ["--out", `plan.${ending}`]);
    expect((await folder.run("solve", FIELDS, "--farm", FARM, "--time-limit", "0", ...outputs)).code).toBe(0);
    for (const [ending, text] of Object.entries(starts)) expect(folder.read(`plan.${ending}`)).toContain(text);
  });
});

describe("a silo's flag", () => {
  it.concurrent.each([
    "N=53.05,9.1,150",
    "N=53.05, 9.1, 150",
    "N=53,05;9,1;150,0",
    "N=53,05, 9,1, 150",
    "N=53.05 9.1 150",
    "N=53°3'N 9°6'E 150",
    "N=https://maps.google.com/?q=53.05,9.1,150",
  ])("may be %s", async (silo) => {
    const { stdout } = await windrow(["import", "-", ...FLAGS, "--silo", silo], { input: TABLE });
    expect(JSON.parse(stdout).silos).toMatchObject([{ id: "N", lat: 53.05, lon: 9.1, intake: 150 }]);
  });

  it("is no link without a pin", async () => {
    const silo = "https://www.google.com/maps/@53.05,9.1,15z";
    const { code, stderr } = await windrow(["import", "-", ...FLAGS, "--silo", silo], { input: TABLE });
    expect([code, stderr]).toEqual([2, expect.stringMatching(/--silo: .* has no pin/)]);
  });
});

describe("several field files", () => {
  it("are solved together and added to a harvest, and no guess is hidden by --quiet", async () => {
    const folder = scratch();
    const [oak, elm, ash, yew] = ["Oak", "Elm", "Ash", "Yew"].map((name, at) =>
      folder.write(`${name}.csv`, Buffer.from(`Schlag;ha;Breite;Länge\n${name}feld;2;53,0${at};9`, "latin1")),
    );
    const [instance, plan, next] = ["instance", "plan", "next"].map((name) => folder.path(`${name}.json`));
    const { stderr } = await windrow(["import", oak, elm, ...FLAGS, "-q", "-o", instance]);
    expect(stderr).toMatch(/Customers are named after their files.*In "Oak", "Elm": .*Windows-1252/s);
    expect((await windrow(["solve", oak, elm, ...FLAGS, "-q", "-o", plan])).code).toBe(0);
    const additions = ["--add-fields", ash, "--add-fields", yew, "--out-instance", next, "--json"];
    expect(
      (await windrow(["replan", instance, plan, "--at", "0", ...additions, "-o", folder.path("p.json")])).code,
    ).toBe(0);
    expect(JSON.parse(readFileSync(next, "utf8")).fields.map(({ customer }) => customer)).toEqual([
      "Oak",
      "Elm",
      "Ash",
      "Yew",
    ]);

    const mixed = await windrow(["solve", instance, plan]);
    expect([mixed.code, mixed.stderr]).toEqual([2, expect.stringMatching(/instance.json: is an instance/)]);
    expect((await windrow(["import", oak, elm, ...FLAGS, "-o", elm])).code).toBe(2);
  });
});

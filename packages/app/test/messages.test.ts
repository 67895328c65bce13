import { readdirSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { InputError } from "@windrow/core";
import { inputsOf } from "@windrow/core/internal";
import { type Farm, type FileInput, importFields, importNewFields, type ReadOptions } from "@windrow/import";
import { openInput } from "@windrow/import/input";
import { readPlace, type Survey, surveyOf } from "@windrow/import/internal";
import { compareFleets, replan, solve } from "@windrow/planner";
import { parseSync, Visitor } from "oxc-parser";
import { describe, expect, it } from "vitest";
import { CATALOGUES } from "../dist/messages/catalogues/all.js";
import { LABELS } from "../dist/messages/labels.js";
import { inLanguage } from "../dist/messages/language.js";

const TERMINAL = /--[a-z]|HEADING|LAT,LON|\binstance\b|in a file\)|windrow [a-z]|travelTimes|maxPause|startDate/;

/** Each template in the source, and whether it is evaluated when its module loads. */
function templatesInSource(): { key: string; isAtLoad: boolean }[] {
  const templates: { key: string; isAtLoad: boolean }[] = [];
  for (const name of ["core", "import", "planner", "app"]) {
    const folder = fileURLToPath(new URL(`../../${name}/src/`, import.meta.url));
    for (const file of readdirSync(folder, { recursive: true, encoding: "utf8" })) {
      const text = file.endsWith(".ts") ? readFileSync(folder + file, "utf8") : "";
      if (!text.includes("say`")) continue;
      let depth = 0;
      const functions = ["FunctionDeclaration", "FunctionExpression", "ArrowFunctionExpression"].flatMap((type) => [
        [type, () => depth++],
        [`${type}:exit`, () => depth--],
      ]);
      new Visitor({
        ...Object.fromEntries(functions),
        TaggedTemplateExpression({ tag, quasi }) {
          if (tag.type !== "Identifier" || tag.name !== "say") return;
          const key = quasi.quasis.map(({ value }, at) => (at > 0 ? `{${at - 1}}` : "") + value.cooked).join("");
          templates.push({ key, isAtLoad: depth === 0 });
        },
      }).visit(parseSync(file, text).program);
    }
  }
  return templates;
}

function placeholdersOf(text: string): string[] {
  return [...text.matchAll(/\{(\w+)\}/g)].map(([, name]) => name);
}

describe("the catalogues", () => {
  const templates = templatesInSource();
  const entries = CATALOGUES.flatMap((catalogue) => Object.entries(catalogue));
  const keys = entries.map(([key]) => key);
  const wordings = entries.flatMap(([key, wording]) =>
    (typeof wording === "string" ? [wording, key] : [wording.de, wording.en]).map((text) => ({ key, text })),
  );

  it("have every message of the source, once", () => {
    expect(templates.filter(({ key }) => !keys.includes(key))).toEqual([]);
    expect(keys.filter((key, at) => keys.indexOf(key) !== at)).toEqual([]);
  });

  it("have no other", () => {
    expect(keys.filter((key) => !templates.some((template) => template.key === key))).toEqual([]);
  });

  it("are asked when a message is made, and not when its module loads", () => {
    expect(templates.filter(({ isAtLoad }) => isAtLoad)).toEqual([]);
  });

  it("use only a message's own values and the page's labels", () => {
    const isKnown = (name: string, key: string): boolean => name in LABELS || placeholdersOf(key).includes(name);
    expect(wordings.filter(({ key, text }) => placeholdersOf(text).some((name) => !isKnown(name, key)))).toEqual([]);
  });

  it("name nothing that only the terminal has", () => {
    expect(wordings.filter(({ text }) => TERMINAL.test(text))).toEqual([]);
  });
});

const FARM: Farm = { depot: { lat: 53, lon: 9 }, fleet: { harvester: 2, transport: 4 } };
const DATED: Farm = { ...FARM, calendar: { startDate: "2026-09-21", timeZone: "Europe/Berlin" } };
const LIST = "id;ha;lat;lon;crop\nA;12,5;53,01;9,01;maize\nB;4;53,02;9,02;maize\nC;3;53,03;9,03;rye";
const IN_METRES = "id;ha;easting;northing\nA;5;500000;5873000";

function csv(text: string, name: string = "list.csv"): FileInput {
  return { name, bytes: Buffer.from(text) };
}

async function errorOf(work: () => Promise<unknown>): Promise<InputError> {
  const error = await work().catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  return error as InputError;
}

describe("an import", () => {
  it("speaks the language of each request, and the terminal's outside of any", async () => {
    const notes = async (): Promise<string> => (await importFields(csv(LIST), { farm: DATED })).notes.join("\n");
    const [german, english, plain] = await Promise.all([inLanguage("de", notes), inLanguage("en", notes), notes()]);
    expect(german).toContain("Aus list.csv gelesen: 3 Schläge, 19,5 ha");
    expect(german).toContain("ab 21.09.2026");
    expect(english).toContain('enter yours under "Rates"');
    expect(plain).toContain("; a farm file sets yours");
  });

  it("names no flag for a list in a plane", async () => {
    const list = csv("id,x,y,demand,transfer,transport\nA,-30,40,35,0,3");
    const notes = async (): Promise<string> =>
      (await importFields(list, { farm: { ...DATED, depot: { x: 0, y: 0 } } })).notes.join("\n");
    const [german, english] = await Promise.all([inLanguage("de", notes), inLanguage("en", notes)]);
    expect(german).toContain("Koordinaten: eine Ebene");
    expect(english).toContain("Coordinates: a plane");
    expect(german + english).not.toMatch(TERMINAL);
  });

  it("leaves a user's text as it is", async () => {
    const list = csv("id;ha;lat;lon\n{1} $& 1.5 2026-09-21;{columns};53,01;9,01");
    const { problems } = await inLanguage("de", () => errorOf(() => importFields(list, { farm: FARM })));
    expect(problems).toEqual([
      {
        path: "Zeile 2 („{1} $& 1.5 2026-09-21“)",
        message: "„{columns}“ unter „ha“ ist keine Zahl; schreiben Sie etwa 12,5",
      },
    ]);
  });

  it("explains the farm's schema in German", async () => {
    const farm = { ...FARM, yield: 0, calendar: { timeZone: "Mars" } };
    const { problems } = await inLanguage("de", () => errorOf(() => importFields(csv(LIST), { farm })));
    expect(problems).toEqual([
      { path: "yield", message: "muss mindestens 0,1 sein, ist aber 0" },
      { path: "calendar.timeZone", message: "muss eine Zeitzone wie Europe/Berlin sein, ist aber „Mars“" },
    ]);
  });

  const place = { lat: 53, lon: 9 };
  const withTrailers = (transport: object[]): Farm => ({ ...FARM, fleet: { harvester: 1, transport } });
  it.each<[string, string, Farm, ReadOptions?]>([
    ["crs", IN_METRES, FARM],
    ["areaUnit", "id;area;lat;lon\nA;52000;53,01;9,01", FARM],
    ["massUnit", "id;ha;lat;lon;Menge (m³)\nA;5;53,01;9,01;600", FARM],
    ["dryMatter", "id;ha;lat;lon;Ertrag (t TM/ha)\nA;5;53,01;9,01;16", FARM],
    ["decimal", 'id,ha,lat,lon\nA,"1,250",53.01,9.01', FARM],
    ["dateOrder", "id;ha;lat;lon;due\nA;5;53,01;9,01;09/10/2026", DATED],
    ["columns.area", "id;ha;ha;lat;lon\nA;5;6;53,01;9,01", FARM],
    ["columns.lat", "id;ha\nA;5", FARM],
    ["where", LIST, FARM, { where: ["crop=oats"] }],
    ["layer", LIST, FARM, { layer: "other" }],
    ["farm.depot", LIST, { fleet: FARM.fleet }],
    ["farm.depot", LIST, { ...FARM, depot: { lat: 9, lon: 53 } }],
    ["farm.fleet.harvester", LIST, { ...FARM, fleet: { harvester: 0, transport: 1 } }],
    ["farm.fleet.transport[1].id", LIST, withTrailers([{ id: "a" }, { id: "a" }])],
    ["farm.fleet.transport[1].throughput", LIST, withTrailers([{}, { throughput: 90 }])],
    ["farm.fleet.transport[1].away", LIST, withTrailers([{}, { away: "soon" }])],
    ["farm.silos[1]", LIST, { ...FARM, silos: [place, { name: "North" }] }],
    ["farm.silos[1].id", LIST, { ...FARM, silos: ["a", "a"].map((id) => ({ id, ...place })) }],
    ["farm.customers[1].due", LIST, { ...DATED, customers: [{ name: "Oak" }, { name: "Ash", due: "soon" }] }],
    ["farm.calendar.startDate", LIST, { ...FARM, customers: [{ name: "Oak", due: "2026-09-30" }] }],
  ])("asks for %s, and names no flag", async (input, list, farm, options) => {
    for (const language of ["de", "en"] as const) {
      const error = await inLanguage(language, () => errorOf(() => importFields(csv(list), { ...options, farm })));
      expect(inputsOf(error.problems[0])[0]).toBe(input);
      expect(error.message).not.toMatch(TERMINAL);
    }
  });
});

describe("a survey", () => {
  async function survey(
    files: FileInput | FileInput[],
    options: ReadOptions = {},
    depot?: Farm["depot"],
  ): Promise<Survey> {
    return surveyOf(await openInput(files, new Set()), options, depot);
  }

  it("has the columns, with their values before any filter", async () => {
    const { layers, columns, systems } = await survey(csv(LIST), { where: ["crop=rye"] });
    expect([layers, systems]).toEqual([[{ name: "list", rows: 3, isRead: true }], []]);
    expect(columns[1]).toMatchObject({ heading: "ha", samples: ["12,5", "4", "3"], role: "area", unit: "ha" });
    expect(columns[4].values).toEqual([
      { value: "maize", count: 2 },
      { value: "rye", count: 1 },
    ]);
  });

  it("has columns where none is known, or two could have one role", async () => {
    const roles = async (text: string): Promise<unknown[]> => (await survey(csv(text))).columns.map(({ role }) => role);
    expect(await roles("aa;bb;cc\n5;53,01;9,01")).toEqual([undefined, undefined, undefined]);
    expect(await roles("ha;hectares;ha;lat;lon\n5;6;7;53,01;9,01")).toContain("lat");
  });

  it("reads no layer while two cover the same land", async () => {
    const files = [csv(LIST, "a.csv"), csv(LIST, "b.csv")];
    expect((await survey(files)).layers.map(({ isRead }) => isRead)).toEqual([false, false]);
    expect((await survey(files, { layer: "b" })).layers.map(({ isRead }) => isRead)).toEqual([false, true]);
  });

  it("offers coordinate systems, the nearest to the depot first", async () => {
    const [commonest] = (await survey(csv(IN_METRES))).systems;
    expect(commonest).toMatchObject({ crs: "EPSG:25832", lat: expect.closeTo(53, 1), lon: expect.closeTo(9, 1) });
    expect((await survey(csv(IN_METRES), {}, { lat: 53, lon: 21 })).systems[0].crs).toBe("EPSG:32634");
  });
});

it("reads a pasted place, or says why not", () => {
  expect(readPlace("56,34; 9,20")).toEqual({ lat: 56.34, lon: 9.2 });
  expect(readPlace("https://maps.google.com/?q=53.05,9.1")).toEqual({ lat: 53.05, lon: 9.1 });
  expect(() => inLanguage("de", () => readPlace("120.5, 35.1"))).toThrow("sind Breite und Länge vertauscht?");
});

it("words a replanning, new fields and a comparison of fleets", async () => {
  const farm = { ...DATED, customers: [{ name: "Oak", harvester: "H1" }] };
  const { instance } = await importFields(csv("id;customer;ha;lat;lon\nA;Oak;50;53,01;9,01"), { farm });
  const quick = { iterations: 0, workers: 1 };
  const plan = await solve(instance, quick);
  await inLanguage("de", async () => {
    const { problems } = await errorOf(() => replan(instance, plan, { at: 10, events: { lose: ["H1"] }, ...quick }));
    expect(problems[0].message).toContain(
      "Auf Schlag „A“ ist kein Häcksler mehr erlaubt; wählen Sie unten einen Ersatz",
    );
    expect(inputsOf(problems[0])).toEqual(["standIn"]);
    const { notes } = await importNewFields(csv("id;ha;lat;lon\nN;5;53,02;9,02"), instance);
    expect(notes.at(-1)).toMatch(/^Angenommen: /);
    const { fleets } = await compareFleets(instance, { ranges: { harvester: [0, 0] }, ...quick });
    expect(fleets[0]).toMatchObject({ reason: "ein Häcksler wird gebraucht" });
  });
});

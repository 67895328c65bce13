// A unit or a qualifier is understood, or the import stops and asks.
import { Random } from "@windrow/core/internal";
import { describe, expect, it } from "vitest";
import { readFields } from "../dist/index.js";
import { file, laidOut } from "./support/field-files.js";

const ACRE = 0.40468564224;
const SHORT_TON = 0.90718474;
const [SAXONY, WISCONSIN, ENGLAND] = ["51;13", "43.8;-91.2", "52.8;-2.2"];

const read = (headings, cells, place = SAXONY, options = {}) =>
  readFields(file("a.csv", `id;lat;lon;${headings}\nA;${place};${cells}`), options);
const first = async (...args) => (await read(...args)).fields[0];
const near = (value) => expect.closeTo(value, 8);

describe("an area", () => {
  it.each([
    ["Größe (Morgen)", "50", 12.5],
    ["Fläche in Morgen", "50", 12.5],
    ["Morgen", "50", 12.5],
    ["Größe", "50 Morgen", 12.5],
    ["Fläche [Tagwerk]", "10", 3.407],
    ["Fläche (Joch)", "10", 5.755],
    ["Areal (tdr. land)", "10", 5.516],
    ["Fläche/ha", "3", 3],
    ["FLAECHEHA", "3", 3],
    ["Maisfläche 2026 (ha)", "3", 3],
    ["Fläche netto (ar)", "300", 3],
    ["Area (sq m)", "30000", 3],
    ["Tillable acres", "10", 10 * ACRE],
    ["Acreage", "10", 10 * ACRE],
    ["Total ac", "10", 10 * ACRE],
    ["Area (ha)", "10 ac", 10 * ACRE],
    ["Size;Unit", "10;acres", 10 * ACRE],
    ["Einheit;Größe", "Morgen;10", 2.5],
    ["Fläche;Sorte;Flächeneinheit", "300;x;a", 3],
    ["Size;", "10;acres", 10 * ACRE],
    ["Area (ha);Unit", "3;North", 3],
    ["Area;Class", "3;A", 3],
    ["Oppervlakte (ha)", "3", 3],
    ["Opp. (are)", "300", 3],
    ["Størrelse i ha", "3", 3],
    ["Superficie en hectares", "3", 3],
    ["Preis/ha;ha", "180;3", 3],
  ])("under %j of %j", async (heading, cell, hectares) => {
    expect((await first(heading, cell)).areaHa).toEqual(near(hectares));
  });

  it("in a unit that differs by region says how it was taken", async () => {
    expect((await read("Morgen", "4")).warnings).toEqual([expect.stringMatching(/morgen is taken as 0.25 ha/)]);
  });

  it("without a unit is warned of among acres", async () => {
    expect((await read("Area", "80", WISCONSIN)).warnings.join()).toMatch(/hectares, not acres.*--area-unit/);
    expect((await read("Area", "80")).warnings).toEqual([]);
  });
});

describe("a yield", () => {
  it.each([
    ["Ertrag FM dt/ha", "450", 45],
    ["ERTRAGDTHA", "450", 45],
    ["Ertrag ca. t/ha", "45", 45],
    ["erw. Ertrag (t FM je ha)", "45", 45],
    ["Frischmasseertrag", "45", 45],
    ["t/ha", "45", 45],
    ["Ertragsschätzung", "45", 45],
    ["Yield (t ha-1)", "45", 45],
    ["Menge (t/ha)", "45", 45],
    ["Ertrag/ha", "450 dt", 45],
    ["Opbrengst (ton/ha)", "45", 45],
    ["Udbytte (hkg/ha)", "450", 45],
    ["Rendement (q/ha)", "450", 45],
    ["Yield (t/acre)", "18", 18 / ACRE],
    ["Yield;Unit", "450;dt/ha", 45],
    ["Ertrag (t TM/ha);TS %", "16;32", 50],
    ["TM-Ertrag dt/ha;TS-Gehalt", "160;32 %", 50],
    ["Trockenmasseertrag;Trockensubstanzgehalt", "16;32", 50],
    ["TM t/ha;TM %", "16;0,32", 50],
    ["DM yield (t/ha);Moisture %", "16;68", 50],
    ["Opbrengst (ton ds/ha);Droge stof (%)", "16;32", 50],
    ["Rendement (tMS/ha);% MS", "16;32", 50],
    ["Udbytte t TS/ha;Tørstof %", "16;32", 50],
    ["Ertrag;TS", "16 t TM/ha;32", 50],
    ["Ertrag (t/ha);Basis;TS %", "16;TM;32", 50],
    ["Ertrag (t TM/ha bei 32 % TS)", "16", 50],
    ["Ertrag (t/ha bei 32 % TS)", "48", 48],
    ["Yield (t/ha at 65% moisture);DM %", "40;28", 50],
    ["Ertrag (t TM/ha);Ertrag (t FM/ha)", "16;47", 47],
    ["Yield;Ground;DM %", "45;dry;32", 45],
    ["Ertrag (t/ha);TS %", "45;feucht", 45],
    ["Gülle m³/ha;N kg/ha;Ertragsmesszahl", "20;170;55", undefined],
  ])("under %j of %j", async (heading, cell, tonnes) => {
    expect((await first(`ha;${heading}`, `2;${cell}`)).yield).toEqual(tonnes && near(tonnes));
  });

  it.each([
    ["Yield (tons/ac)", false],
    ["Tons/Acre", false],
    ["Est. tons per acre", false],
    ["Yield (short tons/acre)", false],
    ["Wet tons/ac", false],
    ["Yield", true],
    ["Yield (T/A)", true],
    ["Yield t/ac", true],
  ])("under %j is in short tons in North America", async (heading, isWarned) => {
    const { fields, warnings } = await read(`Acres;${heading}`, "80;24", WISCONSIN);
    expect(fields[0].yield).toEqual(near((24 * SHORT_TON) / ACRE));
    expect(warnings).toHaveLength(isWarned ? 1 : 0);
  });

  it("is metric there if it says so, or a flag does", async () => {
    expect((await first("Acres;Yield (tonnes/acre)", "80;20", WISCONSIN)).yield).toEqual(near(20 / ACRE));
    expect((await first("Acres;Yield", "80;20", WISCONSIN, { yieldUnit: "t/acre" })).yield).toEqual(near(20 / ACRE));
  });

  it("that may be dry matter gets a warning", async () => {
    expect((await read("ha;Ertrag;TS %", "2;16;33")).warnings.join()).toMatch(/read as fresh crop/);
  });
});

describe("a field's whole crop", () => {
  it.each([
    ["Menge (dt)", "900", SAXONY, 90],
    ["Ertrag gesamt", "90", SAXONY, 90],
    ["Total yield (t)", "90", SAXONY, 90],
    ["t FM", "90", SAXONY, 90],
    ["Hoeveelheid (ton)", "90", SAXONY, 90],
    ["Menge t TM;TS %", "30;30", SAXONY, 100],
    ["Menge;ME", "900;dt", SAXONY, 90],
    ["Total tons", "100", WISCONSIN, 100 * SHORT_TON],
    ["Tonnes", "100", WISCONSIN, 100],
  ])("under %j of %j", async (heading, cell, place, tonnes) => {
    expect((await first(`acres;${heading}`, `5;${cell}`, place)).tonnes).toEqual(near(tonnes));
  });

  it("that looks like a yield gets a warning", async () => {
    expect((await read("ha;Ertrag (t)", "20;45")).warnings.join()).toMatch(/whole crop, which gives 2.3 t\/ha/);
  });
});

describe("a date", () => {
  const dateOf = async (heading, cell = "2026-09-28") => {
    const { earliest, due } = await first(`ha;${heading}`, `2;${cell}`);
    return { earliest, due };
  };

  it.each([
    ...["Wunschtermin", "Target Date", "Häckseltermin", "Termin (frühestens)", "Termin nicht vor", "Harvest after"],
    ...["Gewenste datum", "Oogstdatum", "Høstdato", "Date de récolte", "Date au plus tôt", "Termin (TT.MM.JJJJ)"],
  ])("under %j is the first", async (heading) => {
    expect(await dateOf(heading)).toEqual({ earliest: "2026-09-28" });
  });

  it.each([
    ...["Termin spätestens", "Wunschtermin (bis)", "Harvest before", "Harvest date (no later than)", "Ernte vor"],
    ...["Uiterste datum", "Oogstdatum (uiterlijk)", "Høstdato (senest)", "Date limite", "Récolte au plus tard"],
  ])("under %j is the last", async (heading) => {
    expect(await dateOf(heading)).toEqual({ due: "2026-09-28" });
  });

  it.each(["Aussaattermin", "Planting date", "Date created"])("under %j is neither", async (heading) => {
    const { fields, warnings } = await read(`ha;${heading}`, "2;2026-04-28");
    expect([fields[0].earliest, fields[0].due, warnings]).toEqual([undefined, undefined, []]);
  });

  it("takes its order and its hour from the heading", async () => {
    expect((await dateOf("Due (mm/dd/yyyy)", "10/01/2026")).due).toBe("2026-10-01");
    expect((await dateOf("Termin (spätestens 18 Uhr)")).due).toBe("2026-09-28T18:00");
  });

  it.each([
    ["ma 28 september 2026", "2026-09-28"],
    ["mandag den 4. maj 2026", "2026-05-04"],
    ["mardi 1er septembre 2026", "2026-09-01"],
    ["28 août 2026", "2026-08-28"],
    ["3 juillet 2026", "2026-07-03"],
    ["Mar 3, 2026", "2026-03-03"],
    ["May 4 2026", "2026-05-04"],
  ])("may be %j", async (cell, date) => {
    expect((await dateOf("due", cell)).due).toBe(date);
  });

  it.each([
    ["Termin", "bis 30.9.2026", { due: "2026-09-30" }],
    ["Termin", "30.9.2026 spätestens", { due: "2026-09-30" }],
    ["Oogstdatum", "tot 30-9-2026", { due: "2026-09-30" }],
    ["Frist", "frühestens 30.9.2026", { earliest: "2026-09-30" }],
    ["Termin", "nicht vor 30.9.2026", { earliest: "2026-09-30" }],
  ])("under %j follows the word in its cell: %j", async (heading, cell, expected) => {
    expect(await dateOf(heading, cell)).toEqual(expected);
  });

  it("that is not read gets a warning", async () => {
    expect((await read("ha;Datum", "2;28.09.2026")).warnings.join()).toMatch(/"Datum" are not read.*--column due=/);
  });
});

describe("what is not understood", () => {
  it.each([
    ["Größe (Juchart)", "4", SAXONY, /"Juchart" in the heading.*--area-unit/, { areaUnit: "ha" }, { areaHa: 4 }],
    ["Fläche in Scheffel", "4", SAXONY, /"Scheffel"/, { areaUnit: "morgen" }, { areaHa: 1 }],
    ["Size;Unit", "4;roods", SAXONY, /row 2.*"roods".*--area-unit/, { areaUnit: "ha" }, { areaHa: 4 }],
    ["ha;Menge (m³)", "2;160", SAXONY, /volume, which is no mass/, { columns: { tonnes: "" } }, { areaHa: 2 }],
    ["ha;Volumen m3", "2;160", SAXONY, /no mass/, { massUnit: "t" }, { tonnes: 160 }],
    ["ha;Menge (Fuhren)", "2;6", SAXONY, /"Fuhren"/, { columns: { tonnes: "" } }, { areaHa: 2 }],
    ["acres;Yield bu/ac", "2;180", WISCONSIN, /no mass/, { columns: { yield: "" } }, {}],
    ["ha;Ertrag Vorjahr", "2;40", SAXONY, /"Vorjahr"/, { columns: { yield: "Ertrag Vorjahr" } }, { yield: 40 }],
    ["ha;Kornertrag", "2;10", SAXONY, /"korn"/, { columns: { yield: "" } }, {}],
    ["ha;Ertrag (t/Juchart)", "2;16", SAXONY, /"Juchart"/, { yieldUnit: "t/ha" }, { yield: 16 }],
    ["ha;Udbytte (FE/ha)", "2;11000", SAXONY, /"FE"/, { columns: { yield: "" } }, {}],
    ["ha;Ertrag (t TM/ha)", "2;16", SAXONY, /dry matter.*--dry-matter/, { dryMatter: 32 }, { yield: 50 }],
    ["ha;Ertrag (t TM/ha);TS %", "2;16;", SAXONY, /dry matter/, { dryMatter: 32 }, { yield: 50 }],
    ["acres;Yield", "2;18", ENGLAND, /per acre or per hectare/, { yieldUnit: "t/ha" }, { yield: 18 }],
    ["acres;Yield (tons/acre)", "2;18", ENGLAND, /short tons or in tonnes/, { yieldUnit: "t/ha" }, { yield: 18 }],
    ["ha;Tons", "2;90", WISCONSIN, /short tons or in tonnes/, { massUnit: "t" }, { tonnes: 90 }],
    [
      "ha;Termin (Abholung)",
      "2;1.10.2026",
      SAXONY,
      /"Abholung".*--column due=/,
      { columns: { due: "Termin (Abholung)" } },
      { due: "2026-10-01" },
    ],
    [
      "ha;Termin von/bis",
      "2;1.10.2026",
      SAXONY,
      /is not understood/,
      { columns: { earliest: "Termin von/bis" } },
      { earliest: "2026-10-01" },
    ],
    ["ha;Ertragspotenzial", "2;50", SAXONY, /"potenzial"/, { yieldUnit: "t/ha" }, { yield: 50 }],
    ["ha;Termin", "2;mindestens 1.10.2026", SAXONY, /is no date/, undefined],
    ["ha;a", "8;50", SAXONY, /split into "ha" and "a"/, { columns: { area: "ha" } }, { areaHa: 8 }],
    ["demand (days)", "2", SAXONY, /"days"/, undefined],
    ["Fläche", "4 Juchart", SAXONY, /"4 Juchart" under "Fläche" has the unit "Juchart"/, undefined],
    ["ha;Ertrag", "2;90 t", SAXONY, /has the unit "t"/, undefined],
    ["ha;Ertrag (t TM/ha);TS", "2;16;330", SAXONY, /no percentage/, undefined],
  ])("is asked about: %j of %j", async (heading, cell, place, message, answer?, expected?) => {
    await expect(read(heading, cell, place)).rejects.toThrow(message);
    if (answer) expect(await first(heading, cell, place, answer)).toMatchObject(expected);
  });

  it("is asked about in a column that the user has named, too", async () => {
    const columns = { area: "Powierzchnia (morga)" };
    await expect(read(columns.area, "4", SAXONY, { columns })).rejects.toThrow(/"morga".*--area-unit/);
    const known = { area: "Powierzchnia pola (a)" };
    expect((await first(known.area, "400", SAXONY, { columns: known })).areaHa).toBe(4);
  });

  it("is only warned of where nothing but a unit speaks for the crop", async () => {
    const { fields, warnings } = await read("ha;Brücke (t)", "2;12");
    expect([fields[0].tonnes, warnings]).toEqual([undefined, [expect.stringMatching(/"Brücke \(t\)" is not read/)]]);
  });

  it("is not asked about if nothing depends on it", async () => {
    expect(await first("ha;Ertrag;Menge (m³)", "2;45;160")).toEqual({
      id: "A",
      lat: 51,
      lon: 13,
      areaHa: 2,
      yield: 45,
    });
  });
});

describe("a unit outside the heading", () => {
  const sheet = (cell) =>
    file(
      "a.xlsx",
      laidOut({
        A: [
          ["lat", "lon", "Area"],
          [51, 13, cell],
        ],
      }),
    );

  it.each([
    ['0.0 "ac"', 30, 30 * ACRE],
    ["0.0\\ \\h\\a", 30, 30],
    ['#,##0" m²";[Red]-#,##0" m²"', 30000, 3],
    ['0,"a"', 300_000, 3],
    ['0.0 "ac"', "30,0", 30 * ACRE],
    ['General" Morgen"', 30, 7.5],
    ["_-* #,##0.00_-", 30, 30],
    ["0.00E+00", 30, 30],
  ])("is read from the number format %s", async (format, value, hectares) => {
    expect((await readFields(sheet({ value, format }))).fields[0].areaHa).toEqual(near(hectares));
  });

  it("is asked about in a number format", async () => {
    await expect(readFields(sheet({ value: 3, format: '0 "Juchart"' }))).rejects.toThrow(/"Juchart"/);
  });

  it("is read from a row of units, or asked about", async () => {
    const table = (unit) =>
      file("a.csv", `Schlag;Breite;Länge;Fläche;Ertrag;TS\n;;;${unit};t TM/ha;%\nA;51;13;8;16;32`);
    expect((await readFields(table("Morgen"))).fields[0]).toMatchObject({ areaHa: 2, yield: 50 });
    await expect(readFields(table("Scheffel"))).rejects.toThrow(/"Scheffel"/);
  });

  it("is asked about where only some cells have it", async () => {
    const table = file("a.csv", "lat;lon;Size;Unit\n51;13;8;acres\n51;13;12;");
    await expect(readFields(table)).rejects.toThrow(/row 3: "12" under "Size" has no unit.*--area-unit/);
    expect((await readFields(table, { areaUnit: "acre" })).fields[1].areaHa).toEqual(near(12 * ACRE));
  });

  it.each([
    ["Erträge als Trockenmasse\nlat;lon;ha;Ertrag (t/ha)\n51;13;8;16", /not applied to "Ertrag/],
    ["All areas are acres\nlat;lon;Size\n51;13;8", /not applied to "Size"/],
    ["lat;lon;ha;t FM/ha;t TM/ha\n51;13;8;40;\n51;13;8;;16", /only under "t TM\/ha", which is not read/],
  ])("is warned of where it is not read: %j", async (text, warning) => {
    expect((await readFields(file("a.csv", text))).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it("is read from the title, with a warning", async () => {
    const text = "Mais (Flächen in Morgen, Erträge in dt/ha)\nSchlag;Breite;Länge;Fläche;Ertrag\nA;51;13;8;450";
    const { fields, warnings } = await readFields(file("a.csv", text));
    expect(fields[0]).toMatchObject({ areaHa: 2, yield: 45 });
    expect(warnings.join()).toMatch(/unit of "Fläche" is taken from the line/);
  });
});

it.each([
  "Perceelnaam;Klantnaam;Opp;Breedtegraad;Lengtegraad",
  "Marknavn;Landmand;Areal;Breddegrad;Længdegrad",
  "Nom de la parcelle;Nom du client;Surface (ha);Latitude;Longitude",
  "FIELD_NAME;GROWER_NAM;GIS_AREA;CENTROID_LAT;CENTROID_LON",
  "Name (Schlag);Name (Kunde);ha;Breite (WGS84);Länge (WGS84)",
])("reads the headings %s", async (header) => {
  const { fields } = await readFields(file("a.csv", `${header}\nA;Oak;2;51;13`));
  expect(fields).toEqual([{ id: "A", name: "A", customer: "Oak", areaHa: 2, lat: 51, lon: 13 }]);
});

it("passes over no made-up word in the heading of an area, a crop or a date", async () => {
  const random = new Random(1);
  const pick = (items) => items[random.below(items.length)];
  const names = ["Fläche", "Area (ha)", "Ertrag", "Yield t/ha", "Opbrengst", "Menge", "Termin", "Harvest date", "Due"];
  for (let run = 0; run < 300; run++) {
    const word = `x${Array.from({ length: 4 }, () => pick([..."bfgkprvz"])).join("")}`;
    const name = pick(names);
    const heading = pick([
      `${name} (${word})`,
      `${name} [in ${word}]`,
      `${name} ${word}`,
      `${word} ${name}`,
      `${name}_${word}`,
    ]);
    const [size, cell] = /Fläche|Area/.test(name)
      ? ["Notiz", "4"]
      : ["ha", /Termin|date|Due/.test(name) ? "1.10.2026" : "40"];
    await expect(read(`${size};${heading}`, `2;${cell}`), heading).rejects.toThrow(`"${word}" in the heading`);
  }
});

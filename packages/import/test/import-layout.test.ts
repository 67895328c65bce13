// What a table says by how it is laid out.
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it } from "vitest";
import { readFields } from "../dist/index.js";
import { file, laidOut, zip } from "./support/field-files.js";

const [A, B, C, D] = ["A;12,5;51.05, 13.71", "B;7,3;51.06, 13.73", "C;20,1;51.04, 13.69", "D;4;51.03, 13.68"];
const OWN = "Kunde;Schlag;ha;GPS";
const BARE = "Schlag;ha;GPS";
const read = (lines, options?) => readFields(file("a.csv", lines.join("\n")), options);
const owners = ({ fields }) => fields.map(({ id, customer = "-" }) => `${id} ${customer}`).join(", ");
const readSheet = (sheet, options?) => readFields(file("a.xlsx", laidOut({ Sheet1: sheet })), options);

describe("a customer who is named once", () => {
  it.each([
    ["beside the first field", [OWN, `Oak Farm;${A}`, `;${B}`, `Elm;${C}`, `;${D}`]],
    [
      "with subtotals",
      [OWN, `Oak Farm;${A}`, `;${B}`, "Summe Oak;;19,8;", `Elm;${C}`, `;${D}`, "Elm gesamt;;24,1;", "Gesamt;;43,9;"],
    ],
    [
      "with subtotals in other words",
      [OWN, `Oak Farm;${A}`, `;${B}`, ";beide;19,8;", `Elm;${C}`, `;${D}`, "Razem;;24,1;", "Alle;2 Höfe;43,9;"],
    ],
    ["on a line of its own", [OWN, "Oak Farm;;;", `;${A}`, `;${B}`, "Elm;;;", `;${C}`, `;${D}`]],
    ["with no column of its own", [BARE, "Oak Farm", A, B, "", "Elm", C, D]],
    ["with sums below", [BARE, "Oak Farm", A, B, ";19,8;", "Elm", C, D, ";24,1;"]],
    ["with its sum, as in a pivot table", [BARE, "Oak Farm;19,8;", A, B, "Elm;24,1;", C, D, "Gesamtergebnis;43,9;"]],
    ["with a number and a telephone", [BARE, "1. Oak Farm, Tel.: 0100", A, B, "2. Elm:", C, D]],
    ["with a note beside it", [`${BARE};Notiz`, "Oak Farm;;;anrufen", A, B, "Elm;;;ab Montag", C, D]],
    [
      "with a grand total first",
      [OWN, "Alle;;43,9;", "Oak Farm;;19,8;", `;${A}`, `;${B}`, "Elm;;24,1;", `;${C}`, `;${D}`],
    ],
    ["after a label", [BARE, "Kunde: Oak Farm", A, B, "Kunde:;Elm;", C, D]],
    ["above each header", ["Mais 2026", "Oak Farm", BARE, A, B, "", "Elm", BARE, C, D]],
    ["in each title", ["Kunde: Oak Farm", BARE, A, B, "Kunde: Elm", BARE, C, D]],
  ])("holds for all their fields: %s", async (_, lines) => {
    const list = await read(lines);
    expect(owners(list)).toBe("A Oak Farm, B Oak Farm, C Elm, D Elm");
    expect(list.warnings.join()).toMatch(/taken from above|Taken as the customer/);
  });

  it("may be repeated by a ditto mark", async () => {
    expect(owners(await read([OWN, `Oak;${A}`, `dto.;${B}`, `〃;${C}`]))).toBe("A Oak, B Oak, C Oak");
  });

  it("brings along a silo that is named with it, but no date that other rows have their own of", async () => {
    const { fields } = await read([
      `${OWN};Silo;Termin`,
      `Oak;${A};N;1.10.2026`,
      `;${B};;2.10.2026`,
      `Elm;${C};S;3.10.2026`,
      `;${D};;`,
    ]);
    expect(fields.map(({ silo }) => silo)).toEqual(["N", "N", "S", "S"]);
    expect(fields[3].earliest).toBeUndefined();
  });

  it.each([
    ["in a list that repeats its customers", [OWN, `Oak;${A}`, `Oak;${B}`, `;${C}`], "A Oak, B Oak, C -"],
    ["past a dash", [OWN, `Oak;${A}`, `-;${B}`], "A Oak, B -"],
    ["past a subtotal", [OWN, `Oak;${A}`, `;${B}`, "Summe;;19,8;", `;${C}`], "A Oak, B Oak, C -"],
    ["if it is a crop or a day", [BARE, "Mais", A, "Montag, 28.9.", B], "A -, B -"],
    ["if it is a remark among the fields", [BARE, A, "bitte vorher anrufen", B], "A -, B -"],
  ])("is not assumed %s", async (_, lines, expected) => {
    expect(owners(await read(lines))).toBe(expected);
  });
});

describe("a row without a place", () => {
  it("is a subtotal of a single field if the list has others", async () => {
    expect((await read([BARE, A, B, "Oak;19,8;", C, "Elm;20,1;"])).fields).toHaveLength(3);
  });

  it.each([
    ["first and of one field", [BARE, C, "Elm;20,1;", A, B, "Oak;19,8;"]],
    ["with a dash for its place", [BARE, A, B, "Oak;19,8;-", C]],
    ["with its label for a place", [BARE, A, B, ";19,8;Oak", C]],
    ["rounded", [BARE, "A;1,24;51 13", "B;2,24;51 13", "Oak;3,5;", C]],
    ["among places under an unknown heading", ["Schlag;ha;Wo", A, B, "Oak;19,8;", C]],
  ])("is a subtotal: %s", async (_, lines) => {
    expect((await read(lines)).fields.map(({ id }) => id).sort()).toEqual(["A", "B", "C"]);
  });

  it("is a subtotal with its sum in a column of its own", async () => {
    expect((await read([`${BARE};je Hof`, `${A};`, `${B};`, "Oak;;;19,8", `${C};`])).fields).toHaveLength(3);
  });

  it.each([
    [[BARE, A, "B;12,5;", C]],
    [[BARE, A, B, "C;5;", D]],
    [[BARE, A, "B", C]],
    [[`${BARE};Termin`, `${A};`, `${B};`, "C;19,8;;1.10.2026"]],
  ])("is else a field whose place is missing: %j", async (lines) => {
    await expect(read(lines)).rejects.toThrow(/has no place/);
  });
});

describe("a header in two rows", () => {
  const expected = [{ id: "A", lat: 51, lon: 13, areaHa: 2, earliest: "2026-10-01", due: "2026-10-03" }];

  it("is joined in a workbook", async () => {
    const rows = [
      ["Schlag", "Koordinaten", null, "Fläche", "Termin", null],
      [null, "Breite", "Länge", "ar", "von", "bis"],
      ["A", 51, 13, 200, "1.10.2026", "3.10.2026"],
    ];
    expect((await readSheet({ rows, merges: ["A1:A2", "B1:C1", "E1:F1"] })).fields).toEqual(expected);
  });

  it("tells a customer's name from a field's, and a title from a heading", async () => {
    const grouped = ["Kunde;;Schlag;;", "Name;Ort;Name;ha;GPS", `Oak;Pirna;${A}`];
    expect((await read(grouped)).fields).toMatchObject([{ id: "A", customer: "Oak", areaHa: 12.5 }]);
    expect((await read([";Ernte Termin;", BARE, A])).fields).toMatchObject([{ id: "A", areaHa: 12.5 }]);
  });

  it("is joined when saved as CSV", async () => {
    const lines = ["Schlag;Lage;;Fläche;Termin;", ";Breite;Länge;ar;von;bis", "A;51;13;200;1.10.2026;3.10.2026"];
    expect((await read(lines)).fields).toEqual(expected);
  });
});

describe("a workbook", () => {
  const header = ["Kunde", "Schlag", "ha", "lat", "lon", "Termin"];

  it("has a merged cell in all its rows", async () => {
    const rows = [
      ["Ernte 2026"],
      header,
      ["Oak", "A", 1, 51, 13, "1.10.2026"],
      [null, "B", 2, 51.1, 13],
      ["Elm", "C", 3, 51.2, 13],
    ];
    const { fields, warnings } = await readSheet({ rows, merges: ["A1:F1", "A3:A4", "F3:F4"] });
    expect(fields.map(({ customer, earliest }) => [customer, earliest])).toEqual([
      ["Oak", "2026-10-01"],
      ["Oak", "2026-10-01"],
      ["Elm", undefined],
    ]);
    expect(warnings).toEqual([]);
  });

  it("may name a customer across a whole row", async () => {
    const rows = [header.slice(1), ["Oak"], ["A", 1, 51, 13], ["Elm"], ["B", 2, 51.1, 13]];
    expect(owners(await readSheet({ rows, merges: ["A2:E2", "A4:E4"] }))).toBe("A Oak, B Elm");
  });

  it("counts a field that spans two rows once, and asks about an area that two fields share", async () => {
    const rows = [
      [...header, "Notiz"],
      ["Oak", "A", 1, 51, 13],
      [null, null, null, null, null, null, "nass"],
    ];
    expect((await readSheet({ rows, merges: ["B2:B3", "C2:C3", "D2:D3", "E2:E3"] })).fields).toHaveLength(1);
    rows[2] = ["Oak", "B", null, 51.1, 13];
    await expect(readSheet({ rows, merges: ["C2:C3"] })).rejects.toThrow(/row 3 \("B"\).*merged with the row above/);
  });

  it("warns of hidden and struck rows, and skips them on request", async () => {
    const rows = [
      header,
      ["Oak", "A", 1, 51, 13],
      ["Oak", "B", 1, 51, 13],
      ["Oak", { value: "C", isStruck: true }, 1, 51, 13],
    ];
    const sheet = { rows, hiddenRows: [3] };
    expect((await readSheet(sheet)).warnings).toEqual([
      expect.stringMatching(/^Hidden.*row 3 \("B"\).*--skip hidden/),
      expect.stringMatching(/^Struck.*row 4 \("C"\).*--skip struck/),
    ]);
    expect(await readSheet(sheet, { skip: ["hidden", "struck"] })).toMatchObject({
      fields: [{ id: "A" }],
      warnings: [],
    });
  });

  it("keeps a field of which one figure is struck, and sees struck letters too", async () => {
    const rows = [header, ["Oak", "A", 1, 51, 13, { value: "1.10.2026", isStruck: true }], ["Oak", "B", 1, 51, 13]];
    const parts = unzipSync(laidOut({ Sheet1: rows }));
    const path = "xl/worksheets/sheet1.xml";
    const xml = strFromU8(parts[path]).replace("<t>B</t>", "<r><rPr><strike/></rPr><t>B</t></r>");
    expect(await readFields(file("a.xlsx", zip({ ...parts, [path]: xml })), { skip: ["struck"] })).toMatchObject({
      fields: [{ id: "A" }],
      warnings: [expect.stringMatching(/A cell is struck through, but read, in row 2/)],
    });
  });

  it("has places behind its links", async () => {
    const link = { value: "Karte", link: "https://maps.google.com/?q=51.06,13.73&z=3" };
    expect(
      (
        await readSheet([
          ["Schlag", "ha", "Wo"],
          ["A", 1, link],
        ])
      ).fields,
    ).toMatchObject([{ lat: 51.06, lon: 13.73 }]);
  });
});

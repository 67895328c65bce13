import { strFromU8, unzipSync } from "fflate";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { readFields } from "../dist/index.js";
import { file, TABLE, workbook, zip } from "./support/field-files.js";

const read = (content, options?, name = "fields.csv") => readFields(file(name, content), options);
const CLEAN = [
  { id: "A", lat: 53.01, lon: 9.02, areaHa: 12.5 },
  { id: "B", lat: 53.02, lon: 9.01, areaHa: 3.25 },
  { id: "C", lat: 52.99, lon: 8.98, areaHa: 7 },
];
const GERMAN = "Schlag;Fläche;Breite;Länge\r\nA;12,5 ha;53,01;9,02\r\nB;3,25ha;53,02;9,01\r\nC;7;52,99;8,98\r\n";
const withColumn = (heading, ...cells) =>
  [`id;lat;lon;area;${heading}`, ...cells.map((cell, index) => `F${index};53;9;1;${cell}`)].join("\n");

describe("a table as people have it", () => {
  it.each([
    ["clean", TABLE],
    ["German, in Windows-1252", iconv.encode(GERMAN, "windows-1252")],
    ["Excel's Unicode text", iconv.encode(GERMAN.replaceAll(";", "\t"), "utf-16", { addBOM: true })],
    ["UTF-16 without a mark", iconv.encode(GERMAN, "utf-16be")],
    ["with a byte-order mark and a sep line", `\ufeffsep=;\n${GERMAN}`],
    ["with a title, gaps and a total", `Mais 2026, Stand: heute\n\n${GERMAN.replace("B;", ";;;\nB;")}Summe;22,75;;\n`],
    ["with a total that has no label", `${TABLE},,,22.75`],
    ["with a total of every column", `${TABLE}Total,159.02,27.01,22.75`],
    ["in capitals with spaces", TABLE.replace("id,lat,lon,area", "ID ,LATITUDE, Lng,Area (HA)")],
    [
      "with a row of units",
      'id,lat,lon,area\n,°,°,[m²]\nA,53.01,9.02,"125,000.0"\nB,53.02,9.01,32500\nC,52.99,8.98,7e4',
    ],
    ["with places in one cell", 'Feld,Koordinaten,ha\nA,"53.01, 9.02",12.5\nB,53.02 9.01,3.25\nC,52.99N 8.98E,7'],
    ["with a rule below the header", TABLE.replace("\n", "\n---,-,-,-\n")],
    ["with a total under any label", `${TABLE}3 fields,,,22.75`],
    ["with semicolons in its notes", TABLE.replaceAll("\n", ",wet; late\n").replace("wet; late", "note")],
    ["as a JSON list", JSON.stringify(CLEAN)],
  ])("gives the same fields: %s", async (_, content) => {
    expect((await read(content)).fields).toEqual(CLEAN);
  });

  it("says which rows it left out, and keeps a field that is only named like a total", async () => {
    const { fields, warnings } = await read(`${TABLE}Total,53.03,9.03,2\nGesamt,,,24.75\nStand: 1. Mai`);
    expect(fields.map(({ id }) => id)).toEqual(["A", "B", "C", "Total"]);
    expect(warnings.join()).toMatch(/row 6 \("Gesamt"\), 7 \("Stand: 1. Mai"\)/);
  });

  it("keeps text as it was typed", async () => {
    const bytes = iconv.encode(
      "id;lat;lon;ha;Kunde\n007;53;9;1;Müller €\n7-1;53;9;1;\n__proto__;53;9;1;",
      "windows-1252",
    );
    expect((await read(bytes)).fields).toMatchObject([
      { id: "007", customer: "Müller €" },
      { id: "7-1" },
      { id: "__proto__" },
    ]);
  });

  it("keeps UTF-8 around a byte that was pasted from Windows-1252", async () => {
    const bytes = Buffer.concat([
      Buffer.from("lat,lon,ha,id\n53,9,1,Große Höhe\n53,9,1,S"),
      Buffer.from("üd", "latin1"),
    ]);
    expect((await read(bytes)).fields.map(({ id }) => id)).toEqual(["Große Höhe", "Süd"]);
  });

  it("reports a workbook's error cell, which is no empty cell", async () => {
    const parts = unzipSync(
      await workbook({
        A: [
          ["lat", "lon", "ha", "yield"],
          [53, 9, 1, 44],
        ],
      }),
    );
    const sheet = strFromU8(parts["xl/worksheets/sheet1.xml"]).replace("><v>44<", ' t="e"><v>#DIV/0!<');
    await expect(read(zip({ ...parts, "xl/worksheets/sheet1.xml": sheet }))).rejects.toThrow(
      /"#DIV\/0!" under "yield"/,
    );
  });

  it("says that it assumed a code page, and takes another", async () => {
    const bytes = iconv.encode("id,lat,lon,ha\nŁąka,53,9,1", "cp1250");
    expect((await read(bytes)).warnings.join()).toMatch(/Windows-1252.*--encoding/);
    expect((await read(bytes, { encoding: "windows-1250" })).fields[0].id).toBe("Łąka");
  });

  it("makes repeated ids distinct", async () => {
    const { fields, warnings } = await read("id,lat,lon,ha\nA,53,9,1\nA,53,9,1\nA#2,53,9,1\n,53,9,1");
    expect(fields.map(({ id }) => id)).toEqual(["A", "A#3", "A#2", "F4"]);
    expect(warnings.join()).toMatch(/Repeated ids.*"A#3"/);
  });

  it("reads degrees, minutes and seconds", async () => {
    const { fields } = await read(`id;lat;lon;ha\nA;53°30'36" N;9°15' W;1`);
    expect(fields[0].lat).toBeCloseTo(53.51, 9);
    expect(fields[0].lon).toBe(-9.25);
  });

  it.each([
    ["Ertrag (dt/ha)", "450", { yield: 45 }],
    ["yield_t_ha", "45,5", { yield: 45.5 }],
    ["Ertrag (t)", "450", { tonnes: 450 }],
    ["Menge", "1.250,5 t", { tonnes: 1250.5 }],
    ["Einfahrt Breite;Einfahrt Länge", "53,1;9,1", { lat: 53.1, lon: 9.1 }],
    ["Länge (m)", "400", { lon: 9 }],
    ["readyAt", "90", { readyAt: 90 }],
    ["ready", "2026-09-28", { earliest: "2026-09-28" }],
  ])("reads the column %s", async (heading, cell, expected) => {
    expect((await read(withColumn(heading, cell))).fields[0]).toMatchObject(expected);
  });

  it("reads dates in many spellings", async () => {
    const dates = ["2026-09-28", "28.9.2026", "28.09.26", "28/09/2026", "Mo, 28. Sept. 2026", "Sep 28, 2026", "46293"];
    const { fields } = await read(withColumn("frühestens", ...dates));
    expect(fields.map(({ earliest }) => earliest)).toEqual(dates.map(() => "2026-09-28"));
  });

  it("takes any heading by a mapping", async () => {
    const columns = { id: "Pole", lat: "N", lon: "E", area: "Powierzchnia" };
    expect((await read(TABLE.replace("id,lat,lon,area", "pole,n,e,powierzchnia"), { columns })).fields).toEqual(CLEAN);
  });

  it("reads a workbook with typed and real numbers, and passes over a sheet of notes", async () => {
    const rows = [
      ["Ernte 2026"],
      [],
      ["Schlag", "Fläche", "Breite", "Länge", "Termin"],
      ["A", "12,5 ha", 53.01, 9.02, new Date("2026-09-28")],
      ["B", 3.25, "53,02", 9.01],
      ["C", 7, 52.99, 8.98],
      ["Summe", 22.75],
    ];
    const { fields } = await read(await workbook({ Notizen: [["Bitte anrufen"]], Mais: rows }), {}, "fields.xlsx");
    expect(fields).toEqual([{ ...CLEAN[0], earliest: "2026-09-28" }, CLEAN[1], CLEAN[2]]);
  });
});

describe("an ambiguous table", () => {
  it.each([
    ["id,lat,lon,ha\nA,53,9,125000", /--area-unit m2/, { areaUnit: "m2" }, { areaHa: 12.5 }],
    [withColumn("Ertrag", 450), /--yield-unit dt\/ha/, { yieldUnit: "dt/ha" }, { yield: 45 }],
    ['id,lat,lon,tonnes\nA,53,9,"1,250"', /--decimal/, { decimal: "point" }, { tonnes: 1250 }],
    [withColumn("earliest", "01/10/2026"), /--date-order/, { dateOrder: "dmy" }, { earliest: "2026-10-01" }],
    ["id,Rechtswert,Hochwert,ha\nA,500000,0,1", /--crs/, { crs: "EPSG:25832" }, { lat: 0, lon: 9 }],
    ["id,lat,lon,area,Area\nA,53,9,1,2", /--column area=/, { columns: { area: "Area" } }, { areaHa: 2 }],
  ])("names the flag that settles it: %j", async (text, message, options, expected) => {
    await expect(read(text)).rejects.toThrow(message);
    expect((await read(text, options)).fields[0]).toMatchObject(expected);
  });

  it.each([
    ["Schlag;Flurstück;ha\nA;12/3;4", /has no coordinates.*--column lat=.*"Flurstück"/],
    [TABLE.replace("3.25", "about 3"), /row 3 \("B"\): "about 3" under "area" is no number/],
    [TABLE.replace("3.25", ""), /row 3 \("B"\): has no area/],
    [TABLE.replace("3.25", "-3"), /must not be negative/],
    [TABLE.replace("3.25", "3,25"), /row 3 has 5 cells, but the header has 4/],
    [TABLE.replace("53.02", "5302"), /no place on earth/],
    [TABLE.replace("B", '"B'), /row 3: has a quotation mark/],
    ["id,lat,lon,area\n", /no fields below/],
    ["", /is empty/],
  ])("is refused with its cause: %j", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  it("lists the sheets to choose from", async () => {
    const sheet = (id) => [
      ["id", "lat", "lon", "ha"],
      [id, 53, 9, 1],
    ];
    const bytes = await workbook({ Mais: sheet(1), Gras: sheet(2) });
    await expect(read(bytes)).rejects.toThrow(/"Mais" \(1 row\), "Gras" \(1 row\).*--layer/);
    expect((await read(bytes, { layer: "gras" })).fields[0].id).toBe("2");
  });
});

describe("--where", () => {
  const table = withColumn("crop;farm", "Maize;North", "Grass;North", "maize;South", "Rye;South");
  const ids = async (...where) => (await read(table, { where })).fields.map(({ id }) => id);

  it("takes any value that is asked of a column, in all columns", async () => {
    expect(await ids("CROP=maize")).toEqual(["F0", "F2"]);
    expect(await ids("crop=rye", "crop=grass")).toEqual(["F1", "F3"]);
    expect(await ids("crop=maize", "farm!=north")).toEqual(["F2"]);
  });

  it("lists the values or the columns that there are", async () => {
    await expect(ids("crop=corn")).rejects.toThrow(/"Maize" \(1\), "Grass" \(1\)/);
    await expect(ids("crops=maize")).rejects.toThrow(/Did you mean "crop"/);
  });
});

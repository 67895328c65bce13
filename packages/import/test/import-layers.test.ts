// Several files, sheets or layers in one import.
import { mkdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import { readFields } from "../dist/index.js";
import {
  box,
  collection,
  dbf,
  file,
  geoPackage,
  laidOut,
  polygon,
  shp,
  UTM_32,
  wkb,
  wkbPolygon,
  zip,
} from "./support/field-files.js";

const plot = (index) => box(9 + index / 100, 53, 0.003);
const table = (...indices) =>
  ["id,lat,lon,ha", ...indices.map((index) => `A${index},53.001,${9.001 + index / 100},6.7`)].join("\n");
const sheet = (index) => [
  ["id", "lat", "lon", "ha"],
  [`A${index}`, 53, 9 + index / 100, 1],
];
const shapefile = (path, ...indices) => ({
  [`${path}.shp`]: shp(indices.map((index) => [plot(index)])),
  [`${path}.dbf`]: dbf(
    ["Id"],
    indices.map(() => [0]),
  ),
});
const drawn = (name, index) => JSON.stringify(collection(polygon({ name }, plot(index))));
const readZip = (files, options?) => readFields(file("a.zip", zip(files)), options);
const owners = ({ fields }) => fields.map(({ id, customer = "-" }) => `${id} of ${customer}`).join(", ");

it("the parts of shapefiles that are given in memory belong together", async () => {
  const parts = { ...shapefile("Mill", 1), ...shapefile("Moor", 2) };
  const loose = await readFields(Object.entries(parts).map(([name, content]) => file(name, content)));
  expect(loose.fields.map(({ id }) => id)).toEqual(["Mill", "Moor"]);
  expect(loose.warnings.join()).not.toContain(".dbf");
});

describe("the file, sheet or folder", () => {
  it.each([
    [
      "a list each",
      { "Felder_Müller_2026.csv": table(1, 2), "Oak Farm.csv": table(3) },
      "A1 of Müller, A2 of Müller, A3 of Oak Farm",
    ],
    ["a folder each", { "x/Oak/fields.csv": table(1), "x/Elm/fields.csv": table(2) }, "A1 of Oak, A2 of Elm"],
    [
      "an archive each",
      { "Oak.zip": zip({ "list.csv": table(1) }), "Elm.zip": zip({ "list.csv": table(2) }) },
      "A1 of Oak, A2 of Elm",
    ],
    [
      "a shapefile for each field",
      { ...shapefile("Mill", 1), ...shapefile("Long_Acre_boundary", 2) },
      "Mill of -, Long Acre of -",
    ],
    ["both", { ...shapefile("Oak/Mill", 1), ...shapefile("Elm/Home/Boundary", 2) }, "Mill of Oak, Home of Elm"],
    [
      "a terminal's folders",
      {
        ...shapefile("AgGPS/Data/Oak/Home/Mill/Boundary", 1),
        ...shapefile("AgGPS/Data/Oak/Home/Mill/Coverage", 1),
        ...shapefile("AgGPS/Data/Oak/Home/Corn 80/Boundary", 2),
      },
      "Mill of Oak, Corn 80 of Oak",
    ],
    [
      "files called after their fields",
      { "Mill.geojson": drawn("Mill", 1), "Home.geojson": drawn("Home", 2) },
      "Mill of -, Home of -",
    ],
    [
      "files called after customers",
      { "Oak.geojson": drawn("Mill", 1), "Elm.geojson": drawn("Home", 2) },
      "Mill of Oak, Home of Elm",
    ],
    [
      "unless a column does",
      { "Oak.csv": "id,lat,lon,ha,Kunde\nA,53,9,1,Ash", "Elm.csv": table(2) },
      "A of Ash, A2 of Elm",
    ],
    ["unless it has no name", { "a.xlsx": laidOut({ Tabelle1: sheet(1), Tabelle2: sheet(2) }) }, "A1 of -, A2 of -"],
  ])("names the customer or the field: %s", async (_, files, expected) => {
    expect(owners(await readZip(files))).toBe(expected);
  });

  it("is read from a deep folder on the disk", async () => {
    const folder = scratch();
    for (const [index, name] of ["Elm", "Oak"].entries()) {
      mkdirSync(folder.path(`AgGPS/Data/${name}/Home/Mill`), { recursive: true });
      for (const part of Object.entries(shapefile(`AgGPS/Data/${name}/Home/Mill/Boundary`, index)))
        folder.write(...part);
    }
    expect(owners(await readFields(folder.folder))).toBe("Mill of Elm, Mill#2 of Oak");
  });

  it("keeps the umlauts of an archive that Windows or macOS has packed", async () => {
    for (const spelling of [Buffer.from("M\x81\xe1\x94", "latin1"), Buffer.from("Müs")]) {
      const packed = Buffer.from(zip({ "Mxyz.csv": table(1), "Elm.csv": table(2) })).toString("latin1");
      const bytes = Buffer.from(packed.replaceAll("Mxyz", spelling.toString("latin1")), "latin1");
      expect((await readFields(file("a.zip", bytes))).fields[0].customer).toMatch(/^Mü(ßö|s)$/);
    }
  });
});

describe("several files", () => {
  const files = [file("Oak.csv", table(1)), file("Elm.csv", "Schlag;Größe;Breite;Länge;Frucht\nA1;4;53;9,1;Mais")];

  it("have their own headings, and distinct ids", async () => {
    expect(owners(await readFields(files))).toBe("A1 of Oak, A1#2 of Elm");
    expect(owners(await readFields(files, { columns: { customer: "" } }))).toBe("A1 of -, A1#2 of -");
  });

  it("take a flag where they need it", async () => {
    const { fields } = await readFields(files, { areaUnit: "morgen" });
    expect(fields.map(({ areaHa }) => areaHa)).toEqual([6.7, 1]);
    const metres = { "Ash.shp": shp([[box(500_000, 5_880_000, 200)]]), "Oak.geojson": drawn("A", 1) };
    expect((await readZip(metres, { crs: UTM_32 })).fields.map(({ lon }) => lon.toFixed(2))).toEqual(["9.00", "9.01"]);
  });

  it("are selected from together", async () => {
    expect(owners(await readFields(files, { where: ["customer=Elm"] }))).toBe("A1 of Elm");
    expect((await readFields(files, { where: ["Frucht=Mais"] })).warnings.join()).toMatch(
      /for lack of the column.*"Oak"/,
    );
  });

  it("must each hold fields", async () => {
    await expect(readFields([...files, file("Ash.csv", "id,ha\nA,1")])).rejects.toThrow(/^Ash.csv: has no coordinates/);
  });
});

describe("several layers", () => {
  it.each([
    [{ ...shapefile("parcels", 1, 2), ...shapefile("parts", 2, 3) }, /"parcels" and "parts" cover the same land/],
    [{ ...shapefile("parcels", 1, 2), "list.csv": table(2) }, /cover the same land/],
    [{ "a.xlsx": laidOut({ 2025: sheet(1), 2026: sheet(2) }) }, /different years or crops/],
    [{ "a.xlsx": laidOut({ Mais: sheet(1), Gras: sheet(2) }) }, /different years or crops/],
  ])("are a question where they may be alternatives", async (files, message) => {
    await expect(readZip(files)).rejects.toThrow(message);
    expect((await readZip(files, { layer: "all" })).fields.length).toBeGreaterThan(1);
  });

  it("are chosen by their names, files or folders", async () => {
    const files = { "a.xlsx": laidOut({ Oak: sheet(1), Elm: sheet(2), Ash: sheet(3) }), ...shapefile("Yew/Mill", 4) };
    expect(owners(await readZip(files, { layer: ["oak", "Ash"] }))).toBe("A1 of Oak, A3 of Ash");
    expect((await readZip(files, { layer: ["Yew", "a.xlsx"] })).fields).toHaveLength(4);
  });

  it("say which hold no fields, and which file is not read", async () => {
    const book = laidOut({
      Oak: sheet(1),
      Silos: [
        ["name", "lat", "lon"],
        ["N", 53, 9],
      ],
      Old: { rows: sheet(2), isHidden: true },
    });
    const { fields, warnings } = await readZip({ "a.xlsx": book, "Elm.xls": "", "terms.pdf": "" });
    expect(fields).toHaveLength(1);
    expect(warnings).toEqual([
      expect.stringMatching(/Elm.xls is an old Excel workbook.*save it as .xlsx/),
      expect.stringMatching(/Left out.*"Silos" \(1 row\), "Old" \(1 row\)/),
    ]);
  });

  it("of a GeoPackage are read like any others", async () => {
    const yard = [["Yard", wkb(1, 9, 53)]];
    const bytes = await geoPackage({ Oak: [["A", wkbPolygon(plot(1))]], Elm: [["B", wkbPolygon(plot(2))]], yard });
    expect((await readZip({ "a.gpkg": bytes })).fields).toMatchObject([
      { name: "A", customer: "Oak" },
      { name: "B", customer: "Elm" },
    ]);
  });
});

describe("a format that is not read", () => {
  it.each([
    [{ "x.gdb/a0001.gdbtable": "", "x.gdb/a0002.gdbtable": "" }, /x\.gdb is an Esri file geodatabase.*QGIS/],
    [{ "a.gml": "<x/>", "a.pdf": "" }, /a\.gml is GML/],
    [{ "a.ods": zip({ "content.xml": "" }) }, /a\.ods is an OpenDocument spreadsheet.*\.xlsx/],
    [{ "a.pdf": "" }, /a\.pdf is a PDF/],
    [{ "a.bin": "" }, /holds no field file, only a\.bin/],
  ])("is named inside an archive: %j", async (files, message) => {
    await expect(readZip(files)).rejects.toThrow(message);
  });

  it.each([
    ["a.xml", '<?xml version="1.0"?><gpx version="1.1"/>', /is GPX/],
    ["a.xml", '<wfs xmlns:gml="http://www.opengis.net/gml/3.2"/>', /is GML/],
    ["a.xls", "<html><table></table></html>", /is a web page/],
    ["a.json", '{"type":"Topology","objects":{}}', /is TopoJSON/],
    ["a.dxf", "0\nSECTION\n2\nHEADER", /is a CAD drawing/],
    ["a.docx", zip({ "word/document.xml": "" }), /is a Word document/],
  ])("is named: %s", async (name, content, message) => {
    await expect(readFields(file(name, content))).rejects.toThrow(message);
  });
});

import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import { readFields } from "../dist/index.js";
import {
  box,
  collection,
  dbf,
  file,
  geoPackage,
  isoRing,
  kml,
  kmlPolygon,
  polygon,
  shp,
  taskData,
  UNIT_HA,
  UTM_32,
  wkb,
  wkbPolygon,
  zip,
} from "./support/field-files.js";

const read = (name, content, options?) => readFields(file(name, content), options);
const OUTER = box(9, 53, 0.003);
const HOLE = box(9.001, 53.001, 0.001);
const IN_METRES = box(500_000, 5_872_000, 200);
/** UTM shortens lengths by 0.9996 on its meridian. */
const FOUR_HA = 4 / 0.9996 ** 2;

describe("GeoJSON", () => {
  it("takes holes out, in any order, and puts the place inside the field", async () => {
    const { fields } = await read("a.geojson", collection({ id: 7, ...polygon({}, HOLE, OUTER) }));
    expect(fields[0].id).toBe("7");
    expect(fields[0].areaHa).toBeCloseTo(8 * UNIT_HA, 2);
    const offsets = [fields[0].lon - 9.0015, fields[0].lat - 53.0015].map(Math.abs);
    expect(Math.max(...offsets)).toBeGreaterThan(0.0005);
    expect(Math.max(...offsets)).toBeLessThan(0.0015);
  });

  it("finds a point inside a narrow diagonal strip", async () => {
    const strip = [
      [9, 53],
      [9.02, 53.02],
      [9.0201, 53.02],
      [9.0001, 53],
    ];
    const [{ lat, lon }] = (await read("a.geojson", polygon({}, strip))).fields;
    expect(lon - 9 - (lat - 53)).toBeGreaterThan(0.00001);
    expect(lon - 9 - (lat - 53)).toBeLessThan(0.00009);
  });

  it("converts from the system that the file names, as Notepad saves it", async () => {
    const crs = { type: "name", properties: { name: "urn:ogc:def:crs:EPSG::25832" } };
    const text = JSON.stringify({ ...collection(polygon({}, IN_METRES)), crs });
    const { fields } = await read("a.json", iconv.encode(text, "utf-16", { addBOM: true }));
    expect(fields[0].areaHa).toBeCloseTo(FOUR_HA, 3);
  });

  it("takes a point of the same name as the entrance, and names what it leaves out", async () => {
    const point = (name) => ({ properties: { name }, geometry: { type: "Point", coordinates: [9, 53.001] } });
    const { fields, warnings } = await read(
      "a.geojson",
      collection(polygon({ name: "A" }, OUTER), point("A"), point("Yard")),
    );
    expect(fields).toMatchObject([{ id: "A", lat: 53.001, lon: 9 }]);
    expect(warnings.join()).toMatch(/Left out.*"Yard"/);
  });

  it("trusts the boundary over a column, and says so", async () => {
    const data = collection(polygon({ area_ha: 20 }, OUTER));
    const { fields, warnings } = await read("a.geojson", data);
    expect(fields[0].areaHa).toBeCloseTo(9 * UNIT_HA, 2);
    expect(warnings.join()).toMatch(/--column area="area_ha"/);
    expect((await read("a.geojson", data, { columns: { area: "area_ha" } })).fields[0].areaHa).toBe(20);
  });

  it("is matched by well-known text in a table", async () => {
    const wkt = [OUTER, HOLE].map((ring) => `(${ring.map((corner) => corner.join(" ")).join(", ")})`).join(",");
    const { fields } = await read("a.csv", `WKT,id\n"MULTIPOLYGON ((${wkt}))",A`);
    expect(fields[0].areaHa).toBeCloseTo(8 * UNIT_HA, 2);
  });
});

describe("a shapefile", () => {
  const parts = (name, prj = UTM_32, rings = [IN_METRES]) => ({
    [`${name}.shp`]: shp([rings]),
    [`${name}.DBF`]: dbf(["NAME"], [["Vårbyg €"]], { encode: (text) => iconv.encode(text, "windows-1252") }),
    [`${name}.prj`]: prj,
  });

  it("is read zipped, loose and from its folder", async () => {
    const folder = scratch();
    for (const [name, content] of Object.entries(parts("a"))) folder.write(name, content);
    for (const input of [
      file("a.zip", zip({ ...parts("x/a"), "__MACOSX/x/._a.shp": "" })),
      folder.path("a.shp"),
      folder.folder,
    ]) {
      const [field] = (await readFields(input)).fields;
      expect(field.name).toBe("Vårbyg €");
      expect(field.areaHa).toBeCloseTo(FOUR_HA, 3);
      expect(field.lon).toBeCloseTo(9.0015, 3);
    }
  });

  it("keeps parts and holes however they are wound", async () => {
    const rings = [box(500_050, 5_872_050, 100), IN_METRES, box(500_300, 5_872_000, 100).reverse()];
    const [field] = (await read("a.zip", zip(parts("a", UTM_32, rings)))).fields;
    expect(field.areaHa).toBeCloseTo(FOUR_HA, 3);
    expect(field.boundary.coordinates.map((part) => part.length)).toEqual([2, 1]);
  });

  it("leaves out deleted records, and follows its .cpg", async () => {
    const table = dbf(["NAME"], [["old"], ["Łąka"]], { deleted: [0], encode: (text) => iconv.encode(text, "cp1250") });
    const { fields } = await read(
      "a.zip",
      zip({ "a.shp": shp([[HOLE], [OUTER]]), "a.dbf": table, "a.cpg": "ANSI 1250" }),
    );
    expect(fields).toMatchObject([{ id: "Łąka", areaHa: expect.closeTo(9 * UNIT_HA, 2) }]);
  });

  it("asks for a layer only if several hold something", async () => {
    const empty = { "0.shp": shp([]), "0.dbf": dbf(["NAME"], []) };
    expect((await read("a.zip", zip({ ...empty, ...parts("a") }))).fields).toHaveLength(1);
    const both = zip({ ...empty, ...parts("a"), ...parts("b") });
    await expect(read("a.zip", both)).rejects.toThrow(/"0" \(empty\), "a" \(1 feature\), "b".*--layer/);
    expect((await read("a.zip", both, { layer: "b.shp" })).fields).toHaveLength(1);
  });

  it("never takes metres for degrees", async () => {
    const bytes = zip(parts("a", ""));
    await expect(read("a.zip", bytes)).rejects.toThrow(/names no coordinate system.*--crs/);
    await expect(read("a.zip", bytes, { crs: "EPSG:999999" })).rejects.toThrow(/is not known/);
    expect((await read("a.zip", bytes, { crs: "epsg:25832" })).fields[0].areaHa).toBeCloseTo(FOUR_HA, 3);
  });

  it("shifts an old datum, whether a .prj or a code names it", async () => {
    const prj = UTM_32.replace("D_ETRS_1989", "D_Deutsche_Hauptdreiecksnetz")
      .replace("6378137.0,298.257222101", "6377397.155,299.1528128")
      .replace("500000.0", "3500000.0")
      .replace("0.9996", "1.0");
    const bytes = zip(parts("a", prj, [box(3_499_990, 5_539_990, 20)]));
    for (const options of [{}, { crs: "EPSG:31467" }]) {
      // On the meridian of 9° in DHDN, WGS 84 has about 75 m less.
      expect((await read("a.zip", bytes, options)).fields[0].lon).toBeCloseTo(8.99896, 4);
    }
  });

  it("is refused if it is cut off", async () => {
    const cut = { ...parts("a"), "a.shp": shp([[IN_METRES]]).subarray(0, 150) };
    await expect(read("a.zip", zip(cut))).rejects.toThrow(/a\.zip\/a\.shp: is damaged/);
  });
});

describe("KML", () => {
  const data = '<ExtendedData><Data name="Name"><value>&lt;1020&gt;</value></Data></ExtendedData>';
  const text = kml(
    `<Folder><name>Maize</name><Placemark id="p.1">${data}${kmlPolygon(OUTER)}</Placemark></Folder>` +
      `<Folder><name>Grass</name><Placemark><name>Meadow</name>${kmlPolygon(HOLE)}</Placemark></Folder>`,
  );

  it("has names in ExtendedData too, loose or as KMZ", async () => {
    for (const input of [file("a.kml", text), file("a.kmz", zip({ "doc.kml": text }))]) {
      expect((await readFields(input)).fields).toMatchObject([
        { id: "<1020>", areaHa: expect.closeTo(9 * UNIT_HA, 2) },
        { id: "Meadow", areaHa: expect.closeTo(UNIT_HA, 2) },
      ]);
    }
  });

  it("has its folders as a column", async () => {
    expect((await read("a.kml", text, { where: ["folder=grass"] })).fields).toMatchObject([{ id: "Meadow" }]);
  });
});

describe("ISOXML", () => {
  const files = {
    "TASKDATA/TASKDATA.XML": `\ufeff${taskData('<XFR A="PFD00001" B="1"/><XFR A="CTR00001" B="1"/>')}`,
    "TASKDATA/CTR00001.XML": '<XFC><CTR A="CTR1" B="Oak &amp; Ash Farm"/></XFC>',
    "TASKDATA/pfd00001.xml": `<XFC>
      <PFD A="PFD1" C="Pond" D="1" E="CTR1"><PLN A="1">${isoRing(2, HOLE)}${isoRing(1, OUTER.slice(1))}</PLN>
        <PLN A="10">${isoRing(1, box(9.1, 53, 0.001))}</PLN><PNT A="3" C="53.001" D="9"/></PFD>
      <PFD A="PFD2" C="Undrawn" D="5000"/></XFC>`,
  };

  it("follows references, and reads holes, entrances and customers", async () => {
    const { fields, warnings } = await read("a.zip", zip(files));
    expect(fields).toMatchObject([
      { name: "Pond", customer: "Oak & Ash Farm", lat: 53.001, lon: 9, areaHa: expect.closeTo(8 * UNIT_HA, 2) },
    ]);
    expect(warnings.join()).toMatch(/"Undrawn"\) has no boundary/);
  });

  it("names a missing file of fields", async () => {
    await expect(read("TASKDATA.XML", files["TASKDATA/TASKDATA.XML"])).rejects.toThrow(/"PFD00001.XML"/);
  });
});

const areasOf = ({ fields }) => fields.map(({ areaHa }) => Number((areaHa / UNIT_HA).toFixed(2)));

describe("a boundary", () => {
  const corners = (...pairs) => pairs.map(([x, y]) => [9 + x / 1000, 53 + y / 1000]);

  it.each([
    ["a figure of eight", [[corners([0, 0], [2, 0], [0, 2], [2, 2])]], 2],
    ["driven round twice", [[[...OUTER.slice(1), ...OUTER.slice(1)]]], 9],
    ["with parts that overlap", [[OUTER], [box(9.002, 53, 0.003)]], 15],
    ["with a hole across its edge", [[OUTER, corners([1, 1], [1, 2], [2, 2], [4, 2], [2, 1.5], [2, 1])]], 7.63],
  ])("is repaired with a warning: %s", async (_, coordinates, units) => {
    const list = await read("a.geojson", { type: "MultiPolygon", coordinates });
    expect(areasOf(list)[0]).toBeCloseTo(units, 1);
    expect(list.warnings).toEqual([expect.stringMatching(/crosses itself.*feature 1/)]);
  });

  it("is refused if it is a scribble", async () => {
    const track = Array.from({ length: 20_000 }, (_, at) => [
      9 + Math.sin(at * at) / 100,
      53 + Math.cos(at ** 3) / 100,
    ]);
    await expect(read("a.geojson", polygon({}, track))).rejects.toThrow(/like a track/);
  });

  it("is warned of where it covers another, but not beside it or in its hole", async () => {
    const neighbours = [
      polygon({ id: "A" }, OUTER, HOLE),
      polygon({ id: "B" }, HOLE),
      polygon({ id: "C" }, box(9.00299, 53, 0.003)),
    ];
    expect((await read("a.geojson", collection(...neighbours))).warnings).toEqual([]);
    const { warnings } = await read(
      "a.geojson",
      collection(...neighbours, polygon({ id: "D" }, box(9.0055, 53, 0.001))),
    );
    expect(warnings).toEqual([expect.stringMatching(/same land: "C" and "D" \(49%\)/)]);
  });

  const text = (ring) => `((${ring.map((corner) => corner.join(" ")).join(", ")}))`;
  it.each([
    [`WKT\nPOLYGON ${text(OUTER)}`],
    [`WKT,\n"Polygon Z ${text(OUTER.map((corner) => [...corner, 5]))}"`],
    [
      `shape;crop;id\nSRID=4326;POLYGON${text(OUTER)};maize;A`
        .replace("SRID=4326;POLYGON", '"SRID=4326;POLYGON')
        .replace(";maize", '";maize'),
    ],
    [
      `geometry\n"GEOMETRYCOLLECTION (POINT EMPTY, LINESTRING (9 53, 9 54), MULTIPOLYGON (${text(OUTER)}))"`.replace(
        "geometry",
        "geometry,crop",
      ),
    ],
    [
      `id\t.geo\nA\t${JSON.stringify({ type: "Polygon", coordinates: [OUTER] })
        .replaceAll('"', '""')
        .replace(/.*/, '"$&"')}`,
    ],
    [`id,geom\nA,${wkbPolygon(OUTER).toString("hex")}`],
  ])("may be a table's only figure: %j", async (table) => {
    const list = await read("a.csv", table, {});
    expect(areasOf(list)).toEqual([9]);
  });

  it("is refused if its text is cut off", async () => {
    await expect(read("a.csv", `WKT\nMULTIPOLYGON (${text(OUTER)}, ((9 5`)).rejects.toThrow(/row 2.*cut off/);
  });
});

describe("a field in ISOXML", () => {
  const part = (type, ...rings) => `<PLN A="${type}">${rings.join("")}</PLN>`;
  const whole = part(1, isoRing(1, OUTER));

  it.each([
    ["a second exterior ring", whole + part(1, isoRing(1, HOLE)), 9],
    ["two in one polygon", part(1, isoRing(1, OUTER), isoRing(1, HOLE)), 9],
    ["water", whole + part(3, isoRing(1, HOLE)), 8],
    ["an obstacle across its edge", whole + part(6, isoRing(1, box(9.002, 53.002, 0.005))), 8],
    ["an obstacle as a line", whole + isoRing(9, HOLE), 8],
    ["a fence", whole + isoRing(9, HOLE.slice(1)), 9],
    ["a treatment zone", whole + part(2, isoRing(1, HOLE)), 9],
    ["a hole that is a pond too", part(1, isoRing(1, OUTER), isoRing(2, HOLE)) + part(3, isoRing(1, HOLE)), 8],
    [
      "an island in its hole",
      part(1, isoRing(1, OUTER), isoRing(2, HOLE), isoRing(1, box(9.0012, 53.0012, 0.0005))),
      8.25,
    ],
  ])("has the right area with %s", async (_, body, units) => {
    expect(areasOf(await read("TASKDATA.XML", taskData(`<PFD A="PFD1">${body}</PFD>`)))).toEqual([units]);
  });
});

describe("KML as programs write it", () => {
  const plain = kml(`<Placemark><name>A &amp; B</name>${kmlPolygon(OUTER)}</Placemark>`);

  it.each([
    [
      "with a prefix that is not declared",
      plain.replace("<Document>", '<Document xsi:schemaLocation="a b"><atom:link href="x"/>'),
    ],
    ["with a prefix on every element", plain.replace(/<(\/?)(?=[a-zA-Z])/g, "<$1ns0:").replace("xmlns", "xmlns:ns0")],
    ["with spaces after commas", plain.replaceAll(",", ", ")],
    ["with commas alone", plain.replace(OUTER.join(" "), OUTER.map((corner) => [...corner, 0]).join())],
    ["with a bare ampersand", plain.replace("&amp;", "&")],
    ["with its name as character data", plain.replace("A &amp; B", "<![CDATA[A & B]]>")],
  ])("is read %s", async (_, text) => {
    const list = await read("a.kml", text);
    expect([list.fields[0].id, areasOf(list)]).toEqual(["A & B", [9]]);
  });

  it("has columns in the table of a balloon", async () => {
    const rows =
      "<tr><td>Id</td><td>0</td></tr><tr bgcolor='#D4E4F3'>\n<td>Client</td>\n<td><b>Oak &amp; Ash</b></td></tr>";
    const text = plain.replace("</name>", `</name><description><![CDATA[<table>${rows}</table>]]></description>`);
    expect((await read("a.kml", text)).fields).toMatchObject([{ id: "A & B", customer: "Oak & Ash" }]);
  });

  it("warns if its encoding is a guess", async () => {
    const { warnings } = await read("a.kml", Buffer.from(plain.replace("A &amp; B", "Süd"), "latin1"));
    expect(warnings).toEqual([expect.stringMatching(/Windows-1252, as in "Süd"/)]);
  });
});

it.each([
  [0x0f, "cp437", "Größe", []],
  [0xcc, "cp1257", "Ąžuolų", []],
  [0x57, "cp1252", "Größe", [expect.stringMatching(/--encoding/)]],
])("reads a .dbf with the language byte %d", async (language, encoding, name, warnings) => {
  const table = dbf(["NAME"], [[name]], { encode: (text) => iconv.encode(text, encoding) });
  table[29] = language;
  expect(await read("a.zip", zip({ "a.shp": shp([[OUTER]]), "a.dbf": table }))).toMatchObject({
    fields: [{ name }],
    warnings,
  });
});

describe("a GeoPackage", () => {
  const one = (geometry, options?) => geoPackage({ fields: [["Süd", geometry]] }, options);

  it("is read loose and zipped, in the system of its code or of its text", async () => {
    for (const options of [{ code: 25832 }, { code: 999_999, definition: UTM_32 }]) {
      const bytes = await one(wkbPolygon(IN_METRES), options);
      for (const list of [await read("a.gpkg", bytes), await read("a.zip", zip({ "x/a.gpkg": bytes }))]) {
        expect(list.fields).toMatchObject([{ id: "1", name: "Süd", areaHa: expect.closeTo(FOUR_HA, 3) }]);
      }
    }
  });

  it("may have heights and curves", async () => {
    const high = wkb(1006, [1], wkb(1003, [1], [5], ...OUTER.flatMap((corner) => [...corner, 20])));
    expect(areasOf(await read("a.gpkg", await one(high)))).toEqual([9]);
    for (const side of [100, -100]) {
      const arc = wkb(8, [3], 499_900, 5_872_000, 500_000, 5_872_000 + side, 500_100, 5_872_000);
      const halfCircle = wkb(
        12,
        [1],
        wkb(10, [1], wkb(9, [2], arc, wkb(2, [2], 500_100, 5_872_000, 499_900, 5_872_000))),
      );
      const [field] = (await read("a.gpkg", await one(halfCircle, { code: 25832 }))).fields;
      expect(field.areaHa).toBeCloseTo(Math.PI / 2, 2);
      expect(Math.sign(field.lat - 52.9976)).toBe(Math.sign(side));
    }
  });

  it("names a field whose geometry is damaged", async () => {
    await expect(read("a.gpkg", await one(wkb(3, [1], [9])))).rejects.toThrow(
      /feature 1 \("Süd"\): its geometry is damaged/,
    );
  });

  it("runs no view, and is told from other databases", async () => {
    const endless = "WITH RECURSIVE n(shape) AS (SELECT 1 UNION ALL SELECT 1 FROM n) SELECT * FROM n WHERE shape = 0";
    const view = await one(wkbPolygon(OUTER), { sql: `DROP TABLE fields; CREATE VIEW fields AS ${endless}` });
    await expect(read("a.gpkg", view)).rejects.toThrow(/in a view/);
    const other = await one(wkbPolygon(OUTER), { sql: "DROP TABLE gpkg_geometry_columns" });
    await expect(read("a.db", other)).rejects.toThrow(/no GeoPackage with boundaries/);
  });

  it("warns if another program still holds changes to it", async () => {
    const bytes = (await one(wkbPolygon(OUTER))).fill(2, 18, 20);
    expect((await read("a.zip", zip({ "a.gpkg": bytes, "a.gpkg-wal": "x" }))).warnings.join()).toMatch(/still open/);
  });
});

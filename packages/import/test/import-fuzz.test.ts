// Damages valid files at random. FUZZ_RUNS=20000 makes it a long run, and FUZZ_SEED another one.
import { InputError, parseInstance } from "@windrow/core";
import { Clock, parseMoment } from "@windrow/core/calendar";
import { Random } from "@windrow/core/internal";
import { strFromU8, unzipSync } from "fflate";
import { expect, it } from "vitest";
import { importFields, readFarm } from "../dist/index.js";
import {
  box,
  collection,
  dbf,
  FARM,
  file,
  geoPackage,
  isoRing,
  kml,
  kmlPolygon,
  laidOut,
  polygon,
  shp,
  TABLE,
  taskData,
  UTM_32,
  wkb,
  wkbPolygon,
  workbook,
  zip,
} from "./support/field-files.js";

const RUNS = Number(process.env.FUZZ_RUNS ?? 60);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const TOKENS = [
  ...`",;\t\n\0<>&[]{}()-.:#*=é%/+°@!?`,
  ...[
    "",
    "0",
    "-1",
    "1e308",
    "1e-320",
    "99999999999",
    "NaN",
    "null",
    "[]",
    "{}",
    "__proto__",
    "constructor",
    "Total",
    "&#x110000;",
  ],
];

function damage(original, random) {
  let bytes = Buffer.from(original);
  for (let edits = 1 + random.below(3); edits > 0; edits--) {
    const at = random.below(bytes.length + 1);
    const word = /^[\w.]*/.exec(bytes.toString("latin1", at, at + 20))[0].length;
    const token = Buffer.from(TOKENS[random.below(TOKENS.length)]);
    const from = random.below(bytes.length + 1);
    const [insert, length] = [
      [token, 0],
      [token, word],
      [Buffer.from([random.below(256)]), 1],
      [Buffer.from([48 + random.below(10)]), 1],
      [Buffer.alloc(0), random.below(40)],
      [bytes.subarray(from, from + random.below(40)), 0],
    ][random.below(6)];
    bytes = Buffer.concat([bytes.subarray(0, at), insert, bytes.subarray(at + length)]);
  }
  return bytes;
}

async function load(input, options = {}) {
  const { instance } = await importFields(input, { farm: FARM, ...options });
  parseInstance(JSON.parse(JSON.stringify(instance)));
}

const [OUTER, HOLE] = [box(9, 53, 0.003), box(9.001, 53.001, 0.001)];
const SHAPEFILE = {
  "a.shp": shp([[box(500_000, 5_872_000, 200), box(500_050, 5_872_050, 50)]]),
  "a.dbf": dbf(["ID", "ERTRAG"], [["A", 40]]),
  "a.prj": UTM_32,
};
const WORKBOOK = unzipSync(
  await workbook({
    A: [
      ["id", "lat", "lon", "ha", "ab"],
      ["A", 53, 9, 1, new Date("2026-09-28")],
    ],
  }),
);
const SHEET = "xl/worksheets/sheet1.xml";
const LAID_OUT = unzipSync(
  laidOut({
    Oak: {
      rows: [
        ["Kunde", "Schlag", "Größe", "Wo"],
        ["Oak", { value: "A", isStruck: true }, { value: 30, format: '0.0 "ac"' }, "53.01, 9.02"],
        [null, "B", "4 ha", { value: "Karte", link: "https://maps.google.com/?q=53.02,9.01" }],
      ],
      merges: ["A2:A3"],
      hiddenRows: [3],
    },
  }),
);
const CURVED = wkb(12, [2], wkbPolygon(HOLE), wkb(10, [1], wkb(8, [5], ...box(9.01, 53, 0.003).flat())));
const PACKAGE = await geoPackage({ a: [["A", wkbPolygon(OUTER, HOLE)]] }, { sql: "PRAGMA page_size = 512; VACUUM" });
const clock = new Clock({ startDate: "2026-10-23", timeZone: "Europe/Berlin" });

const alone = (name, content, options?) => [content, (bytes) => load(file(name, bytes), options)];
const partOf = (files, name) => [
  files[name],
  (bytes) => load(file("a.zip", zip({ ...files, [name]: bytes }, { level: 0 }))),
];
const matrix = (text) => [text, (bytes) => load(file("a.csv", TABLE), { matrix: file("m.csv", bytes) })];

const TARGETS = {
  table: alone(
    "a.csv",
    `Titel\nSchlag;Fläche;Breite;Länge;Ertrag;ab\n"A";12,5 ha;53°1'N;9,02;45;28.9.2026\nB;1,250;53;9;;2026-10-01 12:00\nSumme;13`,
  ),
  demands: alone("a.csv", "id,x,y,demand,transfer,transport,readyAt,maxUtilization\nA,1,2,3,1,2,5,1", {
    farm: { ...FARM, depot: { x: 0, y: 0 } },
  }),
  wkt: alone("a.csv", 'id,wkt\nA,"POLYGON ((9 53, 9.01 53, 9.01 53.01, 9 53))"'),
  units: alone(
    "a.csv",
    "Flächen in Morgen\nSchlag;Größe;Einheit;Lage;;Ertrag (t TM/ha bei 33 %);TS %;Termin (bis 18 Uhr)\n;;;Breite;Länge;;;\n" +
      "A;12;acres;53;9 O;16;33;28.9.2026\nB;4 ha;;53;9;150 dt;;",
  ),
  layout: alone(
    "a.csv",
    "Kunde;Schlag;ha;GPS\nOak;;;\n;A;1;53 9\n;B;2;53 9\nOak;;3;\nElm;C;4;53 9\ndto.;D;5;53 9\nAlle;;12;",
  ),
  places: alone(
    "a.csv",
    "ha;GPS\n1;N 53° 03.600 E 009° 03.800\n1;9F5F2222+22\n1;https://www.google.com/maps/place/53%C2%B0N+9%C2%B0E/@53,9,15z\n" +
      "1;https://google.com/maps/dir/A/53.1,9.1/data=!3d53.05!4d9.01\n1;geo:53,9",
  ),
  collection: alone(
    "a.csv",
    "wkt\nGEOMETRYCOLLECTION (POINT (9 53), MULTIPOLYGON (((9 53, 9.01 53, 9 53.01, 9.01 53.01))))",
  ),
  wkb: [CURVED, (bytes) => load(file("a.csv", `id,geom\nA,${bytes.toString("hex")}`))],
  geopackage: alone("a.gpkg", PACKAGE),
  balloon: alone(
    "a.kml",
    `<k:kml x:y="z"><k:Placemark><description><![CDATA[<tr><td>Kunde</td><td>A &amp; B</td></tr>]]></description>${kmlPolygon(OUTER).replaceAll(",", ", ")}</k:Placemark></k:kml>`,
  ),
  merges: partOf(LAID_OUT, SHEET),
  styles: partOf(LAID_OUT, "xl/styles.xml"),
  layers: alone(
    "a.zip",
    zip({ "Oak/Mill/a.csv": TABLE, "Elm/Mühle.kml": kml(`<Placemark>${kmlPolygon(OUTER)}</Placemark>`) }, { level: 0 }),
  ),
  geojson: alone("a.geojson", JSON.stringify(collection(polygon({ id: "A", yield: 40 }, OUTER, HOLE)))),
  kml: alone("a.kml", kml(`<Folder><name>F</name><Placemark><name>A</name>${kmlPolygon(OUTER)}</Placemark></Folder>`)),
  isoxml: alone(
    "TASKDATA.XML",
    taskData(
      `<PFD A="PFD1" C="A" D="9"><PLN A="1">${isoRing(1, OUTER)}${isoRing(2, HOLE)}</PLN><PLN A="3">${isoRing(1, box(9.002, 53, 0.002))}</PLN></PFD>`,
    ),
  ),
  zip: alone("a.zip", zip(SHAPEFILE)),
  shp: partOf(SHAPEFILE, "a.shp"),
  dbf: partOf(SHAPEFILE, "a.dbf"),
  prj: partOf(SHAPEFILE, "a.prj"),
  sheet: partOf({ ...WORKBOOK, [SHEET]: strFromU8(WORKBOOK[SHEET]) }, SHEET),
  matrix: matrix(",depot,A,B,C\ndepot,0,1,2,3\nA,1,0,2.5,3\nB,1,2,0,3\nC,1,2,3,0"),
  pairs: matrix("from,to,min\ndepot,A,1\ndepot,B,1\ndepot,C,1\nA,B,2\nA,C,2\nB,C,2"),
  farm: [
    "depot: &d {lat: 53, lon: 9}\nsilos:\n  - {<<: *d, intake: 150}\nfleet: {harvester: [A], transport: 4}\nyield: 40\n" +
      "calendar: {startDate: 2026-10-23, timeZone: UTC, hours: {from: 06:00, to: 20:00}, daysOff: [sunday]}",
    async (bytes) => load(file("a.csv", TABLE), { farm: await readFarm(file("farm.yaml", bytes)) }),
  ],
  customers: [
    "depot: {lat: 53, lon: 9}\ncalendar: {startDate: 2026-10-23}\nsilos: [{id: S, lat: 53, lon: 9, maxPause: none}]\n" +
      "fleet: {harvester: [A, {name: B, throughput: 90, away: [24.10. 8:00-12:00, {from: 2026-10-27}]}], transport: 4}\n" +
      "customers: [{name: Oak, silo: S, earliest: 24.10., due: 2026-10-26 12:00, harvester: A, phone: 000}]",
    async (bytes) =>
      load(file("a.csv", "lat,lon,ha,customer,barred\n53,9,4,Oak,T1"), {
        farm: await readFarm(file("farm.yaml", bytes)),
      }),
  ],
  moment: ["2026-10-25T02:30:00+01:00", (bytes) => expect(parseMoment(bytes.toString(), clock)).toBeLessThan(Infinity)],
};

it.each(Object.entries(TARGETS))(
  "a damaged %s gives a result or a clear error",
  async (_, [original, read]) => {
    await read(Buffer.from(original));
    const random = new Random(SEED);
    for (let run = 0; run < RUNS; run++) {
      const bytes = damage(original, random);
      try {
        await read(bytes);
      } catch (error) {
        const context = `run ${run}: ${error?.stack}\n${JSON.stringify(bytes.toString("latin1"))}`;
        expect(error, context).toBeInstanceOf(InputError);
        expect(error.message, context).not.toMatch(/(?![\n])\p{Cc}|\[object /u);
      }
    }
  },
  60_000 + 50 * RUNS,
);

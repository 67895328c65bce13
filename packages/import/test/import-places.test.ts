import { distanceKm } from "@windrow/core/internal";
import { describe, expect, it } from "vitest";
import { importFields, readFields } from "../dist/index.js";
import SYSTEMS from "./fixtures/coordinate-systems.json";
import { FARM, file } from "./support/field-files.js";

const quoted = (text) => `"${text.replaceAll('"', '""')}"`;
const read = (cell, heading = "GPS") => readFields(file("a.csv", `id;ha;${heading}\nA;1;${quoted(cell)}`));
const HERE = { lat: expect.closeTo(51.06, 3), lon: expect.closeTo(13.73, 3) };

describe("a place in one cell", () => {
  it.each([
    ...["51.06, 13.73", "51,06, 13,73", "51,06,13,73", "51,06 13,73", "51.06/13.73", "(51.0600000, 13.7300000)"],
    ...[`51°03'36.0"N 13°43'48.0"E`, "51°03′36″N, 13°43′48″E", "51 03 36 N 13 43 48 E", "51:03:36N 13:43:48E"],
    ...["N 51° 03.600 E 013° 43.800", "N51 03.600 E13 43.800", "51°3,6'N 13°43,8'Ø", "51d03m36sN 13d43m48sE"],
    ...["51,0600° N, 13,7300° Ost", "13.73E 51.06N", "51.06N13.73E", "N51.06 E13.73", "lon: 13.73, lat: 51.06"],
    "9F3M3P6J+22",
    "https://plus.codes/9F3M3P6J+22",
    "https://www.google.com/maps/place/Am+Bach/@51.0471,13.7012,15z/data=!3m1!4b1!4m4!3m3!8m2!3d51.06!4d13.73?entry=ttu",
    "https://www.google.de/maps/place/51%C2%B003'36.0%22N+13%C2%B043'48.0%22E/@51.0471,13.7012,15z",
    "https://www.google.com/maps/search/51.06,+13.73?entry=tts",
    "https://www.google.com/maps/search/?api=1&query=51.06%2C13.73",
    "https://www.google.com/maps/dir/?api=1&destination=51.06,13.73",
    "https://www.google.com/maps/dir/51.1,13.1/51.06,13.73/@51.0,13.5,12z",
    "Einfahrt: maps.google.com/maps?q=loc:51.06,13.73&z=17",
    "https://maps.apple.com/?ll=51.06,13.73&q=Dropped%20Pin",
    "https://maps.apple.com/place?coordinate=51.06,13.73&name=Pin",
    "https://www.openstreetmap.org/?mlat=51.06&mlon=13.73#map=15/51.05/13.70",
    "https://www.bing.com/maps?cp=51.0~13.7&sp=point.51.06_13.73_Feld",
    "https://waze.com/ul?ll=51.06,13.73",
    "geo:51.06,13.73;u=10",
    "geo:0,0?q=51.06,13.73(Feld)",
  ])("may be %s", async (cell) => {
    expect(await read(cell)).toMatchObject({ fields: [HERE], warnings: [] });
  });

  it.each(["https://www.google.com/maps/@51.06,13.73,15z", "https://www.openstreetmap.org/#map=15/51.06/13.73"])(
    "is the middle of the view of %s, with a warning",
    async (cell) => {
      expect(await read(cell)).toMatchObject({ fields: [HERE], warnings: [expect.stringMatching(/has no pin/)] });
    },
  );

  it.each([
    ["https://maps.app.goo.gl/AbCdEf", /short link.*copy the coordinates/],
    ["https://www.google.com/maps/place/Dresden", /holds no coordinates/],
    ["3P6J+22 Dresden", /no full plus code/],
    ["51.06, 13.73, 120", /is no place/],
    ["51.06N 13.73N", /is no place/],
  ])("is not %s", async (cell, message) => {
    await expect(read(cell)).rejects.toThrow(message);
  });

  it("follows the order in its heading, and is found under any heading", async () => {
    expect((await read("13.73, 51.06", "Coordinates (lon, lat)")).fields).toMatchObject([HERE]);
    expect((await read("https://maps.google.com/?q=51.06,13.73", "Karte")).fields).toMatchObject([HERE]);
  });

  it("stands in where latitude and longitude are empty, and a village's name is none", async () => {
    const text = "id;ha;Standort;lat;lon;GPS\nA;1;Pirna;51.06;13.73;\nB;1;Pirna;;;51.06 13.73";
    expect((await readFields(file("a.csv", text))).fields).toMatchObject([HERE, HERE]);
  });
});

describe("a hemisphere", () => {
  const lonOf = async (lat, cell, depot, heading = "lon") => {
    const input = file("a.csv", `ha;lat;${heading}\n1;${lat};${cell}`);
    const { instance, warnings } = await importFields(input, { farm: { ...FARM, depot: { lat, lon: depot } } });
    return [instance.fields[0].lon, warnings.length];
  };

  it.each([
    [48.1, "0°45' O", -0.7, [-0.75, 0]],
    [46, "72,5 O", -72.4, [-72.5, 0]],
    [51, "13,5 O", 13.7, [13.5, 0]],
    [48, "0,1 O", 0.15, [-0.1, 1]],
    [-22, "17,1 O", 17, [17.1, 1]],
    [62, "6,8 V", -6.7, [-6.8, 0]],
  ])("at latitude %d in %j follows the depot at %d", async (lat, cell, depot, expected) => {
    expect(await lonOf(lat, cell, depot)).toEqual(expected);
  });

  it("may stand in the heading", async () => {
    expect(await lonOf(43, "91.2", -91, "Longitude (°W)")).toEqual([-91.2, 0]);
  });

  it("may have a column of its own", async () => {
    expect((await readFields(file("a.csv", "ha,lat,N/S,lon,E/W\n1,52,N,0.5,W"))).fields[0].lon).toBe(-0.5);
  });

  it("that belongs to the other column is refused", async () => {
    await expect(readFields(file("a.csv", "ha,lat,lon\n1,13.7 E,51 N"))).rejects.toThrow(/swapped/);
  });
});

// The fixture has a place in each system, as gdaltransform of GDAL 3.6 gives it, and the system as ESRI's .prj.
describe.each(SYSTEMS)("EPSG:$code", ({ code, prj, x, y, lat, lon, isRough }) => {
  it.each([`EPSG:${code}`, prj])("lands within 10 m, and warns only if its datum is rough", async (crs) => {
    const { fields, warnings } = await readFields(file("a.csv", `x,y,ha\n${x},${y},1`), { crs });
    expect(distanceKm(fields[0], { lat, lon })).toBeLessThan(0.01);
    expect(warnings).toEqual(isRough ? [expect.stringMatching(/only roughly/)] : []);
  });
});

describe("a coordinate system", () => {
  const convert = (crs, cells = "x,y,ha\n500000,5900000,1") => readFields(file("a.csv", cells), { crs });
  const { prj } = SYSTEMS.find(({ code }) => code === 25832);

  it.each([
    [prj.replace("D_ETRS_1989", "D_Local").replace("GCS_ETRS_1989", "GCS_Local"), /no known shift/],
    ["+proj=utm +zone=32 +ellps=intl", /no known shift/],
    ["EPSG:27700", /outside of the area/],
  ])("that cannot be trusted is warned of", async (crs, warning) => {
    expect((await convert(crs)).warnings).toEqual([expect.stringMatching(warning)]);
  });

  it("shifts columns of latitude and longitude too", async () => {
    // gdaltransform -s_srs EPSG:4121 -t_srs EPSG:4326
    const [field] = (await convert("EPSG:4121", "lat,lon,ha\n39.6,22.4,1")).fields;
    expect(distanceKm(field, { lat: 39.602609, lon: 22.401692 })).toBeLessThan(0.001);
  });
});

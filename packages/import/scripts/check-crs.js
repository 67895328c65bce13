// Holds our conversions against GDAL's, for every projected EPSG system of Europe and North America: by its code, and
// as a .prj of ESRI's and of GDAL's and as WKT 2 spell it. It needs a build, gdaltransform and projinfo.
//   node packages/import/scripts/check-crs.js [FILE]       FILE keeps GDAL's answers for the next run
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { distanceKm } from "@windrow/core/internal";
import { coordinateSystem } from "../dist/places/crs.js";

const SPELLINGS = ["WKT1:ESRI", "WKT1:GDAL", "WKT2:2019"];
const run = (command, args, input) => execFileSync(command, args, { input, encoding: "utf8", stdio: "pipe" });

/** Three places on the diagonal of the system's area of use. */
function referenceOf({ code, name, bbox: [north, west, south, east] }) {
  const places = [0.3, 0.5, 0.7].map((share) => [west + share * (east - west), south + share * (north - south)]);
  const [lon, lat] = places[1];
  if (east < west || !((lon > -25 && lon < 45 && lat > 34) || (lon > -170 && lon < -50 && lat > 14))) return [];
  try {
    const lines = places.map((place) => place.join(" ")).join("\n");
    const answer = run("gdaltransform", ["-s_srs", "EPSG:4326", "-t_srs", `EPSG:${code}`, "-output_xy"], lines);
    const positions = answer.split("\n", places.length).map((line) => line.split(" ").map(Number));
    const texts = run("projinfo", [`EPSG:${code}`, "-o", SPELLINGS.join(), "--single-line"]).match(/^\w+\[.*/gm);
    return positions.flat().some(Number.isNaN) ? [] : { code, name, places, positions, texts };
  } catch {
    return [];
  }
}

async function outcomeOf(text, position, [lon, lat]) {
  const system = await coordinateSystem(text, "", position).catch(() => undefined);
  const [ownLon, ownLat] = system?.toDegrees(position) ?? [];
  if (!Number.isFinite(ownLon)) return { kind: "refused" };
  const metres = 1000 * distanceKm({ lat, lon }, { lat: ownLat, lon: ownLon });
  return { kind: system.doubt ? "warned" : metres <= 10 ? "within 10 m" : "off in silence", metres };
}

const [, , cache] = process.argv;
const systems = Object.values(createRequire(import.meta.url)("epsg-index/all.json"));
const isKept = cache !== undefined && existsSync(cache);
const references = isKept
  ? JSON.parse(readFileSync(cache, "utf8"))
  : systems.filter(({ kind, bbox }) => kind === "CRS-PROJCRS" && bbox).flatMap(referenceOf);
if (cache !== undefined && !isKept) writeFileSync(cache, JSON.stringify(references));

const counts = {};
for (const { code, name, places, positions, texts } of references) {
  for (const text of [`EPSG:${code}`, ...texts]) {
    const form = /^PROJCS.*?(AUTHORITY|$)/.exec(text)?.[1].replace("AUTHORITY", "GDAL .prj").replace(/^$/, "ESRI .prj");
    const label = form ?? (text.startsWith("EPSG") ? "code" : "WKT 2");
    for (const [index, place] of places.entries()) {
      const { kind, metres } = await outcomeOf(text, positions[index], place);
      counts[label] ??= {};
      counts[label][kind] = (counts[label][kind] ?? 0) + 1;
      if (kind !== "within 10 m") console.error([kind, code, name, label, index, metres?.toFixed(0)].join("\t"));
    }
  }
}
console.log(`${references.length} systems, three places each`);
console.table(counts);

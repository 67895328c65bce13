import { type Folder, kmlWithFolders } from "@tmcw/togeojson";
import { isRecord, say } from "@windrow/core/internal";
import { DOMParser } from "@xmldom/xmldom";
import { FEATURE_ID, type Feature, type Layer, parsing, tabulate } from "../common/layer.js";
import { countOf, IMPORT_LIMITS, refuseAbove } from "../common/limits.js";
import { roleOf } from "../table/headings/match.js";
import { type SourceFile, stemOf } from "./file-set.js";
import { hasUnnamedEncoding, walkXml } from "./xml.js";

const STYLE = /^(style|stroke|fill|icon|label-|visibility$|open$)/;
/** Comments and CDATA are matched only to be passed over. */
const MARKUP = /<!\[CDATA\[.*?(?:\]\]>|$)|<!--.*?(?:-->|$)|<\/?[a-z_][^<>]*>/gis;
const LONGEST_DESCRIPTION = 20_000;

/** Programs put a prefix on every element, or use one that they never declare. Without prefixes, neither matters. */
function withoutPrefixes(text: string): string {
  return text.replace(MARKUP, (markup) =>
    markup.startsWith("<!")
      ? markup
      : markup.replace(/^(<\/?)[\w.-]+:/, "$1").replace(/\s[\w.-]+:[\w.-]+\s*=\s*("[^"]*"|'[^']*')/g, ""),
  );
}

/** Google Earth takes spaces beside a position's commas, and commas alone between positions with heights. */
function tidyCoordinates(list: string): string {
  const tight = list.replace(/\s+/g, " ").replace(/ ?, ?/g, ",");
  const positions = tight.split(" ").map((run) => {
    const figures = run.split(",").filter(Boolean);
    const size = figures.length % 3 === 0 && Math.abs(Number(figures[3]) - Number(figures[0])) < 1 ? 3 : 2;
    return figures.length <= 3 ? run : figures.map((figure, at) => (at % size === 0 ? " " : ",") + figure).join("");
  });
  return positions.join(" ");
}

/** ArcGIS writes a field's attributes only as a table in its balloon, a row for each. */
function describedData(description: unknown): [string, string][] {
  const html = isRecord(description) ? description.value : description;
  if (typeof html !== "string" || html.length > LONGEST_DESCRIPTION || !/<tr/i.test(html)) return [];
  const page = new DOMParser({ onError: () => {}, locator: false });
  const textOf = (cell: string): string =>
    page.parseFromString(`<p>${cell.replace(/<[^<>]*>|</g, "")}</p>`, "text/html").documentElement?.textContent ?? "";
  return html.split(/<tr\b/i).flatMap((row): [string, string][] => {
    const cells = row.split(/<t[dh]\b[^<>]*>/i).slice(1);
    return cells.length === 2 ? [[textOf(cells[0]).trim(), textOf(cells[1]).replace(/^\s*<Null>\s*$/, "")]] : [];
  });
}

/** The folder's name becomes a column, so that `--where folder=…` picks one. */
function* placemarksIn(children: Folder["children"], folder?: unknown): Generator<Feature> {
  for (const child of children) {
    if (child.type === "folder") yield* placemarksIn(child.children, child.meta.name);
    else if (child.properties?.["@geometry-type"] === undefined) {
      const data = Object.entries(child.properties ?? {}).filter(([key, value]) => value !== "" && !STYLE.test(key));
      // Programs number their placemarks, and a name tells a driver more.
      const isNamed = data.some(([key]) => /^name$/i.test(key));
      const described = describedData(child.properties?.description).filter(
        ([key]) => !data.some(([own]) => own.toLowerCase() === key.toLowerCase()) && !(isNamed && roleOf(key) === "id"),
      );
      const id = isNamed ? undefined : child.id;
      yield { properties: [...data, ...described, ["folder", folder], [FEATURE_ID, id]], geometry: child.geometry };
    }
  }
}

export async function readKml(text: string, { path, source, read }: SourceFile): Promise<Layer> {
  const { kmlNodes, points } = IMPORT_LIMITS;
  const nodes = countOf("<", text, 2 * kmlNodes) / 2 + countOf("=", text, kmlNodes);
  refuseAbove(nodes, kmlNodes, "XML elements and attributes", source);
  refuseAbove(countOf(",", text, 2 * points) / 2, points, "points", source);
  const warnings = new Set<string>();
  const table = await parsing("KML file", source, () => {
    walkXml(text, source, {
      open(name) {
        if (name !== "NetworkLink") return;
        warnings.add(say`The file links to other files. Links are never followed; save their places into it.`);
      },
    });
    const tidy = withoutPrefixes(text).replace(
      /(<coordinates\s*>)([^<]+)/g,
      (_, tag, list) => tag + tidyCoordinates(list),
    );
    const document = new DOMParser({ onError: () => {}, locator: false }).parseFromString(tidy, "text/xml");
    return tabulate(placemarksIn(kmlWithFolders(document).children), source);
  });
  const layer = { name: stemOf(path), source, kind: "map", crs: "EPSG:4326", warnings: [...warnings] } as const;
  return { ...layer, hasUnnamedEncoding: hasUnnamedEncoding(await read()), ...table };
}

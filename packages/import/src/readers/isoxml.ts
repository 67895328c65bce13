// ISO 11783-10 task data. Attributes are named by letters, whose meaning depends on the element.

import { posix } from "node:path";
import { InputError } from "@windrow/core";
import { quote, say } from "@windrow/core/internal";
import { FEATURE_ID, type Feature, type Layer, parsing, tabulate } from "../common/layer.js";
import { IMPORT_LIMITS, refuseAbove } from "../common/limits.js";
import { type SourceFile, stemOf } from "./file-set.js";
import { decodeXml, hasUnnamedEncoding, walkXml, type XmlVisitor } from "./xml.js";

const BOUNDARY_POLYGON = "1";
/** Water, a building, a road, an obstacle and a windbreak. Zones and headlands are harvested. */
const UNHARVESTED_POLYGONS = ["3", "4", "5", "6", "12"];
const [EXTERIOR_RING, INTERIOR_RING, OBSTACLE_LINE] = ["1", "2", "9"];
const ACCESS_POINT = "3";
const REFERENCE_POINT = "10";

type Attribute = (key: string) => string | undefined;
type Line = number[][];

interface Partfield {
  readonly attributes: ReadonlyMap<string, string | undefined>;
  readonly exteriors: Line[];
  /** Holes come before, after or apart from the ring around them. */
  readonly interiors: Line[];
  readonly obstacles: Line[];
  /** These may be open, as a fence is. */
  readonly obstacleLines: Line[];
  readonly points: { readonly type?: string; readonly position: number[] }[];
}

function positionOf(attribute: Attribute): number[] {
  return ["D", "C"].map((key) => Number(attribute(key)?.replace(",", ".") || Number.NaN));
}

class TaskData implements XmlVisitor {
  readonly partfields: Partfield[] = [];
  /** Of customers, farms and crops, by id. */
  readonly names: Map<string | undefined, string> = new Map();
  readonly references: Set<string> = new Set();
  private readonly parents: string[] = [];
  private partfield: Partfield | undefined;
  private polygonType: string | undefined;
  private ring: Line | undefined;
  private pointCount = 0;
  private readonly source: string;

  constructor(source: string) {
    this.source = source;
  }

  open(name: string, attribute: Attribute): void {
    const parent = this.parents.at(-1);
    this.parents.push(name);
    if (name === "XFR") this.references.add(attribute("A") ?? "");
    else if (["CTR", "FRM", "CTP"].includes(name) && attribute("A")) {
      const firstName = name === "CTR" ? attribute("C") : undefined;
      this.names.set(attribute("A"), `${firstName ?? ""} ${attribute("B") ?? ""}`);
    } else if (name === "PFD") {
      this.partfield = {
        attributes: new Map([..."ABCDEFG"].map((key) => [key, attribute(key)])),
        ...{ exteriors: [], interiors: [], obstacles: [], obstacleLines: [] },
        points: [],
      };
      refuseAbove(this.partfields.push(this.partfield), IMPORT_LIMITS.rows, "fields", this.source);
    } else if (name === "PLN") this.polygonType = parent === "PFD" ? attribute("A") : undefined;
    else if (name === "LSG") {
      this.ring = [];
      this.linesFor(attribute("A"), parent)?.push(this.ring);
    } else if (name === "PNT") {
      if (parent === "LSG") this.ring?.push(positionOf(attribute));
      if (parent === "PFD") this.partfield?.points.push({ type: attribute("A"), position: positionOf(attribute) });
    }
    if (name === "PNT" || name === "LSG") refuseAbove(++this.pointCount, IMPORT_LIMITS.points, "points", this.source);
  }

  close(): void {
    this.parents.pop();
  }

  private linesFor(type: string | undefined, parent: string | undefined): Line[] | undefined {
    const { partfield, polygonType = "" } = this;
    if (parent === "PFD") return type === OBSTACLE_LINE ? partfield?.obstacleLines : undefined;
    if (parent !== "PLN") return undefined;
    if (UNHARVESTED_POLYGONS.includes(polygonType)) return type === INTERIOR_RING ? undefined : partfield?.obstacles;
    if (polygonType !== BOUNDARY_POLYGON) return undefined;
    if (type === OBSTACLE_LINE) return partfield?.obstacles;
    return type === EXTERIOR_RING ? partfield?.exteriors : type === INTERIOR_RING ? partfield?.interiors : undefined;
  }
}

function featureOf(partfield: Partfield, names: TaskData["names"]): Feature {
  const { attributes, exteriors, interiors, obstacles, obstacleLines, points } = partfield;
  // Some terminals call every ring an interior one.
  const [rings, holes] = exteriors.length > 0 ? [exteriors, interiors] : [interiors, []];
  const entrance =
    points.find(({ type }) => type === ACCESS_POINT) ??
    (rings.length === 0 ? points.find(({ type }) => type === REFERENCE_POINT) : undefined);
  const coordinates = exteriors.length > 0 ? rings.map((ring) => [ring]) : [rings];
  const geometries: unknown[] = [{ type: "MultiPolygon", coordinates }];
  const exclusions = [...holes, ...obstacles, ...obstacleLines.filter((line) => `${line[0]}` === `${line.at(-1)}`)];
  if (entrance) geometries.push({ type: "Point", coordinates: entrance.position });
  const properties = Object.entries({
    [FEATURE_ID]: attributes.get("A"),
    code: attributes.get("B"),
    name: attributes.get("C"),
    "area (m²)": Number(attributes.get("D")) || undefined,
    customer: names.get(attributes.get("E")),
    farm: names.get(attributes.get("F")),
    crop: names.get(attributes.get("G")),
  });
  return { properties, geometry: { type: "GeometryCollection", geometries }, exclusions };
}

export async function readIsoxml(text: string, file: SourceFile, encoding?: string): Promise<Layer> {
  const { path, source } = file;
  const data = new TaskData(source);
  const walk = (xml: string, from: string): Promise<void> => parsing("task data", from, () => walkXml(xml, from, data));
  await walk(text, source);
  const warnings: string[] = [];
  let isGuessed = hasUnnamedEncoding(await file.read());
  // A copy, since only the main file may refer to others.
  for (const reference of [...data.references]) {
    const part = await file.sibling(`${reference}.xml`);
    const missing = quote(`${reference}.XML`);
    isGuessed ||= part !== undefined && hasUnnamedEncoding(await part.read());
    if (part) await walk(decodeXml(await part.read(), encoding), part.source);
    else if (/^PFD/i.test(reference))
      throw new InputError(say`refers to ${missing}, which is not beside it; give the whole TASKDATA folder`, source);
    else warnings.push(say`The task data refers to ${missing}, which is not beside it; what it holds is left out.`);
  }
  const features = data.partfields.map((partfield) => featureOf(partfield, data.names));
  const name = posix.dirname(path) === "." ? stemOf(path) : posix.dirname(path);
  return {
    name,
    source,
    kind: "map",
    crs: "EPSG:4326",
    warnings,
    hasUnnamedEncoding: isGuessed,
    ...tabulate(features, source),
  };
}

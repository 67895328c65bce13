// How a workbook's cells look, as far as that says something: units in number formats, and text that is struck through.
import { walkXml } from "./xml.js";

export interface Style {
  readonly isStruck: boolean;
  /** The words of its number format. */
  readonly unit: string;
  /** A format may show kilograms as tonnes, by commas after its digits. */
  readonly scale: number;
}

const LITERAL = /"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|general|e[+-]|([\p{L}²³°/ ])|./giu;

/** Of a format's sections, the first is for positive numbers. */
function shownBy(format: string): Pick<Style, "unit" | "scale"> {
  const parts = [...format.matchAll(LITERAL)];
  const end = parts.findIndex(([part]) => part === ";");
  const own = end < 0 ? parts : parts.slice(0, end);
  const unit = own
    .map(([, quoted, escaped, plain]) => quoted ?? escaped ?? plain ?? "")
    .join("")
    .trim();
  const commas = /[0#](,+)[^0#]*$/.exec(own.map(([part]) => (part.length === 1 ? part : "")).join(""))?.[1].length ?? 0;
  return /\p{L}/u.test(unit) ? { unit, scale: 1000 ** -commas } : { unit: "", scale: 1 };
}

/** A switch that has no value is on. */
export function isOn(value: string | undefined): boolean {
  return value !== "0" && value !== "false";
}

/** By the number that cells have for their style. */
export function readStyles(xml: string | undefined, source: string): Style[] {
  const styles: Style[] = [];
  const formats = new Map<string | undefined, string>();
  const struck: boolean[] = [];
  let section = "";
  if (xml === undefined) return styles;
  walkXml(xml, source, {
    open(name, attribute) {
      if (/^(numFmts|fonts|fills|cellStyleXfs|cellXfs|cellStyles|dxfs)$/.test(name)) section = name;
      const place = `${section}/${name}`;
      if (place === "numFmts/numFmt") formats.set(attribute("numFmtId"), attribute("formatCode") ?? "");
      if (place === "fonts/font") struck.push(false);
      if (place === "fonts/strike") struck[struck.length - 1] = isOn(attribute("val"));
      if (place !== "cellXfs/xf") return;
      const isStruck = struck[Number(attribute("fontId"))] ?? false;
      styles.push({ isStruck, ...shownBy(formats.get(attribute("numFmtId"))?.slice(0, 300) ?? "") });
    },
  });
  return styles;
}

/** The numbers of the shared strings in which some letters are struck through. */
export function readStruckStrings(xml: string | undefined, source: string): Set<number> {
  const struck = new Set<number>();
  let index = -1;
  if (!xml?.includes("strike")) return struck;
  walkXml(xml, source, {
    open(name, attribute) {
      if (name === "si") index++;
      if (name === "strike" && isOn(attribute("val"))) struck.add(index);
    },
  });
  return struck;
}

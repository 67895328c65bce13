// What a workbook shows beside its values, none of which the workbook reader tells: merged cells, hidden and struck
// rows, units in number formats, links and hidden sheets.
import { posix } from "node:path";
import type { Cell, Grid, RowLayout } from "../common/layer.js";
import { IMPORT_LIMITS, refuseAbove } from "../common/limits.js";
import { walkXml } from "./xml.js";

type Draft = {
  -readonly [Key in keyof RowLayout]: RowLayout[Key] extends readonly (infer Item)[] | undefined
    ? Item[]
    : RowLayout[Key];
};
type Range = readonly [top: number, left: number, bottom: number, right: number];

interface Style {
  readonly isStruck: boolean;
  /** The words of its number format. */
  readonly unit: string;
  /** A format may show kilograms as tonnes, by commas after its digits. */
  readonly scale: number;
}

const LITERAL = /"([^"]*)"|\\(.)|\[[^\]]*\]|[_*].|general|e[+-]|([\p{L}²³°/ ])|./giu;

/** Row and column, from 0. */
export function addressOf(text: string): [row: number, column: number] | undefined {
  const [, letters, digits] = /^([A-Z]{1,3})(\d+)$/.exec(text) ?? [];
  if (!letters) return undefined;
  return [Number(digits) - 1, [...letters].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0) - 1];
}

function rangeOf(text: string | undefined): Range[] {
  const [first, last = first] = (text ?? "").split(":").map(addressOf);
  return first && last ? [[...first, ...last]] : [];
}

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

export class WorkbookLayout {
  private readonly parts: ReadonlyMap<string, string>;
  private readonly source: string;
  private readonly styles: Style[] = [];
  private readonly sheets = new Map<string, { path: string; isHidden: boolean }>();

  /** `parts` are the workbook's XML files. */
  constructor(parts: ReadonlyMap<string, string>, source: string) {
    this.parts = parts;
    this.source = source;
    const targets = this.targetsOf("xl/workbook.xml");
    this.walk("xl/workbook.xml", (name, attribute) => {
      const target = name === "sheet" ? targets.get(attribute("r:id") ?? "") : undefined;
      if (target === undefined) return;
      const path = target.startsWith("/") ? target.slice(1) : posix.join("xl", target);
      this.sheets.set(attribute("name") ?? "", { path, isHidden: /hidden/i.test(attribute("state") ?? "") });
    });
    this.readStyles();
  }

  isHidden(sheet: string): boolean {
    return this.sheets.get(sheet)?.isHidden ?? false;
  }

  /** The sheet's cells, in which each merged cell now stands in all its places. */
  gridOf(sheet: string, cells: Cell[][]): Grid {
    const path = this.sheets.get(sheet)?.path ?? "";
    const layout = new Map<number, Draft>();
    const rowAt = (row: number): Draft => layout.get(row) ?? (layout.set(row, {}).get(row) as Draft);
    const set = <Key extends "units" | "links" | "merged">(
      key: Key,
      row: number,
      column: number,
      value: NonNullable<Draft[Key]>[number],
    ): void => {
      rowAt(row)[key] = Object.assign(rowAt(row)[key] ?? [], { [column]: value });
    };
    const targets = this.targetsOf(path);
    const merges: Range[] = [];
    let [row, column] = [-1, -1];
    this.walk(
      path,
      (name, attribute) => {
        if (name === "row") {
          [row, column] = [Number(attribute("r") ?? row + 2) - 1, -1];
          if (/^(1|true)$/.test(attribute("hidden") ?? "") || attribute("ht") === "0") rowAt(row).mark = "hidden";
        } else if (name === "c") {
          column = addressOf(attribute("r") ?? "")?.[1] ?? column + 1;
          const [cell, style] = [cells[row]?.[column], this.styles[Number(attribute("s") ?? 0)]];
          if (cell !== undefined && style?.isStruck) rowAt(row).mark ??= "struck";
          if (typeof cell !== "number" || !style?.unit) return;
          set("units", row, column, style.unit);
          cells[row][column] = cell * style.scale;
        } else if (name === "mergeCell") merges.push(...rangeOf(attribute("ref")));
        else if (name === "hyperlink") {
          const link = [targets.get(attribute("r:id") ?? ""), attribute("location")].filter(Boolean).join("#");
          for (const [top, left] of rangeOf(attribute("ref"))) set("links", top, left, link);
        }
      },
      (formula) => {
        const link = /^HYPERLINK\("([^"]+)"[,;)]/i.exec(formula)?.[1];
        if (link !== undefined) set("links", row, column, link);
      },
    );
    let count = 0;
    for (const [top, left, bottom, right] of merges) {
      const [cell, { units, links } = {}] = [cells[top]?.[left], layout.get(top)];
      for (let at = top; cell !== undefined && at <= Math.min(bottom, cells.length - 1); at++) {
        count += cells[at].length;
        refuseAbove(count, IMPORT_LIMITS.cells, "merged cells", this.source);
        for (let across = at === top ? left + 1 : left; across <= Math.min(right, cells[at].length - 1); across++) {
          cells[at][across] = cell;
          set("merged", at, across, across === left ? "above" : "left");
          if (units?.[left]) set("units", at, across, units[left]);
          if (links?.[left]) set("links", at, across, links[left]);
        }
      }
    }
    return { cells, layout };
  }

  private walk(path: string, open: Parameters<typeof walkXml>[2]["open"], onFormula?: (text: string) => void): void {
    const xml = this.parts.get(path);
    const text = (content: string, parent: string | undefined): void =>
      parent === "f" ? onFormula?.(content) : undefined;
    if (xml !== undefined) walkXml(xml, this.source, { open, text });
  }

  /** The addresses that a part refers to, by their ids. */
  private targetsOf(path: string): Map<string, string> {
    const targets = new Map<string, string>();
    this.walk(`${posix.dirname(path)}/_rels/${posix.basename(path)}.rels`, (name, attribute) => {
      if (name === "Relationship") targets.set(attribute("Id") ?? "", attribute("Target") ?? "");
    });
    return targets;
  }

  private readStyles(): void {
    const formats = new Map<string | undefined, string>();
    const struck: boolean[] = [];
    let section = "";
    this.walk("xl/styles.xml", (name, attribute) => {
      if (/^(numFmts|fonts|fills|cellStyleXfs|cellXfs|cellStyles|dxfs)$/.test(name)) section = name;
      const place = `${section}/${name}`;
      if (place === "numFmts/numFmt") formats.set(attribute("numFmtId"), attribute("formatCode") ?? "");
      if (place === "fonts/font") struck.push(false);
      if (place === "fonts/strike") struck[struck.length - 1] = !/^(0|false)$/.test(attribute("val") ?? "");
      if (place !== "cellXfs/xf") return;
      const isStruck = struck[Number(attribute("fontId"))] ?? false;
      this.styles.push({ isStruck, ...shownBy(formats.get(attribute("numFmtId"))?.slice(0, 300) ?? "") });
    });
  }
}

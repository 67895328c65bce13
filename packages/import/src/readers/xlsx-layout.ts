// What a workbook shows beside its values, none of which the workbook reader tells: merged cells, hidden rows and
// sheets, struck cells, units in number formats, and links.
import { posix } from "node:path";
import type { Cell, Grid, RowLayout } from "../common/layer.js";
import { IMPORT_LIMITS, refuseAbove } from "../common/limits.js";
import { isOn, readStruckStrings, readStyles, type Style } from "./xlsx-styles.js";
import { walkXml, type XmlVisitor } from "./xml.js";

type Range = readonly [top: number, left: number, bottom: number, right: number];
type Attribute = Parameters<XmlVisitor["open"]>[1];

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

/** Gathers the layout of one sheet while its XML is walked. */
class SheetVisitor implements XmlVisitor {
  readonly layout: Map<number, RowLayout> = new Map();
  private readonly merges: Range[] = [];
  private readonly cells: Cell[][];
  private readonly workbook: WorkbookLayout;
  private readonly targets: ReadonlyMap<string, string>;
  private row = -1;
  private column = -1;
  private isSharedString = false;

  constructor(cells: Cell[][], workbook: WorkbookLayout, targets: ReadonlyMap<string, string>) {
    this.cells = cells;
    this.workbook = workbook;
    this.targets = targets;
  }

  open(name: string, attribute: Attribute): void {
    if (name === "row") {
      [this.row, this.column] = [Number(attribute("r") ?? this.row + 2) - 1, -1];
      const isHidden = /^(1|true)$/.test(attribute("hidden") ?? "") || attribute("ht") === "0";
      if (isHidden) this.layout.set(this.row, { mark: "hidden" });
    } else if (name === "c") this.openCell(attribute);
    else if (name === "strike" && isOn(attribute("val"))) this.set("struck", this.row, this.column, true);
    else if (name === "mergeCell") this.merges.push(...rangeOf(attribute("ref")));
    else if (name === "hyperlink") {
      const link = [this.targets.get(attribute("r:id") ?? ""), attribute("location")].filter(Boolean).join("#");
      for (const [top, left] of rangeOf(attribute("ref"))) this.set("links", top, left, link);
    }
  }

  text(text: string, parent: string | undefined): void {
    const link = parent === "f" ? /^HYPERLINK\("([^"]+)"[,;)]/i.exec(text)?.[1] : undefined;
    if (link !== undefined) this.set("links", this.row, this.column, link);
    const isStruck = parent === "v" && this.isSharedString && this.workbook.struckStrings.has(Number(text));
    if (isStruck) this.set("struck", this.row, this.column, true);
  }

  /** Puts each merged cell into all its places. */
  spreadMerges(source: string): void {
    const { cells } = this;
    let count = 0;
    for (const [top, left, bottom, right] of this.merges) {
      const [cell, { units, links } = {}] = [cells[top]?.[left], this.layout.get(top)];
      for (let row = top; cell !== undefined && row <= Math.min(bottom, cells.length - 1); row++) {
        const last = Math.min(right, cells[row].length - 1);
        count += last - left + 1;
        refuseAbove(count, IMPORT_LIMITS.cells, "merged cells", source);
        for (let column = row === top ? left + 1 : left; column <= last; column++) {
          cells[row][column] = cell;
          this.set("merged", row, column, column === left ? "above" : "left");
          if (units?.[left]) this.set("units", row, column, units[left]);
          if (links?.[left]) this.set("links", row, column, links[left]);
        }
      }
    }
  }

  private openCell(attribute: Attribute): void {
    this.column = addressOf(attribute("r") ?? "")?.[1] ?? this.column + 1;
    this.isSharedString = attribute("t") === "s";
    const { row, column } = this;
    const [cell, style] = [this.cells[row]?.[column], this.workbook.styles[Number(attribute("s") ?? 0)]];
    if (cell !== undefined && style?.isStruck) this.set("struck", row, column, true);
    if (cell === undefined || !style?.unit) return;
    // A figure that was entered as text does not show its format, but is meant in its unit too.
    this.set("units", row, column, style.unit);
    if (typeof cell === "number") this.cells[row][column] = cell * style.scale;
  }

  private set<Key extends Exclude<keyof RowLayout, "mark">>(
    key: Key,
    row: number,
    column: number,
    value: NonNullable<RowLayout[Key]>[number],
  ): void {
    const layout = this.layout.get(row);
    this.layout.set(row, { ...layout, [key]: Object.assign(layout?.[key] ?? [], { [column]: value }) });
  }
}

export class WorkbookLayout {
  readonly styles: readonly Style[];
  readonly struckStrings: ReadonlySet<number>;
  private readonly parts: ReadonlyMap<string, string>;
  private readonly source: string;
  private readonly sheets = new Map<string, { path: string; isHidden: boolean }>();

  /** `parts` are the workbook's XML files. */
  constructor(parts: ReadonlyMap<string, string>, source: string) {
    this.parts = parts;
    this.source = source;
    this.styles = readStyles(parts.get("xl/styles.xml"), source);
    this.struckStrings = readStruckStrings(parts.get("xl/sharedStrings.xml"), source);
    const targets = this.targetsOf("xl/workbook.xml");
    this.walk("xl/workbook.xml", {
      open: (name, attribute) => {
        const target = name === "sheet" ? targets.get(attribute("r:id") ?? "") : undefined;
        if (target === undefined) return;
        const path = target.startsWith("/") ? target.slice(1) : posix.join("xl", target);
        this.sheets.set(attribute("name") ?? "", { path, isHidden: /hidden/i.test(attribute("state") ?? "") });
      },
    });
  }

  isHidden(sheet: string): boolean {
    return this.sheets.get(sheet)?.isHidden ?? false;
  }

  gridOf(sheet: string, cells: Cell[][]): Grid {
    const path = this.sheets.get(sheet)?.path ?? "";
    const visitor = new SheetVisitor(cells, this, this.targetsOf(path));
    this.walk(path, visitor);
    visitor.spreadMerges(this.source);
    return { cells, layout: visitor.layout };
  }

  private walk(path: string, visitor: XmlVisitor): void {
    const xml = this.parts.get(path);
    if (xml !== undefined) walkXml(xml, this.source, visitor);
  }

  /** The addresses that a part refers to, by their ids. */
  private targetsOf(path: string): Map<string, string> {
    const targets = new Map<string, string>();
    this.walk(`${posix.dirname(path)}/_rels/${posix.basename(path)}.rels`, {
      open(name, attribute) {
        if (name === "Relationship") targets.set(attribute("Id") ?? "", attribute("Target") ?? "");
      },
    });
    return targets;
  }
}

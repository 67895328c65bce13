import { InputError } from "@windrow/core";
import { say } from "@windrow/core/internal";
import { zipSync } from "fflate";
import readWorkbook from "read-excel-file/universal";
import type { Grid } from "../common/layer.js";
import { cellOf, parsing, refuseOversizeTable } from "../common/layer.js";
import { IMPORT_LIMITS, refuseAbove } from "../common/limits.js";
import { type Tally, unpack } from "./archive.js";
import { addressOf, WorkbookLayout } from "./xlsx-layout.js";
import { decodeXml, walkXml } from "./xml.js";

const PARTS = /^xl\/(?!drawings|theme|pivot|calcChain|externalLinks|charts).*\.(xml|rels)$/i;

export interface Sheet {
  readonly name: string;
  readonly grid: Grid;
  readonly isHidden: boolean;
}

/** The rectangle that a sheet's values span. The workbook reader fills all of it, however few the values are. */
function extentOf(xml: string, source: string): { rows: number; columns: number } {
  const extent = { rows: 0, columns: 0 };
  let address: string | undefined;
  walkXml(xml, source, {
    open(name, attribute) {
      if (name === "row") extent.rows = Math.max(extent.rows, Number(attribute("r")) || 0);
      if (name === "c") address = attribute("r");
      if (address === undefined || (name !== "v" && name !== "is")) return;
      const place = addressOf(address);
      if (!place) throw new InputError(say`has a cell with a damaged address; save the workbook again`, source);
      extent.columns = Math.max(extent.columns, place[1] + 1);
      extent.rows = Math.max(extent.rows, place[0] + 1);
    },
  });
  return extent;
}

export function readXlsx(bytes: Uint8Array, source: string, tally: Tally): Promise<Sheet[]> {
  return parsing("workbook", source, async () => {
    const parts = await unpack(bytes, source, tally, PARTS);
    const texts = new Map<string, string>();
    let cells = 0;
    for (const [name, part] of Object.entries(parts)) {
      // As text, an error such as #DIV/0! is reported. The workbook reader would make it an empty cell.
      const xml = decodeXml(part).replaceAll(' t="e"', ' t="str"');
      parts[name] = Buffer.from(xml);
      texts.set(name, xml);
      const { rows, columns } = extentOf(xml, source);
      refuseOversizeTable(rows, columns, source);
      // An empty row takes as much memory as eight cells.
      cells += rows * Math.max(columns, 8);
      refuseAbove(cells, IMPORT_LIMITS.cells, "cells", source);
    }
    // Packed anew, so that the workbook reader sees only what has been measured, and needs no threads to unpack it.
    const sheets = await readWorkbook(zipSync(parts, { level: 0 }).buffer as ArrayBuffer);
    const layout = new WorkbookLayout(texts, source);
    return sheets.map(({ sheet, data }) => {
      const cells = data.map((row) => row.map(cellOf));
      return { name: sheet, grid: layout.gridOf(sheet, cells), isHidden: layout.isHidden(sheet) };
    });
  });
}

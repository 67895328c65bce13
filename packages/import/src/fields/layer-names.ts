// Among several layers, the file, sheet or folder names the customer or the field where no column does.
import { say } from "@windrow/core/internal";
import { type Layer, quotedList, withColumn } from "../common/layer.js";
import type { ReadOptions, Remarks } from "../common/options.js";
import { CROPS, isYear, type Role, setOf, squash } from "../common/vocabulary.js";
import { roleOf } from "../table/headings/match.js";

const ENDING = /\.(shp|gpkg|(geo)?json|km[lz]|zip|xls[xm]|[ct]sv|txt|xml)$/i;
/** What programs and people call such files, whoever's they are. */
const COMMON = setOf(
  "boundary boundaries bnd poly polygon polygons shape shapes shapefile shapefiles shp data doc export exports layer " +
    "sheet list fields taskdata aggps grenze grenzen feldgrenze feldgrenzen felder schlaege schlagliste flaechen " +
    "flaechenliste liste tabelle daten ernte maisernte percelen blad marker ark parcelles feuil feuille harvest " +
    "customers kunden kunde",
);

/** Such as "Müller" for `Felder_Müller_2026.xlsx`. Empty if there is nothing else. A field may be "Corn 80". */
function labelOf(part: string, isField: boolean = false): string {
  const isCommon = (word: string): boolean => {
    const bare = squash(word).replace(/(?<=\D)\d{1,4}$/, "");
    return COMMON.has(bare) || (!isField && CROPS.has(bare)) || isYear(bare) || bare === "";
  };
  const words = part.replace(ENDING, "").split(/[\s_]+|-(?=20\d\d)/);
  const own = words.map((word) => !isCommon(word));
  return own.includes(true) ? words.slice(own.indexOf(true), own.lastIndexOf(true) + 1).join(" ") : "";
}

function columnsFor(layer: Layer, roles: readonly Role[], options: ReadOptions): number[] {
  return [...layer.headings.keys()].filter((index) => {
    const role = roleOf(layer.headings[index], options.columns);
    return role !== undefined && roles.includes(role) && layer.rows.some(({ cells }) => cells[index] !== undefined);
  });
}

interface Way {
  /** The name of the layer's field, if it is one that has none. */
  readonly field?: string;
  /** What is left of the way to the layer. */
  readonly labels: readonly string[];
  readonly client?: string;
}

/** `isOneEach` says that the export has a layer for each field. */
function wayTo(layer: Layer, isOneEach: boolean, options: ReadOptions): Way {
  const { origin = [], rows, kind } = layer;
  const parts = origin.filter((part) => labelOf(part) !== "");
  const last = labelOf(parts.at(-1) ?? "", true);
  const names = columnsFor(layer, ["id", "name"], options).map((index) =>
    labelOf(String(rows[0].cells[index] ?? ""), true),
  );
  // A GIS numbers its features, and a terminal calls each "Boundary".
  const isNameless = !names.some((name) => /\p{L}/u.test(name));
  const field = kind === "map" && (isOneEach || rows.length === 1) && isNameless && last !== "" ? last : undefined;
  const isCalledSo =
    rows.length === 1 &&
    names.some((name) => squash(name) !== "" && squash(last).includes(squash(name)) && 2 * name.length >= last.length);
  while ((field ?? isCalledSo) && parts.length > 0 && labelOf(parts[parts.length - 1], true) === last) parts.pop();
  // Trimble's terminals have AgGPS/Data/client/farm/field.
  const client = /(?:^|\/)AgGPS\/Data\/([^/]+)\/[^/]+\/[^/]+\//i.exec(origin.join("/"))?.[1];
  return { field, labels: parts.map((part) => labelOf(part)), client };
}

/** The customer is the first name in which the ways to the layers differ. `readsCustomers` is false if the user gave one. */
export function withLayerNames(
  layers: readonly Layer[],
  options: ReadOptions,
  readsCustomers: boolean,
  remarks: Remarks,
): Layer[] {
  const maps = layers.filter(({ kind }) => kind === "map");
  const isOneEach = 2 * maps.filter(({ rows }) => rows.length === 1).length >= maps.length;
  const ways = layers.map((layer) => wayTo(layer, isOneEach, options));
  let shared = 0;
  while (ways.every(({ labels }) => labels.length > shared && labels[shared] === ways[0].labels[shared])) shared++;

  const taken = { field: new Set<string>(), customer: new Set<string>() };
  const named = layers.map((layer, at) => {
    const { field, labels, client } = ways[at];
    const isOpen =
      readsCustomers && options.columns?.customer !== "" && columnsFor(layer, ["customer"], options).length === 0;
    const customer = isOpen ? (client ?? labels.at(shared)) : undefined;
    let table = layer;
    if (field !== undefined && options.columns?.name === undefined) {
      const hidden = columnsFor(layer, ["id", "name"], options).filter(
        (index) => !options.columns?.id || roleOf(layer.headings[index], options.columns) !== "id",
      );
      const headings = layer.headings.map((heading, index) =>
        hidden.includes(index) ? `${heading} in the file` : heading,
      );
      table = withColumn({ ...table, headings }, "name", () => field);
      taken.field.add(field);
    }
    if (customer === undefined) return table;
    taken.customer.add(customer);
    return withColumn(table, "customer", () => customer);
  });
  const list = (names: ReadonlySet<string>): string => quotedList([...names], 12);
  if (taken.field.size > 0) remarks.notes.push(say`Fields named after their files or folders: ${list(taken.field)}`);
  if (taken.customer.size > 0) {
    remarks.warnings.push(
      say`Customers are named after their files, sheets or folders: ${list(taken.customer)}; if not so, give --column customer=.`,
    );
  }
  return named;
}

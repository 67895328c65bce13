// What field files offer to choose from, so that a page can put each of the import's questions as a choice.

import { InputError, type Place } from "@windrow/core";
import { inputsOf } from "@windrow/core/internal";
import { withoutUndefined } from "./common/field-record.js";
import type { Layer, Row } from "./common/layer.js";
import type { ReadOptions, Remarks } from "./common/options.js";
import { ROLES, type Role } from "./common/vocabulary.js";
import { withLayerNames } from "./fields/layer-names.js";
import { locateRows, projectedSample } from "./fields/locate.js";
import { chooseLayers } from "./fields/select-layers.js";
import { selectRows } from "./fields/select-rows.js";
import { couldBeDegrees } from "./fields/typed-places.js";
import type { OpenedInput } from "./open-input.js";
import { coordinateSystem } from "./places/crs.js";
import type { LikelySystem } from "./places/likely-systems.js";
import { fieldsOf } from "./read-fields.js";
import { AmountReader } from "./table/amount-reader.js";
import { CellReader } from "./table/cells.js";
import { chooseColumns, likelyColumns } from "./table/column-choice.js";
import type { Columns } from "./table/columns.js";
import { isAmountRole } from "./table/headings/words.js";
import { unitOfFlag } from "./table/unit-flags.js";

export interface SurveyColumn {
  heading: string;
  /** Up to three, all different. */
  samples: string[];
  /** All that the column holds before `where`, the most frequent first, unless they are too many for a choice. */
  values?: { value: string; count: number }[];
  /** What it is read as. */
  role?: Role;
  /** Spelled as in the options. It is left out while it is in question, or where it differs between rows. */
  unit?: string;
}

export interface Survey {
  /** No layer is read while the choice among them is the question. */
  layers: { name: string; rows: number; isRead: boolean }[];
  /** Of the layers that are read. */
  columns: SurveyColumn[];
  /** Empty unless the coordinates are not degrees, and their system is open or has been chosen. */
  systems: LikelySystem[];
}

type Use = Pick<SurveyColumn, "role" | "unit">;

const SAMPLES = 3;
const LONGEST_SAMPLE = 80;
const MOST_VALUES = 100;

function unheard(): Remarks {
  return { notes: [], warnings: [] };
}

/** Bad input ends a step, and not the survey. */
async function attempt<Result>(
  step: () => Result | Promise<Result>,
  otherwise?: (inputs: readonly string[]) => Result | Promise<Result>,
): Promise<Result | undefined> {
  try {
    return await step();
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return otherwise?.(inputsOf(error.problems[0]));
  }
}

async function layersRead(input: OpenedInput, groups: Layer[][], options: ReadOptions): Promise<Layer[]> {
  const chosen = (await attempt(() => chooseLayers(groups, options, true, input.source))) ?? [];
  if (chosen.length < 2 || options.layer !== undefined) return chosen;
  // Whether layers cover the same land shows only once their fields are read.
  const asked = await attempt<readonly string[]>(
    () => fieldsOf({ ...input, layers: async () => groups }, options, {}).then(() => []),
    (inputs) => inputs,
  );
  return asked?.[0] === "layer" ? [] : chosen;
}

/** A role that two columns could have is given to neither. */
async function columnsOf(layer: Layer, rows: readonly Row[], options: ReadOptions): Promise<Columns> {
  const withoutRivals = async (inputs: readonly string[]): Promise<Columns> => {
    const role = ROLES.find((role) => inputs.includes(`columns.${role}`) && options.columns?.[role] !== "");
    return role ? columnsOf(layer, rows, { ...options, columns: { ...options.columns, [role]: "" } }) : {};
  };
  const sure = await attempt(() => chooseColumns(layer, rows, options, unheard()));
  return sure ?? (await attempt(() => likelyColumns(layer, rows, options), withoutRivals)) ?? {};
}

/** By the column's index. */
async function usesOf(cells: CellReader, isOneOfSeveral: boolean, depot?: Place): Promise<Map<number, Use>> {
  const { columns, rows } = cells;
  const locations = await attempt(() => locateRows(cells, { depot, isOneOfSeveral }));
  const isDrawn = rows.some(({ geometry }) => geometry);
  const isMeasured = locations?.every(({ place, areaHa }) => !place || areaHa !== undefined) ?? true;
  const amounts = new AmountReader(cells, locations?.find(({ place }) => place)?.place ?? depot, isOneOfSeveral);
  const uses = new Map<number, Use>();
  for (const role of ROLES) {
    const column = columns[role];
    if (!column || (role === "area" && !column.isMapped && (isDrawn || columns.boundary) && isMeasured)) continue;
    uses.set(column.index, { role });
    if (!isAmountRole(role) || (column.unknown.length > 0 && !unitOfFlag(role, cells.options))) continue;
    await attempt(() => rows.map((row) => amounts.amount(row, role)));
    const [unit, other] = new Set(amounts.used[role].values());
    if (other === undefined) uses.set(column.index, { role, unit: unit?.replace("short ton", "short-ton") });
  }
  return uses;
}

async function systemsOf(cells: CellReader, depot?: Place): Promise<LikelySystem[]> {
  const { position, crs } = (await attempt(() => projectedSample(cells))) ?? {};
  if (!position) return [];
  const own = crs === undefined ? undefined : await attempt(() => coordinateSystem(crs, "", position));
  const isUsable = own?.isProjected && couldBeDegrees(own.toDegrees(position));
  if (isUsable && cells.options.crs === undefined) return [];
  return (await import("./places/likely-systems.js")).likelySystems(position, depot);
}

function columnOf(heading: string, counts: ReadonlyMap<string, number>, use: Use | undefined): SurveyColumn {
  const values = [...counts].map(([value, count]) => ({ value, count }));
  const texts = [...counts.keys()].filter(Boolean).slice(0, SAMPLES);
  return withoutUndefined({
    heading,
    samples: [...new Set(texts.map((text) => text.slice(0, LONGEST_SAMPLE)))],
    values: values.length <= MOST_VALUES ? values.sort((a, b) => b.count - a.count) : undefined,
    ...use,
  });
}

async function contentOf(read: Layer[], options: ReadOptions, depot?: Place): Promise<Omit<Survey, "layers">> {
  const tables = read.map((layer) => ({ ...layer, ...layer.likelyTable })).filter(({ rows }) => rows.length > 0);
  const isSeveral = tables.length > 1;
  const layers = isSeveral ? withLayerNames(tables, options, true, unheard()) : tables;
  const selection = await attempt(() => selectRows(layers, options, "", unheard()));
  const counts = new Map<string, Map<string, number>>();
  const uses = new Map<string, Use | undefined>();
  let systems: LikelySystem[] = [];
  for (const [at, layer] of layers.entries()) {
    const rows = selection?.get(layer) ?? layer.rows;
    const cells = new CellReader(layer, rows, await columnsOf(layer, rows, options), options, unheard());
    const own = await usesOf(cells, isSeveral, depot);
    if (systems.length === 0) systems = await systemsOf(cells, depot);
    const shown = layer.rows.filter(({ mark }) => !(mark && options.skip?.includes(mark)));
    for (const [index, renamed] of layer.headings.entries()) {
      // The options know a column by its heading in the file.
      const heading = tables[at].headings[index] ?? renamed;
      if (!heading) continue;
      const count = counts.get(heading) ?? new Map<string, number>();
      for (const row of shown) {
        const value = String(row.cells[index] ?? "");
        if (count.size <= MOST_VALUES) count.set(value, (count.get(value) ?? 0) + 1);
      }
      counts.set(heading, count);
      uses.set(heading, uses.get(heading) ?? own.get(index));
    }
  }
  const columns = [...counts].map(([heading, count]) => columnOf(heading, count, uses.get(heading)));
  return { columns: columns.filter(({ samples }) => samples.length > 0), systems };
}

/** As much as can be told, also of files whose fields cannot be read under these options. */
export async function surveyOf(input: OpenedInput, options: ReadOptions, depot?: Place): Promise<Survey> {
  const open = async (layer: ReadOptions["layer"]): Promise<Layer[][]> =>
    (await attempt(() => input.layers({ ...options, layer }, unheard()))) ?? [];
  const groups = await open(options.layer);
  const read = await layersRead(input, groups, options);
  // Of an archive, only the files that are named have been opened.
  const all = options.layer === undefined ? [] : (await open(undefined)).flat();
  const keyOf = ({ origin = [] }: Layer): string => origin.join("/");
  const listed = [...all, ...groups.flat().filter((layer) => !all.some((other) => keyOf(other) === keyOf(layer)))];
  const layers = listed.map((layer) => ({
    name: layer.name,
    rows: (layer.likelyTable ?? layer).rows.length,
    isRead: read.some((other) => keyOf(other) === keyOf(layer)),
  }));
  return { layers, ...(await contentOf(read, options, depot)) };
}

// Which layers are read: those that `--layer` names, or else all that hold fields.

import { InputError } from "@windrow/core";
import { askFor, counted, quote, say } from "@windrow/core/internal";
import { type Layer, listOf, type Row } from "../common/layer.js";
import type { ReadOptions, Remarks } from "../common/options.js";
import { CROPS, fold, isYear, wordsOf } from "../common/vocabulary.js";
import { ShapeError, shapeOf } from "../places/shape.js";
import { hasFieldColumns } from "../table/column-choice.js";

const LISTED_LAYERS = 60;
/** What a guidance system records beside a field's boundary, and what covers part of the same land. */
const BESIDE_BOUNDARY = /(^|\/)(coverage|swaths?|(area|line|point)feature|headland)[^/]*\.shp$/i;

export function sizeOf(layer: Layer): string {
  if (layer.rows.length > 0) return counted(layer.rows.length, layer.kind === "map" ? "feature" : "row");
  return layer.flaw ? say`no known columns` : say`empty`;
}

function listLayers(layers: readonly Layer[], most: number = LISTED_LAYERS): string {
  return listOf(
    layers.map((layer) => `${quote(layer.name)} (${sizeOf(layer)})`),
    most,
  );
}

/** `reason` is a clause about the layers. */
export function whichLayer(layers: readonly Layer[], reason: string, source: string): InputError {
  const remedy = say`Choose with --layer NAME, which may be repeated, or give --layer all.`;
  return askFor(["layer"], say`has several layers: ${listLayers(layers)}. ${reason}. ${remedy}`, source);
}

function isDrawn({ geometry }: Row): boolean {
  try {
    return shapeOf(geometry).polygons.length > 0;
  } catch (error) {
    if (error instanceof ShapeError) return true;
    throw error;
  }
}

function holdsFields(layer: Layer, options: ReadOptions, needsPlaces: boolean): boolean {
  if (layer.rows.length === 0 || layer.isHidden || BESIDE_BOUNDARY.test(layer.origin?.join("/") ?? "")) return false;
  return layer.rows.some(isDrawn) || hasFieldColumns(layer, options, needsPlaces);
}

/** By its own name, or else by a file or a folder on the way to it. */
function layersCalled(wish: string, layers: readonly Layer[], usable: readonly Layer[]): readonly Layer[] {
  const hasPart = ({ origin = [] }: Layer): boolean => {
    const ways = [origin.join("/"), origin.join("/").replace(/\.\w+(?=\/|$)/g, "")];
    return ways.some((way) => `/${fold(way)}/`.includes(`/${fold(wish)}/`));
  };
  const found = [
    layers.filter(({ name }) => name === wish),
    layers.filter(({ name }) => fold(name) === fold(wish)),
    usable.filter(hasPart),
    layers.filter(hasPart),
    wish === "all" ? usable : [],
  ];
  return found.find(({ length }) => length > 0) ?? [];
}

/** Sheets of several years or crops hold different fields, of which only some are to be harvested. */
function areAlternatives(layers: readonly Layer[]): boolean {
  // One file for each field is called after it, and that may be "Corn 80".
  if (layers.every(({ kind, rows }) => kind === "map" && rows.length === 1)) return false;
  const subjectsOf = ({ name }: Layer, test: (word: string) => boolean): string =>
    wordsOf(name.split("/").at(-1) ?? "")
      .filter(test)
      .join();
  return [isYear, (word: string) => CROPS.has(word)].some(
    (test) => new Set(layers.map((layer) => subjectsOf(layer, test)).filter(Boolean)).size > 1,
  );
}

function refuseUnreadable(layer: Layer): void {
  if (layer.flaw)
    throw askFor(layer.likelyTable ? ["columns.area", "columns.lat", "columns.lon"] : [], layer.flaw, layer.source);
  if (layer.rows.length > 0) return;
  const reason =
    layer.headings.length > 0 ? say`has headings, but no fields below them` : say`is empty: it holds no fields`;
  throw new InputError([`${reason}.`, ...(layer.warnings ?? [])].join(" "), layer.source);
}

/** `inputs` has the layers of each file or folder that was given, and each of these must hold fields. */
export function chooseLayers(
  inputs: readonly (readonly Layer[])[],
  options: ReadOptions,
  needsPlaces: boolean,
  source: string,
): Layer[] {
  const layers = inputs.flat();
  const usable = inputs.flatMap((own) => {
    const full = own.length > 1 ? own.filter((layer) => holdsFields(layer, options, needsPlaces)) : [];
    // If none will do, the likeliest one says why.
    const likeliest = own.find(({ rows }) => rows.length > 0) ?? own.find(({ flaw }) => flaw) ?? own.at(0);
    return full.length > 0 ? full : (likeliest ?? []);
  });
  const wishes = [options.layer ?? []].flat();
  const named = wishes.flatMap((wish) => {
    const found = layersCalled(wish, layers, usable);
    if (found.length > 0) return found;
    throw askFor(["layer"], say`has no layer ${quote(wish)}; --layer takes one of ${listLayers(layers)}`, source);
  });
  const chosen = wishes.length > 0 ? layers.filter((layer) => named.includes(layer)) : usable;
  if (chosen.length === 0) throw new InputError(say`holds no fields`, source);
  if (wishes.length === 0 && inputs.length === 1 && areAlternatives(chosen)) {
    throw whichLayer(layers, say`They seem to be of different years or crops`, source);
  }
  return chosen;
}

/** The chosen layers, if all can be read, with remarks on the others. */
export function selectLayers(
  inputs: readonly (readonly Layer[])[],
  options: ReadOptions,
  needsPlaces: boolean,
  source: string,
  remarks: Remarks,
): Layer[] {
  const [layers, wishes] = [inputs.flat(), [options.layer ?? []].flat()];
  const chosen = chooseLayers(inputs, options, needsPlaces, source);
  for (const layer of chosen) refuseUnreadable(layer);

  const others = layers.filter((layer) => !chosen.includes(layer));
  const read = chosen.length > 1 ? say`Layers: ${listLayers(chosen, 12)}` : say`Layer: ${quote(chosen[0].name)}`;
  if (layers.length > 1)
    remarks.notes.push(read + (others.length > 0 ? say`; not read: ${listLayers(others, 12)}` : ""));
  const missed = others.filter(({ rows, flaw, isProse }) => rows.length > 0 || (flaw && !isProse));
  if (missed.length > 0 && (wishes.length === 0 || wishes.includes("all"))) {
    const names = listLayers(missed, 12);
    remarks.warnings.push(
      missed.some(({ isHidden }) => isHidden)
        ? say`Left out, as hidden or without fields that have a place and a size: ${names}. --layer NAME tries one.`
        : say`Left out, as without fields that have a place and a size: ${names}. --layer NAME tries one.`,
    );
  }
  return chosen;
}

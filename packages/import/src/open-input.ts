// A path or a file in memory, opened as far as its layers.

import { stat } from "node:fs/promises";
import { InputError } from "@windrow/core";
import { askFor, printable, quote, say } from "@windrow/core/internal";
import { type Layer, listOf } from "./common/layer.js";
import { refuseAbove } from "./common/limits.js";
import type { FileInput, ReadOptions, Remarks } from "./common/options.js";
import { decodeText, isKnownEncoding, isUnicode } from "./files/decode.js";
import { parseJson } from "./files/json.js";
import { MAX_FILE_BYTES } from "./files/read-bytes.js";
import { isJson, layersAmong, layersOf, type Reading, withDistinctNames } from "./readers/detect.js";
import { diskFile, folderFiles, memoryFile, type SourceFile } from "./readers/file-set.js";
import { jsonLayer } from "./readers/geojson.js";

export interface OpenedInput {
  /** For messages. */
  readonly source: string;
  /** The file's content if it is JSON, and so may be an instance. */
  readonly json?: { readonly data: unknown; readonly bytes: Uint8Array };
  /** The layers of each file or folder that was given. */
  layers(options: ReadOptions, remarks: Remarks): Promise<Layer[][]>;
}

/** Each path that is read is added to `log`. */
export function sourceFileOf(input: FileInput, log: Set<string>, others: readonly FileInput[] = []): SourceFile {
  if (typeof input === "string") return diskFile(input, log);
  if (typeof input?.name !== "string" || !(input.bytes instanceof Uint8Array)) {
    throw new InputError("A file is given by its path, or as { name, bytes } with a Uint8Array.");
  }
  refuseAbove(input.bytes.length / 2 ** 20, MAX_FILE_BYTES / 2 ** 20, "MB", printable(input.name));
  return memoryFile(input.name, input.bytes, others);
}

interface OpenedFile extends Omit<OpenedInput, "layers"> {
  readonly path: string;
  layers(reading: Reading): Promise<Layer[]>;
}

async function openFile(
  input: FileInput,
  log: Set<string>,
  encoding: string | undefined,
  others: readonly FileInput[],
): Promise<OpenedFile> {
  const file = sourceFileOf(input, log, others);
  const { source, path } = file;
  if (typeof input === "string" && (await stat(input).catch(() => undefined))?.isDirectory()) {
    return { source, path, layers: async (reading) => layersAmong(await folderFiles(input, log), source, reading) };
  }
  const bytes = await file.read();
  if (!isJson(bytes, path)) return { source, path, layers: (reading) => layersOf(file, reading) };
  const data = parseJson(decodeText(bytes, encoding), source);
  const layers = async (): Promise<Layer[]> => [{ ...jsonLayer(data, file), hasUnnamedEncoding: !isUnicode(bytes) }];
  return { source, path, json: { data, bytes }, layers };
}

const SHAPEFILE_PART = /\.(dbf|shx|prj|cpg|qix|qmd|sb[nx]|shp\.xml)$/i;

/** Any but the `.shp` itself. */
export function isShapefilePart(path: string): boolean {
  return SHAPEFILE_PART.test(path);
}

/** A pattern such as `fields.*` gives every part of a shapefile, and each of them stands for the whole. */
function withoutRepeats(inputs: readonly FileInput[]): FileInput[] {
  const mainOf = (path: string): string => path.replace(SHAPEFILE_PART, ".shp").toLowerCase();
  const pathOf = (input: FileInput): string => (typeof input === "string" ? input : input.name);
  const paths = new Set(inputs.map((input) => pathOf(input).toLowerCase()));
  const isPart = (path: string): boolean => mainOf(path) !== path.toLowerCase() && paths.has(mainOf(path));
  return [...new Set(inputs)].filter((input) => !isPart(pathOf(input)));
}

export async function openInput(
  given: FileInput | readonly FileInput[],
  log: Set<string>,
  encoding?: string,
): Promise<OpenedInput> {
  if (encoding !== undefined && !isKnownEncoding(encoding)) {
    throw askFor(["encoding"], say`${quote(encoding)} is not known; give such as windows-1250`, say`--encoding`);
  }
  const all = [given].flat();
  // A part that is only looked up as a sibling is checked too.
  for (const input of all) sourceFileOf(input, log);
  const inputs = withoutRepeats(all);
  if (inputs.length === 0) throw new InputError(say`No file is given; the list of files is empty.`);
  const files: OpenedFile[] = [];
  for (const input of inputs) files.push(await openFile(input, log, encoding, all));
  // Files of one name are told apart by their folders.
  const isNamesake = ({ path }: OpenedFile): boolean => files.filter((other) => other.path === path).length > 1;
  const ways = files.map((file) => (isNamesake(file) ? file.source.split(/[\\/]/).filter(Boolean) : [file.path]));

  const layers: OpenedInput["layers"] = async (options, remarks) => {
    const reading = { options, remarks, tally: { bytes: 0, entries: 0 }, depth: 0 };
    const groups: Layer[][] = [];
    for (const [at, file] of files.entries()) {
      const own = await file.layers(reading);
      groups.push(own.map((layer) => ({ ...layer, origin: [...ways[at], ...(layer.origin ?? [])] })));
    }
    const named = files.length > 1 ? withDistinctNames(groups.flat()) : groups.flat();
    return groups.map((group) => named.splice(0, group.length));
  };
  const source = listOf(
    files.map((file) => file.source),
    3,
  );
  return { source, json: files.length === 1 ? files[0].json : undefined, layers };
}

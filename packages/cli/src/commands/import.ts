import { InputError, type Instance, parseInstance } from "@windrow/core";
import { formatJson, isRecord } from "@windrow/core/internal";
import { STANDARD_STREAM } from "@windrow/import/files";
import { holdsFieldRows, openInput } from "@windrow/import/input";
import type { Command } from "commander";
import { examples } from "../flags/common.js";
import { givenFlags, type ImportFlags, importOptions } from "../flags/import-flags.js";
import { checkOutputs, isStandardOutput } from "../io/check-outputs.js";
import { warnOfGuessedEncoding } from "../io/read.js";
import { writeOutput } from "../io/write.js";
import { note } from "../terminal/streams.js";

export type { ImportFlags };

export interface LoadedInput {
  readonly instance: Instance;
  /** Every file that was read, so that no output replaces one. */
  readonly files: readonly string[];
}

export function addImportFlags(command: Command): Command {
  for (const option of importOptions()) command.addOption(option);
  return command;
}

/** An instance has its needs worked out already, so of all the flags only another fleet can apply to it. */
function instanceWithFlags(data: unknown, source: string, flags: ImportFlags): Instance {
  if (isRecord(data) && !("fields" in data) && ("silos" in data || "throughput" in data)) {
    throw new InputError('has no "fields". If it is a farm file, give it with --farm beside a field file.', source);
  }
  const instance = parseInstance(flags.fleet && isRecord(data) ? { ...data, fleet: flags.fleet } : data, source);
  const idle = givenFlags(flags).filter((flag) => flag !== "--fleet" && flag !== "--encoding");
  if (idle.length === 0) return instance;
  throw new InputError(
    `is an instance, and only a field file takes ${idle.join(", ")}; edit the instance instead`,
    source,
  );
}

/** Reads an instance, or field files with their flags. What was understood goes to standard error. */
export async function loadInput(paths: readonly string[], flags: ImportFlags): Promise<LoadedInput> {
  const log = new Set<string>();
  const input = await openInput(paths, log, flags.encoding);
  if (input.json && !holdsFieldRows(input.json.data)) {
    if (flags.encoding === undefined) warnOfGuessedEncoding(input.json.bytes, input.source);
    return { instance: instanceWithFlags(input.json.data, input.source, flags), files: [...log] };
  }
  const { importWithFlags } = await import("./import-with-flags.js");
  const instance = await importWithFlags(input, flags, log);
  return { instance, files: [...log] };
}

/** Indented, but with each field and each row of the matrix on one line. */
function formatInstance({ fields, travelTimes, ...rest }: Instance): string {
  const list = (items: readonly unknown[]): string =>
    `[\n${items.map((item) => `    ${JSON.stringify(item)}`).join(",\n")}\n  ]`;
  const tail = [`"fields": ${list(fields)}`, ...(travelTimes ? [`"travelTimes": ${list(travelTimes)}`] : [])];
  return `${formatJson(rest).trimEnd().slice(0, -"\n}".length)},\n  ${tail.join(",\n  ")}\n}\n`;
}

async function runImport(paths: readonly string[], flags: ImportFlags & { readonly out?: string }): Promise<void> {
  const { out = STANDARD_STREAM } = flags;
  // Once before the work, which may take long, and again when the parts of a shapefile are known.
  checkOutputs([out], [...paths, flags.farm, flags.matrix]);
  const { instance, files } = await loadInput(paths, flags);
  checkOutputs([out], files);
  await writeOutput(out, formatInstance(instance));
  if (!flags.quiet && !isStandardOutput(out)) note(`Wrote ${out}`);
}

export function registerImport(program: Command): void {
  const command = program
    .command("import")
    .summary("turn a field list or boundaries into an instance")
    .description("Makes an instance of your fields, machines and silos. windrow solve takes the same files and flags.")
    .argument("<fields...>", "CSV, xlsx, GeoJSON, GeoPackage, shapefile, KML or ISOXML; also zipped, a folder, or -")
    .option("-o, --out <file>", "save the instance, instead of printing it")
    .option("-q, --quiet", "print only warnings beside the instance");
  addImportFlags(command)
    .addHelpText(
      "after",
      examples(
        [
          "The maize fields of a boundary export",
          "windrow import fields.zip --where crop=maize --fleet 3,5,10 --depot 56.34,9.20 --silo 56.37,9.29",
        ],
        ["A list from each customer", "windrow import eichkamp.xlsx lindau.csv --farm farm.yaml --out season.json"],
        ["A field list and a farm file", "windrow import fields.xlsx --farm farm.yaml --out season.json"],
      ),
    )
    .action(runImport);
}

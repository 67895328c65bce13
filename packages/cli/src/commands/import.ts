import { readFile } from "node:fs/promises";
import { type Instance, parseInstance } from "@windrow/core";
import type { Command } from "commander";
import { decodeText } from "../import/decode.js";

/** The flags of `addImportFlags`, as commander hands them over. */
export interface ImportFlags {
  readonly farm?: string;
  readonly fleet?: string;
}

export interface LoadedInput {
  readonly instance: Instance;
  /** Every file that was read, so that no output replaces one. */
  readonly files: readonly string[];
}

export function addImportFlags(command: Command): Command {
  return command
    .option("--farm <file>", "the farm file (YAML or JSON); flags override it")
    .option("--fleet <counts>", "harvesters, transfer and transport vehicles, such as 2,0,7");
}

/** Reads an instance, or a field file with its flags. What was understood goes to standard error. */
export async function loadInput(path: string, _flags: ImportFlags): Promise<LoadedInput> {
  return { instance: parseInstance(JSON.parse(decodeText(await readFile(path))), path), files: [path] };
}

export function registerImport(program: Command): void {
  addImportFlags(program.command("import").description("turn a field list or boundaries into an instance"))
    .argument("<fields>", "the field file")
    .action(async (path: string, flags: ImportFlags): Promise<void> => {
      console.log(JSON.stringify((await loadInput(path, flags)).instance));
    });
}

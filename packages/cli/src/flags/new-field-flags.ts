// The flags by which a replanning takes new fields from a field file. Most are those of an import.
import { InputError } from "@windrow/core";
import { type Command, Option } from "commander";
import { collect, once } from "./common.js";
import { givenFlags, type ImportFlags, importOptions } from "./import-flags.js";

export interface NewFieldFlags extends ImportFlags {
  readonly addFields?: readonly string[];
  readonly customer?: string;
  readonly phone?: string;
}

/** The harvest has settled what these would say. */
const NOT_TAKEN = /^(fleet|depot|start|time-zone|hours|days-off|osrm.*|matrix)$/;
/** These apply to --add-field too. */
const WITHOUT_FILE = ["--silo", "--max-distance"];

export function addNewFieldFlags(command: Command): Command {
  const options = [
    new Option(
      "--add-fields <file>",
      "a field file, as import reads it; known fields are passed over; repeatable",
    ).argParser(collect),
    new Option("--customer <name>", "whose they are, where the file does not say").argParser(once),
    new Option("--phone <number>", "that customer's").argParser(once),
    ...importOptions().filter((option) => !NOT_TAKEN.test(option.name())),
  ];
  for (const option of options) command.addOption(option.helpGroup("New fields from a file:"));
  return command;
}

export function checkNewFieldFlags(flags: NewFieldFlags): void {
  const idle = flags.addFields === undefined ? givenFlags(flags).filter((flag) => !WITHOUT_FILE.includes(flag)) : [];
  if (idle.length > 0)
    throw new InputError(`Only new fields from a file take ${idle.join(", ")}; give it with --add-fields.`);
  if (flags.phone !== undefined && flags.customer === undefined) throw new InputError("--phone needs --customer NAME.");
  if (flags.customer?.trim() === "") throw new InputError("--customer needs a name.");
}

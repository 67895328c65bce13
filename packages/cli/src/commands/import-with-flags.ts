// An import on the command line: the flags go in, and what was understood goes to standard error.
import type { Instance } from "@windrow/core";
import { sourceName } from "@windrow/import/files";
import { type OpenedInput, sourceFileOf } from "@windrow/import/input";
import type { Farm } from "@windrow/import/internal";
import { buildInstance, isPlanar, readFarmFile, readFieldsOfFarm } from "@windrow/import/internal";
import type { ImportFlags } from "../flags/import-flags.js";
import { depotOfFlags, optionsOfFlags, withSitesOfFlags } from "../flags/import-values.js";
import { warnOfGuessedEncoding } from "../io/read.js";
import { progressBar } from "../terminal/progress.js";
import { canRedraw, clearStatusLine, note, showStatusLine, warn } from "../terminal/streams.js";

const LINES_IN_LOG = 5;

/** A bar on a terminal, and a few lines in a log. */
function roadProgress(): (share: number) => void {
  let shown = -1;
  return (share) => {
    const line = `Road times ${progressBar(share)} ${Math.round(100 * share)}%`;
    const step = Math.floor(share * (LINES_IN_LOG - 1));
    if (canRedraw()) showStatusLine(line);
    else if (step > shown) note(line);
    shown = step;
  };
}

export async function farmFileOf({ farm, encoding }: ImportFlags, log: Set<string>): Promise<Farm> {
  if (farm === undefined) return {};
  const file = sourceFileOf(farm, log);
  if (encoding === undefined) warnOfGuessedEncoding(await file.read(), file.source);
  return readFarmFile(file, encoding);
}

/** `--fleet` gives vehicles that are alike and nameless, so no customer can wish for one. */
function withoutVehicles({ fleet, customers, ...farm }: Farm): Farm {
  const vehicles = Object.values(fleet ?? {})
    .flat()
    .filter((vehicle) => typeof vehicle === "object");
  const lost = Object.entries({
    "their sizes": vehicles.some(({ throughput, payload }) => throughput ?? payload),
    "their absences": vehicles.some(({ away }) => away),
    "the customers' wishes for a harvester": customers?.some(({ harvester }) => harvester),
  }).flatMap(([what, isLost]) => (isLost ? what : []));
  if (lost.length > 0) warn(`--fleet replaces the farm file's vehicles. Left out: ${lost.join(", ")}.`);
  return { ...farm, customers: customers?.map(({ harvester: _, ...customer }) => customer) };
}

export function showRemarks(notes: readonly string[], warnings: readonly string[], { quiet }: ImportFlags): void {
  if (!quiet) note(notes.map((line) => line.replaceAll("\n", " ")).join("\n  "));
  for (const warning of warnings) warn(warning);
}

/** Each path that is read is added to `log`. */
export async function importWithFlags(input: OpenedInput, flags: ImportFlags, log: Set<string>): Promise<Instance> {
  const file = await farmFileOf(flags, log);
  const options = optionsOfFlags(flags, flags.fleet ? withoutVehicles(file) : file);
  const list = await readFieldsOfFarm(input, options, { depot: depotOfFlags(flags, file) });
  const farm = withSitesOfFlags(options.farm, flags, isPlanar(list.fields));
  const onProgress = flags.quiet ? undefined : roadProgress();
  try {
    const { instance, notes, warnings } = await buildInstance(
      list,
      input.source,
      { ...options, farm, onProgress },
      log,
      flags.farm && sourceName(flags.farm),
    );
    showRemarks(notes, warnings, flags);
    return instance;
  } finally {
    clearStatusLine();
  }
}

import {
  generateContractorSeason,
  generatePaperInstance,
  generateSeason,
  InputError,
  type Instance,
  type VehicleType,
} from "@windrow/core";
import { DEFAULT_SEED, formatJson, LIMITS } from "@windrow/core/internal";
import { MAX_FILE_BYTES, STANDARD_STREAM } from "@windrow/import/files";
import { type Command, Option } from "commander";
import { anyWholeNumber, examples, fleetCounts, wholeNumber } from "../flags/common.js";
import { checkOutputs } from "../io/check-outputs.js";
import { writeOutput } from "../io/write.js";

const KINDS = {
  paper: { generate: generatePaperInstance, fields: 8, fleet: "3,4,7" },
  farm: { generate: generateSeason, fields: 40, fleet: "2,4,8" },
  contractor: { generate: generateContractorSeason, fields: 60, fleet: "3,0,12" },
} as const;

interface GenerateFlags {
  readonly kind: keyof typeof KINDS;
  readonly fields?: number;
  readonly fleet?: Record<VehicleType, number>;
  readonly seed: number;
  readonly count?: number;
  readonly out?: string;
}

function instanceOf(flags: GenerateFlags, index: number): Instance {
  const kind = KINDS[flags.kind];
  const { fields = kind.fields, fleet = fleetCounts(kind.fleet) } = flags;
  return kind.generate({ fields, fleet, seed: flags.seed + index });
}

function setOf(flags: GenerateFlags, count: number): string {
  const line = (index: number): string => `${JSON.stringify(instanceOf(flags, index))}\n`;
  if (line(0).length * count > MAX_FILE_BYTES) {
    throw new InputError(
      `--count ${count} would make a set too large to read; make several, each with its own --seed.`,
    );
  }
  return Array.from({ length: count }, (_, index) => line(index)).join("");
}

async function runGenerate(flags: GenerateFlags): Promise<void> {
  const { out = STANDARD_STREAM } = flags;
  checkOutputs([out], []);
  const count = flags.count ?? (/\.(jsonl|ndjson)$/i.test(out) ? 1 : undefined);
  await writeOutput(out, count === undefined ? formatJson(instanceOf(flags, 0)) : setOf(flags, count));
}

export function registerGenerate(program: Command): void {
  const byKind = (key: "fields" | "fleet"): string =>
    `(default: ${KINDS.paper[key]}, ${KINDS.farm[key]} for a farm, ${KINDS.contractor[key]} for a contractor)`;
  program
    .command("generate")
    .summary("make up instances")
    .description("Makes up an instance, or a set of them. The same flags always give the same instances.")
    .addOption(
      new Option("--kind <name>", "uniform as in the paper, a farm's season, or a contractor's with silos and dates")
        .choices(Object.keys(KINDS))
        .default("paper"),
    )
    .option("--fields <n>", `how many fields ${byKind("fields")}`, wholeNumber(0, LIMITS.fields))
    .option("--fleet <h,x,t>", `harvesters, transfer and transport vehicles ${byKind("fleet")}`, fleetCounts)
    .option("--seed <n>", "seed of the first instance", anyWholeNumber, DEFAULT_SEED)
    .option("--count <n>", "write a JSON Lines set of so many, with rising seeds", wholeNumber(1))
    .option("-o, --out <file>", "write to this file instead of standard output")
    .addHelpText(
      "after",
      examples(
        ["An instance like the paper's", "windrow generate --fields 6 --fleet 2,3,5 --out small.json"],
        [
          "A season with trailers loaded directly",
          "windrow generate --kind farm --fields 80 --fleet 2,0,9 --out farm.json",
        ],
        ["Customers with their own silos and dates", "windrow generate --kind contractor --out season.json"],
        ["A set for windrow batch", "windrow generate --count 30 --out set.jsonl"],
      ),
    )
    .action(runGenerate);
}

import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { examples } from "./flags/common.js";

type Register = (program: Command) => void;

/** In the order of the help. Start-up counts against the time limit, so a run loads only its own command. */
const COMMANDS: ReadonlyMap<string, () => Promise<Register>> = new Map([
  ["app", async () => (await import("./commands/app.js")).registerApp],
  ["solve", async () => (await import("./commands/solve.js")).registerSolve],
  ["check", async () => (await import("./commands/check.js")).registerCheck],
  ["report", async () => (await import("./commands/report.js")).registerReport],
  ["import", async () => (await import("./commands/import.js")).registerImport],
  ["replan", async () => (await import("./commands/replan.js")).registerReplan],
  ["fleet", async () => (await import("./commands/fleet.js")).registerFleet],
  ["batch", async () => (await import("./commands/batch.js")).registerBatch],
  ["generate", async () => (await import("./commands/generate.js")).registerGenerate],
  ["export", async () => (await import("./commands/export.js")).registerExport],
]);

function version(): string {
  // The package that users install has this code in dist/lib/.
  const manifest = new URL("../../package.json", import.meta.url);
  return JSON.parse(readFileSync(manifest, "utf8")).version;
}

/** The command line, with only the named command if there is one of that name. */
export async function createProgram(commandName?: string): Promise<Command> {
  const program: Command = new Command("windrow")
    .description("Plans forage harvests: routes and crews for harvesters, transfer and transport vehicles.")
    .option("-V, --version", "print the version")
    .enablePositionalOptions()
    .exitOverride()
    .showHelpAfterError("(add --help for the flags and examples)")
    .addHelpText(
      "after",
      examples(
        ["Plan a season in the browser", "windrow app"],
        ["Make an instance to try, and plan it", "windrow generate --fields 12 | windrow solve -"],
        ["Plan an instance and write a page to look at", "windrow solve farm.json --out plan.json --report plan.html"],
        ["See the flags and examples of a command", "windrow solve --help"],
      ),
    )
    .on("option:version", () => {
      process.stdout.write(`${version()}\n`);
      throw new CommanderError(0, "commander.version", "");
    });
  const named = COMMANDS.get(commandName ?? "");
  const loaders = named ? [named] : [...COMMANDS.values()];
  for (const register of await Promise.all(loaders.map((load) => load()))) register(program);
  return program;
}

// Scripts depend on these flags. Add to them freely; rename and remove nothing.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { createProgram } from "../packages/cli/dist/program.js";
import { ROOT, windrow } from "./support/cli.js";

const SEARCH = "--strategy --teams --engine --formulation --time-limit --iterations --seed --workers -q --quiet";
const RESULTS = "--json --all-fields -o --out --report --lang --vehicle";
const FIELD_FILES = `--farm --fleet --depot --silo --yield --throughput --start --time-zone --hours --days-off --where
  --layer --crs --column --area-unit --yield-unit --decimal --date-order --encoding --max-distance --osrm
  --osrm-profile --osrm-timeout --osrm-cache --matrix --skip --mass-unit --dry-matter`;
const EVENTS =
  "--lose --away --add-vehicle --stand-in --done --left --postpone --drop --add-field --standstill --events";

const FLAGS = {
  app: "--port --no-open",
  solve: `${SEARCH} ${RESULTS} ${FIELD_FILES} --warm-start`,
  check: "--json --all-fields",
  report: "-o --out --format --lang --vehicle -q --quiet",
  import: `${FIELD_FILES} -o --out -q --quiet`,
  replan: `${SEARCH} ${RESULTS} ${EVENTS} --at --tolerance --regroup --out-instance --freeze --choice --still-on
    --ready --due --move --ahead --add-fields --customer --phone --farm --silo --yield --throughput --where --layer
    --crs --column --area-unit --yield-unit --decimal --date-order --encoding --max-distance --skip --mass-unit
    --dry-matter`,
  fleet: `${SEARCH} ${FIELD_FILES} --harvester --transfer --transport --size --finish-by --json`,
  batch: `${SEARCH} -o --out --shard --merge --no-plans --json`,
  generate: "--kind --fields --fleet --seed --count -o --out",
  export: `--formulation --strategy --teams --objective -o --out --format --start --warm-start --solution --model
    -q --quiet`,
};

const { commands } = await createProgram();
const flagsOf = (command) => command.options.flatMap(({ short, long }) => (short ? [short, long] : [long]));
const flagsIn = (text) => text.match(/(?<![\w-])--?[a-z][a-z-]*/g) ?? [];
const manual = readFileSync(join(ROOT, "docs", "commands.md"), "utf8");

test("every command has its promised flags", () => {
  const actual = commands.map((command) => [command.name(), flagsOf(command).sort()]);
  expect(actual).toEqual(Object.entries(FLAGS).map(([name, flags]) => [name, flagsIn(flags).sort()]));
});

test("the manual names every command and flag, and no other flag", () => {
  for (const command of commands) expect(manual).toContain(`\n## ${command.name()}\n`);
  expect(new Set(flagsIn(manual))).toEqual(new Set([...commands.flatMap(flagsOf), "--help", "--version"]));
});

test.each(commands.map((command) => [command.name(), command]))(
  "the help of %s has examples that use its flags",
  (name, command) => {
    const help = [];
    command.configureOutput({ writeOut: (text) => help.push(text) }).outputHelp();
    const examples = help
      .join("")
      .split("Examples:")[1]
      .match(new RegExp(`windrow ${name} [^|\\n]*`, "g"));
    expect(examples.length).toBeGreaterThan(1);
    expect(flagsOf(command)).toEqual(expect.arrayContaining(examples.flatMap(flagsIn)));
  },
);

test("--version prints the package's version", async () => {
  const { version } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
  expect(await windrow(["--version"])).toMatchObject({ code: 0, stdout: `${version}\n` });
});

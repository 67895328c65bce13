// Users' programs depend on these names. Add to the lists; take nothing from them.
import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT } from "./support/cli.js";

const { exports: entryPoints } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));

/** Values and types alike, from the declarations. */
function declaredIn(file: string): string[] {
  const text = readFileSync(file, "utf8");
  const all = (pattern: RegExp) => [...text.matchAll(pattern)].map((match) => match[1]);
  return [
    ...all(/^export \* from "(.*)\.js"/gm).flatMap((path) => declaredIn(join(dirname(file), `${path}.d.ts`))),
    ...all(/^export (?:type )?\{(.*?)\}/gms).flatMap(
      (list) => list.replaceAll("type ", "").match(/\w+(?=\s*(,|$))/g) ?? [],
    ),
    ...all(/^export (?:declare )?(?:function|const|class|interface|type) (\w+)/gm),
  ];
}

const CORE = {
  values: `InputError VEHICLE_TYPES checkPlan evaluatePlan gapOf generateContractorSeason generatePaperInstance generateSeason listVehicles
    lowerBound parseInstance parsePlan`,
  types: `Absence Boundary Calendar Crew Customer Engine EngineOptions EvaluatedVisit Evaluation Field Fleet FleetVehicle GeneratorOptions
    InputProblem Instance InstanceInput Itinerary Late Limit Origin Place Plan Progress SearchRecord Silo Stop Strategy StrategyName Vehicle
    VehicleType Violation ViolationKind Visit`,
};

const PUBLIC = {
  ".": {
    values: `${CORE.values} compareFleets importFields importNewFields readFarm readFields renderPlan replan solve`,
    types: `${CORE.types} Changes CompareFleetsOptions EngineName Events Farm FieldChange FieldList FieldRecord FileInput
      FleetComparison FleetOutcome FleetStep ImportOptions ImportResult NewFieldsOptions NewFieldsResult ReadOptions ReplanChoice ReplanOptions ReplanResult
      ReportFormat ReportOptions SolveOptions VehicleChange`,
  },
  "./core": CORE,
  "./heuristics": { values: "alns", types: "" },
  "./milp": {
    values: "bnb exportModel importSolution milp",
    types: "ExportOptions ExportedModel MilpOptions ModelOptions",
  },
};

const words = (text: string) => text.split(/\s+/).filter(Boolean).sort();

test.each(Object.entries(PUBLIC))("the entry point %s exports what it always has", async (name, { values, types }) => {
  expect(Object.keys(await import(join(ROOT, entryPoints[name].default))).sort()).toEqual(words(values));
  expect(declaredIn(join(ROOT, entryPoints[name].types)).sort()).toEqual(words(`${values} ${types}`));
});

test("there are no other entry points", () => {
  expect(Object.keys(entryPoints)).toEqual([...Object.keys(PUBLIC), "./schemas/*", "./package.json"]);
});

import { expect, test } from "vitest";
import { scratch } from "../../../test/support/cli.js";
import { planOf } from "../../core/test/cases.js";
import { twoTeams } from "../../planner/test/replan-support.js";

const SEARCH = ["--engine", "alns", "--iterations", "200", "--workers", "1", "--quiet"];

function farm() {
  const files = scratch();
  const { instance, plan } = twoTeams();
  files.write("farm.json", instance);
  files.write("plan.json", plan);
  return { ...files, replan: (...args) => files.run("replan", "farm.json", "plan.json", ...SEARCH, ...args) };
}

test("replan says what changed, and writes files that check, report and another replan take", async () => {
  const { replan, run } = farm();
  const first = await replan("--at", "70", "--lose", "T3", "--out", "plan2.json", "--out-instance", "farm2.json");
  expect(first).toMatchObject({ code: 0, stderr: "" });
  expect(first.stdout).toMatch(/^T3 +lost$/m);
  expect(first.stdout).toMatch(/^West farm +D +60.0 +60.0 +ends 30.0 later$/m);
  expect(first.stdout).toMatch(/^New finish +150.0, 30.0 later than 120.0$/m);
  expect(first.stdout).toMatch(/^West farm +under way, until 100.0 +under way, until 130.0$/m);
  expect(first.stdout).toMatch(/^ {2}keep .*\n\* few +a few changes +150.0 +\d +1 +0\n {2}free /m);
  const later = await Promise.all([
    run("check", "farm2.json", "plan2.json"),
    run("report", "farm2.json", "plan2.json", "--out", "plan2.html"),
    run("replan", "farm2.json", "plan2.json", "--at", "140", ...SEARCH),
  ]);
  expect(later.map(({ code }) => code)).toEqual([0, 0, 0]);
  expect(later[2].stdout).toMatch(/^No work is left.*4 fields finished.*150.0, as planned/s);
});

test("replan says what is late, before and after, and takes a stand-in for a lost harvester", async () => {
  const { replan, write } = farm();
  const { instance } = twoTeams();
  Object.assign(instance.fields[1], { dueAt: 90, allowed: { harvester: ["H1"] } });
  write("farm.json", instance);
  write("plan.json", planOf(instance, ["A H1 T1 T2", "B H1 T1 T2", "C H2 T3 T4", "D H2 T3 T4"]));
  const events = ["--at", "70", "--lose", "H1", "--freeze", "none"];
  const [refused, done] = await Promise.all([replan(...events), replan(...events, "--stand-in", "H2")]);
  expect([refused.code, refused.stderr]).toEqual([2, expect.stringContaining('--stand-in "H2"')]);
  // H2 drives 40 to the 30 that are left of B.
  expect(done.stdout).toMatch(/^Field Long acre +East farm +10.0 +50.0$/m);
  expect(done.stdout).toMatch(/^New lateness +50.0; the old plan had 10.0 in the work that was left$/m);
});

test("in YAML, the ids of allowed vehicles stay text", async () => {
  const { replan, read } = farm();
  const field =
    "{id: N, x: 1, y: 1, demand: 5, needs: {transfer: 0, transport: 1}, dueAt: +90, allowed: {transport: [007]}}";
  const added = ["--add-vehicle", "{type: transport, id: 007, capacity: 1.5}", "--add-field", field];
  await replan("--at", "30", ...added, "--out-instance", "rest.json");
  expect(JSON.parse(read("rest.json")).fields.at(-1)).toMatchObject({ dueAt: 120, allowed: { transport: ["007"] } });
});

test("every event reads the same from a flag and from a file", async () => {
  const { replan, write, read } = farm();
  const field = { id: "N", x: 1, y: 2, demand: 5, needs: { transfer: 0, transport: 1 } };
  write("events.json", {
    at: 30,
    lose: ["T1"],
    away: [{ vehicle: "T2", until: 80 }],
    addVehicles: [
      { type: "transport", id: "hired" },
      { type: "harvester", availableAt: 60 },
    ],
    done: ["A"],
    left: [{ field: "C", share: 0.9 }],
    postpone: [{ field: "B", until: 100 }],
    drop: ["D"],
    addFields: [field],
    standstill: { from: 15, until: 35 },
  });
  const flags = "--at 30 --lose T1 --away T2=80 --done A --left C=90% --postpone B=+70 --drop D --standstill 15..35";
  const added = ["--add-vehicle", "transport=hired", "--add-vehicle", '{"type": "harvester", "availableAt": 60}'];
  const [filed, typed] = await Promise.all([
    replan("--events", "events.json", "--json", "--out-instance", "filed.json"),
    replan(
      ...flags.split(" "),
      ...added,
      "--add-field",
      JSON.stringify(field),
      "--json",
      "--out-instance",
      "typed.json",
    ),
  ]);
  expect(read("typed.json")).toBe(read("filed.json"));
  expect(JSON.parse(typed.stdout).visits).toEqual(JSON.parse(filed.stdout).visits);
  expect(JSON.parse(read("typed.json")).fields).toMatchObject([{ readyAt: 100 }, { demand: 36 }, field]);
});

test("so do the events about late fields, dates and moves", async () => {
  const { replan, write, read } = farm();
  write(
    "events.yaml",
    "stillOn: [{ field: A, share: 20% }]\ndates: [{ job: D, readyAt: +10 }, { job: East farm, dueAt: +200 }]\nmove: [{ job: B, to: H2, before: D }]\n",
  );
  const flags = [
    "--still-on",
    "A=20%",
    "--ready",
    "D=+10",
    "--due",
    "East farm=+200",
    "--move",
    "B=H2",
    "--ahead",
    "B=D",
  ];
  const [filed, typed] = await Promise.all([
    replan("--at", "55", "--events", "events.yaml", "--json", "--out-instance", "filed.json"),
    replan("--at", "55", ...flags, "--json", "--out-instance", "typed.json"),
  ]);
  expect(read("typed.json")).toBe(read("filed.json"));
  expect(JSON.parse(typed.stdout).visits).toEqual(JSON.parse(filed.stdout).visits);
  expect(JSON.parse(typed.stdout).visits.map(({ field, crew }) => field + crew.harvester.at(-1))).toEqual([
    "AH1",
    "BH2",
    "DH2",
  ]);
});

test("in YAML, +90 counts from the time of replanning, and an id keeps its zeros", async () => {
  const { replan, write, read } = farm();
  write("events.yaml", "at: 20\npostpone: [{ field: B, until: +90 }]\naddVehicles: [{ type: transfer, id: 007 }]\n");
  await replan("--events", "events.yaml", "--out-instance", "farm2.json");
  const { fields, fleet } = JSON.parse(read("farm2.json"));
  expect([fields[1].readyAt, fleet.transfer[0].id]).toEqual([110, "007"]);
});

test.each([
  [[], /--at/],
  [["--at", "20", "--lose", "H1", "--lose", "H2"], /the last harvester is lost/],
  [["--at", "20", "--away", "T1"], /--away: "T1" lacks a part/],
  [["--at", "20", "--out-instance", "farm.json"], /would replace the input/],
])("replan %j exits 2 and writes nothing", async (args, message) => {
  const { replan, read } = farm();
  const { code, stdout, stderr } = await replan(...args, "--out", "plan2.json");
  expect({ code, stdout }).toEqual({ code: 2, stdout: "" });
  expect(stderr).toMatch(message);
  expect(() => read("plan2.json")).toThrow();
});

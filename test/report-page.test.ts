import { describe, expect, test } from "vitest";
import { InputError, renderPlan } from "../dist/cli/index.js";
import { scratch } from "./support/cli.js";
import { ODD_INSTANCES, planned, replannedFarm, smallFarm, textOf, twoDayFarm } from "./support/report-cases.js";

async function pageText({ instance, plan }, options = {}) {
  return textOf(await renderPlan("html", instance, plan, options));
}

function withClaims(claims) {
  const { instance, plan } = smallFarm();
  return { instance, plan: { ...plan, ...claims } };
}

describe("a plan worked by hand", () => {
  test("answers the questions about the plan", async () => {
    const text = await pageText(smallFarm());
    expect(text).toMatch(/Harvest ends Tue 22 Sept?, 09:00 5 h of work on 2 days/);
    expect(text).toContain("Within 10% no plan can end more than 30 min earlier");
    expect(text).toContain("Gain over fixed teams 20 min 6.3% sooner");
    expect(text).toContain("Crew changes 1 total driving time: 9 h");
    expect(text).toContain("Harvesters wait for transport vehicles for 27% of their time in the field.");
    expect(text).toContain("Best plan: 5 h Lower bound: 4 h 30 min");
  });

  test("tells what limits each field and whether each vehicle is needed", async () => {
    const text = await pageText(smallFarm());
    expect(text).toContain("H1, T1 0.5 (50%) transport vehicles");
    expect(text).toContain("T1 Transport vehicle 2 60% 40% 0% 0% Yes, a crew cannot work without it");
    expect(text).toContain("T3 Transport vehicle 2 33% 40% 27% 0% Yes, it saves 30 min");
    expect(text).toContain("T4 Transport vehicle 0 0% 0% 0% 100% No, it has no work");
  });

  test("calls only as many vehicles spare as can stay at home together", async () => {
    const { instance, plan } = smallFarm();
    instance.fields[2].needs.transport = 2;
    const text = await pageText({ instance, plan });
    expect(text).toMatch(/T3 Transport vehicle [\d% ]+ No, it is spare/);
    expect(text).toMatch(/T2 Transport vehicle [\d% ]+ Yes, once the spare ones stay at home/);
  });

  test("warns of a silo only while fields together exceed its intake", async () => {
    const farm = smallFarm();
    const text = await pageText(farm);
    expect(text).toContain("“S” gets more than its intake of 200 t/h for 20 min, and up to 220 t/h.");
    expect(text).toContain("08:50 – 09:10 220 B, A");
    farm.instance.silos[0].intake = 220;
    expect(await pageText(farm)).not.toMatch(/gets more than|Over its intake/);
  });

  test("has a sheet for each driver and day, and a list for each customer", async () => {
    const text = await pageText(twoDayFarm(), { vehicle: "T2" });
    expect(text.match(/\w+ · Transport vehicle \w+/g)).toEqual([
      "T2 · Transport vehicle Monday",
      "T2 · Transport vehicle Tuesday",
    ]);
    expect(text).toContain(
      "10:30 – 11:20 11:20 – 12:00 not finished today C Oak Farm · x 0 · y 40 H1, T1, T3 new crew S",
    );
    expect(text).toContain("08:00 – 09:00 continued C");
    expect(text).toContain("09:00 – 09:40 Back to the depot");
    expect(await pageText(smallFarm())).toMatch(/Ash Farm 1 field .*08:30 – 09:10 B 80 S Oak Farm 2 fields/);
  });

  test("begins with the finish and the customers, and has the gap further down", async () => {
    expect(await pageText(smallFarm())).toMatch(
      /Print overview Harvest ends .* Customers and silos .* Mon 21 Tue 22 Ash Farm S Oak Farm S .* Driver sheets .* How close to optimal/,
    );
  });

  test("speaks German", async () => {
    const text = await pageText(smallFarm(), { lang: "de" });
    expect(text).toContain("Ende der Ernte Di 22.9., 09:00");
    expect(text).toContain("Die Häcksler warten 27 % ihrer Zeit auf dem Schlag auf Transportfahrzeuge.");
    expect(text).not.toMatch(/\b(the|field|vehicle|crew|print)s?\b/i);
  });
});

test("a replanned harvest shows what remains, and lists what is done", async () => {
  const text = await pageText(await replannedFarm());
  expect(text).toMatch(/replanned Tue 22 Sept?, 08:05 · 1 field/);
  expect(text).toContain("09:00 55 min of work on 1 day");
  expect(text).toMatch(/Done earlier .* 08:30 – 09:10 H2, T2, T3 100% .* 08:05 H1, T1, T2, T3 75%/);
});

describe("what a plan claims", () => {
  test("crew changes and driving are counted afresh", async () => {
    expect(await pageText(withClaims({ crewChanges: 7, driving: 1 }))).toContain(
      "Crew changes 1 total driving time: 9 h",
    );
  });

  test.each([[{ lowerBound: 0 }], [{ lowerBound: -5 }], [{ fixedMakespan: 100 }]])(
    "%j gives no gap",
    async (claims) => {
      const text = await pageText(withClaims(claims));
      expect(text).toContain("How close to optimal Not known");
      expect(text).not.toContain("Lower bound");
    },
  );

  test("fixed teams that would be faster give no gain", async () => {
    expect(await pageText(withClaims({ fixedMakespan: 290 }))).toContain("Gain over fixed teams Not known");
  });

  test("a plan that was delayed by hand is not optimal, whatever it says", async () => {
    const farm = withClaims({ status: "optimal", makespan: 310, lowerBound: 310 });
    Object.assign(farm.plan.visits[2], { start: 210, end: 270 });
    expect(await pageText(farm)).toContain("How close to optimal Not known");
  });

  test("a proof for pinned teams is told as one for those teams", async () => {
    const { instance, plan } = await planned(ODD_INSTANCES["one field"]);
    const claims = { strategy: "fixed", teams: 1, status: "optimal", lowerBound: 20 };
    expect(await pageText({ instance, plan: { ...plan, ...claims } })).toContain(
      "Optimal no plan with 1 fixed team can end earlier",
    );
  });
});

test.each(Object.keys(ODD_INSTANCES))("every format copes with %s", async (name) => {
  const { instance, plan } = await planned(ODD_INSTANCES[name]);
  const refused = {
    ics: !instance.calendar || name === "huge times",
    geojson: name === "a bare matrix",
  };
  for (const format of ["html", "svg", "csv", "ics", "geojson", "xlsx"]) {
    const result = renderPlan(format, instance, plan);
    if (refused[format]) await expect(result).rejects.toBeInstanceOf(InputError);
    else if (format === "xlsx") expect((await result).length).toBeGreaterThan(1000);
    else expect((await result).replace(/<script>[\s\S]*/, "")).not.toMatch(/NaN|Infinity|undefined|∞|Invalid/);
  }
});

describe("windrow report", () => {
  function folderWith({ instance, plan }) {
    const folder = scratch();
    folder.write("farm.json", instance);
    folder.write("plan.json", plan);
    return folder;
  }

  test("writes the format that the ending names", async () => {
    const folder = folderWith(smallFarm());
    expect(await folder.run("report", "farm.json", "plan.json", "--out", "Plan.HTML", "--lang", "de")).toMatchObject({
      code: 0,
      stdout: "",
    });
    expect(folder.read("Plan.HTML")).toContain('<html lang="de">');
    const { stdout, stderr } = await folder.run(
      "report",
      "farm.json",
      "plan.json",
      "--out",
      "-",
      "--format",
      "geojson",
    );
    expect(JSON.parse(stdout).type).toBe("FeatureCollection");
    expect(stderr).toContain("The places are x and y");
  });

  test.each([
    [{ makespan: 200, lowerBound: 0 }, ["--out", "old.html"], /plan\.json.*last vehicle is back at 300.*solve again/],
    [{}, ["--out", "plan.pdf"], /plan\.pdf: names no format.*\.xlsx/],
    [{}, ["--out", "old.html", "--vehicle", "T9"], /no vehicle "T9"; choose one of "H1"/],
    [{}, ["--out", "plan.json", "--format", "csv"], /would replace the input/],
  ])("refuses %j %j and overwrites nothing", async (claims, flags, message) => {
    const folder = folderWith(withClaims(claims));
    folder.write("old.html", "kept");
    const { code, stderr } = await folder.run("report", "farm.json", "plan.json", ...flags);
    expect(stderr).toMatch(message);
    expect([code, folder.read("old.html")]).toEqual([2, "kept"]);
  });
});

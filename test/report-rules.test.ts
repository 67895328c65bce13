// The rules of a real harvest in the terminal, the page and the exports.
import { parse } from "csv-parse/sync";
import readExcelFile from "read-excel-file/node";
import { describe, expect, test } from "vitest";
import { renderPlan } from "../dist/cli/index.js";
import { formatPlan } from "../packages/cli/dist/terminal/plan-summary.js";
import { scratch } from "./support/cli.js";
import { byHand, contractorFarm, smallFarm, textOf } from "./support/report-cases.js";

const render = (format, { instance, plan }, options = {}) => renderPlan(format, instance, plan, options);
const pageText = async (farm, options) => textOf(await render("html", farm, options));
const terminalText = ({ instance, plan }, allFields) => formatPlan(instance, plan, allFields);

function withClaims(claims, farm = contractorFarm()) {
  return { ...farm, plan: { ...farm.plan, ...claims } };
}

function run({ instance, plan }, ...args) {
  const folder = scratch();
  folder.write("farm.json", instance);
  folder.write("plan.json", plan);
  return folder.run(...args);
}

describe("the page", () => {
  test("lists what is late", async () => {
    const text = await pageText(contractorFarm());
    expect(text).toContain(
      "Late: Oak Farm, S 1 field ends 50 min after its date. 1 pause at a silo is 1 h 10 min too long.",
    );
    expect(text).toMatch(/Oak Farm C 50 min Mon 21 Sept?, 11:40 Tue 22 Sept?, 08:30 \+49 000 555/);
    expect(text).toMatch(/S 1 h 10 min Mon 21 Sept?, 09:50 – Mon 21 Sept?, 11:30 1 h 40 min 30 min/);
    expect(text).toContain("Longest pause 1 h 40 min (at most 30 min)");
    expect(text).not.toMatch(/Over intake|gets more than/);
    expect(await pageText(contractorFarm(), { lang: "de" })).not.toMatch(/\b(the|late|due|away|phone|silo's)\b/i);
  });

  test("counts capacities, and gives a date that lies after the harvest", async () => {
    const text = await pageText(contractorFarm());
    expect(text).toMatch(/Fri 25 Sept?, 12:00 S H1, T1, T2, T3 1.5 \(75%\) the silo's intake/);
    expect(text).toContain("Harvesters wait for transport vehicles for 25% of their time in the field (35% for all");
  });

  test("lets no vehicle wait that sits out or is away, and calls that no crew change", async () => {
    const text = await pageText(contractorFarm());
    expect(text).toContain("T2 Transport vehicle 1 2 57% 7% 0% 36% 0%");
    expect(text).toContain("T3 Transport vehicle 1 2 57% 7% 0% 14% 21%");
    expect(text).not.toContain("new crew");
    const svg = await render("svg", contractorFarm(), { vehicle: "T3" });
    expect(svg).toContain('class="waiting" d=""');
    expect(svg).toMatch(/class="away">.*\n.*>Away<\/text>/);
  });

  test("tells drivers and customers the pace, the absence, the phone and the note", async () => {
    const html = await render("html", contractorFarm(), { vehicle: "T3" });
    expect(html).toContain('<a href="tel:+49000555">');
    const text = textOf(html);
    expect(text).toMatch(/08:10 – 09:50 Slowed for the silo: 180 t\/h A .* Phone \+49 000 555 =Gate &lt;b&gt;2/);
    expect(text).toContain("10:00 – 11:00 Away 11:30 – 12:30 30 min of overtime");
    expect(await pageText(contractorFarm())).toMatch(
      /Oak Farm 2 fields Harvest plan · Version 1 \S+ Phone \+49 000 555 =Gate .* 11:40 50 min late/,
    );
  });

  test("calls a vehicle needed that keeps a date, though the harvest would end no later", async () => {
    const fields = { A: { transport: 2, dueAt: 150 }, B: { demand: 400 } };
    const farm = byHand({ harvester: 2, transport: 2 }, fields, ["A 10 110 H1 T1 T2", "B 10 410 H2"]);
    const text = await pageText(farm);
    expect(text).toMatch(/T2 Transport vehicle [\d% ]+ Yes, it saves 60 of lateness/);
    expect(text).toContain("On time Every field is done by its date.");
  });

  test("keeps a search whose first plans were shorter and more late", async () => {
    const history = [
      { seconds: 0, makespan: 250, lowerBound: 200, lateness: 500 },
      { seconds: 1, makespan: 280, lowerBound: 280, lateness: 120 },
    ];
    const text = await pageText(withClaims({ search: { ...smallFarm().plan.search, history } }));
    expect(text).toContain("For the first 1 s the best plan had more lateness");
  });
});

describe("words about optimality", () => {
  test("a late plan whose bound meets its makespan is optimal only by its status", async () => {
    expect(await pageText(contractorFarm())).toContain(
      "Not proven no equally punctual plan with fixed teams can end earlier; less lateness may be possible",
    );
    expect(await terminalText(contractorFarm())).toContain("gap 0.00%: the shortest with this lateness");
    expect(await pageText(withClaims({ status: "optimal" }))).toContain("Optimal no equally punctual plan");
    expect(await terminalText(withClaims({ status: "optimal" }))).toContain("proven optimal");
  });

  test("a bound stands although the same routes would end sooner with more lateness", async () => {
    const fields = { A: { silo: "S" }, B: { silo: "S", readyAt: 500 }, C: { demand: 300 } };
    const visits = ["A 370 470 H1", "C 470 770 H1", "B 500 600 H2"];
    const farm = byHand({ harvester: 2 }, fields, visits, { silos: [{ id: "S", maxPause: 30 }] }, { lowerBound: 702 });
    expect(await pageText(farm)).toContain("Within 10% no punctual plan can end more than 78 earlier");
  });

  test("a crewChangeCost can make a longer plan the better one", async () => {
    const farm = smallFarm();
    farm.instance.crewChangeCost = 5;
    farm.instance.fields[2].readyAt = 100;
    Object.assign(farm.plan, { fixedMakespan: 290, search: { ...farm.plan.search, stoppedBy: "proof" } });
    const [page, terminal] = [await pageText(farm), await terminalText(farm)];
    expect(page).toContain("30 min earlier; the shortest is worse once crew changes");
    expect(page).toContain("Gain over fixed teams None fixed teams end no later, but finish the fields later");
    expect(terminal).toContain("the shortest plan is proven, but crewChangeCost makes this one better");
    expect(terminal).toContain("fixed teams end no later (290.0 min)");
  });
});

describe("the exports", () => {
  test("CSV has the further columns last, and a phone number is no formula", async () => {
    const [titles, , , last] = parse(await render("csv", contractorFarm()), { bom: true });
    expect(titles.slice(-5)).toEqual(["End (working minute)", "Due", "Lateness (min)", "Phone", "Note"]);
    expect(last.slice(-4)).toEqual(["2026-09-21 11:40", "50", "'+49 000 555", "'=Gate <b>2</b>"]);
  });

  test("the workbook has what is late on a last sheet", async () => {
    const sheets = await readExcelFile(Buffer.from(await render("xlsx", contractorFarm())));
    const [, , vehicles, silos, , late] = sheets.map(({ data }) => data);
    expect(vehicles[0].slice(-3)).toEqual(["Needed?", "Capacity", "Away (%)"]);
    expect(silos[1].slice(-5)).toEqual([180, "no", "A", 1.5, 1.5]);
    expect(late.slice(1).map((row) => row.slice(-3))).toEqual([
      [50, "+49 000 555", "=Gate <b>2</b>"],
      [70, null, null],
    ]);
  });

  test("the calendar and GeoJSON have dates, lateness and the customer's phone", async () => {
    const calendar = (await render("ics", contractorFarm())).replaceAll("\r\n ", "");
    expect(calendar).toMatch(/11:40 \(50\smin late\)\\nPhone: \+49 000 555/);
    expect(calendar).toContain("Slowed for the silo");
    const { features } = JSON.parse(await render("geojson", contractorFarm()));
    const of = (id) => features.find(({ properties }) => properties.id === id).properties;
    expect(of("C")).toMatchObject({ dueTime: "2026-09-21T09:40:00.000Z", lateness: 50, phone: "+49 000 555" });
    expect(of("S")).toMatchObject({ maxUtilization: 1.5, maxPause: 30, lateness: 70 });
    expect(of("T3")).toMatchObject({ waiting: 0, away: [{ from: 120, to: 180 }] });
  });
});

describe("the terminal", () => {
  test("draws absences, marks slowed fields and counts a team once", async () => {
    const text = await terminalText(contractorFarm());
    expect(text).toMatch(/^T2 +│─+█+ +▒+─+│$/m);
    expect(text).toMatch(/^T3 +│─+█+ +x+ +▒+─+│$/m);
    expect(text).toMatch(/~ 1\.50 .*~ slower than the crew could work, as its silo takes no more/s);
    expect(text).toContain("fixed, 1 team at work");
  });

  test("sums a long list of late fields up by customer, and cuts that too", async () => {
    const numbers = Array.from({ length: 24 }, (_, index) => index);
    const fields = Object.fromEntries(numbers.map((n) => [`F${n}`, { dueAt: 10, customer: `Farm ${n % 12}` }]));
    const visits = numbers.map((n) => `F${n} ${10 + 100 * n} ${110 + 100 * n} H1`);
    const farm = byHand({ harvester: 1 }, fields, visits, {}, { lateness: 30_000 });
    const text = await terminalText(farm);
    expect(text).toMatch(/At worst\nFarm 11 +2 +10\.0 +2410\.0 +2400\.0\n/);
    expect(text).toContain("… the worst of 12 customers; --all-fields lists all");
    expect((await terminalText(farm, true)).match(/^Farm \d+ +F\d+/gm)).toHaveLength(24);
  });

  test("check lists what is late, and exits with 0", async () => {
    const check = (...flags) => run(contractorFarm(), "check", "farm.json", "plan.json", ...flags);
    const [text, json] = await Promise.all([check(), check("--json")]);
    expect([text.code, json.code, text.stderr]).toEqual([0, 0, ""]);
    expect(text.stdout).toContain("Lateness: 2 h (1 field after its date, 1 silo pause too long).");
    expect(text.stdout).toMatch(/Oak Farm +C +Mon 2026-09-21 11:40 +Tue 2026-09-22 08:30 +50 min/);
    expect(text.stdout).toMatch(/S +Mon 2026-09-21 09:50 +Mon 2026-09-21 11:30 +30 min +1 h 10 min/);
    expect(JSON.parse(json.stdout)).toMatchObject({
      valid: true,
      lateness: 120,
      late: [
        { kind: "pause", silo: "S", lateness: 70 },
        { kind: "due", field: "C", lateness: 50 },
      ],
    });
  });

  test("solve shows lateness as it goes, and warns of an intake with the limit that keeps it", async () => {
    const farm = byHand({ harvester: 1 }, { A: { silo: "S", tonnes: 300, dueAt: 50 } }, [], {
      silos: [{ id: "S", intake: 120 }],
    });
    const solve = () => run(farm, "solve", "farm.json", "--json", "--time-limit", "0");
    const { stdout, stderr } = await solve();
    expect(JSON.parse(stdout).lateness).toBe(60);
    expect(stderr).toContain("lateness 60.00  makespan 120.0");
    expect(stderr).toMatch(
      /warning: Silo “S” gets more than its intake of 120 t\/h .* 180 t\/h.*"maxUtilization": 0.666,/,
    );
    farm.instance.silos[0].maxUtilization = 0.666;
    expect((await solve()).stderr).not.toContain("warning");
  });
});

// A dispatcher's season in Chromium, with axe's accessibility check at every step.
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import axe from "axe-core";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { type App, startApp, storedSeason } from "./support/app.js";
import { BROWSER_PATH, launchBrowser } from "./support/browser.js";
import { scratch } from "./support/cli.js";

const HOSTILE = `<img src=x onerror=alert(1)> & "Sons"`;
const ROWS = [
  ["Name", "Customer", "Big", "Easting", "Northing"],
  ["Long Acre", "Oak Farm", "9", "526000", "5896000"],
  ["Mill Field", "Oak Farm", "8", "526400", "5896300"],
  ["Pond Piece", "Ash Farm", "10", "522000", "5894000"],
  ["Top Moor", "Elm Farm", "7", "524000", "5898000"],
  [HOSTILE, HOSTILE, "6", "521000", "5897000"],
];

describe.skipIf(!BROWSER_PATH)("the app", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser.close());

  /** The test fails if the page reports an error, or asks any server but those that are allowed. */
  async function open(app: App, options = {}, allowed = [app.origin]) {
    const context = await browser.newContext({ viewport: { width: 1280, height: 1000 }, locale: "en-GB", ...options });
    context.setDefaultTimeout(30_000);
    const faults: string[] = [];
    context.on("request", (sent) => allowed.includes(new URL(sent.url()).origin) || faults.push(sent.url()));
    context.on("weberror", (error) => faults.push(error.error().message));
    context.on(
      "console",
      (line) => line.type() === "error" && !/status of 40[09]/.test(line.text()) && faults.push(line.text()),
    );
    onTestFinished(async () => {
      await context.close();
      expect(faults).toEqual([]);
    });
    const page = await context.newPage();
    await page.goto(app.url);
    const byRole = (role) => (name) => page.getByRole(role, { name, exact: true });
    const input = (label) => page.getByLabel(label, { exact: true });
    const enter = async (label, value) => {
      await input(label).fill(value);
      await input(label).blur();
    };
    const sees = (text) => page.getByText(text).first().waitFor();
    return { page, button: byRole("button"), link: byRole("link"), input, enter, sees };
  }

  async function expectAccessible(page: Page) {
    if (!(await page.evaluate("window.axe"))) await page.evaluate(axe.source);
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
    expect(
      violations.map(({ id, nodes }) => [
        id,
        nodes.slice(0, 3).map(({ html, failureSummary }) => html.slice(0, 150) + failureSummary),
      ]),
    ).toEqual([]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth - innerWidth)).toBeLessThanOrEqual(0);
    expect(await page.locator("body").innerText()).not.toMatch(/(^|\s)--[a-z]/);
    expect(await page.locator("img[src=x]").count()).toBe(0);
  }

  test("takes a season from pasted rows to a driver's sheet", { timeout: 180_000 }, async () => {
    const { folder } = scratch();
    const app = await startApp(folder);
    const { page, button, link, input, enter, sees } = await open(app, {
      permissions: ["clipboard-read", "clipboard-write"],
    });
    const stored = (version, name) =>
      JSON.parse(readFileSync(join(folder, "versions", String(version).padStart(4, "0"), `${name}.json`), "utf8"));

    // Fields: each question is a choice.
    await page.evaluate((text) => navigator.clipboard.writeText(text), ROWS.map((row) => row.join("\t")).join("\n"));
    await page.getByLabel(/paste rows/).press("ControlOrMeta+v");
    const question = page.getByRole("region", { name: "One question" });
    await question.getByLabel("Area", { exact: true }).selectOption("Big");
    await question.getByLabel("Coordinate system").waitFor();
    await expectAccessible(page);
    await question.getByLabel("Coordinate system").selectOption("EPSG:25832");
    await sees("5 fields · 40 ha");
    await button(HOSTILE).click();
    await page.locator("#map .dot.chosen").waitFor();
    await page.getByRole("heading", { name: "How the files are read" }).click();
    await expectAccessible(page);

    // The farm: places from a link and from the map, and mistakes at their cells.
    await link("Next: Farm").click();
    await enter("Place of the yard", "https://www.google.com/maps?q=53.209,9.36");
    await button("Add a silo").click();
    await button("On the map: Place: Silo 1").click();
    await page.locator("#map [data-field='2'].dot").click();
    // Key by key, while each complete date is being saved.
    await input("First day").pressSequentially("09092025", { delay: 60 });
    await expect.poll(async () => (await app.state()).farm.calendar.startDate, { timeout: 20_000 }).toBe("2025-09-09");
    await enter("First day", "2026-09-21");
    await button("Add a harvester").click();
    await button("Add a transport vehicle").click();
    await enter("Name: H1", "Big chopper");
    await enter("Intake: Silo 1", "lots");
    await sees("Must be a number");
    expect(await input("Intake: Silo 1").getAttribute("aria-invalid")).toBe("true");
    await enter("Intake: Silo 1", "280,5");
    await enter("Earliest: Ash Farm", "2026-09-21");
    await enter("Due: Ash Farm", "2026-09-20");
    await page
      .locator("td .cell", { has: input("Due: Ash Farm") })
      .getByText(/earliest date/)
      .waitFor();
    await expectAccessible(page);
    await enter("Due: Ash Farm", "2026-09-22");
    await enter("Phone: Oak Farm", "0000 555 0101");
    await input("Harvester: Oak Farm").selectOption("Big chopper");
    await input("Harvester: Ash Farm").selectOption("H2");
    await sees("All is saved.");
    const { farm } = await app.state();
    const pond = (
      await app.ask("/api/import", {
        files: [{ name: "a.csv", text: "id,ha,easting,northing\nA,1,522000,5894000" }],
        farm,
        options: { crs: "EPSG:25832" },
      })
    ).instance.fields[0];
    expect(farm).toMatchObject({
      depot: { lat: 53.209, lon: 9.36 },
      silos: [{ intake: 280.5, lat: expect.closeTo(pond.lat, 3), lon: expect.closeTo(pond.lon, 3) }],
      customers: [
        { name: "Ash Farm", due: "2026-09-22" },
        { name: "Oak Farm", phone: "0000 555 0101" },
      ],
    });

    // The plan.
    await link("Next: Plan").click();
    await button("Start planning").click();
    await sees("How close to optimal");
    await button("Accept this plan").click();
    await page.locator("#gantt").waitFor();
    await expectAccessible(page);

    // Today: each change shows its choices and its calls first.
    await link("Next: Today").click();
    await enter("Time shown", "2026-09-21T06:50");
    await sees("Mon 21 Sept, 06:50");
    await expectAccessible(page);
    let version = 1;
    const accept = async () => {
      await page.locator(".choices, dialog .notice.error").waitFor();
      expect(await page.locator("dialog .notice.error").allInnerTexts()).toEqual([]);
      await page.getByRole("radio", { name: /Keep the order/ }).check();
      await page.getByRole("dialog").getByRole("heading", { name: "Call list" }).waitFor();
      expect((await app.state()).current).toBe(version);
      if (version === 1) await expectAccessible(page);
      await button("Accept").click();
      await sees(`Version ${++version} is in force`);
      await page.locator(".block").first().waitFor();
      return { events: stored(version, "events"), ...stored(version, "plan") };
    };
    const visitTo = ({ visits }, id) => visits.find(({ field }) => field === id);

    await button("Running late: Big chopper").click();
    const late = await accept();
    const [{ field }] = late.events.stillOn;
    expect(visitTo(late, field).end).toBeCloseTo(visitTo(stored(1, "plan"), field).end + 30);
    await button("Broken down: T1").click();
    expect((await accept()).visits.filter(({ crew, start }) => crew.transport.includes("T1") && start < 960)).toEqual(
      [],
    );
    await button("Back now: T1").click();
    await accept();
    expect(stored(version, "instance").fleet.transport[0].availableAt).toBe(50);
    await button("Rain").click();
    await accept();
    await sees("Mon 21 Sept, 06:55 – 08:55");
    await button("New customer").click();
    await enter("Name of the customer", "Yew Farm");
    await enter("Area (ha): Field 1", "4");
    await enter("Place: Field 1", "53.22, 9.35");
    await page.locator(".choices").waitFor();
    await expectAccessible(page);
    expect(visitTo(await accept(), "Yew Farm 1")).toBeDefined();

    // A job is dragged to the other harvester, and brought back by keyboard.
    const job = page.getByRole("button", { name: /^Yew Farm, / }).first();
    const row = Number((await job.getAttribute("aria-label")).includes(", H2,"));
    await job.scrollIntoViewIfNeeded();
    await job.dragTo(page.locator(".track-of").nth(1 - row), { targetPosition: { x: 5, y: 20 } });
    expect(visitTo(await accept(), "Yew Farm 1").crew.harvester).toEqual([`H${2 - row}`]);
    await job.focus();
    for (const key of ["Space", row ? "ArrowDown" : "ArrowUp", ...Array(4).fill("ArrowRight"), "Space"])
      await page.keyboard.press(key);
    const moved = await accept();
    expect(moved.visits.findLast(({ crew }) => crew.harvester.includes(`H${row + 1}`)).field).toBe("Yew Farm 1");

    await button(`Done: ${field}`).first().click();
    expect(visitTo(await accept(), field)).toBeUndefined();
    await button("Undo").click();
    await button("Restore").click();
    await button(`Done: ${field}`).first().waitFor();
    expect(stored(version + 1, "plan")).toEqual(stored(version - 1, "plan"));

    // Handing out.
    await link("Hand out").click();
    await button("One more trailer").click();
    for (const [name, start] of [
      ["Workbook", "PK"],
      ["Calendar: T2", "BEGIN:VCALENDAR"],
    ]) {
      const [download] = await Promise.all([page.waitForEvent("download"), button(name).click()]);
      expect(readFileSync(await download.path(), "latin1").slice(0, start.length)).toBe(start);
    }
    await sees("Your fleet");
    await expectAccessible(page);
    const [sheets] = await Promise.all([page.context().waitForEvent("page"), link("Open the sheets to print").click()]);
    await sheets.getByRole("button", { name: "Print this day" }).first().waitFor();
    expect(await sheets.locator("#timeline").innerText()).toContain(HOSTILE);
  });

  test("offers the example, and keeps its search through a reload, in German on a tablet", async () => {
    const app = await startApp(scratch().folder);
    const { page, button, link, input, sees } = await open(app, {
      locale: "de-DE",
      viewport: { width: 768, height: 1024 },
      hasTouch: true,
    });
    await button("Beispiel öffnen").tap();
    await sees("40 Schläge · 302,4 ha · 14.016 t");
    await sees("Aus fields.geojson gelesen");
    await link("Betrieb").tap();
    await input("Telefon: Fox Hill Farm").waitFor();
    await expectAccessible(page);
    await link("Plan").tap();
    await input("Suchdauer").selectOption("600");
    await button("Planung starten").tap();
    await sees("Untere Schranke");
    await page.reload();
    await sees("Untere Schranke");
    await button("Anhalten").tap();
    await sees("Der beste gefundene Plan");
    await expectAccessible(page);
    await button("Diesen Plan übernehmen").tap();
    await link("Weiter: Heute").tap();
    await sees("Kommende Aufträge");
    await expectAccessible(page);
    await button("English").tap();
    await sees("Who is where");
    await sees("Version 1 (");
    expect(await page.locator("html").getAttribute("lang")).toBe("en");

    await link("Fields").tap();
    await button("Start a new season").tap();
    await button("Put this season aside").tap();
    await button("Open the example").waitFor();
    const dataTransfer = await page.evaluateHandle(() => {
      const dropped = new DataTransfer();
      dropped.items.add(new File(["name,ha,lat,lon\nA,5,53,9"], "mine.csv"));
      return dropped;
    });
    await page.locator(".drop").dispatchEvent("drop", { dataTransfer });
    await sees("1 field · 5 ha");
  });

  test("tells a stale tab so, and shows it the newer farm", async () => {
    const app = await startApp(storedSeason());
    const { link, input, enter, sees } = await open(app);
    await link("Farm").click();
    await input("Yield, fresh").waitFor();
    await app.change("farm", { farm: { ...(await app.state()).farm, name: "Newer" } });
    await enter("Yield, fresh", "50");
    await sees("changed elsewhere");
    expect([await input("Name of the season").inputValue(), await input("Yield, fresh").inputValue()]).toEqual([
      "Newer",
      "",
    ]);
    expect((await app.state()).farm.yield).toBeUndefined();
  });

  test("loads a background map from the address that is given, without the token", async () => {
    const asked = [];
    const tiles = createServer(({ url, headers }, response) => {
      asked.push({ url, referer: headers.referer });
      response.writeHead(200, { "Content-Type": "image/svg+xml" }).end('<svg xmlns="http://www.w3.org/2000/svg"/>');
    }).listen(0, "127.0.0.1");
    onTestFinished(() => void tiles.close());
    await once(tiles, "listening");
    const origin = `http://127.0.0.1:${tiles.address().port}`;
    const app = await startApp(storedSeason());
    const { page, button, link, enter } = await open(app, {}, [app.origin, origin]);
    await link("Farm").click();
    await page.getByRole("heading", { name: "Background map" }).click();
    await enter("Address of the tiles", `${origin}/{z}/{x}/{y}.png`);
    await button("Apply").click();
    // The yard, at 53.209 and 9.377, is in this tile, 38% across and 64% down.
    const tile = await page.locator("img[data-tile='13/4309/2660']").boundingBox();
    const yard = await page.locator("#map .symbols .depot").boundingBox();
    expect((yard.x + yard.width / 2 - tile.x) / tile.width).toBeCloseTo(0.38, 1);
    expect((yard.y + yard.height / 2 - tile.y) / tile.height).toBeCloseTo(0.64, 1);
    await expect.poll(() => asked).toContainEqual({ url: "/13/4309/2660.png", referer: `${app.origin}/` });
  });
});

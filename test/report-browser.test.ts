import type { Browser } from "playwright-core";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { generateSeason, renderPlan } from "../dist/cli/index.js";
import { BROWSER_PATH, launchBrowser, openPage } from "./support/browser.js";
import {
  contractorFarm,
  HOSTILE,
  hostileFarm,
  ODD_INSTANCES,
  planned,
  smallFarm,
  twoDayFarm,
} from "./support/report-cases.js";

if (!BROWSER_PATH) {
  process.stderr.write("SKIPPED: the report's browser tests need Chromium, and there is none on the PATH.\n");
}

const PHONE = { viewport: { width: 360, height: 740 } };

describe.skipIf(!BROWSER_PATH)("the report in a browser", () => {
  let browser: Browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  const open = async ({ instance, plan }, options = {}) =>
    openPage(browser, await renderPlan("html", instance, plan), options);
  const titles = (page, selector) => page.locator(`${selector} > title`).allTextContents();
  const overflow = (page) => page.evaluate(() => document.documentElement.scrollWidth - innerWidth);

  test("a field or a vehicle chosen in one view is highlighted in both", async () => {
    const page = await open(smallFarm());
    await page.click('#map .dot[data-field="2"]');
    expect(await titles(page, "#map .chosen")).toEqual(["C"]);
    expect(await titles(page, "#gantt .work.chosen")).toEqual(["C", "C", "C", "C"]);
    expect(await page.textContent("#chosen dl")).toContain("H1, T1, T2, T3");

    await page.click('#gantt [data-vehicle="3"] .vehicle');
    expect(await titles(page, "#map .dot.chosen")).toEqual(["B", "C"]);
    expect(await titles(page, "#gantt .work.chosen")).toEqual(["B", "C"]);
    expect(await page.locator("#map .route.chosen").count()).toBe(1);
  });

  test("a vehicle that is away is not on the map", async () => {
    const page = await open(contractorFarm());
    await page.fill("#time", "500");
    expect(await titles(page, ".flag")).toEqual(["H1, T1, T2"]);
  });

  test("the slider moves the vehicles", async () => {
    const page = await open(smallFarm());
    expect(await titles(page, ".flag")).toEqual(["H1, H2, T1, T2, T3, T4"]);
    await page.fill("#time", "500");
    expect(await page.textContent(".player output")).toMatch(/Mon 21 Sept?, 10:30/);
    expect((await titles(page, ".flag")).sort()).toEqual(["H1, T1", "H2, T4", "T2, T3"]);
    const [x, y] = await page.$eval('.dot[data-field="1"]', (dot) => [dot.getAttribute("cx"), dot.getAttribute("cy")]);
    expect(await page.getAttribute('.flag[data-vehicle="0"]', "transform")).toBe(`translate(${x} ${y})`);
    await page.click("#play");
    await expect.poll(async () => Number(await page.inputValue("#time")), { timeout: 20_000 }).toBeGreaterThan(500);
  });

  test("it works from the keyboard", async () => {
    const page = await open(smallFarm());
    await page.press("#choose-field", "ArrowDown");
    expect(await titles(page, "#map .chosen")).toEqual(["A"]);
    await page.keyboard.press("Escape");
    expect(await page.locator(".chosen").count()).toBe(0);
    await page.press("#vehicle-1 button", "Enter");
    expect(await titles(page, "#map .dot.chosen")).toEqual(["B"]);

    for (const [view, axis] of [
      ["#map", ".scale text"],
      ["#gantt", ".tick"],
    ]) {
      const labels = () => page.locator(`${view} ${axis}`).allTextContents();
      const whole = await labels();
      for (const key of ["+", "+", "ArrowRight"]) await page.press(`${view} .frame`, key);
      expect(await labels()).not.toEqual(whole);
      await page.keyboard.press("0");
      expect(await labels()).toEqual(whole);
    }
  });

  test("dragging moves the map and chooses nothing", async () => {
    const page = await open(smallFarm());
    const dot = page.locator('#map .dot[data-field="0"]');
    await dot.hover();
    const scale = await page.getAttribute(".land", "transform");
    await page.mouse.wheel(0, -400);
    await expect.poll(() => page.getAttribute(".land", "transform"), { timeout: 20_000 }).not.toBe(scale);
    const { x, y } = await dot.boundingBox();
    await page.mouse.down();
    await page.mouse.move(x + 30, y - 80, { steps: 4 });
    await page.mouse.up();
    await expect.poll(async () => (await dot.boundingBox())?.y, { timeout: 20_000 }).toBeLessThan(y - 60);
    expect(await page.locator(".chosen").count()).toBe(0);
  });

  test("names stay text, places are links, and a phone needs no sideways scrolling", async () => {
    const page = await open(await hostileFarm(), PHONE);
    await page.selectOption("#choose-field", { label: HOSTILE[0] });
    await page.click("#drivers summary");
    expect(await page.locator("b, img").count()).toBe(0);
    expect(await page.locator("script").count()).toBe(2);
    expect(await page.textContent("#chosen dd")).toBe(HOSTILE[0]);
    expect(
      await page.locator('#drivers a[href^="https://"][href$="query=52.01000%2C-0.50000"]').count(),
    ).toBeGreaterThan(0);
    expect(await page.locator(".boundary").count()).toBe(1);
    expect(await overflow(page)).toBe(0);
  });

  test("it shows its charts and sheets where no script may run", async () => {
    const page = await open(twoDayFarm(), { javaScriptEnabled: false });
    expect(await page.locator("#map .frame .dot:visible").count()).toBe(3);
    expect(await page.locator("#gantt .frame .work:visible").count()).toBe(9);
    expect(await page.locator("#time").isVisible()).toBe(false);
    await page.click("#drivers summary");
    expect(await page.locator("#drivers .sheet:visible").count()).toBe(2);
    expect(await page.locator("#days .sheet:visible").count()).toBe(1);
  });

  test("a day opens from the timeline, and is printed with its sheets, each on a page of its own", async () => {
    const page = await open(twoDayFarm());
    const pages = async () => (await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g).length;
    const pagesAfter = async (button) => {
      await page.click(button);
      return pages();
    };
    await page.evaluate(() => {
      window.print = () => {};
    });
    const [summary, day, monday, tuesday] = [1, 1, 5, 4];
    expect(await pages()).toBe(summary + day + monday);
    await page.click('#timeline a[href="#day-2"]');
    expect(await page.locator("#days .sheet:visible h3").allTextContents()).toEqual(["Tuesday, 22 September 2026"]);
    expect(await pagesAfter("#day-2 .print")).toBe(summary + day + tuesday);
    expect(await pagesAfter("#customers > .printable > .print")).toBe(2);
    expect(await pagesAfter("#drivers > .printable > .print")).toBe(monday + tuesday);
    await page.click("#drivers summary");
    expect(await pagesAfter("#drivers details .print")).toBe(2);
    await page.click(".top .print");
    await page.emulateMedia({ media: "print" });
    expect([await page.isVisible("#gantt"), await page.isVisible("#days")]).toEqual([true, false]);
  });

  test("a driver's page fits a phone, and prints their days", async () => {
    const { instance, plan } = twoDayFarm();
    const page = await openPage(browser, await renderPlan("html", instance, plan, { vehicle: "T2" }), PHONE);
    expect([await page.locator(".sheet:visible").count(), await overflow(page)]).toEqual([2, 0]);
    expect((await page.pdf({ format: "A4" })).toString("latin1").match(/\/Type \/Page\b/g)).toHaveLength(2);
  });

  test.each(Object.keys(ODD_INSTANCES))("it copes with %s", async (name) => {
    const page = await open(await planned(ODD_INSTANCES[name]), PHONE);
    const hasFields = ODD_INSTANCES[name].fields.length > 0;
    expect(await page.locator("#map").count()).toBe(hasFields && name !== "a bare matrix" ? 1 : 0);
    if (hasFields) {
      await page.selectOption("#choose-vehicle", "0");
      await page.fill("#time", "1000");
      await page.$$eval('[data-zoom="in"]', (buttons) => {
        for (let times = 0; times < 20; times++) for (const button of buttons) button.click();
      });
    }
    expect(await page.innerHTML("main")).not.toMatch(/NaN|Infinity|undefined/);
    expect(await overflow(page)).toBe(0);
  });

  test("any one of 500 fields can be found in both views", async () => {
    const page = await open(
      await planned(generateSeason({ fields: 500, fleet: { harvester: 2, transfer: 2, transport: 4 } })),
    );
    await page.selectOption("#choose-field", { label: "F321" });
    expect(await titles(page, "#map .chosen")).toEqual(["F321"]);
    expect(new Set(await titles(page, "#gantt .work.chosen"))).toEqual(new Set(["F321"]));
  });
});

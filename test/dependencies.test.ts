// The root package is the one that users install. What the workspaces need, it either depends on or has inlined.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGES, root } from "../scripts/run.js";

function dependenciesOf(folder: string): Record<string, string> {
  return JSON.parse(readFileSync(join(root, folder, "package.json"), "utf8")).dependencies ?? {};
}

const installed = dependenciesOf(".");
const needed = PACKAGES.flatMap((name) => Object.entries(dependenciesOf(join("packages", name))));

test("the published package depends only on what the workspaces do, in the same ranges", () => {
  const shared = needed.filter(([name]) => name in installed);
  expect(new Set(shared.map(String))).toEqual(new Set(Object.entries(installed).map(String)));
});

test("the bundles load no library that is not installed with them", () => {
  const LOADS = /^import (?:.* from )?"([^."][^"]*)";$|(?:[iI]mport|require|loadLibrary|\.url\))\("([^."][^"]*)"\)/gm;
  const files = readdirSync(join(root, "dist"), { recursive: true }).filter((name) => /\.m?js$/.test(name));
  const loaded = files.flatMap((name) =>
    [...readFileSync(join(root, "dist", name), "utf8").matchAll(LOADS)].map(([, first, second]) => first ?? second),
  );
  const libraries = new Set(loaded.filter((id) => !isBuiltin(id)).map((id) => /^(@[^/]+\/)?[^/]+/.exec(id)[0]));
  const inlined = needed.map(([name]) => name).filter((name) => !(name in installed));
  expect([...libraries].filter((name) => inlined.includes(name))).toEqual([]);
  expect([...libraries]).toContain("iconv-lite");
});

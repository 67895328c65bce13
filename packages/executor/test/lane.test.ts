import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { afterAll, expect, it } from "vitest";
import { Lane } from "../dist/lane.js";

const root = mkdtempSync(join(tmpdir(), "windrow-lane-"));
afterAll(() => rmSync(root, { recursive: true }));

/** What the export `probe` of the first file answers in a lane's thread. */
function answerOf(files) {
  const folder = mkdtempSync(join(root, "worker-"));
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const file = relative(fileURLToPath(new URL(".", import.meta.url)), join(folder, Object.keys(files)[0]));
  const lane = new Lane({ file, beside: import.meta.url, staysWarm: false, size: 1 });
  return lane.run("probe", { task: undefined }, new AbortController().signal);
}

it("never loads an ES module by require, during which ending the thread would abort the process", async () => {
  const worker = `
    import { createRequire } from "node:module";
    export const probe = () => Object.keys(createRequire(import.meta.url).cache).filter((path) => path.endsWith(".mjs"));`;
  expect(await answerOf({ "worker.mjs": worker })).toEqual([]);
});

it("leaves Node's loader as it is in the threads of the bundle, where users' scripts may be preloaded", async () => {
  const files = {
    "worker.js": 'exports.probe = () => require("./module.mjs").answer;',
    "module.mjs": "export const answer = 42;",
    "package.json": '{ "type": "commonjs" }',
  };
  expect(await answerOf(files)).toBe(42);
});

// Keeps docs/reference.md, and the comments that it is made of, in step with the public functions.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { publicApi } from "../scripts/public-api.js";
import { referencePage } from "../scripts/reference.js";
import { ROOT } from "./support/cli.js";

const { exports: entryPoints } = JSON.parse(readFileSync(join(ROOT, "package.json"), "utf8"));
const built = Object.values(entryPoints).flatMap((entry) => entry.default ?? []);
const library = Object.assign({}, ...(await Promise.all(built.map((file) => import(join(ROOT, file))))));
const values = publicApi().flatMap((entry) => entry.values);

test("the page is what `npm run docs` writes", () => {
  expect(readFileSync(join(ROOT, "docs", "reference.md"), "utf8").replaceAll("\r\n", "\n")).toBe(referencePage());
});

test("the page has all that the entry points export", () => {
  expect(values.map(({ name }) => name).sort()).toEqual(Object.keys(library).sort());
});

describe.each(values)("the comment of $name", ({ kind, name, summary, params, returns, throws, signatures }) => {
  const call = kind === "engine" ? library[name].solve : kind === "function" && library[name];

  test("says what it is, and explains each parameter", () => {
    expect(summary).not.toBe("");
    expect(params.map((each) => each.name)).toEqual(signatures[0]?.parameters.map((each) => each.name) ?? []);
  });

  if (!call) return;

  test("says what it returns", () => {
    expect(returns).toBeDefined();
  });

  test("names the error, if it refuses empty objects for its arguments", async () => {
    const errors = [];
    try {
      await call(...params.map(() => ({})));
    } catch (error) {
      errors.push(error.name);
    }
    expect(throws.map((each) => each.name)).toEqual(expect.arrayContaining(errors));
  });
});

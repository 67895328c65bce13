// Runs the commands of the README and of the guides, in order, with a short search.
import { cpSync, existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { ROOT, scratch } from "./support/cli.js";
import { blocksOf, PAGES, wordsOf } from "./support/docs.js";

const SEARCHING = ["solve", "replan", "fleet"];

test.each(["README.md", "docs/importing.md", "docs/commands.md"])("the commands of %s work", async (page) => {
  const { path, run } = scratch();
  cpSync(join(ROOT, "examples"), path("examples"), { recursive: true });
  const commands = blocksOf(page, "sh")
    .flatMap((block) => block.split("\n"))
    .flatMap((line) => /^(?:npx )?windrow (.*?)(?:\s+#.*)?$/.exec(line)?.[1] ?? [])
    .map(wordsOf);
  expect(commands.length).toBeGreaterThan(0);
  for (const args of commands) {
    const { code, stderr } = await run(...args, ...(SEARCHING.includes(args[0]) ? ["--time-limit", "0.05"] : []));
    expect(code, `${args.join(" ")}\n${stderr}`).toBe(0);
  }
});

test.each(PAGES)("the links of %s lead to files and headings that exist", (page) => {
  const text = readFileSync(join(ROOT, page), "utf8");
  const links = [...text.matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)];
  const broken = links.filter(([, file, anchor]) => {
    const target = file ? join(ROOT, dirname(page), file) : join(ROOT, page);
    if (!existsSync(target)) return true;
    const headings = anchor ? [...readFileSync(target, "utf8").matchAll(/^#+ (.*)/gm)] : [];
    const slugs = headings.map(([, title]) =>
      title
        .toLowerCase()
        .replace(/[^\w -]/g, "")
        .replaceAll(" ", "-"),
    );
    return anchor !== undefined && !slugs.includes(anchor);
  });
  expect(broken.map(([link]) => link)).toEqual([]);
});

// Bundles the compiled workspaces into dist/. Node takes about a millisecond for each file that it loads.
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "rolldown";
import { root } from "./run.js";

const compiled = (name, file) => join(root, "packages", name, "dist", `${file}.js`);

/** These find files of their own by their paths, so the command loads them from where they are installed. */
const NEVER_INLINED = ["highs", "piscina"];
const LIBRARY_FOLDER = /^.*[\\/]node_modules[\\/](?:@[^\\/]+[\\/])?[^\\/]+/;
/** What the root does not list is inlined everywhere: those libraries install several builds, and take megabytes. */
const { dependencies } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/**
 * The command and the workers start sooner as CommonJS, which spares each of them Node's loader for ES modules. Names
 * are kept for the sake of stack traces. Libraries are inlined, since `require` would get another build of some.
 */
const PROGRAM = { format: "cjs", strict: true, dynamicImportInCjs: false, minify: { compress: false, mangle: false } };

/** Returns the files that went into the bundle. */
async function bundle(input, folder, libraries, output) {
  const { output: chunks } = await build({
    input,
    platform: "node",
    external: (id) => libraries.some((name) => id === name || id.startsWith(`${name}/`)),
    // As `var`, the constants of the hot loops could not be compiled into them.
    output: { dir: folder, topLevelVar: false, ...output },
  });
  return chunks.flatMap(({ moduleIds = [] }) => moduleIds);
}

/** The licences of the inlined libraries ask to be shipped with them. */
function writeLicences(file, modules) {
  const folders = new Set(modules.flatMap((path) => LIBRARY_FOLDER.exec(path) ?? []));
  const texts = [...folders].sort().map((folder) => {
    const { name, version, license } = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
    const licence = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
    return `# ${name} ${version}\n\n${licence ? readFileSync(join(folder, licence), "utf8").trim() : license}\n`;
  });
  const { source } = JSON.parse(readFileSync(join(root, "packages/import/data/datums.json"), "utf8"));
  const epsg = `# Coordinate systems\n\n${source}. Definitions through epsg-index. Terms: https://epsg.org/terms-of-use.html\n`;
  writeFileSync(file, [...texts, epsg].join("\n"));
}

/**
 * The entry points share their chunks, so that a program has one InputError and one set of threads. The command has its
 * own. All chunks lie in lib/ beside the worker files, which is where the lanes look for them.
 */
export async function bundleAll(dist) {
  const entryPoints = ["cli", "core", "heuristics", "milp"].map((name) => [`${name}/index`, compiled(name, "index")]);
  await bundle(Object.fromEntries(entryPoints), dist, Object.keys(dependencies), {
    format: "esm",
    chunkFileNames: "lib/[name]-[hash].mjs",
  });
  const lib = join(dist, "lib");
  const programs = {
    "code-cache": compiled("cli", "code-cache"),
    command: compiled("cli", "main"),
    "search-worker": compiled("heuristics", "coordination/search-worker"),
    "exact-worker": compiled("milp", "threads/exact-worker"),
  };
  const modules = [];
  for (const [name, file] of Object.entries(programs)) {
    const output = { ...PROGRAM, chunkFileNames: `${name}-[name]-[hash].js` };
    modules.push(...(await bundle({ [name]: file }, lib, NEVER_INLINED, output)));
  }
  writeFileSync(join(lib, "package.json"), JSON.stringify({ type: "commonjs" }));
  for (const file of ["sql-wasm.cjs", "sql-wasm.wasm"]) {
    copyFileSync(join(root, "packages/import/dist/common", file), join(lib, file));
  }
  writeLicences(join(dist, "LICENSES.md"), [...modules, join(root, "node_modules/sql.js")]);
}

// Uses the library as a long-running server would, and prints what it saw. Run with --expose-gc and a task's name.
import { Session } from "node:inspector";
import { setImmediate, setTimeout } from "node:timers/promises";

const threads = { started: 0, alive: 0 };
process.on("worker", (worker) => {
  threads.started++;
  threads.alive++;
  worker.on("exit", () => threads.alive--);
});

const windrow = await import("windrow");
const fleet = { harvester: 2, transfer: 3, transport: 5 };
const draw = (fields, seed) => windrow.generatePaperInstance({ fields, fleet, seed });

/** The installed packages from which any script has been loaded. */
function loadedPackages() {
  const names = new Set();
  const session = new Session();
  session.connect();
  session.on("Debugger.scriptParsed", ({ params }) => names.add(/.*node_modules\/([^/]+)/.exec(params.url)?.[1]));
  session.post("Debugger.enable");
  session.disconnect();
  return [...names].filter(Boolean).sort();
}

async function usage() {
  for (let round = 0; round < 3; round++) {
    globalThis.gc();
    await setTimeout(20);
  }
  const { heapUsed, arrayBuffers, rss } = process.memoryUsage();
  return { heapUsed, arrayBuffers, rss, threads: threads.alive };
}

const tasks = {
  async importOnly() {
    await Promise.all(["core", "heuristics", "milp"].map((entry) => import(`windrow/${entry}`)));
    await setImmediate();
    return { packages: loadedPackages(), threads: threads.started };
  },

  async manySolves() {
    // One signal for all, as a server has for its shutdown: listeners that are left on it would pile up.
    const { signal } = new AbortController();
    const usages = [];
    for (let seed = 1; seed <= 1000; seed++) {
      const engine = seed % 2 === 0 ? "alns" : "hybrid";
      await windrow.solve(draw(3, seed), { engine, iterations: 10, workers: 2, signal, onProgress() {} });
      if (seed === 200 || seed === 1000) usages.push(await usage());
    }
    return usages;
  },
};

console.log(JSON.stringify(await tasks[process.argv[2]]()));

// A peer's own process. It answers one task after another, so that compiled WebAssembly stays warm.
import { compileProblem } from "@windrow/core/internal";
import { solveWithCpSat } from "./cp-sat.js";
import type { PeerMessage, PeerTask } from "./protocol.js";
import { solveWithRouting } from "./routing.js";

const peer = process.argv[2] === "routing" ? solveWithRouting : solveWithCpSat;

function send(message: PeerMessage): void {
  process.send?.(message);
}

process.on("message", async ({ instance, ...limits }: PeerTask) => {
  const problem = compileProblem(instance);
  const startedAt = performance.now();
  const verdict = await peer(problem, limits, (schedule, seconds) => send({ kind: "schedule", schedule, seconds }));
  send({ kind: "done", verdict, seconds: (performance.now() - startedAt) / 1000 });
});
process.on("disconnect", () => process.exit());

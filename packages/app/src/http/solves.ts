import { say } from "@windrow/core/internal";
import { SERVER_LIMITS } from "../common/limits.js";
import { Refusal } from "../common/refusal.js";

/** The searches of one server. They share the cores, so more at once would only make each plan worse. */
export class Solves {
  private readonly running: Set<AbortController> = new Set();

  /** Throws at once if too many are running. The signal for `work` follows `given`, and ends at the server's time limit. */
  run<Result>(given: AbortSignal, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    if (this.running.size >= SERVER_LIMITS.solvesAtOnce) {
      throw new Refusal(429, say`${this.running.size} searches are running already. Try again when one has ended.`);
    }
    const controller = new AbortController();
    const stop = (): void => controller.abort();
    const timer = setTimeout(stop, 1000 * SERVER_LIMITS.seconds);
    if (given.aborted) stop();
    given.addEventListener("abort", stop);
    this.running.add(controller);
    return Promise.resolve(controller.signal)
      .then(work)
      .finally(() => {
        clearTimeout(timer);
        given.removeEventListener("abort", stop);
        this.running.delete(controller);
      });
  }

  stopAll(): void {
    for (const controller of this.running) controller.abort();
  }
}

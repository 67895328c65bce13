import { EXIT } from "./exit-codes.js";
import { note } from "./streams.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** npm and npx pass on a Ctrl-C that the terminal has sent already, so one key press can arrive twice. */
const ECHO_MS = 1000;

/**
 * From now on Ctrl-C and SIGTERM abort the returned signal instead of ending the process, so that the command can
 * save what it has. Call it when the input is read: until then there is nothing to lose.
 */
export function catchInterrupts(message: string = "Stopping with the best plan so far."): AbortSignal {
  const controller = new AbortController();
  let firstAt = Infinity;
  const onSignal = (signal: NodeJS.Signals): void => {
    if (signal === "SIGINT" && performance.now() - firstAt > ECHO_MS) process.exit(EXIT.interrupted);
    if (controller.signal.aborted) return;
    firstAt = performance.now();
    note(message);
    controller.abort();
  };
  for (const signal of SIGNALS) process.on(signal, onSignal);
  return controller.signal;
}

import { once } from "node:events";
import { existsSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { printable } from "@windrow/core/internal";
import type { Command } from "commander";
import { examples, wholeNumber } from "../flags/common.js";
import { catchInterrupts } from "../terminal/interrupt.js";
import { note, print } from "../terminal/streams.js";

interface AppFlags {
  readonly port: number;
  readonly open: boolean;
}

const DEFAULT_FOLDER = "season";

async function openBrowser(url: string): Promise<void> {
  try {
    const { default: open } = await import("open");
    (await open(url)).on("error", () => {});
  } catch {
    // The address is printed, and the line after it says what to do with it.
  }
}

async function runApp(folder: string | undefined, { port, open }: AppFlags): Promise<void> {
  // The list of commands loads this file too, and needs no server.
  const { SEASON_FILE, startApp } = await import("@windrow/app");
  const app = await startApp({
    folder: folder ?? (existsSync(SEASON_FILE) ? "." : DEFAULT_FOLDER),
    port,
    // The package that users install has this code in dist/lib/.
    packageFolder: fileURLToPath(new URL("../..", import.meta.url)),
  });
  const stopped = once(catchInterrupts("Stopping. All that was accepted is in the folder."), "abort");
  await print(`${app.url}\n`);
  note(`Open this address in a browser. The season is kept in ${printable(app.folder)}. Ctrl-C ends the app.`);
  if (open) void openBrowser(app.url);
  await stopped;
  await app.close();
}

export function registerApp(program: Command): void {
  program
    .command("app")
    .summary("plan and run a season in the browser, or serve the HTTP API")
    .description(
      "Starts the dispatcher's app and the HTTP API on 127.0.0.1, and opens the browser. " +
        "The first line on standard output is the address, with the token that the API takes as a bearer.",
    )
    .argument("[folder]", `where the season is kept (default: ${DEFAULT_FOLDER}, or this folder if it holds one)`)
    .option("--port <number>", "the port; 0 picks a free one", wholeNumber(0, 65_535), 0)
    .option("--no-open", "do not open the browser")
    .addHelpText(
      "after",
      examples(
        ["Keep this year's maize in a folder of its own", "windrow app maize-2026"],
        ["Serve the API for a program", "windrow app --port 8080 --no-open"],
      ),
    )
    .action(runApp);
}

import { type Command, Option } from "commander";
import { DEFAULT_LANGUAGE, LANGUAGES } from "../report/options.js";

/** Adds `--lang` and `--vehicle`. The parsed flags are the `ReportOptions` that `renderPlan` takes. */
export function addReportFlags(command: Command): Command {
  return command
    .addOption(
      new Option("--lang <language>", "the language of the report and the exports")
        .choices(LANGUAGES)
        .default(DEFAULT_LANGUAGE),
    )
    .option("--vehicle <id>", "export one vehicle's work only (.ics, .csv, .xlsx, .geojson)");
}

// The flags of every command that takes a field file.

import type { DateOrder } from "@windrow/core/calendar";
import type { ReadOptions } from "@windrow/import/input";
import { AREA_UNITS, MASS_UNITS, YIELD_UNITS } from "@windrow/import/input";
import type { Farm } from "@windrow/import/internal";
import { Option } from "commander";
import { collect, fleetCounts, seconds } from "./common.js";

/** As commander hands them over. */
export interface ImportFlags extends Omit<ReadOptions, "columns" | "skip" | "dryMatter"> {
  readonly skip?: readonly string[];
  readonly dryMatter?: string;
  readonly column?: readonly string[];
  readonly farm?: string;
  readonly fleet?: Farm["fleet"];
  readonly depot?: string;
  readonly silo?: readonly string[];
  readonly yield?: string;
  readonly throughput?: string;
  readonly maxDistance?: string;
  readonly start?: string;
  readonly timeZone?: string;
  readonly hours?: string;
  readonly daysOff?: string;
  readonly osrm?: string;
  readonly osrmProfile?: string;
  readonly osrmTimeout?: number;
  readonly osrmCache?: string;
  readonly matrix?: string;
  readonly quiet?: boolean;
}

export function importOptions(): Option[] {
  const groups = {
    "Farm (for a field file; flags override the farm file):": [
      new Option("--farm <file>", "depot, silos, fleet, rates and hours, in YAML or JSON"),
      new Option("--fleet <h,x,t>", "harvesters, transfer and transport vehicles; 2,0,7 loads directly").argParser(
        fleetCounts,
      ),
      new Option("--depot <lat,lon>", "where the fleet starts and ends; a map's link will do"),
      new Option("--silo <lat,lon>", "a silo; in full NAME=LAT,LON,INTAKE with t/h; repeatable").argParser(collect),
      new Option("--yield <t/ha>", "for fields that give none"),
      new Option("--throughput <t/h>", "of one harvester"),
      new Option("--start <date>", "the first day of work; gives clock times"),
      new Option("--time-zone <zone>", "such as Europe/Berlin (default: this computer's)"),
      new Option("--hours <from-to>", "daily working hours, such as 07:00-21:00"),
      new Option("--days-off <days>", "such as sunday,2026-10-03, or none"),
    ],
    "Reading a field file:": [
      new Option("--where <column=value>", "take only these fields; != leaves them out; repeatable").argParser(collect),
      new Option("--layer <name>", "a layer, sheet or file to read, or all; repeatable").argParser(collect),
      new Option("--skip <rows>", "leave out a workbook's hidden or struck rows, or hidden,struck").argParser(collect),
      new Option("--crs <EPSG:n>", "the file's coordinate system"),
      new Option("--column <role=heading>", "name a column, such as area=Size; repeatable").argParser(collect),
      new Option("--area-unit <unit>", "of the area column").choices(AREA_UNITS),
      new Option("--yield-unit <unit>", "of the yield column").choices(YIELD_UNITS),
      new Option("--mass-unit <unit>", "of the column with each field's whole crop").choices(MASS_UNITS),
      new Option("--dry-matter <percent>", "for dry yields whose fields give none"),
      new Option("--decimal <mark>", "settles 1.250 and 1,250").choices(["point", "comma"]),
      new Option("--date-order <order>", "settles 01/10/2026").choices(["dmy", "mdy"] satisfies DateOrder[]),
      new Option("--encoding <name>", "of text that is not Unicode (default: windows-1252)"),
      new Option("--max-distance <km>", "allow places this far from the depot"),
    ],
    "Road times (straight lines by default):": [
      new Option("--osrm <url>", "ask your own OSRM server"),
      new Option("--osrm-profile <name>", "for a gateway to several servers; a plain server ignores it"),
      new Option("--osrm-timeout <seconds>", "for each request").argParser(seconds),
      new Option("--osrm-cache <folder>", "where answers are kept, or off"),
      new Option("--matrix <file>", "minutes between the places, as CSV"),
    ],
  };
  return Object.entries(groups).flatMap(([heading, options]) => options.map((option) => option.helpGroup(heading)));
}

/** The names of the import flags that are among `flags`, such as `--depot`. */
export function givenFlags(flags: object): string[] {
  const values = new Map(Object.entries(flags));
  return importOptions().flatMap((option) =>
    values.get(option.attributeName()) === undefined ? [] : `--${option.name()}`,
  );
}

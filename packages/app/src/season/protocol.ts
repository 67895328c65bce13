// What the server tells the page. Unlike the API, this may change with any release. Times are in words, or else
// working minutes of the plan; a `Wall` time is local to the season, such as 2026-09-26T10:30.
import type { FleetVehicle, VehicleType } from "@windrow/core";
import type { Farm, FieldRecord, NewFieldsResult } from "@windrow/import";
import type { RateKey, Survey } from "@windrow/import/internal";
import type { Events } from "@windrow/planner";
import type { ChoiceName } from "@windrow/planner/internal";
import type { ChartPanels, MapPanel, SummaryPanels, Words } from "@windrow/report/panels";
import type { Problem } from "../common/problems.js";
import type { Reading, Tiles, VersionRecord } from "../folder/layout.js";

export type { SentFile } from "../common/files.js";
export type { Language } from "../messages/language.js";
export type { ChoiceName, Events, Farm, MapPanel, Problem, RateKey, Reading, Survey, Tiles, VehicleType };

export type Wall = string;

/** Those of the report's words that JSON can carry. */
export type ReportWords = { [Key in keyof Words as Words[Key] extends CallableFunction ? never : Key]: Words[Key] };

export interface Season {
  readonly folder: string;
  /** Each change names the revision that it was made on. */
  readonly revision: string;
  readonly files: readonly string[];
  readonly reading: Reading;
  readonly tiles?: Tiles;
  readonly farm: Farm;
  readonly hasFarm: boolean;
  /** The latest first. */
  readonly versions: readonly (Partial<VersionRecord> & { readonly number: number; readonly isDamaged: boolean })[];
  readonly current?: number;
  /** A search is running, or its plan waits to be accepted. */
  readonly hasSearch: boolean;
  /** What is wrong with the folder's files, and what is used instead. */
  readonly damages: readonly string[];
  readonly words: ReportWords;
  /** What holds where the farm gives nothing. */
  readonly hours: { readonly from: string; readonly to: string };
  readonly rates: Readonly<Record<RateKey, { readonly value: number; readonly unit: string }>>;
  readonly units: Readonly<Record<"areaUnit" | "yieldUnit" | "massUnit", readonly string[]>>;
}

export interface FieldRow
  extends Pick<FieldRecord, "id" | "name" | "customer" | "areaHa" | "tonnes" | "silo" | "earliest" | "due"> {
  /** These do not come from the user's files or forms. */
  readonly assumed: readonly ("tonnes" | "silo")[];
}

export interface Remarks {
  readonly survey?: Survey;
  readonly problems: readonly Problem[];
  readonly notes: readonly string[];
  readonly warnings: readonly string[];
}

export interface FieldsView extends Remarks {
  readonly fields: readonly FieldRow[];
  readonly map?: MapPanel;
  readonly isReady: boolean;
}

export interface NewFieldsView extends Remarks {
  readonly events?: NewFieldsResult["events"];
}

export interface PlanView extends SummaryPanels, ChartPanels {
  readonly number: number;
  readonly facts: string;
  /** Lost ones too, whose drivers need their calendars put right. */
  readonly vehicles: readonly (Named & { readonly type: VehicleType; readonly isLost: boolean })[];
  readonly warnings: readonly string[];
}

export interface SearchView extends Partial<SummaryPanels> {
  readonly id: string;
  readonly isRunning: boolean;
  readonly seconds: number;
  readonly timeLimit: number;
  /** The fields, the farm or the present version have changed since it began. */
  readonly isOutdated: boolean;
}

export type Named = Pick<FleetVehicle, "id"> & { readonly name: string };

export interface StopView {
  readonly field: Named;
  readonly customer?: string;
  readonly phone?: string;
  readonly when: string;
  readonly crew: string;
  readonly isNewCrew: boolean;
}

export interface Whereabouts {
  readonly vehicle: Named;
  readonly state: "harvesting" | "driving" | "waiting" | "ready" | "away" | "returning" | "idle";
  /** While it is out after a breakdown, is yet to come, or is ending the drive that a change found it on. */
  readonly availableFrom?: string;
  /** For long enough that it might be back sooner. */
  readonly isOut: boolean;
  /** The field that it works, or else the one that it is bound for. */
  readonly stop?: StopView;
  /** Of the whole field, while it is harvesting. */
  readonly shareDone?: number;
  readonly next: readonly StopView[];
}

/** What it means that a crew is so many minutes behind. */
export interface Delay {
  readonly minutes: number;
  readonly field: Named;
  /** The share of the field that is left, if the crew is at work on it. */
  readonly left?: number;
  /** When its harvester can go on, if it has not begun. */
  readonly heldUntil?: Wall;
}

/** A customer, or a field that has none. `key` names it in events. */
export interface JobView {
  readonly key: string;
  readonly name: string;
}

/** Fields of one job that a harvester works in a row. */
export interface Block extends JobView {
  readonly from: number;
  readonly to: number;
  readonly when: string;
  /** The ids of those that are not begun. */
  readonly fields: readonly string[];
  readonly isLate: boolean;
}

export interface CrewView extends Whereabouts {
  readonly delays: readonly Delay[];
  readonly blocks: readonly Block[];
}

export interface TodayView {
  readonly version: number;
  readonly at: Wall;
  /** The working minute of `at`, when that is worked, and when that day's work ends. */
  readonly minute: number;
  readonly worksFrom: Wall;
  readonly closes: Wall;
  /** Why `at` is not the time that was asked for, or the clock's. */
  readonly shifted?: "seasonOver" | "lastChange";
  readonly finish: string;
  readonly lateness: number;
  readonly hasTeams: boolean;
  readonly crews: readonly CrewView[];
  readonly others: readonly Whereabouts[];
  readonly jobs: readonly JobView[];
  readonly silos: readonly Named[];
  readonly standstills: readonly string[];
}

export interface ChoiceView extends SummaryPanels {
  readonly finish: string;
  /** In working minutes, against the present plan. */
  readonly delay: number;
  readonly lateness: number;
  readonly touched: { readonly drivers: number; readonly customers: number; readonly fields: number };
  readonly warnings: readonly string[];
}

export interface ChangeView {
  readonly id: string;
  readonly choices: Readonly<Record<ChoiceName, ChoiceView>>;
}

export interface FleetRow {
  readonly count: number;
  readonly finish: string;
  readonly lateness: number;
  /** Against the row before: the minutes saved, the most that could be, and the lateness taken off. */
  readonly step?: { readonly gain: number; readonly mostGain: number; readonly latenessGain: number };
}

export interface FleetView {
  readonly rows: readonly FleetRow[];
  /** A vehicle of the size that was added. */
  readonly like?: string;
}

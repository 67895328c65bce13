import type { AreaUnit, MassUnit, Role, YieldUnit } from "./vocabulary.js";

/** The path of a file or folder, or a file in memory. The name's ending helps to tell the format. */
export type FileInput = string | { readonly name: string; readonly bytes: Uint8Array };

export const ROW_MARKS = ["hidden", "struck"] as const;
export type RowMark = (typeof ROW_MARKS)[number];

/** What settles a file that could be read in several ways. Each option is the flag of the same name. */
export interface ReadOptions {
  /** The layers, sheets, files or folders to read, or `all`. If left out, all that hold fields are, unless they overlap. */
  readonly layer?: string | readonly string[];
  /** A workbook's rows of these kinds are left out. */
  readonly skip?: readonly RowMark[];
  /** Such as `crop=maize` or `customer!=Oak Farm`. */
  readonly where?: readonly string[];
  /** The coordinate system: such as `EPSG:25832`, WKT or a PROJ string. */
  readonly crs?: string;
  /** The heading for each kind of column; an empty one leaves the column unread. */
  readonly columns?: Readonly<Partial<Record<Role, string>>>;
  readonly areaUnit?: AreaUnit;
  readonly yieldUnit?: YieldUnit;
  /** Of the column with each field's whole crop. */
  readonly massUnit?: MassUnit;
  /** In percent, for amounts of dry matter whose fields give none. */
  readonly dryMatter?: number;
  readonly decimal?: "point" | "comma";
  // Spelled out, since importing the calendar's type would make users need luxon's types.
  readonly dateOrder?: "dmy" | "mdy";
  /** For text that is neither UTF-8 nor UTF-16; `windows-1252` if left out. */
  readonly encoding?: string;
}

/** Nothing is dropped or guessed without a line here. */
export interface Remarks {
  /** What was understood and assumed. */
  readonly notes: string[];
  /** What the user should look at. */
  readonly warnings: string[];
}

export const LANGUAGES = ["en", "de"] as const;
export type Language = (typeof LANGUAGES)[number];
export const DEFAULT_LANGUAGE: Language = "en";

export interface ReportOptions {
  /** `en` if left out. In a CSV file it also picks the separator and the decimal mark that Excel expects. */
  readonly lang?: Language;
  /** The id of the one vehicle whose work an export or the page holds; all if left out. It may be one that is lost. */
  readonly vehicle?: string;
}

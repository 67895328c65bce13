/** The largest input that Windrow takes. The table of travel times grows with the square of the fields. */
export const LIMITS = {
  fields: 5_000,
  vehicles: 500,
  workers: 256,
  /** Any time, demand, need or planar coordinate. Sums of such numbers stay exact enough for the checker. */
  magnitude: 1e12,
} as const;

/** What proofs and the checker allow, as a share of the time that the work spans. */
export const TOLERANCE = 1e-6;

export const FORMAT_VERSION = 1;

/** The longest piece of a field that drivers' sheets do not give a day of its own. */
export const OVERTIME_MINUTES = 30;

import type { ReadOptions } from "../../common/options.js";
import type { Unit } from "./units.js";

/** What a heading says of the cells below it, if its column has a certain role. */
export interface Meaning {
  readonly unknown: readonly string[];
  readonly unit?: Unit;
  /** It has a unit of mass, and no name that is known. */
  readonly isUnitOnly?: boolean;
  /** For times and coordinates: into minutes or metres. */
  readonly factor?: number;
  readonly hemisphere?: string;
  readonly isLonFirst?: boolean;
  readonly dateOrder?: ReadOptions["dateOrder"];
  /** Such as `18:00`, for the dates that have none. */
  readonly time?: string;
  /** A wished date may be the first day or the last. */
  readonly isWish?: boolean;
}

export interface Match extends Meaning {
  /** The lower, the better. */
  readonly rank: number;
  /** Whether the heading is one of the role's own, apart from a unit and from what it has in brackets. */
  readonly isExact: boolean;
}

/** Added to the rank of a heading with more words than its name, so that it goes after all that have none. */
export const QUALIFIED = 1000;

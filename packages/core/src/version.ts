import type { Instance } from "./schema/instance.js";

/** Which plan of a harvest the instance is for: the first is 1, and each replanning adds one. */
export function versionOf({ history }: Instance): number {
  return history ? (history.version ?? 2) : 1;
}

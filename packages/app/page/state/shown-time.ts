import { signal } from "@preact/signals";
import type { Wall } from "./protocol.js";

/** The time that Today shows; undefined while it follows the clock. */
export const shownTime = signal<Wall | undefined>(undefined);

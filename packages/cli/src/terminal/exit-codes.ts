export const EXIT = {
  done: 0,
  violations: 1,
  badInput: 2,
  fault: 70,
  /** Stopped by a signal with work left undone. A search that is stopped has a plan, and is done. */
  interrupted: 130,
} as const;

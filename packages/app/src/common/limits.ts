import { availableParallelism } from "node:os";

/** What one server takes on. */
export const SERVER_LIMITS = {
  bodyMegabytes: 64,
  /** For one request, however many searches it makes. */
  seconds: 600,
  solvesAtOnce: 4,
  /** Threads stay in the pool once they are started. */
  workers: Math.max(8, availableParallelism()),
  files: 2000,
} as const;

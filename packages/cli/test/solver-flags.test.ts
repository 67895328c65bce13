import { afterEach, expect, test, vi } from "vitest";
import { remainingSettings } from "../src/commands/solver-flags.js";

afterEach(() => vi.restoreAllMocks());

test.each([
  { spent: 1, timeLimit: undefined, left: 9 },
  { spent: 30, timeLimit: undefined, left: 5 },
  { spent: 1, timeLimit: 4, left: 3 },
  { spent: 30, timeLimit: 4, left: 0 },
])("after $spent s of reading, a limit of $timeLimit leaves the search $left s", ({ spent, timeLimit, left }) => {
  vi.spyOn(process, "uptime").mockReturnValue(spent);
  expect(remainingSettings({ timeLimit, quiet: true }).timeLimit).toBe(left);
});

import { expect, it } from "vitest";
import { Budget } from "../src/coordination/budget.js";
import { isCompiled, iterationsPerSecond, noteSpeed } from "../src/coordination/speed.js";

it("expects of a timed budget what was measured, once the search is compiled", () => {
  const guess = iterationsPerSecond();
  noteSpeed("teams", 300, 0.6, true);
  noteSpeed("teams", 30_000, 1, true);
  expect([isCompiled("teams"), isCompiled("crews"), iterationsPerSecond()]).toEqual([true, false, guess]);

  noteSpeed("teams", 3000, 0.1, true);
  expect(iterationsPerSecond()).toBeCloseTo(20_000);
  expect(new Budget(1000, Infinity).expectedIterations(2) / 40e6).toBeCloseTo(1, 2);
  expect(new Budget(1000, 5000).expectedIterations(2)).toBe(5000);

  // One short epoch moves it only a little.
  noteSpeed("teams", 18_000, 0.06, false);
  expect(iterationsPerSecond()).toBeCloseTo(38_000);
});

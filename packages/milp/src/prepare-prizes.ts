// The steps of a run that give the tree its strong bound.
import type { Problem, Run } from "@windrow/core/internal";
import type { PrizeTables } from "./bnb/prize-bound.js";
import { createPrizeTable, rowCountOf } from "./bnb/prize-table.js";
import { leastPay, type Pricing, routeDataOf } from "./routes/route-data.js";
import { inThreads } from "./threads/dispatch.js";
import type { Task } from "./threads/tasks.js";

/** More points round the prizes less. A type's table is kept to so many entries, of two bytes each. */
const TABLE = { pointsPerField: 20, mostEntries: 2 ** 25, entriesPerSecond: 2e7 } as const;
/** Of the time for the proof. */
const PRIZES_SHARE = 0.2;

function pointsFor(fieldCount: number): number {
  return Math.min(TABLE.pointsPerField * fieldCount, TABLE.mostEntries / rowCountOf(fieldCount));
}

/** About how long it takes to fill them. */
export function secondsForTables({ fieldCount }: Problem): number {
  return (rowCountOf(fieldCount) * pointsFor(fieldCount)) / TABLE.entriesPerSecond;
}

/** Tables for these prizes, and the tasks that fill them. */
export function emptyTables(problem: Problem, { prizes, mostPoints }: Pricing, limit: number): [PrizeTables, Task[]] {
  const tables = mostPoints.map((most) => createPrizeTable(problem.fieldCount, most, limit));
  return [
    { limit, pay: leastPay(routeDataOf(problem), prizes), tables, units: prizes.map(({ unit }) => unit) },
    tables.map((table, type) => ({ method: "table", type, points: prizes[type].points, table })),
  ];
}

/** Undefined if the time runs out first. */
export async function preparePrizes(run: Run, seconds: number): Promise<PrizeTables | undefined> {
  const { problem } = run;
  const deadline = run.elapsed + seconds;
  const limit = run.shortest.makespan;
  const points = pointsFor(problem.fieldCount);
  const found: Pricing[] = [];
  const task: Task = { method: "prizes", limit, points, seconds: PRIZES_SHARE * seconds };
  await inThreads(run, [task], { seconds, onPricing: (pricing) => found.push(pricing) });
  if (found.length === 0) return undefined;
  const [tables, tasks] = emptyTables(problem, found[0], limit);
  const { workers } = run.settings;
  for (let first = 0; first < tasks.length; first += workers) {
    const limits = { seconds: deadline - run.elapsed };
    if ((await inThreads(run, tasks.slice(first, first + workers), limits)) === undefined) return undefined;
  }
  return tables;
}

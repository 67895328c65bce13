import { DEPOT, type Problem, type Schedule, TYPE_COUNT } from "@windrow/core/kernel";
import type { Frame } from "./frame.js";
import type { Layout } from "./layout.js";
import type { Stock } from "./stock.js";

/** Takes for each type the option that is home first, and traces it back to name the vehicles of each crew. */
export function scheduleAtLeaf(
  problem: Problem,
  { fieldCount, sourceCount, starts }: Layout,
  { counts, parent }: Stock,
  frames: readonly Frame[],
  freeAt: Float64Array,
): Schedule {
  const schedule = frames.slice(0, fieldCount).map(({ field }) => ({ field, vehicles: [] as number[] }));
  const homeAt = (entry: number): number =>
    Math.max(
      ...schedule
        .filter(({ field }) => counts[entry * sourceCount + field] > 0)
        .map(({ field }) => freeAt[field] + problem.travel[(field + 1) * problem.placeCount + DEPOT]),
    );
  const leaf = frames[fieldCount];
  for (let type = 0; type < TYPE_COUNT; type++) {
    const options = leaf.options[type].slice(0, leaf.optionCount[type]);
    const entries = [options.reduce((best, entry) => (homeAt(entry) < homeAt(best) ? entry : best))];
    while (entries.length <= fieldCount) entries.unshift(parent[entries[0]]);
    const waiting = [...schedule.map((): number[] => []), ...starts.map(({ vehicles }) => [...vehicles[type]])];
    for (const [depth, { field, vehicles }] of schedule.entries()) {
      const crew = waiting.flatMap((group, source) => {
        const staying = counts[entries[depth + 1] * sourceCount + source];
        return source === field ? [] : group.splice(0, group.length - staying);
      });
      waiting[field] = crew;
      vehicles.push(...crew);
    }
  }
  return schedule;
}

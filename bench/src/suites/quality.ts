import { convergencePlot, convergenceTable } from "../report/convergence.js";
import { detailTable, duelTable, gapsWithin, missedOptima, summaryTable, troubles } from "../report/quality-tables.js";
import { choices, entrantsOf, type Suite } from "./suite.js";

export const quality: Suite = {
  purpose: "makespan against time, references and peers",
  defaults: {
    set: ["season", "routing"],
    strategy: ["flexible"],
    solvers: choices("hybrid", "cp-sat", "routing", "rule-of-thumb"),
    timeLimit: 4,
    seeds: 2,
  },
  async measure(run, set, strategy, settings) {
    const results = await run.compare("quality", set, strategy, entrantsOf(settings), settings.seeds);
    if (results.length === 0) return [];
    const gapOf = gapsWithin(results);
    const title = `Convergence: ${set.name}, ${strategy}`;
    const hasReferences = results.every(({ reference }) => reference !== undefined);
    return [
      `Gaps are to the reference${hasReferences ? "" : " or, where there is none, to the best plan of this run"}.`,
      summaryTable(results, gapOf),
      detailTable(results, gapOf),
      duelTable(results),
      "In the next table and the plot, a solver that has no better plan yet counts with the rule of thumb's.",
      convergenceTable(results, gapOf),
      `![Convergence](${run.saveFigure(title, convergencePlot(title, results, gapOf))})`,
      missedOptima(results, gapOf),
      troubles(results),
    ];
  },
};

// Our versions of the paper's figures 3 to 5, each as a chart and as a table of its values.
import type { VehicleType } from "@windrow/core";
import { TYPE_NOUN, VEHICLE_TYPES } from "@windrow/core/internal";
import { type BarChart, barChart } from "../report/bar-chart.js";
import { decimal, table } from "../report/markdown.js";
import { excess } from "../result.js";
import { groupBy, mean, standardError } from "../statistics.js";
import type { Observation } from "./observation.js";

export interface Figure {
  readonly name: string;
  readonly title: string;
  readonly svg: string;
  readonly values: string;
}

interface Design {
  readonly name: string;
  readonly title: string;
  readonly yTitle: string;
  /** The types whose numbers tell the categories apart. */
  readonly types: readonly VehicleType[];
  readonly measure: (observation: Observation) => number;
}

const DESIGNS: readonly Design[] = [
  ...(["transfer", "transport"] as const).map(
    (type, index): Design => ({
      name: `study-figure-${index + 3}`,
      title: `Figure ${index + 3}. Makespan of flexible crews, by harvesters and ${TYPE_NOUN[type]}s`,
      yTitle: "Mean makespan",
      types: ["harvester", type],
      measure: ({ makespans }) => makespans.flexible,
    }),
  ),
  {
    name: "study-figure-5",
    title: "Figure 5. Change in makespan from the paper's groups to flexible crews",
    yTitle: "Mean change (%)",
    types: VEHICLE_TYPES,
    measure: ({ makespans }) => 100 * excess(makespans.flexible, makespans.group),
  },
];

function chartOf({ title, yTitle, types, measure }: Design, observations: readonly Observation[]): BarChart {
  const categoryOf = ({ fleet }: Observation): string => types.map((type) => fleet[type]).join("-");
  const categories = [...new Set(observations.map(categoryOf))].sort();
  const series = groupBy(observations, ({ fields }) => fields).map(([fields, ofSize]) => ({
    label: `${fields} fields`,
    bars: categories.map((category) => {
      const values = ofSize.filter((observation) => categoryOf(observation) === category).map(measure);
      return values.length > 0 ? { value: mean(values), error: standardError(values) } : undefined;
    }),
  }));
  const xTitle = `Fleet: ${types.map((type) => `${TYPE_NOUN[type]}s`).join(" - ")}`;
  return { title, xTitle, yTitle, categories, series };
}

function valuesOf({ categories, series }: BarChart): string {
  const rows = categories.map((name, index) => [name, ...series.map(({ bars }) => decimal(bars[index]?.value, 2))]);
  return table(["Fleet", ...series.map(({ label }) => label)], rows);
}

export function figuresOf(observations: readonly Observation[]): Figure[] {
  return DESIGNS.map((design) => {
    const chart = chartOf(design, observations);
    return { name: design.name, title: design.title, svg: barChart(chart), values: valuesOf(chart) };
  });
}

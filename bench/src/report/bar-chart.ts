import { colourOf, element, figure, line, PLOT, roundTicks, scaleOf, text } from "./svg.js";

export interface Bar {
  readonly value: number;
  /** Drawn as a whisker to both sides. NaN if unknown. */
  readonly error: number;
}

export interface BarChart {
  readonly title: string;
  readonly xTitle: string;
  readonly yTitle: string;
  readonly categories: readonly string[];
  /** Each has a bar, or none, for every category. */
  readonly series: readonly { readonly label: string; readonly bars: readonly (Bar | undefined)[] }[];
}

export function barChart({ title, xTitle, yTitle, categories, series }: BarChart): string {
  const ends = series.flatMap(({ bars }) =>
    bars.flatMap((bar) => (bar ? [bar.value - (bar.error || 0), bar.value + (bar.error || 0)] : [])),
  );
  // A whisker that ends on zero must not add a step to the axis through rounding.
  const axis = { title: yTitle, ticks: roundTicks(ends.map((end) => Number(end.toFixed(6)))) };
  const y = scaleOf(axis, PLOT.bottom, PLOT.top);
  const slot = (PLOT.right - PLOT.left) / categories.length;
  const width = (0.78 * slot) / series.length;
  const marks = series.flatMap(({ bars }, position) =>
    bars.flatMap((bar, category) => {
      if (!bar) return [];
      const { value, error } = bar;
      const x = PLOT.left + (category + 0.11) * slot + position * width;
      const box = { x, y: Math.min(y(0), y(value)), width: width - 1, height: Math.abs(y(value) - y(0)) };
      const middle = x + box.width / 2;
      const whisker = error > 0 ? [line(middle, y(value - error), middle, y(value + error), "#222")] : [];
      return [element("rect", { ...box, fill: colourOf(position) }), ...whisker];
    }),
  );
  const names = categories.map((name, category) => text(PLOT.left + (category + 0.5) * slot, PLOT.bottom + 20, name));
  const labels = series.map(({ label }) => label);
  return figure(title, labels, xTitle, axis, [...marks, ...names]);
}

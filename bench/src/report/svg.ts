// The frame that every figure shares: a title, a legend, a value axis with its grid, and room for the marks.
const WIDTH = 880;
const HEIGHT = 400;
export const PLOT = { left: 70, right: WIDTH - 24, top: 72, bottom: HEIGHT - 72 };

/** Okabe and Ito's colours, which people with any kind of colour vision can tell apart. */
const COLOURS = ["#0072b2", "#e69f00", "#009e73", "#cc79a7", "#d55e00", "#56b4e9", "#555555"];

export interface Axis {
  readonly title: string;
  /** The first and the last are the ends of the axis. */
  readonly ticks: readonly number[];
  readonly warp?: (value: number) => number;
}

export function colourOf(series: number): string {
  return COLOURS[series % COLOURS.length];
}

function escaped(content: string): string {
  return content.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`).replace(/\p{Cc}/gu, " ");
}

export function element(name: string, attributes: Readonly<Record<string, string | number>>, content = ""): string {
  const pairs = Object.entries(attributes).map(
    ([key, value]) => `${key}="${typeof value === "number" ? Number(value.toFixed(1)) : escaped(value)}"`,
  );
  return `<${name} ${pairs.join(" ")}${content ? `>${content}</${name}>` : "/>"}`;
}

export function text(x: number, y: number, content: string, more: Readonly<Record<string, string>> = {}): string {
  return element("text", { x, y, "text-anchor": "middle", ...more }, escaped(content));
}

export function line(x1: number, y1: number, x2: number, y2: number, stroke: string): string {
  return element("line", { x1, y1, x2, y2, stroke });
}

/** Maps the axis to pixels. */
export function scaleOf({ ticks, warp = (value) => value }: Axis, from: number, to: number): (value: number) => number {
  const [first, last] = [warp(ticks[0]), warp(ticks[ticks.length - 1])];
  return (value) => from + ((warp(value) - first) / (last - first)) * (to - from);
}

/** About five round steps from 0 that cover the values. */
export function roundTicks(values: readonly number[]): number[] {
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  if (least === most) return [0, 1];
  const power = 10 ** Math.floor(Math.log10((most - least) / 6));
  const step = power * ([1, 2, 5].find((factor) => (most - least) / (factor * power) <= 6) ?? 10);
  const first = Math.floor(least / step);
  return Array.from({ length: Math.ceil(most / step) - first + 1 }, (_, index) =>
    Number(((first + index) * step).toPrecision(6)),
  );
}

function legend(labels: readonly string[]): string[] {
  let x = PLOT.left;
  return labels.flatMap((label, series) => {
    const swatch = element("rect", { x, y: 42, width: 12, height: 12, fill: colourOf(series) });
    const name = text(x + 17, 52, label, { "text-anchor": "start" });
    x += 36 + 6.5 * label.length;
    return [swatch, name];
  });
}

export function figure(title: string, labels: readonly string[], xTitle: string, y: Axis, marks: string[]): string {
  const heightOf = scaleOf(y, PLOT.bottom, PLOT.top);
  const grid = y.ticks.flatMap((tick) => [
    line(PLOT.left, heightOf(tick), PLOT.right, heightOf(tick), tick === 0 ? "#555" : "#e2e2e2"),
    text(PLOT.left - 8, heightOf(tick) + 4, String(tick), { "text-anchor": "end" }),
  ]);
  const parts = [
    `<title>${escaped(title)}</title>`,
    element("rect", { width: WIDTH, height: HEIGHT, fill: "#fff" }),
    text(PLOT.left, 26, title, { "text-anchor": "start", "font-size": "15", "font-weight": "bold" }),
    ...legend(labels),
    ...grid,
    text(-(PLOT.top + PLOT.bottom) / 2, 20, y.title, { transform: "rotate(-90)" }),
    text((PLOT.left + PLOT.right) / 2, HEIGHT - 14, xTitle),
    ...marks,
  ];
  const look = { "font-family": "Helvetica, Arial, sans-serif", "font-size": 12, fill: "#222" };
  const root = { xmlns: "http://www.w3.org/2000/svg", viewBox: `0 0 ${WIDTH} ${HEIGHT}`, width: WIDTH, role: "img" };
  return `${element("svg", { ...root, ...look }, `\n${parts.join("\n")}\n`)}\n`;
}

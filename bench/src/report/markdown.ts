import { availableParallelism, cpus, totalmem } from "node:os";
import { formatPercent } from "@windrow/cli/internal";
import { plural, printable } from "@windrow/core/internal";
import { largest } from "../statistics.js";

const NONE = "–";

/** Names come from users' files and must stay text. */
export function plain(text: string): string {
  return printable(text).replace(/[\\|<>[\]`*]/g, "\\$&");
}

/** The first `textColumns` stand to the left, and the figures after them to the right. */
export function table(head: readonly string[], rows: readonly (readonly string[])[], textColumns: number = 1): string {
  if (rows.length === 0) return "";
  const cells = [head, ...rows].map((row) => row.map(plain));
  const widths = head.map((_, column) => Math.max(4, ...cells.map((row) => row[column].length)));
  const rule = widths.map((width, column) => "-".repeat(width - 1) + (column < textColumns ? "-" : ":"));
  const pad = (cell: string, column: number): string =>
    column < textColumns ? cell.padEnd(widths[column]) : cell.padStart(widths[column]);
  return [cells[0], rule, ...cells.slice(1)].map((row) => `| ${row.map(pad).join(" | ")} |`).join("\n");
}

export function list(title: string, items: readonly string[]): string {
  return items.length > 0 ? `${title}\n\n${items.map((item) => `- ${plain(item)}`).join("\n")}` : "";
}

export function percent(share: number): string {
  return Number.isFinite(share) ? formatPercent(share) : NONE;
}

export function decimal(value: number | undefined, decimals: number): string {
  if (value === undefined || !Number.isFinite(value)) return NONE;
  return value.toLocaleString("en-US", { minimumFractionDigits: decimals, maximumFractionDigits: decimals });
}

/** Three digits, for times and ratios that span many orders of magnitude. */
export function rounded(value: number): string {
  return Number.isFinite(value) ? value.toLocaleString("en-US", { maximumSignificantDigits: 3 }) : NONE;
}

export function range(values: readonly number[], format: (value: number) => string): string {
  return `${format(Math.min(...values))} to ${format(largest(values))}`;
}

export function describeMachine(): string {
  const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
  return `${cpus()[0]?.model.trim()}, ${plural(availableParallelism(), "core")}, ${memory}, Node ${process.versions.node}`;
}

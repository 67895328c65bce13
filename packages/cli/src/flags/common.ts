// Parsers for the values of flags, and help text, which all commands share.
import type { VehicleType } from "@windrow/core";
import { byType } from "@windrow/core/internal";
import { InvalidArgumentError } from "commander";

export function wholeNumber(least: number, most: number = Number.MAX_SAFE_INTEGER): (text: string) => number {
  const range = most === Number.MAX_SAFE_INTEGER ? `, at least ${least}` : ` from ${least} to ${most}`;
  return (text) => {
    const value = /^[+-]?\d+(e\d+)?$/.test(text.trim()) ? Number(text) : Number.NaN;
    if (value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a whole number${least === Number.MIN_SAFE_INTEGER ? "" : range}.`);
  };
}

export const anyWholeNumber: (text: string) => number = wholeNumber(Number.MIN_SAFE_INTEGER);

export function seconds(text: string): number {
  const value = /^(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/.test(text.trim()) ? Number(text) : Number.NaN;
  if (Number.isFinite(value)) return value;
  throw new InvalidArgumentError("Give a number of seconds, such as 30 or 0.5.");
}

/** For a flag that may be given several times. */
export function collect(value: string, earlier: readonly string[] = []): string[] {
  return [...earlier, value];
}

export function fleetCounts(text: string): Record<VehicleType, number> {
  const counts = /^(\d+),(\d+),(\d+)$/.exec(text.replaceAll(" ", ""));
  if (counts) return byType((_, index) => Number(counts[index + 1]));
  throw new InvalidArgumentError("Give the numbers of harvesters, transfer and transport vehicles, such as 2,4,8.");
}

/** The end of a command's help: `command.addHelpText("after", examples(["What for", "windrow …"]))`. */
export function examples(...list: readonly (readonly [purpose: string, commandLine: string])[]): string {
  return `\nExamples:\n${list.map(([purpose, commandLine]) => `  # ${purpose}\n  ${commandLine}`).join("\n\n")}`;
}

export function once(value: string, earlier: string | undefined): string {
  if (earlier === undefined) return value;
  throw new InvalidArgumentError("Give this flag only once.");
}

/** Decimals that show four digits of the largest value in a column, and at least one decimal. */
export function decimalsFor(largest: number): number {
  if (!(largest > 0)) return 1;
  return Math.min(12, Math.max(1, 3 - Math.floor(Math.log10(largest))));
}

export function formatAmount(value: number): string {
  return value.toFixed(decimalsFor(Math.abs(value)));
}

export function formatPercent(share: number): string {
  const percent = (share * 100).toFixed(2);
  return `${Number(percent) === 0 ? "0.00" : percent}%`;
}

export function formatSeconds(seconds: number): string {
  return `${seconds.toFixed(seconds < 1 ? 2 : 1)} s`;
}

// The figure of an empty list is NaN, which tables show as a dash.
export function mean(values: readonly number[]): number {
  return values.reduce((sum, value) => sum + value, 0) / values.length;
}

export function geometricMean(values: readonly number[]): number {
  return Math.exp(mean(values.map(Math.log)));
}

export function largest(values: readonly number[]): number {
  return values.length > 0 ? values.reduce((most, value) => Math.max(most, value)) : Number.NaN;
}

export function standardError(values: readonly number[]): number {
  const centre = mean(values);
  return Math.sqrt(mean(values.map((value) => (value - centre) ** 2)) / (values.length - 1));
}

export function countOf<T>(items: readonly T[], test: (item: T) => boolean): string {
  return `${items.filter(test).length} of ${items.length}`;
}

/** In order of first appearance. */
export function groupBy<T, Key>(items: readonly T[], keyOf: (item: T) => Key): [Key, T[]][] {
  const groups = new Map<Key, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.get(key)?.push(item)) groups.set(key, [item]);
  }
  return [...groups];
}

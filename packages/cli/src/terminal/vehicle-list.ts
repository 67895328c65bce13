function successorOf(id: string): string | undefined {
  const match = id.length <= 32 ? /^(\D+)([1-9]\d{0,8})$/.exec(id) : null;
  return match ? match[1] + (Number(match[2]) + 1) : undefined;
}

/** Vehicle ids in little room: `H1 X1 X2 T1-T4`. */
export function vehicleList(ids: readonly string[]): string {
  const runs: string[][] = [];
  for (const id of ids) {
    const run = runs.at(-1);
    if (run && successorOf(run[run.length - 1]) === id) run.push(id);
    else runs.push([id]);
  }
  const separator = ids.some((id) => /\s/.test(id)) ? ", " : " ";
  return runs.flatMap((run) => (run.length > 2 ? `${run[0]}-${run.at(-1)}` : run)).join(separator);
}

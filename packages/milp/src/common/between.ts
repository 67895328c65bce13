/** From `first` at 0 to `last` at 1, by equal factors. */
export function between({ first, last }: { readonly first: number; readonly last: number }, share: number): number {
  return first * (last / first) ** share;
}

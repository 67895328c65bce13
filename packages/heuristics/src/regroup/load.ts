// A load is a number of vehicles of each type, packed into one integer: loads add and subtract as plain numbers.
// Ten bits for each type hold the largest fleet.
const BITS = 10;
const MASK = (1 << BITS) - 1;

export function packLoad(harvesters: number, transfers: number, transports: number): number {
  return harvesters | (transfers << BITS) | (transports << (2 * BITS));
}

export function oneOf(type: number): number {
  return 1 << (BITS * type);
}

export function countIn(load: number, type: number): number {
  return (load >> (BITS * type)) & MASK;
}

export function sizeOf(load: number): number {
  return countIn(load, 0) + countIn(load, 1) + countIn(load, 2);
}

/** The largest load that both hold. */
export function commonLoad(a: number, b: number): number {
  return packLoad(
    Math.min(countIn(a, 0), countIn(b, 0)),
    Math.min(countIn(a, 1), countIn(b, 1)),
    Math.min(countIn(a, 2), countIn(b, 2)),
  );
}

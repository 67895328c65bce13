function scramble(value: number): number {
  let bits = Math.imul(value ^ (value >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return bits ^ (bits >>> 15);
}

/** One seed from several whole numbers, so that each task of a run has its own stream. */
export function mixSeed(...parts: readonly number[]): number {
  let seed = 0x2545f491;
  for (const part of parts) seed = scramble(scramble(seed + (part | 0)) + Math.floor(part / 2 ** 32));
  return seed;
}

/** SplitMix with 32 bits: the same numbers on every machine, and no allocation. */
export class Random {
  private state: number;

  constructor(seed: number) {
    this.state = mixSeed(seed);
  }

  /** Uniform in [0, 1). */
  next(): number {
    this.state = (this.state + 0x9e3779b9) | 0;
    return (scramble(this.state) >>> 0) / 4294967296;
  }

  /** A whole number in [0, limit). */
  below(limit: number): number {
    return (this.next() * limit) | 0;
  }

  between(low: number, high: number): number {
    return low + this.next() * (high - low);
  }

  /** Standard normal, by Box and Muller. */
  normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.next())) * Math.cos(2 * Math.PI * this.next());
  }

  /** Shuffles the first `count` items in place. */
  shuffle(items: Int32Array | number[], count: number = items.length): void {
    for (let last = count - 1; last > 0; last--) {
      const other = this.below(last + 1);
      const item = items[last];
      items[last] = items[other];
      items[other] = item;
    }
  }
}

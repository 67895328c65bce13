import type { Counts, Problem } from "@windrow/core/kernel";
import { startsOf } from "../starts.js";

/** Vehicles that are alike: of one type, with one origin and time. */
interface Kind {
  readonly type: number;
  readonly vehicles: readonly number[];
  /** What one of them adds to a line-up's number. */
  readonly stride: number;
}

function kindsOf(problem: Problem): Kind[] {
  const kinds: Kind[] = [];
  let stride = 1;
  for (const start of startsOf(problem)) {
    for (const [type, vehicles] of start.vehicles.entries()) {
      if (vehicles.length === 0) continue;
      kinds.push({ type, vehicles, stride });
      stride *= vehicles.length + 1;
    }
  }
  return kinds;
}

/**
 * A line-up is a part of the fleet: so many vehicles of each kind. They are numbered with one digit for each kind, so
 * that what a team leaves of a line-up is the difference of their numbers.
 */
export class LineUps {
  readonly kinds: readonly Kind[];
  readonly count: number;
  private readonly sizes: Counts[] = [];

  constructor(problem: Problem) {
    this.kinds = kindsOf(problem);
    this.count = this.kinds.reduce((product, { vehicles }) => product * (vehicles.length + 1), 1);
  }

  digit(lineUp: number, { stride, vehicles }: Kind): number {
    return ((lineUp / stride) | 0) % (vehicles.length + 1);
  }

  holds(lineUp: number, part: number): boolean {
    for (const kind of this.kinds) if (this.digit(part, kind) > this.digit(lineUp, kind)) return false;
    return true;
  }

  countsOf(lineUp: number): Counts {
    if (!this.sizes[lineUp]) {
      const counts: [number, number, number] = [0, 0, 0];
      for (const kind of this.kinds) counts[kind.type] += this.digit(lineUp, kind);
      this.sizes[lineUp] = counts;
    }
    return this.sizes[lineUp];
  }

  /** The vehicles of a team that is drawn from `available`, which is the fleet less the teams before it. */
  vehiclesOf(team: number, available: number): number[] {
    return this.kinds.flatMap((kind) => {
      const first = kind.vehicles.length - this.digit(available, kind);
      return kind.vehicles.slice(first, first + this.digit(team, kind));
    });
  }
}

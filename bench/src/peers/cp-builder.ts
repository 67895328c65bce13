// Writes CP-SAT's CpModelProto. A variable is its index, and each carries its value in the hint.
export type Term = readonly [variable: number, coefficient: number];

const UNBOUNDED = Number.MAX_SAFE_INTEGER;

function expression(terms: readonly Term[]): { vars: number[]; coeffs: number[] } {
  return { vars: terms.map(([variable]) => variable), coeffs: terms.map(([, coefficient]) => coefficient) };
}

export function plus(variable: number): Term {
  return [variable, 1];
}

export function minus(variable: number): Term {
  return [variable, -1];
}

export class CpBuilder {
  private readonly variables: { domain: number[] }[] = [];
  private readonly hint: number[] = [];
  private readonly constraints: object[] = [];

  integer(least: number, most: number, hint: number): number {
    this.hint.push(hint);
    return this.variables.push({ domain: [least, most] }) - 1;
  }

  boolean(hint: boolean): number {
    return this.integer(0, 1, Number(hint));
  }

  atLeast(terms: readonly Term[], least: number, onlyIf?: number): void {
    const enforcementLiteral = onlyIf === undefined ? [] : [onlyIf];
    this.constraints.push({ enforcementLiteral, linear: { ...expression(terms), domain: [least, UNBOUNDED] } });
  }

  equal(terms: readonly Term[], value: number): void {
    this.constraints.push({ linear: { ...expression(terms), domain: [value, value] } });
  }

  interval(start: number, size: number, end: number): number {
    const single = (variable: number): object => expression([plus(variable)]);
    return this.constraints.push({ interval: { start: single(start), size: single(size), end: single(end) } }) - 1;
  }

  cumulative(intervals: readonly number[], demands: readonly number[], capacity: number): void {
    const amounts = demands.map((demand) => expression([plus(demand)]));
    this.constraints.push({ cumulative: { intervals, demands: amounts, capacity: { offset: capacity } } });
  }

  minimizing(variable: number): object {
    const { variables, constraints, hint } = this;
    const solutionHint = { vars: [...hint.keys()], values: hint };
    return { variables, constraints, objective: expression([plus(variable)]), solutionHint };
  }
}

import { type Field, InputError, type InputProblem } from "@windrow/core";
import { type Noun, nearest, quote, say, term, withInputs } from "@windrow/core/internal";
import type { Moment } from "./events.js";
import type { MomentReader } from "./moments.js";

/** What messages call the events. The command puts the name of their file in its place. */
export function eventsSource(): string {
  return say`The replanning`;
}

/** A guess compares the text with every id, and a file made for another instance may miss thousands. */
const MOST_GUESSES = 10;

/** Put before a name, it means the customer even if a field has that name too. */
export const CUSTOMER_PREFIX = "customer:";

interface Named {
  readonly id: string;
  readonly name?: string;
}

/** Validates events against an instance, and collects the problems so that one error reports them all. */
export class EventCheck {
  times: MomentReader;
  readonly warnings: string[] = [];
  private readonly problems: InputProblem[] = [];

  constructor(times: MomentReader) {
    this.times = times;
  }

  get hasProblems(): boolean {
    return this.problems.length > 0;
  }

  report(path: string, message: string, inputs: readonly string[] = []): undefined {
    this.problems.push(withInputs(inputs, { path, message }));
  }

  attempt<T>(path: string, read: () => T): T | undefined {
    try {
      return read();
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return this.report(path, error.message);
    }
  }

  moment(path: string, value: Moment, now: number): number | undefined {
    return this.attempt(path, () => this.times.moment(value, now));
  }

  futureMoment(path: string, value: Moment, now: number): number | undefined {
    return this.inFuture(path, this.moment(path, value, now), now);
  }

  deadline(path: string, value: Moment, now: number): number | undefined {
    const time = this.attempt(path, () => this.times.deadline(value, now));
    return this.inFuture(path, time, now);
  }

  /** A time that has passed is most likely meant for another day. */
  private inFuture(path: string, time: number | undefined, now: number): number | undefined {
    if (time === undefined || time >= now) return time;
    const { show } = this.times;
    return this.report(path, say`${show(time)} is before the time of replanning, ${show(now)}; give a later time`);
  }

  /** The item with that id, or else the only one with that name. */
  find<Item extends Named>(
    path: string,
    text: string,
    items: readonly Item[],
    noun: Noun | "field or customer",
  ): Item | undefined {
    const exact = items.find(({ id }) => id === text);
    const matches = exact ? [exact] : items.filter(({ name }) => name === text);
    if (matches.length === 1) return matches[0];
    const ids = matches.slice(0, 5).map(({ id }) => quote(id));
    if (ids.length > 0)
      return this.report(path, say`${quote(text)} names more than one ${term(noun)}; give its id: ${ids.join()}`);
    const known = items.flatMap(({ id, name }) => (name ? [id, name] : id));
    const guess = this.problems.length < MOST_GUESSES ? nearest(text, known) : undefined;
    const hint = guess === undefined ? "" : say` Did you mean ${quote(guess)}?`;
    return this.report(path, say`the instance has no ${term(noun)} ${quote(text)}.${hint}`);
  }

  /** The field with that id or name, or else all of that customer's. None if there is a problem. */
  findJob(path: string, text: string, fields: readonly Field[]): { fields: Field[]; isCustomer: boolean } {
    const ofCustomer = (name: string): Field[] => fields.filter(({ customer }) => customer?.trim() === name.trim());
    const named = fields.filter(({ id, name }) => id === text || name === text);
    const owned = ofCustomer(text);
    const prefixed = text.startsWith(CUSTOMER_PREFIX) ? ofCustomer(text.slice(CUSTOMER_PREFIX.length)) : [];
    const isField = named.length === 1 || named.some(({ id }) => id === text);
    if (!isField && owned.length + prefixed.length > 0)
      return { fields: owned.length > 0 ? owned : prefixed, isCustomer: true };
    if (isField && owned.length > 1) {
      this.warnings.push(
        say`${quote(text)} is taken for the field. For the customer, write ${quote(CUSTOMER_PREFIX + text)}.`,
      );
    }
    const customers = named.length > 0 ? [] : [...new Set(fields.flatMap(({ customer }) => customer || []))];
    const noun = customers.length > 0 ? "field or customer" : "field";
    const field = this.find<Named>(path, text, [...fields, ...customers.map((id) => ({ id }))], noun);
    return { fields: fields.filter((one) => one === field), isCustomer: false };
  }

  throwProblems(): void {
    if (this.problems.length > 0) throw new InputError(this.problems, eventsSource());
  }
}

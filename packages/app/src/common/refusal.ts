import { InputError } from "@windrow/core";

export type RefusalStatus = 401 | 403 | 404 | 405 | 409 | 413 | 429 | 507;

/** Something that the user can mend, and for which HTTP has a more exact status than 400. */
export class Refusal extends InputError {
  readonly status: RefusalStatus;

  constructor(status: RefusalStatus, message: string) {
    super(message);
    this.status = status;
  }
}

/** The result, or the InputError in its place. */
export async function attempt<Result>(work: () => Result | Promise<Result>): Promise<Result | InputError> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof InputError) return error;
    throw error;
  }
}

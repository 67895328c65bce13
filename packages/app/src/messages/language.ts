import { AsyncLocalStorage } from "node:async_hooks";

export type Language = "en" | "de";

const current = new AsyncLocalStorage<Language>();

/** All messages that `work` makes, also after an `await`, are worded for the page and in this language. */
export function inLanguage<Result>(language: Language, work: () => Result): Result {
  return current.run(language, work);
}

import { AsyncLocalStorage } from "node:async_hooks";
import { type Translator, translateWith } from "@windrow/core/internal";
import type { Language } from "@windrow/report/internal";
import { TRANSLATORS } from "./translators.js";

export type { Language };

const current = new AsyncLocalStorage<Translator>();

translateWith(() => current.getStore());

/** All messages that `work` makes, also after an `await`, are worded for the page and in this language. */
export function inLanguage<Result>(language: Language, work: () => Result): Result {
  return current.run(TRANSLATORS[language], work);
}

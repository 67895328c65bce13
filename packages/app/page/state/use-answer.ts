import { useEffect, useState } from "preact/hooks";
import { lang } from "./address.js";
import { asFailure, ask, type Failure } from "./requests.js";

export interface Answer<View> {
  /** While `isPending`, these are still those of the question before. */
  readonly view?: View;
  readonly failure?: Failure;
  readonly isPending: boolean;
}

/** Asks again whenever the body changes, after a pause for further typing. An old question is called off. */
export function useAnswer<View>(path: string, body: object | undefined, pauseMs: number = 0): Answer<View> {
  const key = body && JSON.stringify([body, lang.value]);
  const [answered, setAnswered] = useState<{ key?: string; view?: View; failure?: Failure }>({});
  useEffect(() => {
    if (!body) return undefined;
    const asking = new AbortController();
    const timer = setTimeout(() => {
      ask<View>(path, body, asking.signal).then(
        (view) => setAnswered({ key, view }),
        (error) => asking.signal.aborted || setAnswered({ key, failure: asFailure(error) }),
      );
    }, pauseMs);
    return () => {
      clearTimeout(timer);
      asking.abort();
    };
  }, [key]);
  return body ? { ...answered, isPending: answered.key !== key } : { isPending: false };
}

// The season as this tab has last seen it.
import { computed, effect, signal } from "@preact/signals";
import { lang } from "./address.js";
import type { FieldsView, PlanView, ReportWords, Season } from "./protocol.js";
import { asFailure, ask, type Failure } from "./requests.js";

export const loaded = signal<Season | undefined>(undefined);
export const fields = signal<FieldsView | undefined>(undefined);
export const plan = signal<PlanView | undefined>(undefined);
/** Shown above the page until the next change succeeds. */
export const failure = signal<Failure | undefined>(undefined);
/** As the page was opened, since its content security policy admits images from that address alone. */
export const tiles = signal<Season["tiles"]>(undefined);
export const pendingChanges = signal(0);
export const isReading = signal(false);

/** The steps are drawn only once there is one. */
export function season(): Season {
  return loaded.value as Season;
}

export function words(): ReportWords {
  return season().words;
}

export function showFailure(error: unknown): void {
  failure.value = asFailure(error);
}

let queue: Promise<unknown> = Promise.resolve();

/** One after another, so that each change is made on the revision that the one before has left. */
function inTurn<Result>(work: () => Promise<Result>): Promise<Result> {
  const done = queue.then(work);
  queue = done.catch(() => {});
  return done;
}

async function load(): Promise<void> {
  const next = await ask<Season>("state");
  if (!loaded.peek()) tiles.value = next.tiles;
  if (JSON.stringify(next) !== JSON.stringify(loaded.peek())) loaded.value = next;
  if (failure.peek()?.status === 0) failure.value = undefined;
}

export function refresh(): Promise<void> {
  return inTurn(load).catch(showFailure);
}

/** `bodyOf` is called when it is the change's turn, and may call it off. Rejects with a Failure. */
export function tryChange(
  path: string,
  bodyOf: () => object | undefined,
  onSaved?: (next: Season) => void,
): Promise<void> {
  pendingChanges.value++;
  return inTurn(async () => {
    try {
      const body = bodyOf();
      if (!body) return;
      const next = await ask<Season>(path, { ...body, revision: season().revision });
      onSaved?.(next);
      loaded.value = next;
      failure.value = undefined;
    } catch (error) {
      // A change that was refused may have been stale, or half done.
      await load().catch(() => {});
      throw asFailure(error);
    } finally {
      pendingChanges.value--;
    }
  });
}

/** Says whether it was saved, and shows why if not. */
export function change(path: string, body: object = {}): Promise<boolean> {
  return tryChange(path, () => body).then(
    () => true,
    (error) => Boolean(showFailure(error)),
  );
}

/** Asks anew whenever `keyOf` changes, and drops an answer that is no longer wanted. */
function follow<View>(
  path: string,
  keyOf: (now: Season) => unknown,
  show: (view?: View) => void,
  onAsk?: () => void,
): void {
  const key = computed(
    () => loaded.value && keyOf(loaded.value) && `${keyOf(loaded.value)} ${loaded.value.words.locale}`,
  );
  effect(() => {
    if (!key.value) return show();
    const asking = new AbortController();
    onAsk?.();
    ask<View>(path, {}, asking.signal).then(show, (error) => {
      if (asking.signal.aborted) return;
      show();
      showFailure(error);
    });
    return () => asking.abort();
  });
}

export function followSeason(): void {
  effect(() => void (lang.value && refresh()));
  addEventListener("focus", refresh);
  follow<FieldsView>(
    "fields",
    ({ revision }) => revision,
    (view) => {
      fields.value = view;
      isReading.value = false;
    },
    () => {
      isReading.value = true;
    },
  );
  follow<PlanView>(
    "plan",
    ({ current, versions }) => current && `${current} ${versions[0].acceptedAt}`,
    (view) => {
      plan.value = view;
    },
  );
}

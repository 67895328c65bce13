// The token, the step and the language stand in the address, so a reload keeps them.
import { signal } from "@preact/signals";
import type { Language } from "./protocol.js";

export const STEPS = ["fields", "farm", "plan", "today", "handouts"] as const;
export type Step = (typeof STEPS)[number];

function given(name: string): string | null {
  return new URLSearchParams(location.search).get(name);
}

function stepGiven(): Step | undefined {
  return STEPS.find((name) => name === given("step"));
}

export const token: string = given("token") ?? "";
/** Undefined until the season shows where to begin. */
export const step = signal<Step | undefined>(stepGiven());
export const lang = signal<Language>(document.documentElement.lang === "de" ? "de" : "en");

export function addressWith(changes: Readonly<Record<string, string>>): string {
  return `?${new URLSearchParams({ ...Object.fromEntries(new URLSearchParams(location.search)), ...changes })}`;
}

export function goTo(next: Step): void {
  history[step.value === undefined ? "replaceState" : "pushState"](null, "", addressWith({ step: next }));
  step.value = next;
}

export function speak(next: Language): void {
  history.replaceState(null, "", addressWith({ lang: next }));
  document.documentElement.lang = next;
  lang.value = next;
}

export function sheetsAddress(vehicle?: string): string {
  return `/sheets?${new URLSearchParams({ token, lang: lang.value, ...(vehicle !== undefined && { vehicle }) })}`;
}

addEventListener("popstate", () => {
  step.value = stepGiven() ?? step.value;
});

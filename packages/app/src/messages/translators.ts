// Words the messages of core, import, planner and the server for the page.
import type { Translator } from "@windrow/core/internal";
import type { Language } from "@windrow/report/internal";
import { CATALOGUES } from "./catalogues/all.js";
import type { Catalogue } from "./catalogues/catalogue.js";
import { LABELS } from "./labels.js";
import { TERMS } from "./terms.js";

const GERMAN_DAYS: Readonly<Record<string, string>> = {
  Mon: "Mo",
  Tue: "Di",
  Wed: "Mi",
  Thu: "Do",
  Fri: "Fr",
  Sat: "Sa",
  Sun: "So",
};

function wordingsIn(language: Language, catalogues: readonly Catalogue[]): Map<string, string> {
  const entries = catalogues.flatMap((catalogue) => Object.entries(catalogue));
  return new Map(
    entries.map(([key, wording]) => [
      key,
      typeof wording === "string" ? { de: wording, en: key }[language] : wording[language],
    ]),
  );
}

function lookUp(language: Language, quoted: (label: string) => string): Pick<Translator, "message" | "term"> {
  const [messages, terms] = [wordingsIn(language, CATALOGUES), wordingsIn(language, [TERMS])];
  return {
    // In one pass, so that no value is searched for placeholders itself.
    message: (template, values) =>
      messages
        .get(template)
        ?.replace(/\{(\w+)\}/g, (_, key: string) => values[Number(key)] ?? quoted(LABELS[key][language])),
    term: (word) => terms.get(word),
  };
}

export const TRANSLATORS: Readonly<Record<Language, Translator>> = {
  en: { ...lookUp("en", (label) => `"${label}"`), figure: (digits) => digits, date: (text) => text },
  de: {
    ...lookUp("de", (label) => `„${label}“`),
    figure: (digits) => digits.replace(".", ","),
    date: (text) =>
      text.replace(/^\w{3}(?= \d)/, (day) => GERMAN_DAYS[day] ?? day).replace(/(\d{4})-(\d\d)-(\d\d)/, "$3.$2.$1"),
  },
};

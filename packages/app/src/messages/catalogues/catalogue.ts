/** The German, or both languages where the English is worded for a terminal. */
export type Wording = string | { readonly de: string; readonly en: string };

/**
 * By the message as its source has it after `say`, with `{0}`, `{1}` and so on for its values. A wording may leave
 * values out, and may name a control of the page by its key in `LABELS`, such as `{columns}`.
 */
export type Catalogue = Readonly<Record<string, Wording>>;

import { InputError } from "@windrow/core";
import { printable, say } from "@windrow/core/internal";

/** JSON would turn these into null, which a message could not trace back. */
function nonFiniteAsText(_key: string, value: unknown): unknown {
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/**
 * Plain data from YAML. Under `textKeys`, values and the items of lists stay text where they look like numbers; a key
 * such as `customers.harvester` counts only below the first. Under `nullKeys`, a null that is written out is kept.
 */
export async function parseYaml(
  text: string,
  source: string,
  textKeys: readonly string[] = ["id", "name"],
  nullKeys: readonly string[] = [],
): Promise<unknown> {
  const { isCollection, isPair, isScalar, isSeq, parseDocument, visit } = await import("yaml");
  try {
    // No-break spaces come along when a file is copied from a web page.
    const plain = text.replace(/\r\n?/g, "\n").replace(/(?<=^|:)[ \u00a0]+/gm, (spaces) => " ".repeat(spaces.length));
    const document = parseDocument(plain, { logLevel: "silent", merge: true });
    const error = document.errors.at(0);
    if (error) {
      const message = say`is not valid YAML: ${printable(error.message.split(" at line ")[0].slice(0, 160))}`;
      throw new InputError([{ path: say`line ${error.linePos?.[0].line ?? 1}`, message }], source);
    }
    visit(document, {
      Pair(_, { key, value }, path) {
        if (isCollection(key)) {
          const line = plain.slice(0, key.range?.[0]).split("\n").length;
          const message = say`has brackets where a key must stand; write such as { lat: 53, lon: 9 }`;
          throw new InputError([{ path: say`line ${line}`, message }], source);
        }
        const name = isScalar(key) ? String(key.value) : "";
        if (name === "meta") return visit.SKIP;
        // A key with nothing after it is left over from commenting out.
        if (isScalar(value) && value.value === null) {
          return value.source && nullKeys.includes(name) ? undefined : visit.REMOVE;
        }
        const isText = textKeys.includes(name) || textKeys.includes(`${path.findLast(isPair)?.key}.${name}`);
        for (const item of isText ? (isSeq(value) ? value.items : [value]) : []) {
          if (isScalar(item)) item.value = item.source ?? item.value;
        }
        return undefined;
      },
    });
    // Through JSON, which refuses an alias that holds itself.
    return JSON.parse(JSON.stringify(document.toJS(), nonFiniteAsText));
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(say`has aliases or nesting that cannot be followed; write the values out`, source);
  }
}

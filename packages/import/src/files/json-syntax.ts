import { quote, say } from "@windrow/core/internal";
import { loadLibrary } from "../common/load-library.js";

const EXCERPT_LENGTH = 24;

function adviceOn(fault: string): string {
  const advice: Record<string, string> = {
    InvalidSymbol: say`put text in straight double quotes ("), and write numbers as 1.5`,
    InvalidNumberFormat: say`write numbers as 1.5`,
    UnexpectedEndOfNumber: say`write numbers as 1.5`,
    PropertyNameExpected: say`a key in double quotes must come here; look for a comma too many, or a decimal comma`,
    ValueExpected: say`a value must come here; look for a comma too many`,
    ColonExpected: say`a colon must come before it`,
    CommaExpected: say`a comma or a closing bracket must come before it`,
    CloseBraceExpected: say`a closing } must come here`,
    CloseBracketExpected: say`a closing ] must come here`,
    EndOfFileExpected: say`the file must hold one value; for a set with an instance on each line, use windrow batch`,
    InvalidCommentToken: say`JSON has no comments; remove it, or put notes under "meta"`,
    UnexpectedEndOfComment: say`JSON has no comments; remove it, or put notes under "meta"`,
    UnexpectedEndOfString: say`the closing quote is missing`,
    InvalidUnicode: say`\\u needs four hexadecimal digits`,
    InvalidEscapeCharacter: say`write a backslash as \\\\`,
    InvalidCharacter: say`write a tab as \\t and a line break as \\n`,
  };
  return advice[fault];
}

/** Where text that JSON.parse has refused goes wrong first. JSON.parse itself does not always say. */
export function syntaxErrorOf(text: string): { offset: number; message: string } {
  // Loaded here, since only broken files need it.
  const jsonc = loadLibrary<typeof import("jsonc-parser")>("jsonc-parser");
  let found = { offset: 0, message: say`this is not valid JSON` };
  const onError = (code: number, offset: number, length: number): never => {
    const excerpt = quote(text.slice(offset, offset + Math.min(length, EXCERPT_LENGTH)));
    const message =
      offset >= text.length
        ? say`the JSON ends too early; a closing bracket is missing, or the file was cut off`
        : say`not valid JSON at ${excerpt}: ${adviceOn(jsonc.printParseErrorCode(code))}`;
    found = { offset, message };
    throw found;
  };
  try {
    jsonc.visit(text, { onError }, { disallowComments: true });
  } catch (error) {
    // Throwing is the only way to stop the visit; the errors after the first are its echoes.
    if (error !== found) throw error;
  }
  return found;
}

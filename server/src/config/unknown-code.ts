import { suggestionFor } from "../types/typos";
import { CODES, isCode } from "../zon/codes";
import { changeTo, excerpt, type Problem, problem } from "../zon/problems";
import type { Span } from "../zon/text/edits";

/** For a name that is no code, or one that cannot be turned off in this way. */
export function unknownCode(name: string, span: Span, spell: (code: string) => string = String): Problem {
  if (isCode(name))
    return problem("unknown-code", span, `${excerpt(name)} is an error that cannot be turned off here.`);
  const meant = suggestionFor(name, Object.keys(CODES));
  const message = `${excerpt(name)} is not a diagnostic code.${meant ? ` Did you mean \`${meant}\`?` : ""}`;
  return problem("unknown-code", span, message, { fixes: meant ? [changeTo(span, spell(meant))] : [] });
}

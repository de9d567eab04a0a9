import type { Range } from "vscode-languageserver";
import type { Destination } from "../json/fragments";
import { expectedAt, stepInto } from "../types/lookup";
import { UNKNOWN, withoutOptional } from "../types/model";
import { guideOf } from "../types/walk";
import { isError, type Problem } from "../zon/problems";
import { parseText } from "../zon/syntax/parser";
import { Kind } from "../zon/syntax/tree";
import { skipTrivia } from "../zon/syntax/trivia";
import { applyEdits, replace } from "../zon/text/edits";
import { indentationAt, lineEndingOf, startsLine } from "../zon/text/lines";
import { siteOf } from "./completion/site";
import type { ProjectFile, ZonDocument } from "./document";

/** What the place of `range` in a document means for text that is converted there. */
export function destinationAt({ document, context }: ProjectFile, range: Range | undefined): Destination {
  const { tree, text } = document;
  const { type = UNKNOWN } = context;
  const span = range && document.spanOf(range);
  const site = span && siteOf(tree, { start: Math.min(skipTrivia(text, span.start), span.end), end: span.end });
  if (site?.container === undefined)
    return { isValue: true, commaAfter: site && "", guideFor: () => (span && !site ? undefined : guideOf(type)) };
  const here = expectedAt(type, site.path).type;
  const { container, word } = site;
  const isWrapped = startsLine(text, word.start);
  const commaAfter =
    isWrapped && site.commaAfter === ", "
      ? `,${lineEndingOf(text)}${indentationAt(text, word.start)}`
      : site.commaAfter;
  if (site.slot === "value") return { isValue: true, commaAfter, guideFor: () => guideOf(here) };
  const kind = withoutOptional(here).kind;
  const isTaken = kind === "struct" || kind === "union" || (kind === "unknown" && site.fieldNames.size > 0);
  const holdsFields = isTaken || (tree.kind(container) === Kind.Struct && !tree.isEmpty(container));
  const holdsValues = !holdsFields && (kind !== "unknown" || !site.takesField);
  const isAttached = text[site.word.start - 1] === ",";
  return {
    items: holdsFields ? "fields" : holdsValues ? "values" : undefined,
    before: site.commaBefore !== undefined ? ", " : isAttached ? " " : "",
    commaAfter,
    isWrapped,
    guideFor: (form) =>
      guideOf(holdsFields || (form === "members" && !holdsValues) ? here : stepInto(here, site.index).type),
  };
}

/** The first error that a valid or empty document would get if `text` replaced the range. */
export function errorAfterReplacing(document: ZonDocument, range: Range, text: string): Problem | undefined {
  if (document.tree.problems.some((found) => isError(found) && found.code !== "empty-document")) return undefined;
  return parseText(applyEdits(document.text, [replace(document.spanOf(range), text)])).problems.find(isError);
}

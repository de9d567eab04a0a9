import type { Range } from "vscode-languageserver";
import type { Destination } from "../json/fragments";
import { expectedAt, stepInto } from "../types/lookup";
import { UNKNOWN } from "../types/model";
import { guideOf } from "../types/walk";
import { skipTrivia } from "../zon/syntax/trivia";
import { startsLine } from "../zon/text/lines";
import { siteOf } from "./completion/site";
import type { ProjectFile } from "./document";

/** What the place of `range` in a document means for text that is converted there. */
export function destinationAt({ document, context }: ProjectFile, range: Range | undefined): Destination {
  const { tree, text } = document;
  const { type = UNKNOWN } = context;
  const span = range && document.spanOf(range);
  const site = span && siteOf(tree, { start: Math.min(skipTrivia(text, span.start), span.end), end: span.end });
  if (site?.container === undefined)
    return { isValue: true, guideFor: () => (span && !site ? undefined : guideOf(type)) };
  const here = expectedAt(type, site.path).type;
  if (site.slot === "value") return { isValue: true, guideFor: () => guideOf(here) };
  return {
    needsComma: site.commaAfter !== "",
    isWrapped: span && startsLine(text, span.start),
    guideFor: (form) => guideOf(form === "members" ? here : stepInto(here, site.index).type),
  };
}

import type { ReferenceParams } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { isSameDeclaration } from "../types/model";
import type { Location } from "../zon/problems";
import type { Span } from "../zon/text/edits";
import { type ProjectFile, ZonDocument } from "./document";
import { memberAt, usesInFile } from "./member-at";

const MAX_REFERENCES = 10_000;

/** The uses of the field or tag at the cursor: in every ZON file whose type has it, and in Zig. */
export async function references(
  analysis: Analysis,
  own: ProjectFile,
  { position, context: wanted }: Pick<ReferenceParams, "position" | "context">,
): Promise<Location[] | null> {
  const found = memberAt(own, own.document.offsetAt(position));
  if (!found?.owner?.declaration) return null;
  const member = { ...found, owner: found.owner };
  const inZon = locationsIn(own.document, usesInFile(own, member));
  for await (const file of analysis.otherFilesWith(own.context.uri, member.name))
    inZon.push(...locationsIn(ZonDocument.of(file.context.uri, file.tree), usesInFile(file, member)));

  const declaration = member.owner.members.get(member.name)?.declaration;
  const zigFiles = declaration ? await analysis.zigUsesOf(own.context.uri, member.owner, member.name) : [];
  const inZig = zigFiles.flatMap(({ uri, text, uses }) =>
    locationsIn(
      ZonDocument.of(uri, text),
      uses.filter(({ isDeclaration }) => wanted?.includeDeclaration || !isDeclaration),
    ),
  );
  // A dependency's code is not searched, so its declaration is not among those.
  const first = wanted?.includeDeclaration && declaration ? [declaration] : [];
  const others = inZig.filter((use) => !isSameDeclaration({ name: "", declaration: use }, { name: "", declaration }));
  return [...first, ...inZon, ...others].slice(0, MAX_REFERENCES);
}

function locationsIn(document: ZonDocument, spans: readonly Span[]): Location[] {
  return spans.slice(0, MAX_REFERENCES).map((span) => ({ uri: document.uri, range: document.rangeOf(span) }));
}

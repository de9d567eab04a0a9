import type { Location, ReferenceParams } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import { isSameDeclaration } from "../types/model";
import type { Span } from "../zon/text/edits";
import { type ProjectFile, ZonDocument } from "./document";
import { memberAt } from "./member-at";
import { type DataUses, usesInData, usesOfMember, zonVerdicts } from "./member-uses";

const MAX_REFERENCES = 10_000;

/** The uses of the field or tag at the cursor: in every ZON file whose type has it, and in Zig. */
export async function references(
  analysis: Analysis,
  own: ProjectFile,
  { position, context: wanted }: Pick<ReferenceParams, "position" | "context">,
): Promise<Location[] | null> {
  const { owner, name = "" } = memberAt(own, own.document.offsetAt(position)) ?? {};
  if (!owner?.declaration) return null;
  const declaration = owner.members.get(name)?.declaration;
  const { data, zig } = await usesOfMember(analysis, own, { owner, name });
  const inZig = (declaration ? zig.files : []).flatMap(({ uri, text, uses }) =>
    locationsIn(
      ZonDocument.of(uri, text),
      uses.filter(({ container }) => wanted?.includeDeclaration || !container),
    ),
  );
  const first = wanted?.includeDeclaration && declaration ? [declaration] : [];
  const others = inZig.filter((use) => !isSameDeclaration({ declaration: use }, { declaration }));
  return [...first, ...locationsInData(data, own), ...others].slice(0, MAX_REFERENCES);
}

/** For a field or tag in a Zig file: its uses in ZON. Those in Zig are ZLS's to find. */
export async function referencesFromZig(analysis: Analysis, uri: string, offset: number): Promise<Location[] | null> {
  const member = await analysis.memberInZig(uri, offset);
  if (!member) return null;
  const search = await analysis.searchFor(uri, member.owner, member.name, zonVerdicts(analysis));
  return locationsInData(await usesInData(analysis, uri, search)).slice(0, MAX_REFERENCES);
}

function locationsInData(data: readonly DataUses[], own?: ProjectFile): Location[] {
  return data.flatMap(({ file, uses }) =>
    locationsIn(ZonDocument.of(file === own ? own.document.uri : file.context.uri, file.tree), uses),
  );
}

function locationsIn(document: ZonDocument, spans: readonly Span[]): Location[] {
  return spans.slice(0, MAX_REFERENCES).map((span) => ({ uri: document.uri, range: document.rangeOf(span) }));
}

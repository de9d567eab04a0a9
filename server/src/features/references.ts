import type { Location, Position, ReferenceParams } from "vscode-languageserver";
import type { Analysis } from "../analysis/analysis";
import type { AnalysedFile } from "../analysis/file-context";
import { isInFolder } from "../files/uris";
import { textOf } from "../manifest/reader";
import { isSameDeclaration } from "../types/model";
import { nameOf } from "../zon/syntax/literals";
import { nodesAt } from "../zon/syntax/navigate";
import { Kind, ROOT, type Tree } from "../zon/syntax/tree";
import type { Span } from "../zon/text/edits";
import { type ProjectFile, ZonDocument } from "./document";
import { memberAt } from "./member-at";
import { type DataUses, usesInData, usesOfMember, zonVerdicts } from "./member-uses";
import { occurrencesAt, similarFilesWith } from "./similar-files";
import { usesOfUntypedField } from "./untyped-uses";

const MAX_REFERENCES = 10_000;

/** The uses of the field or tag at the cursor: in every ZON file whose type has it, and in Zig. */
export async function references(
  analysis: Analysis,
  own: ProjectFile,
  { position, context: wanted }: Pick<ReferenceParams, "position" | "context">,
): Promise<Location[] | null> {
  const member = memberAt(own, own.document.offsetAt(position));
  if (!member) return null;
  const { name, path } = member;
  const owner = member.owner ?? (await analysis.inferredOwnerAt(own.context, path, name));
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

/** Where no type says what it is: a field in the similar files, or the equal strings or tags, and the code that has it. */
export async function untypedReferences(
  analysis: Analysis,
  own: ProjectFile,
  position: Position,
): Promise<Location[] | null> {
  const { tree, context, document } = own;
  const offset = document.offsetAt(position);
  const member = memberAt(own, offset);
  const node = member?.node ?? nodesAt(tree, offset).at(-1);
  const text = member?.name ?? textOf(tree, node)?.value;
  const inZig = (await usesOfUntypedField(analysis, own, position, "all")) ?? [];
  if (node === undefined || !text || context.kind !== "data" || !isInFolder(context.uri))
    return inZig.length > 0 ? inZig : null;

  const found: Location[] = [];
  const add = (file: AnalysedFile, spans: readonly Span[]): void => {
    if (found.length < MAX_REFERENCES)
      found.push(...locationsIn(ZonDocument.of(file === own ? document.uri : file.context.uri, file.tree), spans));
  };
  if (member && tree.kind(node) === Kind.Field) {
    const { files, place } = await similarFilesWith(analysis, own, text, member.path);
    for (const file of files) add(file, occurrencesAt(file.tree, text, place));
  } else {
    const kind = tree.kind(node);
    add(own, equalValuesIn(tree, kind, text));
    for await (const file of analysis.otherFilesWith(context.uri, /^[\w :./-]+$/.test(text) ? text : "", {
      typeOnly: true,
    }))
      add(file, equalValuesIn(file.tree, kind, text));
    inZig.push(...(await (await analysis.mentionsOfField(context.uri, tree, text, [])).all(!member)));
  }
  return [...found.slice(0, MAX_REFERENCES - inZig.length), ...inZig].slice(0, MAX_REFERENCES);
}

function equalValuesIn(tree: Tree, kind: Kind, text: string): Span[] {
  const spans: Span[] = [];
  for (let node = ROOT; node < tree.size; node++)
    if (tree.kind(node) === kind && (kind === Kind.Enum ? nameOf(tree, node) : textOf(tree, node)?.value) === text)
      spans.push(tree.span(node));
  return spans;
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

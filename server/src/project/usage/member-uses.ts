// Where the project's Zig names one field or tag.

import { identityOf } from "../../files/file-system";
import { Pacer } from "../../files/pacer";
import { isInSkippedFolder } from "../../files/project-entries";
import { fileName, isWithin, parentUri, pathBelow, relativePath } from "../../files/uris";
import { hasMembers, isSameDeclaration, type MemberedType, UNKNOWN } from "../../types/model";
import type { BelowField, Target, Verdict } from "../../types/verdict";
import { type InferredType, NOT_KNOWN, ownerIn } from "../../zig/inference/inferred-type";
import { type NameSearch, ResultTypes } from "../../zig/inference/result-types";
import { Form } from "../../zig/syntax/forms";
import { locationOf } from "../../zig/syntax/locations";
import { findAll, nameNodeOf, nodesNamed, oncePerNode, type Syntax } from "../../zig/syntax/syntax";
import { Definitions, type ZigSources } from "../../zig/types/definitions";
import { TypeReader } from "../../zig/types/type-reader";
import { MemberUses, type UsesInZig, type ZigUses } from "../../zig/uses/member-uses";
import { Ownership, type ZonVerdict } from "../../zig/uses/ownership";
import { REFLECTING_WORDS, type Reflection, reflectionIn } from "../../zig/uses/reflection";
import { isBareName } from "../../zon/names";
import { excerpt, type Location, visible } from "../../zon/problems";
import { decodeSource } from "../../zon/source";
import { type Span, touches } from "../../zon/text/edits";
import { type Index, isAmong, Key } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import { indexOf } from "../disk/scopes";
import { dependencyWith, packageAround } from "../sources/dependencies";
import { offeredInProject } from "../sources/modules";
import { zigSources } from "../sources/zig-files";

/** Inference over a whole project. One serves all of its files, so that each type is worked out once. */
interface ProjectTypes {
  types: ResultTypes;
  reader: TypeReader;
  rootsWith(names: readonly string[]): Promise<Syntax[]>;
}

function projectTypes(query: QueryContext, index: Index): ProjectTypes {
  const sources = zigSources(query);
  const moduleRoot: ZigSources["moduleRoot"] = async (name, importer) =>
    (await sources.moduleRoot(name, importer)) ?? offeredInProject(query, name, importer);
  const reader = new TypeReader(
    new Definitions({ ...sources, moduleRoot }, Number.POSITIVE_INFINITY, Number.POSITIVE_INFINITY),
  );
  const pacer = new Pacer();
  const rootsWith = async (names: readonly string[]): Promise<Syntax[]> => {
    const roots: Syntax[] = [];
    for (const uri of new Set(names.flatMap((name) => filesMentioning(index, name)))) {
      await pacer.pause();
      const root = await reader.definitions.rootOf(uri);
      if (root) roots.push(root);
    }
    return roots;
  };
  const search: NameSearch = async (name) => (await rootsWith([name])).flatMap((root) => nodesNamed(root, name));
  return { types: new ResultTypes(reader, search), reader, rootsWith };
}

/** The index has a name as it is spelled, and a quoted one can be spelled with escapes. */
function filesMentioning(index: Index, name: string): readonly string[] {
  return isBareName(name) ? index.mentioning(name) : index.filesWith(Key.Zig);
}

export class MemberSearch implements Target {
  readonly names: ReadonlySet<string>;
  private readonly project: ProjectTypes;
  private readonly ownership: Ownership;

  constructor(
    private readonly query: QueryContext,
    private readonly index: Index,
    private readonly owner: MemberedType,
    readonly name: string,
    inZon: ZonVerdict,
    readonly isAt?: Target["isAt"],
  ) {
    this.names = new Set(owner.members.keys());
    this.project = projectTypes(query, index);
    this.ownership = new Ownership(this, this.project.types, inZon);
  }

  async isOwner(other: Location | undefined): Promise<boolean> {
    const own = (this.owner.tagType ?? this.owner).declaration;
    if (!own || !other || !isSameDeclaration({ declaration: own }, { declaration: { ...other, uri: own.uri } }))
      return false;
    const identity = async (uri: string): Promise<string> => identityOf(uri, await this.query.stat(uri));
    return other.uri === own.uri || (await identity(other.uri)) === (await identity(own.uri));
  }

  async verdictBelow(value: BelowField): Promise<Verdict> {
    return this.ownership.of(await typeBelow(this.project, value));
  }

  /** In the files that mention the name, and in those that declare it. */
  async inZig(): Promise<UsesInZig> {
    const { query, index, owner, ownership } = this;
    const { types, reader, rootsWith } = this.project;
    const declaredIn = [...new Set([owner, owner.tagType].flatMap((type) => type?.declaration?.uri ?? []))];
    const declaredNames = new Set<string>();
    let found: Reflection | undefined;
    const reflection = async (): Promise<Reflection> => {
      found ??= await reflectionIn(await rootsWith(REFLECTING_WORDS), types, ownership);
      return found;
    };
    const finder = new MemberUses(types, ownership, declaredNames, reflection);
    const files: ZigUses[] = [];
    const pacer = new Pacer();
    // The declaring files come first, and twice, since the verdicts in all files go by the names that they declare.
    for (const uri of [...declaredIn, ...new Set([...declaredIn, ...filesMentioning(index, this.name)])]) {
      await pacer.pause();
      const root = await reader.definitions.rootOf(uri);
      const text = root?.file.text ?? decodeSource((await query.read(uri)) ?? new Uint8Array()).text;
      const uses = await finder.in(text, root);
      for (const { form, name } of uses.flatMap(({ container }) => container?.items ?? []))
        if (form >= Form.Constant && form <= Form.Function) declaredNames.add(name);
      files.push({ uri, text, uses });
    }
    const isByString = owner.kind === "enum" && (await reflection()).isByString;
    return { files: files.slice(declaredIn.length).filter(({ uses }) => uses.length > 0), declaredNames, isByString };
  }
}

const fieldsByPosition = oncePerNode(
  (root) =>
    new Map(
      findAll(root, Form.Field).map((field) => [JSON.stringify(locationOf(nameNodeOf(field)).range.start), field]),
    ),
);

async function typeBelow({ reader, types }: ProjectTypes, { field, path }: BelowField): Promise<InferredType> {
  const root = await reader.definitions.rootOf(field.uri);
  const node = root && fieldsByPosition(root).get(JSON.stringify(field.range.start));
  let type = node ? await types.values.declared(node) : NOT_KNOWN;
  for (const step of path) type = await types.values.step(type, step);
  return type;
}

/** The type that declares a name of a value in the file at `uri`, where comptime code lies on the way to that. */
export async function ownerBelow(
  query: QueryContext,
  uri: string,
  value: BelowField,
  name: string,
): Promise<MemberedType | undefined> {
  const project = projectTypes(query, await indexOf(query, uri));
  return ownerOf(project.reader, await typeBelow(project, value), name);
}

async function ownerOf(reader: TypeReader, type: InferredType, name: string): Promise<MemberedType | undefined> {
  if (type.kind === "names" && !type.others?.has(name)) return ownerOf(reader, type.of, name);
  const owner = type.kind === "container" ? await reader.read(type.at) : UNKNOWN;
  return hasMembers(owner) && owner.members.has(name) ? owner : undefined;
}

/** The field or tag at an offset of a Zig file, and the type that has it. */
export async function memberInZig(
  query: QueryContext,
  uri: string,
  offset: number,
): Promise<{ owner: MemberedType; name: string } | undefined> {
  const { types, reader } = projectTypes(query, await indexOf(query, uri));
  const root = await reader.definitions.rootOf(uri);
  const [node] = [Form.Member, Form.EnumLiteral, Form.Entry, Form.Field]
    .flatMap((form) => (root ? findAll(root, form) : []))
    .filter((one) => touches(nameSpanOf(one), { start: offset, end: offset }));
  if (!node?.parent) return undefined;
  const type =
    node.form === Form.Member
      ? ownerIn(await types.values.of(node.operand))
      : await (node.form === Form.Field
          ? types.values.named(node.parent)
          : node.form === Form.Entry
            ? types.ofInit(node.parent)
            : types.expected(node));
  const { name } = node.form === Form.Field ? nameNodeOf(node) : node;
  const owner = await ownerOf(reader, type, name);
  return owner && { owner, name };
}

function nameSpanOf(node: Syntax): Span {
  const { nameStart, nameEnd } = node.form === Form.Field ? nameNodeOf(node) : node;
  return { start: nameStart, end: nameEnd };
}

/** Why the Zig file that declares a type is not the project's to edit, as a clause. `uri` is a ZON file of that type. */
export async function whyForeign(query: QueryContext, uri: string, declaredIn: string): Promise<string | undefined> {
  const around = await packageAround(query, parentUri(uri));
  const dependency = dependencyWith(around, declaredIn);
  // An example may depend on the library that it is part of.
  if (dependency !== undefined && !isWithin(around.fetched.get(dependency) ?? "", uri))
    return `belongs to the dependency ${excerpt(dependency)}`;
  const index = await indexOf(query, uri);
  const own = index.filesWith(Key.Zig);
  if (isAmong(own, declaredIn)) return undefined;
  // A link to a folder of the project gives a file a second name.
  const identity = identityOf(declaredIn, await query.stat(declaredIn));
  for (const other of own.filter((one) => fileName(one) === fileName(declaredIn)))
    if (identityOf(other, await query.stat(other)) === identity) return undefined;
  const path = pathBelow(index.root, declaredIn);
  const isHidden = path !== undefined && /(?:^|\/)\./.test(path) && !isInSkippedFolder(path);
  return isHidden ? undefined : `is declared outside this project, in ${visible(relativePath(index.root, declaredIn))}`;
}

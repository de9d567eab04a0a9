// The places where a Zig file loads ZON.

import type { ParseOptions, TypeReference, ZigType } from "../../types/model";
import { addTo } from "../../zon/tables";
import { ResultTypes } from "../inference/result-types";
import { Form } from "../syntax/forms";
import {
  builtinsNamed,
  enclosing,
  entryOf,
  findAll,
  findNamed,
  firstText,
  literalText,
  looksLikeType,
  lookUp,
  oncePerNode,
  type Syntax,
  sourceOf,
} from "../syntax/syntax";
import { bind, type Definitions, type Expression, withSameBindings } from "../types/definitions";
import type { TypeReader } from "../types/type-reader";

/** Every spelling from Zig 0.14 to 0.17 that reads a whole document. */
const PARSE_FUNCTION = /^zon\.parse\.(from|updateFrom)(?:Slice|Zoir)(?:Alloc|NoAlloc)?$/;
export const PARSE_NAMES: readonly string[] = ["from", "updateFrom"].flatMap((verb) =>
  ["Slice", "Zoir"].flatMap((source) => ["", "Alloc", "NoAlloc"].map((ending) => verb + source + ending)),
);
const LOADER_NAME = /parse|load|read|decode|deseriali[sz]e|unmarshal|from_?(?:slice|str|bytes|text|file|source)|zon/i;
const DIRECT_NAME = /^(?:f|updateF)rom(?:Slice|Zoir)/;
export const MAX_WRAPPERS: number = 3;
const MAX_CALLS = 2000;

/** The calls of one function or file share the same list. */
export type Paths = readonly string[];

export interface TypedImport {
  uri: string;
  /** Unknown for an import that is given no type. */
  type: ZigType;
}

/** A call of `std.zon.parse`, made directly or through a generic function. */
export interface ParseCall {
  /** The Zig file. */
  via: string;
  type: ZigType;
  parseOptions: ParseOptions;
  isInTest?: boolean;
  /** How a link can name the type. */
  reference?: TypeReference;
  /** The file that it parses, if that comes from `@embedFile`. */
  embedded?: string;
  /** The paths that are spelled among its arguments, in its function or a generic one that it calls, and in its file. */
  paths: { inCall: Paths; inFunctions: Paths[]; inFile: Paths };
}

/** The imports of ZON files, by their URI in lower case. */
export async function importsIn(root: Syntax, reader: TypeReader): Promise<ReadonlyMap<string, TypedImport[]>> {
  const imports = new Map<string, TypedImport[]>();
  const resultTypes = new ResultTypes(reader);
  for (const node of dataImportsIn(root)) {
    const uri = await reader.definitions.fileOf({ node });
    if (uri && /\.zon$/i.test(uri)) addTo(imports, uri.toLowerCase(), { uri, type: await resultTypes.of(node) });
  }
  return imports;
}

/** The imports that may be of ZON. */
export function dataImportsIn(root: Syntax): Syntax[] {
  return builtinsNamed(root, "@import").filter((builtin) => !/\.zig$|^std$/.test(firstText(builtin) ?? "std"));
}

/** The types that a file gives to a module of this name, whatever that module is. Tests give none. */
export async function moduleTypesIn(root: Syntax, reader: TypeReader, name: string): Promise<ZigType[]> {
  const resultTypes = new ResultTypes(reader);
  const imports = dataImportsIn(root).filter((node) => firstText(node) === name && !enclosing(node, Form.Test));
  const types: ZigType[] = [];
  for (const node of imports) types.push(await resultTypes.of(node));
  return types;
}

export async function parseCallsIn(root: Syntax, reader: TypeReader): Promise<ParseCall[]> {
  const finder = new CallFinder(reader);
  const calls = callsIn(root).filter((call) => isDirect(call) || call.items.some(looksLikeType));
  const found: ParseCall[] = [];
  // The surest first, in case the reader's budget runs out.
  for (const call of calls.sort((first, second) => Number(isDirect(second)) - Number(isDirect(first)))) {
    for await (const { parse, updates } of finder.parsesThrough({ node: call }, 0)) {
      const described = await finder.describe(parse, updates);
      if (!described) continue;
      found.push({
        ...described,
        via: root.file.uri,
        isInTest: enclosing(call, Form.Test) !== undefined,
        paths: pathsAround(root, call, parse.node),
      });
    }
  }
  return found;
}

/** A type that comptime code makes of another stands in for that one, as far as a guess goes. */
function unwrapped(type: ZigType): { type: ZigType; isWrapped?: true } {
  return type.kind === "unknown" && type.wraps ? { type: type.wraps, isWrapped: true } : { type };
}

/** The calls that sound like a reader of the project's own, such as `mini.parseFromSlice(Prefs, ...)`. */
export async function customLoaderCallsIn(root: Syntax, reader: TypeReader): Promise<ParseCall[]> {
  const found: ParseCall[] = [];
  for (const call of callsIn(root)
    .filter(({ callee }) => LOADER_NAME.test(callee.name))
    .slice(0, MAX_CALLS)) {
    const argument = call.items.find(looksLikeType);
    if (!argument || (await reader.definitions.follow({ node: call.callee }))?.inStd) continue;
    const { type, isWrapped } = unwrapped(await reader.read({ node: argument }));
    if (type.kind !== "unknown")
      found.push({
        via: root.file.uri,
        type,
        parseOptions: { isWrapped },
        reference: isWrapped ? undefined : type.reference,
        paths: pathsAround(root, call),
      });
  }
  return found;
}

/** The names under which a file passes on a parser: in a function whose caller gives the type, or as an alias. */
export function genericLoadersIn(root: Syntax, known: ReadonlySet<string>): string[] {
  const isLoader = (name: string): boolean => DIRECT_NAME.test(name) || known.has(name);
  const uses = [Form.Member, Form.Identifier].flatMap((form) => findNamed(root, form, isLoader));
  const names = uses.flatMap((use) => {
    if (use.parent?.form === Form.Constant) return use.parent.name;
    if (use.parent?.form !== Form.Call || use.role !== "callee") return [];
    const passed = namesAmongArguments(use.parent);
    const wrappers: string[] = [];
    for (let outer = enclosing(use, Form.Function); outer; outer = enclosing(outer, Form.Function)) {
      if (typeParametersOf(outer).some((name) => !known.has(use.name) || passed.has(name))) wrappers.push(outer.name);
    }
    return wrappers;
  });
  return [...new Set(names)];
}

const callsIn = oncePerNode((scope) => findAll(scope, Form.Call));

const namesAmongArguments = oncePerNode((call) => new Set(call.items.flatMap(identifiersIn).map(({ name }) => name)));

/** The calls by which a generic function may hand its type on. */
const callsPassingType = oncePerNode((declaration) => {
  const typeNames = typeParametersOf(declaration);
  if (typeNames.length === 0) return [];
  return callsIn(declaration).filter(
    (call) => isDirect(call) || typeNames.some((name) => namesAmongArguments(call).has(name)),
  );
});

function identifiersIn(node: Syntax): Syntax[] {
  return node.form === Form.Identifier ? [node] : findAll(node, Form.Identifier);
}

const typeParametersOf = oncePerNode((declaration) =>
  declaration.items.flatMap((parameter) => (parameter.type?.name === "type" ? parameter.name : [])),
);

function isDirect(call: Syntax): boolean {
  return DIRECT_NAME.test(call.callee.name);
}

/** The string literals that could name a file or a folder. Those of `@import` are accounted for. */
const pathsIn = oncePerNode(
  (scope): Paths =>
    findAll(scope, Form.String).flatMap((node) => (node.parent?.name === "@import" ? [] : (literalText(node) ?? []))),
);

/** `parse` is the call of the parser, where `call` reaches that through a generic function. */
function pathsAround(root: Syntax, call: Syntax, parse: Syntax = call): ParseCall["paths"] {
  const inFunctions = [...new Set([call, parse])].map((one) => pathsIn(enclosing(one, Form.Function) ?? one));
  return { inCall: pathsIn(call), inFunctions, inFile: pathsIn(root) };
}

class CallFinder {
  private readonly definitions: Definitions;
  private callsLeft = MAX_CALLS;

  constructor(private readonly reader: TypeReader) {
    this.definitions = reader.definitions;
  }

  /** The calls of `std.zon.parse` that a call is, or makes with a type that it was given. */
  async *parsesThrough(call: Expression, depth: number): AsyncGenerator<{ parse: Expression; updates: boolean }> {
    if (this.callsLeft-- <= 0 || call.node.isFaulty) return;
    const callee =
      (await this.definitions.follow(withSameBindings(call, call.node.callee))) ??
      (depth === 0 && /load|read|parse|zon/i.test(call.node.callee.name)
        ? await new ResultTypes(this.reader).calleeOf(call.node)
        : undefined);
    const parser = PARSE_FUNCTION.exec(callee?.inStd?.join(".") ?? "");
    if (parser) yield { parse: call, updates: parser[1] === "updateFrom" };
    if (callee?.node.form !== Form.Function || depth === MAX_WRAPPERS) return;
    const inner = callsPassingType(callee.node);
    const bindings = inner.length > 0 ? bind(callee, call) : undefined;
    for (const node of inner) {
      if (this.callsLeft <= 0) return;
      yield* this.parsesThrough({ node, bindings }, depth + 1);
    }
  }

  /** Undefined for a call that reads no file, or one whose type is not known. */
  async describe(parse: Expression, updates: boolean): Promise<Omit<ParseCall, "via" | "paths"> | undefined> {
    const given = parse.node.items;
    if (given.length < 2) return undefined;
    const options = await this.definitions.follow(withSameBindings(parse, given[given.length - 1]));
    const option = async (name: string): Promise<Expression | undefined> => {
      const value = entryOf(options?.node, name);
      return (
        options &&
        value &&
        ((await this.definitions.follow(withSameBindings(options, value))) ?? withSameBindings(options, value))
      );
    };
    // Zig 0.17 takes the source among the options, and earlier ones as the third argument.
    const source =
      (await option("source")) ??
      (given.length > 3 ? await this.definitions.follow(withSameBindings(parse, given[2])) : undefined);
    if (source?.node.form === Form.String) return undefined;
    const { type, isWrapped } = unwrapped(await this.reader.read(withSameBindings(parse, given[0])));
    if (type.kind === "unknown") return undefined;
    // Options that we cannot see may well be lenient.
    const flag = await option("ignore_unknown_fields");
    const ignoresUnknownFields =
      options?.node.form !== Form.StructInit || (flag !== undefined && flag.node.name !== "false");
    const isAtTop = !parse.bindings && identifiersIn(given[0]).every((name) => !lookUp(name)?.parent?.parent);
    const spelled = sourceOf(given[0]);
    return {
      type,
      parseOptions: { atRunTime: true, ignoresUnknownFields, updates, isWrapped },
      // A link to the type itself would be stricter than its wrapper.
      reference: isWrapped
        ? undefined
        : (type.reference ??
          (isAtTop && /^[^\n]{1,200}$/.test(spelled) ? { uri: parse.node.file.uri, expression: spelled } : undefined)),
      embedded: source?.node.name === "@embedFile" ? await this.definitions.fileOf(source) : undefined,
    };
  }
}

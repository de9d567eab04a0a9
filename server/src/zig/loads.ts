// The places where a Zig file loads ZON.
import type { Reading, TypeReference, ZigType } from "../types/model";
import { beside, bind, type Definitions, type Expression } from "./definitions";
import { ResultTypes } from "./result-type";
import {
  argumentsOf,
  childAt,
  enclosing,
  entryOf,
  Form,
  findAll,
  literalText,
  lookUp,
  parametersOf,
  type Syntax,
  sourceOf,
} from "./syntax";
import type { TypeReader } from "./type-reader";

/** Every spelling from Zig 0.14 to 0.17 that reads a whole document. */
const PARSE_FUNCTION = /^zon\.parse\.(from|updateFrom)(?:Slice|Zoir)(?:Alloc|NoAlloc)?$/;
const MAX_WRAPPERS = 3;
const MAX_CALLS = 2000;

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
  reading: Reading;
  /** How a link can name the type. */
  reference?: TypeReference;
  /** The file that it parses, if that comes from `@embedFile`. */
  embedded?: string;
  /** The paths that are spelled among its arguments, in its function or a generic one that it calls, and in its file. */
  paths: [string[], string[], string[]];
}

export async function importsIn(root: Syntax, reader: TypeReader): Promise<TypedImport[]> {
  const imports: TypedImport[] = [];
  for (const node of findAll(root, Form.Builtin)) {
    const path = node.name === "@import" ? literalText(node.children[0]) : undefined;
    if (path === undefined || path === "std" || path.endsWith(".zig")) continue;
    const uri = await reader.definitions.fileOf({ node });
    if (uri && /\.zon$/i.test(uri)) imports.push({ uri, type: await new ResultTypes(reader).of(node) });
  }
  return imports;
}

export async function parseCallsIn(root: Syntax, reader: TypeReader): Promise<ParseCall[]> {
  const finder = new CallFinder(reader);
  const calls = findAll(root, Form.Call).filter((call) => isDirect(call) || argumentsOf(call).some(looksLikeType));
  const found: ParseCall[] = [];
  let inFile: string[] | undefined;
  // The surest first, in case the reader's budget runs out.
  for (const call of calls.sort((first, second) => Number(isDirect(second)) - Number(isDirect(first)))) {
    for await (const { parse, updates } of finder.parsesThrough({ node: call }, 0)) {
      const described = await finder.describe(parse, updates);
      if (!described) continue;
      inFile ??= pathsIn(root);
      const inFunctions = [...new Set([call, parse.node])].flatMap((one) =>
        pathsIn(enclosing(one, Form.Function) ?? one),
      );
      found.push({ ...described, via: root.file.uri, paths: [pathsIn(call), inFunctions, inFile] });
    }
  }
  return found;
}

/** The names of the functions that may parse ZON into a type that their caller gives. */
export function genericLoadersIn(root: Syntax): string[] {
  return findAll(root, Form.Function)
    .filter((declaration) => typeParametersOf(declaration).length > 0 && findAll(declaration, Form.Call).some(isDirect))
    .map(({ name }) => name);
}

function typeParametersOf(declaration: Syntax): string[] {
  return parametersOf(declaration).flatMap((parameter) =>
    childAt(parameter, 0)?.name === "type" ? parameter.name : [],
  );
}

function isDirect(call: Syntax): boolean {
  return /[fF]rom(?:Slice|Zoir)/.test(call.children[0].name);
}

/** By Zig's naming convention, which spares following every call into other files. */
function looksLikeType(node: Syntax): boolean {
  if (node.form === Form.Call) return looksLikeType(node.children[0]);
  return (
    node.form === Form.Container ||
    (node.form >= Form.Optional && node.form <= Form.Array) ||
    /^@?[A-Z]/.test(node.name)
  );
}

/** The string literals that could name a file or a folder. Those of `@import` are accounted for. */
function pathsIn(scope: Syntax): string[] {
  return findAll(scope, Form.String, ({ name }) => name === "@import").flatMap((node) => literalText(node) ?? []);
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
      (await this.definitions.follow(beside(call, call.node.children[0]))) ??
      (depth === 0 && /load|read|parse|zon/i.test(call.node.children[0].name)
        ? await new ResultTypes(this.reader).calleeOf(call.node)
        : undefined);
    const parser = PARSE_FUNCTION.exec(callee?.inStd?.join(".") ?? "");
    if (parser) yield { parse: call, updates: parser[1] === "updateFrom" };
    if (callee?.node.form !== Form.Function || depth === MAX_WRAPPERS) return;
    const typeNames = typeParametersOf(callee.node);
    if (typeNames.length === 0) return;
    const bindings = bind(callee, call);
    const passesType = (node: Syntax): boolean =>
      (node.form === Form.Identifier && typeNames.includes(node.name)) || node.children.some(passesType);
    for (const node of findAll(callee.node, Form.Call)) {
      if (isDirect(node) || argumentsOf(node).some(passesType))
        yield* this.parsesThrough({ node, bindings }, depth + 1);
    }
  }

  /** Undefined for a call that reads no file, or one whose type is not known. */
  async describe(parse: Expression, updates: boolean): Promise<Omit<ParseCall, "via" | "paths"> | undefined> {
    const given = argumentsOf(parse.node);
    if (given.length < 2) return undefined;
    const options = await this.definitions.follow(beside(parse, given[given.length - 1]));
    const option = async (name: string): Promise<Expression | undefined> => {
      const value = entryOf(options?.node, name);
      return options && value && ((await this.definitions.follow(beside(options, value))) ?? beside(options, value));
    };
    // Zig 0.17 takes the source among the options, and earlier ones as the third argument.
    const source =
      (await option("source")) ??
      (given.length > 3 ? await this.definitions.follow(beside(parse, given[2])) : undefined);
    if (source?.node.form === Form.String) return undefined;
    const type = await this.reader.read(beside(parse, given[0]));
    if (type.kind === "unknown") return undefined;
    // Options that we cannot see may well be lenient.
    const flag = await option("ignore_unknown_fields");
    const ignoresUnknownFields =
      options?.node.form !== Form.StructInit || (flag !== undefined && flag.node.name !== "false");
    const isAtTop =
      !parse.bindings &&
      findAll({ ...given[0], children: [given[0]] }, Form.Identifier).every((name) => !lookUp(name)?.parent?.parent);
    const spelled = sourceOf(given[0]);
    return {
      type,
      reading: { atRunTime: true, ignoresUnknownFields, updates },
      reference:
        type.reference ??
        (isAtTop && /^[^\n]{1,200}$/.test(spelled) ? { uri: parse.node.file.uri, expression: spelled } : undefined),
      embedded: source?.node.name === "@embedFile" ? await this.definitions.fileOf(source) : undefined,
    };
  }
}

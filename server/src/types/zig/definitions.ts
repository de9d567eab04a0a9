import type { Parser, Node as Syntax } from "web-tree-sitter";
import type { FileSystem } from "../../files/file-system";
import { parentUri, resolveUri } from "../../files/uris";
import { decodeSource } from "../../zon/source";
import { builtinCall, identifierText, importedPath, partsOf, ZigModule } from "./module";

/** Larger Zig files are generated code, and parsing one would hold up the editor. */
export const MAX_ZIG_FILE_SIZE: number = 2 * 1024 * 1024;
const MAX_MODULES = 200;
/** Aliases and imports followed for one name; more means that they go round in a circle. */
const MAX_STEPS = 200;

export interface Expression {
  module: ZigModule;
  node: Syntax;
}

const PREFIX_TYPE = /^(?:nullable|slice|pointer|array)_type$/;

/**
 * The grammar reads `[]const a.B` as `([]const a).B`. This splits such an expression into the
 * prefix type and the member names that belong to its innermost operand.
 */
export function splitPrefixType(node: Syntax): { prefix: Syntax; members: string[] } | undefined {
  const members: string[] = [];
  let inner: Syntax | null = node;
  while (inner?.type === "field_expression") {
    members.unshift(memberName(inner));
    inner = inner.childForFieldName("object");
  }
  return inner && PREFIX_TYPE.test(inner.type) ? { prefix: inner, members } : undefined;
}

function memberName(access: Syntax): string {
  const member = access.childForFieldName("member");
  return member ? identifierText(member) : "";
}

/** Follows names across Zig files to the expressions that define them. */
export class Definitions {
  private readonly modules = new Map<string, ZigModule | undefined>();

  constructor(
    private readonly files: FileSystem,
    private readonly parser: Parser,
  ) {}

  dispose(): void {
    for (const module of this.modules.values()) module?.dispose();
  }

  async module(uri: string): Promise<ZigModule | undefined> {
    if (this.modules.has(uri) || this.modules.size >= MAX_MODULES) return this.modules.get(uri);
    const info = await this.files.stat(uri);
    const bytes = info && info.size <= MAX_ZIG_FILE_SIZE ? await this.files.read(uri) : undefined;
    const text = bytes && decodeSource(bytes).text;
    const tree = text === undefined ? null : this.parser.parse(text);
    this.modules.set(uri, tree ? new ZigModule(uri, text ?? "", tree) : undefined);
    return this.modules.get(uri);
  }

  /** What `start` stands for, after taking the given members of it in turn. */
  async follow(start: Expression, members: readonly string[] = []): Promise<Expression | undefined> {
    const pending = [...members];
    let { module } = start;
    let node: Syntax | null | undefined = start.node;
    for (let step = 0; node && step < MAX_STEPS; step++) {
      const path = importedPath(node);
      if (module.isContainer(node)) {
        const member = pending.shift();
        if (member === undefined) return { module, node };
        node = module.constantsOf(node).get(member);
      } else if (!module.isSound(node)) return undefined;
      else if (path !== undefined) {
        const imported = path.endsWith(".zig") ? await this.module(resolveUri(parentUri(module.uri), path)) : undefined;
        if (!imported) return undefined;
        module = imported;
        node = imported.root;
      } else if (builtinCall(node)?.name === "@This") node = module.containerAround(node);
      else if (node.type === "parenthesized_expression") [node] = partsOf(node);
      else if (node.type === "identifier" && !/^[iuf]\d+$/.test(node.text))
        node = module.lookUp(identifierText(node), node);
      else if (node.type === "field_expression" && !splitPrefixType(node)) {
        pending.unshift(memberName(node));
        node = node.childForFieldName("object");
      } else return pending.length === 0 ? { module, node } : undefined;
    }
    return undefined;
  }
}

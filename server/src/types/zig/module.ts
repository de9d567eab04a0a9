import type { Node as Syntax, Tree } from "web-tree-sitter";
import type { FilePlace } from "../../zon/problems";
import { unescapeString } from "../../zon/syntax/escapes";
import { Braces } from "./braces";

const CONTAINER = /^(?:struct|enum|union|opaque)_declaration$/;

export function childrenOf(node: Syntax): Syntax[] {
  return node.children.filter((child): child is Syntax => child !== null);
}

/** The named children, without comments. */
export function partsOf(node: Syntax): Syntax[] {
  return childrenOf(node).filter((child) => child.isNamed && child.type !== "comment");
}

export function identifierText(node: Syntax): string {
  const { text } = node;
  return text.startsWith('@"') ? unescapeString(text.slice(2, -1)) : text;
}

/** The expression after a declaration's or field's `=`. */
export function initializerOf(node: Syntax): Syntax | undefined {
  const children = childrenOf(node).filter(({ type }) => type !== "comment");
  const equals = children.findIndex(({ type }) => type === "=");
  return equals < 0 ? undefined : children[equals + 1];
}

export function builtinCall(node: Syntax): { name: string; args: Syntax[] } | undefined {
  if (node.type !== "builtin_function") return undefined;
  const [name, args] = partsOf(node);
  return args && { name: name.text, args: partsOf(args) };
}

/** The path in `@import("path")`. */
export function importedPath(node: Syntax): string | undefined {
  const call = builtinCall(node);
  const isImport = call?.name === "@import" && call.args[0]?.type === "string";
  return isImport ? unescapeString(call.args[0].text.slice(1, -1)) : undefined;
}

/** The `///` lines above a declaration or field. */
export function docOf(node: Syntax): string | undefined {
  const lines: string[] = [];
  for (let above = node.previousSibling; above?.type === "comment"; above = above.previousSibling) {
    if (/^\/\/\/(?!\/)/.test(above.text)) lines.unshift(above.text.replace(/^\/\/\/ ?/, "").trimEnd());
  }
  return lines.length > 0 ? lines.join("\n") : undefined;
}

/** One parsed Zig file, and the names it declares. */
export class ZigModule {
  readonly root: Syntax;
  /** Only made for a file that the grammar failed on somewhere. */
  private readonly braces?: Braces;
  private readonly scopes = new Map<number, Map<string, Syntax | undefined>>();

  constructor(
    readonly uri: string,
    text: string,
    private readonly tree: Tree,
  ) {
    this.root = tree.rootNode;
    if (this.root.hasError) this.braces = new Braces(text);
  }

  /** Frees the tree, which lives in WebAssembly memory. */
  dispose(): void {
    this.tree.delete();
  }

  placeOf({ startPosition: start, endPosition: end }: Syntax): FilePlace {
    const range = {
      start: { line: start.row, character: start.column },
      end: { line: end.row, character: end.column },
    };
    return { uri: this.uri, range };
  }

  isContainer(node: Syntax): boolean {
    return node.id === this.root.id || CONTAINER.test(node.type);
  }

  /** The container that `@This()` means at `node`. */
  containerAround(node: Syntax): Syntax | undefined {
    let scope = node.parent;
    while (scope && !this.isContainer(scope)) {
      if (scope.isError) return undefined;
      scope = scope.parent;
    }
    return scope ?? undefined;
  }

  /** The value of the constant that `name` refers to at `node`. */
  lookUp(name: string, node: Syntax): Syntax | undefined {
    for (let scope = node.parent; scope; scope = scope.parent) {
      if (!this.isContainer(scope) && scope.type !== "block") continue;
      const constants = this.constantsOf(scope);
      if (constants.has(name)) return constants.get(name);
    }
    return undefined;
  }

  constantsOf(scope: Syntax): Map<string, Syntax | undefined> {
    let constants = this.scopes.get(scope.id);
    if (constants) return constants;
    constants = new Map();
    this.scopes.set(scope.id, constants);
    for (const child of this.membersOf(scope).flatMap((member) =>
      member.isError ? this.membersOf(scope, member) : member,
    )) {
      if (child.type !== "variable_declaration") continue;
      const keyword = childrenOf(child).find(({ type }) => type === "const");
      if (!keyword?.nextNamedSibling) continue;
      const name = identifierText(keyword.nextNamedSibling);
      const value = initializerOf(child);
      // An error beside the value may be the rest of it.
      const isSure = !constants.has(name) && !childrenOf(child).some(({ isError }) => isError);
      constants.set(name, isSure ? value : undefined);
    }
    return constants;
  }

  /** The children of `holder` that truly stand between the braces of `scope`. */
  membersOf(scope: Syntax, holder: Syntax = scope): Syntax[] {
    const { braces } = this;
    if (!braces) return partsOf(holder);
    const open = this.openingOf(scope);
    return partsOf(holder).filter((child) => braces.around(child.startIndex) === open);
  }

  /** Whether the list of a container's fields can be trusted to be whole. */
  isWhole(container: Syntax): boolean {
    const { braces } = this;
    if (!braces) return true;
    const isRoot = container.id === this.root.id;
    const open = this.openingOf(container);
    if (container.isError || (!isRoot && !braces.pairs(open, container.endIndex))) return false;
    const parts = partsOf(container).filter((part) => part.startIndex > open);
    if (this.membersOf(container).length < parts.length) return false;
    return childrenOf(container).every((child) => this.keepsErrorsInside(child, braces));
  }

  /** Whether all errors in `node` lie between braces that the grammar paired rightly. */
  private keepsErrorsInside(node: Syntax, braces: Braces, depth = 0): boolean {
    if (node.isError || node.isMissing || depth > 32) return false;
    if (!node.hasError || isEmptyField(node)) return true;
    if (node.type === "block" || CONTAINER.test(node.type)) return braces.pairs(this.openingOf(node), node.endIndex);
    return node.childCount > 0 && childrenOf(node).every((child) => this.keepsErrorsInside(child, braces, depth + 1));
  }

  isSound(node: Syntax): boolean {
    return !this.braces || this.keepsErrorsInside(node, this.braces);
  }

  private openingOf(scope: Syntax): number {
    if (scope.id === this.root.id) return -1;
    return childrenOf(scope).find(({ type }) => type === "{")?.startIndex ?? -1;
  }
}

/** The grammar wants a member in every container, and makes one up for `struct {}`. */
export function isEmptyField(node: Syntax): boolean {
  return node.type === "container_field" && node.startIndex === node.endIndex;
}

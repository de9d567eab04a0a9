import { Form } from "../syntax/forms";
import { declarationIn, findAll, lookUp, type Syntax } from "../syntax/syntax";
import { ConstantValues } from "../types/constant-values";
import {
  bind,
  Definitions,
  type Expression,
  MAX_CHAIN,
  type Search,
  withSameBindings,
  type ZigSources,
} from "../types/definitions";

/** The methods of `std.Build` that we know. A helper of the same name is not taken for them. */
const BUILDER_METHOD =
  /^(?:path|module|artifact|createModule|(?:lazyD|d)ependency|add(?:Module|(?:Anonymous)?Import|Executable|Library|Options))$/;

/** build.zig and the files that hold its helpers. Names are followed through these alone. */
export class ScriptParts {
  readonly values: ConstantValues;
  /** A name that two functions have stands for neither. */
  private readonly functions = new Map<string, Syntax | undefined>();

  constructor(roots: readonly Syntax[]) {
    const byUri = new Map(roots.map((root) => [root.file.uri, root]));
    const sources: ZigSources = {
      parsed: async (uri) => byUri.get(uri),
      exists: async () => true,
      moduleRoot: async () => undefined,
      absentDependency: async () => undefined,
    };
    const definitions = new Definitions(sources, roots.length + MAX_CHAIN, Number.POSITIVE_INFINITY);
    this.values = new ConstantValues(definitions, (call, search) => this.helperOf(call, search));
    for (const declaration of roots.flatMap((root) => findAll(root, Form.Function)))
      this.functions.set(declaration.name, this.functions.has(declaration.name) ? undefined : declaration);
  }

  /** The script's own function that a call goes to, with the arguments bound. */
  async helperOf(call: Expression, search?: Search): Promise<Expression | undefined> {
    const { callee: named, items } = call.node;
    const declared = named.form === Form.Identifier ? lookUp(named) : await this.memberCalled(call, search);
    const node = declared?.form === Form.Constant ? this.functions.get(declared.value?.name ?? "") : declared;
    const spare = node?.form === Form.Function ? node.items.length - items.length : -1;
    const fits = spare === 0 || (spare === 1 && named.form === Form.Member);
    return node && fits ? { node, bindings: bind({ node }, call) } : undefined;
  }

  /** For `helpers.load(b)`, and for `.load(b)` where a declaration spells the type out. */
  private async memberCalled(call: Expression, search?: Search): Promise<Syntax | undefined> {
    const named = call.node.callee;
    const isLiteral = named.form === Form.EnumLiteral;
    if (!this.functions.has(named.name) || !(isLiteral || named.form === Form.Member)) return undefined;
    let declaration = call.node.parent;
    while (declaration?.form === Form.Prefix || declaration?.form === Form.Binary) declaration = declaration.parent;
    const isDeclared = declaration?.form === Form.Constant || declaration?.form === Form.Variable;
    const spelled = isLiteral ? (isDeclared ? declaration?.type : undefined) : named.operand;
    const owner = (await this.values.of(spelled && withSameBindings(call, spelled), search))?.node;
    if (owner?.form === Form.Container) return declarationIn(owner, named.name);
    return BUILDER_METHOD.test(named.name) ? undefined : this.functions.get(named.name);
  }
}

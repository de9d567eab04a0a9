import { isUnrelated, UNKNOWN, UNRELATED, type ZigType } from "../../types/model";
import type { Span } from "../../zon/text/edits";
import { Form } from "../syntax/forms";
import { declarationIn, findNamed, literalText, type SourceFile, type Syntax, unquoted } from "../syntax/syntax";
import { Search } from "./definitions";
import { ResultTypes } from "./result-type";
import type { TypeReader } from "./type-reader";
import type { TypeOfZon } from "./value-type";

// The places where Zig code names a field or tag, each with the type that it belongs to there.

export interface MemberUse extends Span {
  /** The span is a whole string, as in `@field(x, "size")`. Otherwise it is an identifier, without its dot. */
  isString: boolean;
  isDeclaration: boolean;
  /** Unknown where the declarations do not tell. */
  owner: ZigType;
  /** For a declaration: the container. */
  container?: Syntax;
}

/** These name a member of their first argument by their second. */
const NAMING_BUILTINS = ["@field", "@hasField", "@FieldType", "@offsetOf", "@bitOffsetOf", "@unionInit"];

/** Comments, literals and `..` are matched only so that nothing inside them is taken for a name after a dot. */
const TOKEN =
  /\/\/.*|\\\\.*|'(?:[^'\\\n]|\\.)*'|@?"(?:[^"\\\n]|\\.)*"|\.\.+|\berror\s*\.|\.\s*([A-Za-z_]\w*|@"(?:[^"\\\n]|\\.)*")/g;

/** In source order. Without a `root`, for a file that cannot be parsed, no owner is known. */
export async function memberUsesIn(
  { text }: SourceFile,
  root: Syntax | undefined,
  name: string,
  reader: TypeReader,
  typeOfZon: TypeOfZon,
): Promise<MemberUse[]> {
  const uses = new Map<number, MemberUse>();
  const add = (start: number, end: number, owner: ZigType, more?: Partial<MemberUse>): void =>
    void uses.set(start, { start, end, owner, isString: false, isDeclaration: false, ...more });
  // The outline leaves out some rare expressions, and whatever a syntax error hides.
  for (const { 0: token, 1: found, index } of text.matchAll(TOKEN))
    if (found && unquoted(found) === name) add(index + token.length - found.length, index + token.length, UNKNOWN);
  if (!root) return [...uses.values()];

  const types = new ResultTypes(reader, typeOfZon);
  const named = (form: Form): Syntax[] => findNamed(root, form, (other) => other === name);
  for (const node of [Form.Member, Form.EnumLiteral, Form.Entry].flatMap(named))
    add(node.nameStart, node.nameEnd, await ownerOfName(node, types, reader));
  for (const builtin of findNamed(
    root,
    Form.Builtin,
    (other) => NAMING_BUILTINS.includes(other) || other === "@fieldParentPtr",
  )) {
    const isParent = builtin.name === "@fieldParentPtr";
    const string = builtin.items[isParent ? 0 : 1];
    if (literalText(string) !== name) continue;
    const owner = await (isParent ? types.of(builtin) : types.values.ownerOf(builtin.items[0]));
    add(string.start, string.end, await ownerOrUnrelated(owner, types), { isString: true });
  }
  for (const field of findNamed(root, Form.Field, (other) => other === name || other === "")) {
    const { parent: container } = field;
    // A tag without a type is read as a type without a name, which only in a tuple it is.
    const node = field.name === "" && container?.name !== "struct" ? field.required("type") : field;
    if (container && node.name === name)
      add(node.nameStart, node.nameEnd, await reader.read({ node: container }), { isDeclaration: true, container });
  }
  return [...uses.values()].sort((first, second) => first.start - second.start);
}

async function ownerOfName(node: Syntax, types: ResultTypes, { definitions }: TypeReader): Promise<ZigType> {
  const { parent } = node;
  // No value of a ZON file can be called.
  if (node.role === "callee") return UNRELATED;
  if (node.form === Form.EnumLiteral) return ownerOrUnrelated(await types.of(node), types);
  if (node.form === Form.Entry)
    return !parent || isAnonymous(parent) ? UNRELATED : ownerOrUnrelated(await types.ofInit(parent), types);
  const search = new Search();
  const scope = (await definitions.follow({ node: node.operand }, [], search))?.node;
  if (scope?.form === Form.Container && declarationIn(scope, node.name)) return UNRELATED;
  const owner = await types.values.ownerOf(node.operand);
  return owner === UNKNOWN && (await definitions.endsUnrelated(search)) ? UNRELATED : ownerOrUnrelated(owner, types);
}

async function ownerOrUnrelated(type: ZigType, { values }: ResultTypes): Promise<ZigType> {
  return isUnrelated(type) ? UNRELATED : values.opened(type);
}

/** A literal that is the value of a constant without a type. It has a type of its own. */
function isAnonymous(init: Syntax): boolean {
  const holder = init.parent;
  return !init.type && (holder?.form === Form.Constant || holder?.form === Form.Variable) && !holder.type;
}

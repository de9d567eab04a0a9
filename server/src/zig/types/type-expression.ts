import { fileName } from "../../files/uris";
import { UNKNOWN, type ZigType } from "../../types/model";
import { Form } from "../syntax/forms";
import type { ZigParser } from "../syntax/parser";
import { findAll, lookUp, type Syntax } from "../syntax/syntax";
import { memberOf } from "./definitions";
import { isPrimitiveName } from "./primitives";
import type { TypeReader } from "./type-reader";

const NOT_FOUND = "names a type that was not found in that file";

/** The type that an expression such as `[]const Patch` has at the top of a file, or the reason why it has none. */
export async function readTypeExpression(
  root: Syntax,
  expression: string,
  parser: ZigParser,
  reader: TypeReader,
): Promise<ZigType | string> {
  if (expression === "") return reader.read({ node: root });
  const wrapper = await parser.parse({ uri: root.file.uri, text: `const link = ${expression}\n;` });
  const node = wrapper?.items.length === 1 && !wrapper.isFaulty ? wrapper.items[0].value : undefined;
  if (!wrapper || !node) return "does not end in a Zig type";
  node.parent = root;
  for (const name of findAll(wrapper, Form.Identifier)) {
    if (isPrimitiveName(name.name) || lookUp(name)) continue;
    if (fileName(root.file.uri) !== `${name.name}.zig`) return root.isFaulty ? UNKNOWN : NOT_FOUND;
    // A file that is a struct goes by its own name.
    Object.assign(name, { form: Form.Builtin, name: "@This" });
  }
  for (const member of findAll(wrapper, Form.Member)) {
    const owner = (await reader.definitions.follow({ node: member.operand }))?.node;
    const hasMembers = owner?.form === Form.Container || owner?.form === Form.Function;
    if (hasMembers && !owner.isFaulty && !memberOf(owner, member.name)) return NOT_FOUND;
  }
  return reader.read({ node });
}

import { Form } from "../syntax/forms";
import { qualifiedName } from "../syntax/locations";
import { findAll, type Syntax } from "../syntax/syntax";

/** The containers with fields that a link can name. A file with fields is one itself. */
export function declaredTypes(root: Syntax): Syntax[] {
  const isNamed = ({ parent }: Syntax): boolean =>
    !parent || (parent.form === Form.Constant && qualifiedName(parent) !== undefined);
  return [root, ...findAll(root, Form.Container)].filter(
    (node) => isNamed(node) && node.items.some(({ form }) => form === Form.Field),
  );
}

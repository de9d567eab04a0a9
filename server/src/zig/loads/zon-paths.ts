import type { Span } from "../../zon/text/edits";
import { Form } from "../syntax/forms";
import { findAll, literalText, type Syntax, sourceOf } from "../syntax/syntax";
import { methodOf } from "../types/constant-values";

/** A string in Zig source that ends in `.zon`. */
export interface ZonPath extends Span {
  path: string;
  /** Where it starts from: the Zig file, as for `@import` and `@embedFile`, or the package, as for `b.path`. */
  base?: "file" | "package";
}

export function zonPathsOf(root: Syntax): ZonPath[] {
  return findAll(root, Form.String).flatMap((node) => {
    const { start, end, parent } = node;
    const path = literalText(node);
    if (!path || !/\.zon$/i.test(path)) return [];
    const isBuiltin = parent?.name === "@import" || parent?.name === "@embedFile";
    const receiver = parent && methodOf({ node: parent }) === "path" ? sourceOf(parent.callee.operand) : "";
    return {
      start,
      end,
      path,
      base: isBuiltin ? "file" : /^(?:\w+\.)?(?:b|builder|build|owner)$/.test(receiver) ? "package" : undefined,
    };
  });
}

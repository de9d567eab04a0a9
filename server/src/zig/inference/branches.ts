// Where the value of an `if`, a `switch`, a loop or a block comes from.

import { Form } from "../syntax/forms";
import { findAll, type Syntax } from "../syntax/syntax";

/** The step into a member or item that is not known. */
export const ANY_MEMBER: number = -1;

/** As `.{0} ** 4`. */
export function isRepetition({ form, items: [left, right], file }: Syntax): boolean {
  return form === Form.Other && right !== undefined && file.text.slice(left.end, right.start).includes("**");
}

/** The block, loop or `switch` that a `break` or `continue` goes to. */
export function targetOfJump(jump: Syntax): Syntax | undefined {
  for (let outer = jump.parent; outer; outer = outer.parent) {
    const isLoop = outer.form === Form.While || outer.form === Form.For;
    const hasLabel = isLoop
      ? outer.file.text.startsWith(`${jump.name}:`, outer.start)
      : (outer.form === Form.Block || outer.form === Form.Switch) && outer.name === jump.name;
    if (jump.name === "" ? isLoop : hasLabel) return outer;
  }
  return undefined;
}

export function branchesOf(node: Syntax): Syntax[] {
  const mayBreak = node.form !== Form.If && (node.name !== "" || node.form === Form.While || node.form === Form.For);
  const breaks = mayBreak ? findAll(node, Form.Break).filter((jump) => targetOfJump(jump) === node) : [];
  const own =
    node.form === Form.Switch
      ? node.items.map(({ value }) => value)
      : [node.form === Form.If ? node.child("body") : undefined, node.child("otherwise")];
  return [...own, ...breaks.map(({ value }) => value)].flatMap((branch) => branch ?? []);
}

import type { Fix } from "../problems";
import type { Node, Tree } from "./tree";
import { Kind } from "./tree";
import { afterComma } from "./trivia";

/** `.{ .a 1 }` lacks a `=` or a comma. Only the items after such a start tell which, so its fix waits for them. */
export class FirstItems {
  private readonly fixes = new Map<Node, Fix>();

  constructor(private readonly tree: Tree) {}

  doubt(item: Node, fix: Fix): void {
    this.fixes.set(item, fix);
  }

  /** For a container that has been read to its end. */
  settle(container: Node): void {
    const { tree } = this;
    const fix = this.fixes.get(tree.firstItem(container));
    if (!fix) return;
    const [first, second, third, fourth] = tree.items(container);
    const isPairedAgain = (): boolean =>
      fourth !== undefined &&
      tree.kind(third) === Kind.Enum &&
      afterComma(tree.text, tree.end(third)) === tree.end(third);
    fix.needsChoice ||= tree.kind(first) === Kind.Field ? second === undefined : third === undefined || isPairedAgain();
  }
}

import { spellName } from "../zon/names";
import { Layout } from "../zon/serializer/layout";
import { quoteString } from "../zon/serializer/quote";
import { nameOf, numberSpelling, stringOf } from "../zon/syntax/literals";
import { requireValid } from "../zon/syntax/parser";
import { Kind, type Node, ROOT, type Tree } from "../zon/syntax/tree";
import { StringWriter } from "../zon/writers";

/** The document on one line, without comments. Throws `ZonSyntaxError` when it has an error. */
export function minify(tree: Tree): string {
  requireValid(tree);
  const writer = new StringWriter();
  const layout = new Layout(writer, { whitespace: false, keepUnicode: true });
  const write = (node: Node): void => {
    if (!tree.isContainer(node)) {
      layout.printer.text(spellScalar(tree, node));
      return;
    }
    const isStruct = tree.kind(node) === Kind.Struct;
    layout.begin(isStruct, { wrap: false });
    for (const item of tree.items(node)) {
      layout.item(isStruct ? nameOf(tree, item) : undefined);
      write(tree.valueOf(item));
    }
    layout.end();
  };
  write(ROOT);
  return writer.toString();
}

function spellScalar(tree: Tree, node: Node): string {
  const kind = tree.kind(node);
  if (kind === Kind.Enum) return spellName(nameOf(tree, node));
  if (kind === Kind.Multiline) return quoteString(stringOf(tree, node), true);
  return kind === Kind.Int || kind === Kind.Float || kind === Kind.Inf ? numberSpelling(tree, node) : tree.source(node);
}

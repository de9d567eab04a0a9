// The files that compiling a Zig file takes.

import { parentUri, resolveUri } from "../../files/uris";
import { Form } from "../syntax/forms";
import { builtinsNamed, enclosing, findAll, firstText, type Syntax } from "../syntax/syntax";

export interface FileReference {
  uri: string;
  isEmbedded: boolean;
}

/** Zig opens every file that is imported, in a test too, but embeds one only where it compiles that code. */
export function fileReferencesIn(root: Syntax): FileReference[] {
  const embedded = builtinsNamed(root, "@embedFile");
  const outsideTests = embedded.length === 0 ? [] : findAll(root, Form.Identifier, Form.Test);
  const used = new Set(outsideTests.map(({ name }) => name));
  const isCompiled = (node: Syntax): boolean => {
    let declaration = node;
    while (declaration.parent && declaration.parent !== root) declaration = declaration.parent;
    const isPrivate = /^(?:const|var|fn) /.test(root.file.text.slice(declaration.start, declaration.start + 6));
    return !enclosing(node, Form.Test) && (!isPrivate || used.has(declaration.name));
  };
  return [
    ...relativeImportsOf(root).map((uri) => ({ uri, isEmbedded: false })),
    ...embedded.filter(isCompiled).flatMap((builtin) => {
      const path = firstText(builtin);
      return path === undefined ? [] : { uri: resolveUri(parentUri(root.file.uri), path), isEmbedded: true };
    }),
  ];
}

/** The files that a Zig file imports by their path. */
export function relativeImportsOf(root: Syntax): string[] {
  return builtinsNamed(root, "@import").flatMap((builtin) => {
    const path = firstText(builtin);
    return path !== undefined && /\.(?:zig|zon)$/.test(path) ? resolveUri(parentUri(root.file.uri), path) : [];
  });
}

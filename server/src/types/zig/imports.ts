import type { Node as Syntax } from "web-tree-sitter";
import { parentUri, resolveUri } from "../../files/uris";
import { builtinCall, importedPath, initializerOf, type ZigModule } from "./module";

const ZON_IMPORT = /@import\s*\(\s*"([^"\n]{1,1000}\.zon)"/g;

/** The ZON files that a Zig file seems to import; cheap, and too generous with comments. */
export function mentionedZonFiles(uri: string, text: string): string[] {
  return Array.from(text.matchAll(ZON_IMPORT), (match) => resolveUri(parentUri(uri), match[1]));
}

/** Each `@import` of a ZON file that is given a type, with the expression for that type. */
export function typedZonImports(module: ZigModule): { zonUri: string; type: Syntax }[] {
  return module.root.descendantsOfType("builtin_function").flatMap((call) => {
    const path = call && importedPath(call);
    const type = call && path?.endsWith(".zon") ? resultTypeOf(call) : undefined;
    return path && type ? [{ zonUri: resolveUri(parentUri(module.uri), path), type }] : [];
  });
}

/** The `T` of `const x: T = value`, of a field `x: T = value`, or of `@as(T, value)`. */
function resultTypeOf(value: Syntax): Syntax | undefined {
  const { parent } = value;
  if (parent?.type === "variable_declaration" || parent?.type === "container_field") {
    const isWholeValue = initializerOf(parent)?.id === value.id && !value.nextSibling?.isError;
    return (isWholeValue && parent.childForFieldName("type")) || undefined;
  }
  const cast = parent?.parent && builtinCall(parent.parent);
  return cast?.name === "@as" && cast.args[1]?.id === value.id ? cast.args[0] : undefined;
}

import type { Loading, Typed } from "../../config/link";
import { fileName, nearestFirst, sortedAround } from "../../files/uris";
import type { ParseCall } from "../../zig/loads/loads";
import type { Tree } from "../../zon/syntax/tree";
import { type Index, nameKey } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import type { Package } from "../sources/dependencies";

/** The file whose type is looked for, and what all providers need to know about it. */
export interface Subject {
  query: QueryContext;
  uri: string;
  tree: Tree;
  index: Index;
  around: Package;
  /** Nearest first. An import that gives no type has an unknown one. */
  imports: readonly Loading[];
  /** The call behind the last guess for an open document. */
  earlier?: ParseCall;
}

/** One way in which a file can get its type. Undefined leaves the file to the next. */
export type TypeProvider = (subject: Subject) => Promise<Typed | undefined>;

const NEAREST_NAMERS = 8;

/** The nearest Zig files with a string that ends in a file's name. */
export function namersOf(index: Index, uri: string, name: string = fileName(uri)): readonly string[] {
  const all = index.filesWith(nameKey(name));
  return all.length < 2 ? all : nearestFirst(uri, sortedAround(uri, all, String), String).slice(0, NEAREST_NAMERS);
}

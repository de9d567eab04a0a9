import type { ParseCall } from "../../zig/loads/loads";
import type { Tree } from "../../zon/syntax/tree";
import type { Index } from "../disk/file-index";
import type { QueryContext } from "../disk/query-context";
import type { Package } from "../sources/dependencies";
import type { Loading, Typed } from "./link";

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

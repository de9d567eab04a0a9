/** The only fixes that run unasked; every other is a choice. docs/diagnostics.md shows the same list. */
export type Safety =
  /** One literal or name, or JSON, in ZON's notation. Its characters stay as they were typed. */
  | "respelling"
  /** Punctuation that no common language reads otherwise. */
  | "punctuation"
  /** The `:` of `.a: 1`, which is the `=` of most other notations. */
  | "colon"
  /** A foreign comment that cannot be data. */
  | "comment"
  /** The type's name before the root. */
  | "root-type"
  /** A manifest's name, version or path as Zig wants it spelled, or its own two files added to `.paths`. */
  | "manifest";

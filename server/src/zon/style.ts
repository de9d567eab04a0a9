export type WrapMode = "auto" | "preserve" | "fields" | "always" | "fit";

/** A number of spaces, or tabs. */
export type Indent = number | "tab";

export interface Style {
  /** Which containers get one item a line. Default `auto`; `preserve` is exactly `zig fmt`. */
  wrap?: WrapMode;
  /** Default 4, as `zig fmt`. */
  indent?: Indent;
  /** The line length that `fit` keeps to. Default 100. */
  width?: number;
  /** Whether `.{ .a = 1 }` has its inner spaces. Default true, as `zig fmt`. */
  bracePadding?: boolean;
}

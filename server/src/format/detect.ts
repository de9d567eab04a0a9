// The style that files already have.

import { insideOf } from "../zon/syntax/navigate";
import { Kind, ROOT, type Tree } from "../zon/syntax/tree";
import { isFormatted } from "./format";
import { DEFAULT_WIDTH, type Indent, STYLE_OPTIONS, type Style } from "./options";

export type Detected = Required<Pick<Style, "wrap" | "indent" | "bracePadding">>;

export const USUAL_STYLE: Detected = { wrap: "auto", indent: 4, bracePadding: true };
export const ZIG_FMT_STYLE: Detected = { ...USUAL_STYLE, wrap: "preserve" };

/** One or two odd files are accidents, not a style. */
const FILES_TO_DEPART = 3;

export function isMultiline(tree: Tree): boolean {
  return !tree.hasErrors && tree.text.trim().includes("\n");
}

/** Whether `zig fmt --check` passes, by the rules of 0.16, or with the blank lines of 0.17 or the quotes of 0.14. */
export function passesZigFmt(tree: Tree): boolean {
  // Zig replaces a tab even where formatting is off. Knowing so spares a project with tabs a pass over each file.
  if (tree.text.includes("\n\t")) return false;
  const style = { ...ZIG_FMT_STYLE, keepsOldKeywords: true };
  return isFormatted(tree, style) || (tree.commentCount > 0 && isFormatted(tree, { ...style, keepsBlankLines: true }));
}

function indentOf({ text }: Tree): Indent | undefined {
  const indentation = /\n([ \t]+)[^\s/]/.exec(text)?.[1];
  return indentation === undefined
    ? undefined
    : indentation.includes("\t")
      ? "tab"
      : STYLE_OPTIONS.indent.read(indentation.length);
}

/** The indentation and padding of one document, as far as it shows them. */
export function styleShownBy(tree: Tree): Style {
  const style: Style = { wrap: "preserve", indent: indentOf(tree) };
  for (let node = ROOT; node < tree.size; node++) {
    if (!tree.isContainer(node) || tree.count(node) < (tree.kind(node) === Kind.Tuple ? 2 : 1)) continue;
    const gap = tree.text.slice(insideOf(tree, node).start, tree.start(tree.firstItem(node)));
    if (!gap.includes("\n")) return { ...style, bracePadding: gap !== "" };
  }
  return style;
}

/**
 * The style that leaves most of the files unchanged. Only two wrap modes compete: `preserve` leaves alone
 * whatever any other would, and on a tie `auto` wins.
 */
export function detectStyle(trees: readonly Tree[]): Detected {
  const files = trees.filter(isMultiline).map((tree) => ({ tree, indent: indentOf(tree), isTidy: passesZigFmt(tree) }));
  const indents = new Set<Indent>([4, ...files.flatMap(({ indent }) => indent ?? [])]);
  const scores = [...indents].flatMap((indent) =>
    [true, false].flatMap((bracePadding) => {
      const style: Detected = { wrap: "preserve", indent, bracePadding };
      const isZigs = indent === 4 && bracePadding;
      const kept = files.filter((file) =>
        isZigs ? file.isTidy : (file.indent ?? indent) === indent && isFormatted(file.tree, style),
      );
      const isProven = isZigs || kept.filter(({ isTidy }) => !isTidy).length >= FILES_TO_DEPART;
      return isProven ? { style, kept } : [];
    }),
  );
  const most = Math.max(...scores.map(({ kept }) => kept.length));
  const [{ style, kept }, ...tied] = scores.filter((score) => score.kept.length === most);
  if (tied.some((other) => other.style.indent !== style.indent)) return USUAL_STYLE;
  const auto: Detected = { ...style, wrap: "auto" };
  return kept.every(({ tree }) => isFormatted(tree, auto)) ? auto : style;
}

/** As in "fit, tabs, no brace padding". */
export function describeStyle({ wrap = "auto", indent = 4, width, bracePadding }: Style): string {
  const mode = wrap === "fit" ? `fit in ${width ?? DEFAULT_WIDTH} columns` : wrap;
  const indentation = indent === "tab" ? "tabs" : indent === 1 ? "1 space" : `${indent} spaces`;
  return `${mode}, ${indentation}${bracePadding === false ? ", no brace padding" : ""}`;
}

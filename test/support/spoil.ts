/** Small flaws that leave a file in its project's style. */
export const FLAWS = {
  "no final newline": (text) => text.trimEnd(),
  "a space at the end of a line": (text) => text.replace("\n", " \n"),
  "a container with other padding": (text) => text.replace(/\n([ \t]+)/, "\n$1.zz = .{1,2,3},\n$1"),
  "a half-typed field": (text) => text.replace(/\n([ \t]+)/, "\n$1.zz = \n$1"),
  "an unclosed brace": (text) => text.replace(/\}\s*$/, ""),
  "two blank lines": (text) => text.replace("\n", "\n\n\n"),
  "a line with other indentation": (text) => text.replace(/\n[ \t]+(?=\.\w[^\n{]*,\n)/, "\n   "),
};

export type Severity = "error" | "warning" | "information" | "hint";

const SYNTAX = {
  "empty-document": "error",
  "unexpected-token": "error",
  "missing-value": "error",
  "missing-comma": "error",
  "malformed-field": "error",
  "unclosed-brace": "error",
  "trailing-content": "error",
  "mixed-items": "error",
  "duplicate-field": "error",
  "invalid-name": "error",
  "invalid-number": "error",
  "negative-zero": "error",
  "undefined-float": "warning",
  "unterminated-literal": "error",
  "invalid-escape": "error",
  "invalid-code-point": "error",
  "invalid-char-literal": "error",
  "surrogate-char": "warning",
  "control-character": "error",
  "carriage-return": "error",
  "stray-carriage-return": "warning",
  "crlf-line-endings": "information",
  "invalid-utf8": "warning",
  "unsupported-encoding": "error",
  "doc-comment": "error",
  "foreign-comment": "error",
  "not-zon": "error",
  "bare-identifier": "error",
  "json-syntax": "error",
  "merge-conflict": "error",
  "too-large": "error",
  "too-deep": "error",
  "too-many-problems": "information",
} as const;

/** Every diagnostic code and its severity. Codes are public: add to them, never rename one. */
export const SEVERITIES = {
  ...SYNTAX,

  "invalid-json": "error",
  "duplicate-key": "warning",
  "not-convertible": "error",
  "missing-path": "error",

  "wrong-kind": "error",
  "unknown-field": "error",
  "missing-field": "error",
  "out-of-range": "error",
  "unknown-tag": "error",
  "wrong-length": "error",
  "unresolved-type": "warning",

  "manifest-name": "error",
  "manifest-version": "error",
  "manifest-fingerprint": "error",
  "manifest-paths": "error",
  "dependency-location": "error",
  "dependency-hash": "error",
  "dependency-path": "error",
  "dependency-url": "error",
  "unsupported-url": "warning",
  "old-hash": "warning",
  "stale-hash": "warning",
  "unusual-hash": "warning",
  "missing-hash": "warning",
  "moving-url": "warning",
  "url-in-path": "warning",
  "path-not-found": "warning",
  "build-script-left-out": "warning",
  "manifest-left-out": "warning",
  "dependency-left-out": "warning",
  "source-left-out": "warning",
  "backslash-in-path": "warning",
  "url-not-archive": "warning",
  "lazy-dependency": "warning",
  "path-outside-package": "warning",
  "undeclared-dependency": "warning",
  "misspelled-field": "warning",
  "unread-field": "hint",

  "invalid-style": "error",
  "unknown-code": "warning",
} as const satisfies Record<string, Severity>;

export type Code = keyof typeof SEVERITIES;

export function isCode(name: string): name is Code {
  return Object.hasOwn(SEVERITIES, name);
}

export function isSyntaxCode(code: Code): boolean {
  return code in SYNTAX;
}

/** Nothing works on a file with a syntax error or a faulty style, so these must stay visible. */
export function canBeIgnored(code: Code): boolean {
  return code !== "invalid-style" && !(isSyntaxCode(code) && SEVERITIES[code] === "error");
}

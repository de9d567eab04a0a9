export type Severity = "error" | "warning" | "information" | "hint";

interface CodeInfo {
  severity: Severity;
  group?: "syntax" | "type";
  /** How much text the error makes unsafe to edit, where that is more than its own item. */
  unsafe?: "line" | "container" | "file";
  /** It cannot be ignored, as no syntax error can: nothing works on such a file. */
  isAlwaysShown?: boolean;
  /** The error is a warning where the type is a guess, or in an old dependency. There it can be turned off. */
  mayBeWarning?: boolean;
  /** It shows that a name or a value is not the one that was meant, so no automatic fix may cause it. */
  rejectsValue?: boolean;
  /** Fetching the dependency's hash fixes it. */
  isFixedByFetching?: boolean;
}

const TABLE = {
  "empty-document": { severity: "error", group: "syntax" },
  "unexpected-token": { severity: "error", group: "syntax", unsafe: "line" },
  "missing-value": { severity: "error", group: "syntax" },
  "missing-comma": { severity: "error", group: "syntax" },
  "malformed-field": { severity: "error", group: "syntax" },
  "unclosed-brace": { severity: "error", group: "syntax", unsafe: "file" },
  "trailing-content": { severity: "error", group: "syntax", unsafe: "file" },
  "mixed-items": { severity: "error", group: "syntax", unsafe: "container" },
  "duplicate-field": { severity: "error", group: "syntax" },
  "invalid-name": { severity: "error", group: "syntax" },
  "invalid-number": { severity: "error", group: "syntax" },
  "negative-zero": { severity: "error", group: "syntax" },
  "undefined-float": { severity: "warning", group: "syntax" },
  "unterminated-literal": { severity: "error", group: "syntax", unsafe: "line" },
  "invalid-escape": { severity: "error", group: "syntax" },
  "invalid-code-point": { severity: "error", group: "syntax" },
  "invalid-char-literal": { severity: "error", group: "syntax" },
  "surrogate-char": { severity: "warning", group: "syntax" },
  "control-character": { severity: "error", group: "syntax" },
  "carriage-return": { severity: "error", group: "syntax" },
  "stray-carriage-return": { severity: "warning", group: "syntax" },
  "crlf-line-endings": { severity: "information", group: "syntax" },
  "invalid-utf8": { severity: "warning", group: "syntax" },
  "unsupported-encoding": { severity: "error", group: "syntax", unsafe: "file" },
  "doc-comment": { severity: "error", group: "syntax" },
  "foreign-comment": { severity: "error", group: "syntax" },
  "not-zon": { severity: "error", group: "syntax", unsafe: "line" },
  "bare-identifier": { severity: "error", group: "syntax" },
  "json-syntax": { severity: "error", group: "syntax" },
  "merge-conflict": { severity: "error", group: "syntax", unsafe: "file" },
  "too-large": { severity: "error", group: "syntax" },
  "too-deep": { severity: "error", group: "syntax", unsafe: "file" },
  "too-many-problems": { severity: "information", group: "syntax" },

  "invalid-json": { severity: "error" },
  "duplicate-key": { severity: "warning" },
  "not-convertible": { severity: "error" },
  "missing-path": { severity: "error" },
  "wrong-kind": { severity: "error", group: "type", mayBeWarning: true, rejectsValue: true },
  "unknown-field": { severity: "error", group: "type", mayBeWarning: true, rejectsValue: true },
  "missing-field": { severity: "error", group: "type", mayBeWarning: true },
  "out-of-range": { severity: "error", group: "type", mayBeWarning: true },
  "unknown-tag": { severity: "error", group: "type", mayBeWarning: true, rejectsValue: true },
  "wrong-length": { severity: "error", group: "type", mayBeWarning: true },
  "unresolved-type": { severity: "warning" },
  deprecated: { severity: "warning" },
  "manifest-name": { severity: "error", mayBeWarning: true, rejectsValue: true },
  "manifest-version": { severity: "error", rejectsValue: true },
  "manifest-fingerprint": { severity: "error", mayBeWarning: true },
  "manifest-paths": { severity: "error" },
  "dependency-location": { severity: "error" },
  "dependency-hash": { severity: "error", isFixedByFetching: true },
  "dependency-path": { severity: "error" },
  "dependency-url": { severity: "error", rejectsValue: true },
  "unsupported-url": { severity: "warning" },
  "old-hash": { severity: "warning", isFixedByFetching: true },
  "stale-hash": { severity: "warning", isFixedByFetching: true },
  "unusual-hash": { severity: "warning", isFixedByFetching: true },
  "missing-hash": { severity: "warning", isFixedByFetching: true },
  "moving-url": { severity: "warning" },
  "url-in-path": { severity: "warning" },
  "path-not-found": { severity: "warning" },
  "build-script-left-out": { severity: "warning" },
  "manifest-left-out": { severity: "warning" },
  "dependency-left-out": { severity: "warning" },
  "source-left-out": { severity: "warning" },
  "backslash-in-path": { severity: "warning" },
  "url-not-archive": { severity: "warning" },
  "lazy-dependency": { severity: "warning" },
  "path-outside-package": { severity: "warning" },
  "undeclared-dependency": { severity: "warning" },
  "broken-reference": { severity: "warning" },
  "misspelled-field": { severity: "warning", rejectsValue: true },
  "unread-field": { severity: "hint" },
  "invalid-style": { severity: "error", isAlwaysShown: true },
  "unknown-code": { severity: "warning" },
} as const satisfies Record<string, CodeInfo>;

export type Code = keyof typeof TABLE;

/** All that is true of each diagnostic code. Codes are public: add to them, never rename one. */
export const CODES: Readonly<Record<Code, CodeInfo>> = TABLE;

export function isCode(name: string): name is Code {
  return Object.hasOwn(CODES, name);
}

export function canBeIgnored(code: Code): boolean {
  const { group, severity, isAlwaysShown } = CODES[code];
  return !isAlwaysShown && !(group === "syntax" && severity === "error");
}

import type { Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver";
import type { Severity } from "../zon/codes";
import type { Problem } from "../zon/problems";
import type { ZonDocument } from "./document";

const LSP_SEVERITY: Readonly<Record<Severity, DiagnosticSeverity>> = { error: 1, warning: 2, information: 3, hint: 4 };
const FADED: DiagnosticTag = 1;
const STRUCK_THROUGH: DiagnosticTag = 2;

/** `withRelated` is for a client that shows related information. */
export function toDiagnostic(document: ZonDocument, problem: Problem, withRelated = false): Diagnostic {
  const { code, message, severity, related } = problem;
  const diagnostic: Diagnostic = {
    range: document.rangeOf(problem),
    severity: LSP_SEVERITY[severity],
    code,
    source: "zon",
    message,
  };
  if (code === "unread-field") diagnostic.tags = [FADED];
  if (code === "deprecated") diagnostic.tags = [STRUCK_THROUGH];
  if (related && withRelated) {
    const location = related.file ?? { uri: document.uri, range: document.rangeOf(related) };
    diagnostic.relatedInformation = [{ location, message: related.message }];
  }
  return diagnostic;
}

import { DiagnosticSeverity, type Diagnostic as LspDiagnostic } from "vscode-languageserver";
import type { Diagnostic } from "../lint/diagnostic";
import type { OpenFile } from "./document";

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
} as const;

/** The message is the command line's. The help travels as related information, which editors show under it. */
export function toLspDiagnostic(open: OpenFile, diagnostic: Diagnostic): LspDiagnostic {
  const { ruleId, severity, message, help, related = [] } = diagnostic;
  const notes = [...related, ...(help ? [{ ...diagnostic, message: help }] : [])];
  return {
    range: open.toRange(diagnostic),
    severity: SEVERITIES[severity],
    code: ruleId,
    source: "dflint",
    message,
    relatedInformation: notes.map((note) => ({ location: open.toLocation(note), message: note.message })),
  };
}

/** For a broken config or a crashed rule, which would otherwise look like a clean file. */
export function problemDiagnostic(message: string): LspDiagnostic {
  const start = { line: 0, character: 0 };
  return { range: { start, end: start }, severity: DiagnosticSeverity.Error, source: "dflint", message };
}

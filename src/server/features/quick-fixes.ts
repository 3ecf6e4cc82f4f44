import {type CodeAction, CodeActionKind, type Diagnostic, DiagnosticSeverity} from "vscode-languageserver";
import type {Lines, Span} from "../../page/excerpt";
import type {Finding} from "../diagnostics/finding";
import {editOf, rangeOf} from "../positions";

const severities = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint
};

export function diagnosticOf(lines: Lines, finding: Finding): Diagnostic {
  const {severity, code, message} = finding;
  return {range: rangeOf(lines, finding), severity: severities[severity], source: "rangebook", code, message};
}

/** The fixes of the findings that touch `span`. Findings that one edit mends share an action. */
export function quickFixes(lines: Lines, findings: Finding[], span: Span, uri: string): CodeAction[] {
  const actions = new Map<string, CodeAction>();
  for (const finding of findings.filter(({start, end}) => start <= span.end && span.start <= end)) {
    for (const {title, edits} of finding.fixes ?? []) {
      try {
        const changes = edits().map((edit) => editOf(lines, edit));
        const key = JSON.stringify(changes);
        if (changes.length === 0) continue;
        const isPreferred = finding.fixes!.length === 1;
        if (!actions.has(key))
          actions.set(key, {
            title,
            kind: CodeActionKind.QuickFix,
            isPreferred,
            diagnostics: [],
            edit: {changes: {[uri]: changes}}
          });
        actions.get(key)!.diagnostics!.push(diagnosticOf(lines, finding));
      } catch {
        // The message still says what to write.
      }
    }
  }
  return [...actions.values()];
}

import {setTimeout as sleep} from "node:timers/promises";
import type {CodeAction, Diagnostic} from "vscode-languageserver";
import type {Span} from "../../page/excerpt";
import {diagnose} from "../diagnostics/diagnose";
import type {Finding} from "../diagnostics/finding";
import {diagnosticOf, quickFixes} from "./quick-fixes";
import type {Notebook} from "../notebook";

/** In milliseconds: how long a check waits for a large file, before it says what is known without it. */
const patience = 1000;

const latest = new WeakMap<Notebook, {version: number; findings: Finding[]}>();

/** A notebook's diagnostics. Undefined if `isLatest` has become false before they are known. */
export async function diagnostics(notebook: Notebook, isLatest: () => boolean): Promise<Diagnostic[] | undefined> {
  const deadline = sleep(patience, "late", {ref: false});
  let findings: Finding[] | undefined;
  // A check asks for notices, which are then worth the same wait.
  for (let isLate = false; !findings || (notebook.data.background.isBusy && !isLate);) {
    isLate = (await Promise.race([notebook.load("all"), deadline])) === "late";
    if (!isLatest()) return undefined;
    findings = await findingsOf(notebook);
  }
  return isLatest() ? findings.map((finding) => diagnosticOf(notebook.page.lines, finding)) : undefined;
}

export async function codeActions(notebook: Notebook, span: Span, uri: string): Promise<CodeAction[]> {
  return quickFixes(notebook.page.lines, (await findingsOf(notebook)) ?? [], span, uri);
}

async function findingsOf(notebook: Notebook): Promise<Finding[] | undefined> {
  const {version} = notebook;
  if (latest.get(notebook)?.version === version) return latest.get(notebook)!.findings;
  const findings = await diagnose(notebook);
  if (findings) latest.set(notebook, {version, findings});
  return findings;
}

import {setTimeout as sleep} from "node:timers/promises";
import type {Connection} from "vscode-languageserver";
import {diagnose} from "./diagnostics/diagnose";
import type {Finding} from "./diagnostics/finding";
import {diagnosticOf, quickFixes} from "./features/quick-fixes";
import type {Notebook} from "./notebook";

/** In milliseconds: how long a check waits for a large file, before it says what is known without it. */
const patience = 1000;

const latest = new WeakMap<Notebook, {version: number; findings: Finding[]}>();

/** Checks a notebook and sends the result, unless it has changed or `isOpen` has become false by then. */
export async function publish(
  connection: Connection,
  notebook: Notebook,
  uri: string,
  isOpen: () => boolean
): Promise<void> {
  const deadline = sleep(patience, "late", {ref: false});
  let findings: Finding[] | undefined;
  // A check asks for notices, which are then worth the same wait.
  for (let isLate = false; !findings || (notebook.data.background.isBusy && !isLate);) {
    const {parsed} = notebook;
    isLate = (await Promise.race([notebook.load("all"), deadline])) === "late";
    if (!isOpen()) return;
    findings = await findingsOf(notebook);
    if (!isOpen() || notebook.parsed !== parsed) return;
  }
  await connection.sendDiagnostics({
    uri,
    diagnostics: findings.map((finding) => diagnosticOf(notebook.page.lines, finding))
  });
  await notebook.tidy();
}

export async function codeActions(
  notebook: Notebook,
  span: {start: number; end: number},
  uri: string
): Promise<ReturnType<typeof quickFixes>> {
  return quickFixes(notebook.page.lines, (await findingsOf(notebook)) ?? [], span, uri);
}

async function findingsOf(notebook: Notebook): Promise<Finding[] | undefined> {
  const {version} = notebook;
  if (latest.get(notebook)?.version === version) return latest.get(notebook)!.findings;
  const findings = await diagnose(notebook);
  if (findings) latest.set(notebook, {version, findings});
  return findings;
}

import {relative} from "node:path";

/** Where something is written. The line counts from 0. */
export interface Place {
  file: string;
  line?: number;
}

export interface Finding extends Place {
  message: string;
}

/** A build goes on past its first error, so that one run tells of them all. */
export class Findings {
  private readonly found = {errors: new Map<string, Finding>(), warnings: new Map<string, Finding>()};

  error(place: Place, message: string): void {
    this.found.errors.set(JSON.stringify([place.file, place.line, message]), {...place, message});
  }

  warn(place: Place, message: string): void {
    this.found.warnings.set(JSON.stringify([place.file, place.line, message]), {...place, message});
  }

  /** Gives undefined if `work` fails, and notes that as an error at `place`. */
  async attempt<T>(place: Place, work: () => Promise<T> | T): Promise<T | undefined> {
    try {
      return await work();
    } catch (error) {
      return void this.error(place, error instanceof Error ? error.message : String(error));
    }
  }

  get warnings(): Finding[] {
    return inOrder(this.found.warnings);
  }

  throwIfFailed(): void {
    if (this.found.errors.size > 0) throw new BuildFailure(inOrder(this.found.errors));
  }
}

export class BuildFailure extends Error {
  constructor(readonly errors: Finding[]) {
    super(errors.map((error) => describeFinding(error, ".")).join("\n"));
  }
}

/** As `file:line: cause`, with the file named from `folder`. */
export function describeFinding({file, line, message}: Finding, folder: string): string {
  return `${relative(folder, file) || "."}${line === undefined ? "" : `:${line + 1}`}: ${message}`;
}

function inOrder(findings: Map<string, Finding>): Finding[] {
  return [...findings.values()].sort(
    (a, b) => a.file.localeCompare(b.file) || (a.line ?? 0) - (b.line ?? 0) || a.message.localeCompare(b.message)
  );
}

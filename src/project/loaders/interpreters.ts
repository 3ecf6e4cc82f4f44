import {join} from "node:path";
import {pathToFileURL} from "node:url";
import type {Config} from "../config";
import {dist} from "../installation";

/** By extension and in order of preference, the command that takes a loader's file as its last argument. */
export type Interpreters = [extension: string, command: string[]][];

export function interpretersOf({interpreters}: Config): Interpreters {
  // The editor's own Node runs JavaScript, so none has to be installed.
  const node = [process.execPath, "--no-warnings"];
  const all: Record<string, string[] | null> = {
    ".js": node,
    ".ts": [...node, "--import", pathToFileURL(join(dist, "typescript-hooks.mjs")).href],
    ".py": ["python3"],
    ".R": ["Rscript"],
    ".rs": ["rust-script"],
    ".go": ["go", "run"],
    ".java": ["java"],
    ".jl": ["julia"],
    ".php": ["php"],
    ".sh": ["sh"],
    ".exe": [],
    ...interpreters
  };
  return Object.entries(all).filter((entry): entry is Interpreters[number] => entry[1] !== null);
}

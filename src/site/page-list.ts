import {readdir} from "node:fs/promises";
import {join} from "node:path";
import {isFile} from "../project/disk";
import type {Findings} from "./findings";
import {recordName} from "./output-folder";

/** The paths of the pages under a source root, but for those in packages, hidden folders and built sites. */
export async function listPages(root: string, findings: Findings, folder = ""): Promise<string[]> {
  const entries = await readdir(join(root, folder), {withFileTypes: true});
  if (folder && entries.some(({name}) => name === recordName)) return [];
  const found = entries.map(async (entry) => {
    const path = `${folder}/${entry.name}`;
    const file = join(root, path);
    if (entry.name.startsWith(".") || entry.name === "node_modules") return [];
    if (entry.isDirectory()) return listPages(root, findings, path);
    if (/\.md\.(js|ts|py|R|sh)$/.test(path)) findings.warn({file}, "Page loaders are not run, so this makes no page.");
    return path.endsWith(".md") && (entry.isFile() || (await isFile(file))) ? [path] : [];
  });
  return (await Promise.all(found)).flat().sort();
}

/** The path of the page that a link means, which may be written with `.md`, with `.html` or with neither. */
export function pageAt(pages: {has(path: string): boolean}, path: string): string | undefined {
  const stem = path.replace(/\.(md|html)$/, "");
  return [`${stem}.md`, `${stem.replace(/(\/\.?)+$/, "")}/index.md`].find((candidate) => pages.has(candidate));
}

/** Where a page goes in the site. */
export function htmlPath(path: string): string {
  return `${path.slice(1, -".md".length)}.html`;
}

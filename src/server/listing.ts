import {readdir} from "node:fs/promises";
import {join} from "node:path";

/** A source root may be someone's whole home folder. */
const mostEntries = 20_000;

/** The paths of the files under `root`, the shallowest first, without hidden files and installed packages. */
export async function listFiles(root: string): Promise<string[]> {
  const files: string[] = [];
  const folders = ["/"];
  for (const folder of folders) {
    if (files.length + folders.length > mostEntries) break;
    for (const entry of await readdir(join(root, folder), {withFileTypes: true}).catch(() => [])) {
      // Excel keeps a lock file, ~$name, beside an open workbook.
      if (/^(\.|~\$|node_modules$)/.test(entry.name)) continue;
      if (entry.isDirectory()) folders.push(`${folder}${entry.name}/`);
      else files.push(folder + entry.name);
    }
  }
  return files;
}

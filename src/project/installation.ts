import {existsSync} from "node:fs";
import {dirname, join} from "node:path";
import {fileURLToPath} from "node:url";

/** Rangebook's own `dist` folder, whether this code runs from a bundle in it or from the source beside it. */
export const dist = findDist(dirname(fileURLToPath(import.meta.url)));

/** The browser's share of it. */
export const web = join(dist, "web");

function findDist(folder: string): string {
  return existsSync(join(folder, "package.json")) || dirname(folder) === folder
    ? join(folder, "dist")
    : findDist(dirname(folder));
}

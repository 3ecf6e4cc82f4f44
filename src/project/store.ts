import {rm} from "node:fs/promises";
import {join} from "node:path";
import {isFile, writeWhole} from "./disk";
import {cacheOf, fileOf, pathOf, storeOf} from "./paths";

/** Makes the cache, which keeps itself out of git. */
export async function prepareStore(root: string): Promise<void> {
  const ignore = join(cacheOf(root), ".gitignore");
  if (!(await isFile(ignore))) await writeWhole(ignore, "*\n");
}

/** Removes packages and their resolved versions, compiled modules, and the outputs of loaders. All can be made again. */
export async function clearCache(root: string): Promise<void> {
  await fileOf(root, pathOf(root, join(cacheOf(root), "..")));
  await rm(cacheOf(root), {recursive: true, force: true, maxRetries: 3});
}

/** A file that a page loads besides its attachments. It has the same path in the store, in `dist/web` and in a built site. */
export interface Asset {
  /** Such as `_npm/d3@7.9.0/_esm/index.js` or `_import/chart.1a2b3c.js`. */
  path: string;
  file: string;
  /** The paths of the modules that it imports statically. */
  imports: string[];
  /** The paths of what it may load later: dynamic imports, WebAssembly, workers. A stylesheet's fonts and images are not listed. */
  loads: string[];
}

/** An import, with everything behind it on the disk. */
export interface Linked {
  /** The path of the asset that the import leads to. */
  path: string;
  /** That asset and all that it reaches, by path. */
  assets: Map<string, Asset>;
  /** The paths of the stylesheets among them. */
  styles: Set<string>;
}

export function storeFile(root: string, path: string): string {
  return join(storeOf(root), path);
}

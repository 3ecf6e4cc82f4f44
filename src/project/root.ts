import {readFile} from "node:fs/promises";
import {dirname, resolve} from "node:path";
import {isWithin} from "./disk";
import {findConfigFile} from "./config-file";

/** Where a page's project lies. */
export interface ProjectLocation {
  /** The source root. */
  root: string;
  /** The project's folder, in which loaders run. */
  folder: string;
  configFile?: string;
}

/** The source root of a page. This runs none of the project's code. */
export async function findSourceRoot(pageFile: string, workspaceFolder?: string): Promise<string> {
  return (await locateProject(pageFile, workspaceFolder)).root;
}

/**
 * The nearest configuration decides, unless the page lies outside its root, as a project's README does.
 * `readRoot` gives that configuration's `root`; by default it is read from the text.
 */
export async function locateProject(
  pageFile: string,
  workspaceFolder?: string,
  readRoot = writtenRoot
): Promise<ProjectLocation> {
  const configFile = await findConfigFile(dirname(pageFile));
  if (configFile) {
    const folder = dirname(configFile);
    const root = resolve(folder, (await readRoot(configFile)) ?? "src");
    if (isWithin(root, pageFile)) return {root, folder, configFile};
  }
  const folder = workspaceFolder && isWithin(workspaceFolder, pageFile) ? workspaceFolder : dirname(pageFile);
  return {root: folder, folder};
}

/** The `root` of a configuration, where it is a plain string. */
export async function writtenRoot(configFile: string): Promise<string | undefined> {
  const text = await readFile(configFile, "utf8").catch(() => "");
  const tokens =
    /\/\/.*|\/\*[^]*?\*\/|(?<![\w$.])(?:root|"root"|'root')\s*[:=]\s*(["'`])((?:(?!\1)[^\\$\n])*)\1|(["'`])(?:\\.|(?!\3)[^\\])*\3/g;
  return [...text.matchAll(tokens)].find((match) => match[1])?.[2];
}

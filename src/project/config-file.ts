import {dirname, join} from "node:path";
import {isFile} from "./disk";

export const configNames = ["observablehq.config.js", "observablehq.config.ts", "observablehq.config.mjs"];

/** The configuration in `folder`, or in the nearest folder above it that has one. */
export async function findConfigFile(folder: string): Promise<string | undefined> {
  for (const name of configNames) if (await isFile(join(folder, name))) return join(folder, name);
  return dirname(folder) === folder ? undefined : findConfigFile(dirname(folder));
}

// Given to `node --import`, this lets a data loader be TypeScript. Node loads it a second time, on its hooks thread.
import {readFile} from "node:fs/promises";
import {type LoadHook, register, type ResolveHook} from "node:module";
import {transform} from "sucrase";

if (!import.meta.url.endsWith("?hooks")) register(`${import.meta.url}?hooks`);

/** TypeScript names `a.ts` as `a.js` or `a`. */
export const resolve: ResolveHook = async (specifier, context, next) => {
  try {
    return await next(specifier, context);
  } catch (error) {
    if (!specifier.startsWith(".")) throw error;
    return Promise.resolve(next(specifier.replace(/(\.js)?$/, ".ts"), context)).catch(() => Promise.reject(error));
  }
};

export const load: LoadHook = async (url, context, next) => {
  if (!/^file:.*\.m?ts$/.test(url)) return next(url, context);
  const {code} = transform(await readFile(new URL(url), "utf8"), {
    transforms: ["typescript"],
    disableESTransforms: true,
    filePath: url
  });
  return {format: "module", source: code, shortCircuit: true};
};

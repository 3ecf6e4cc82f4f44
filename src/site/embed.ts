import {posix} from "node:path";
import {promisify} from "node:util";
import {gzip} from "node:zlib";
import mime from "mime";
import {encodePath} from "../project/paths";
import {rewriteStylesheet} from "../project/stylesheet";
import {embeddedBase, type EmbeddedFiles} from "../protocol/site";
import {bytesOf, type SiteFile} from "./publication";

/** The two ways in which a linked module names another file: in an import, and in `new URL(…, import.meta.url)`. */
const references =
  /(\b(?:from|import)\s*\(?\s*)"(\.\.?\/[^"\n]*)"|\bnew URL\(\s*(["'`])(\.\.?\/[^\n]*?)\3\s*,\s*import\.meta\.url\s*\)/g;

/** How a compiled package names a file beside the source that it was published as. */
const packageFiles = /\bnew URL\((["'`])([^"'`$:\\]+)\1,new URL\("(\.\.\/[^"\\]*)",import\.meta\.url\)\.href\)/g;

/** Turns the files of a page into text that can stand in its document. */
export class Embedder {
  /** What its stylesheets load from the web. */
  readonly remote = new Set<string>();

  constructor(private readonly files: Map<string, SiteFile>) {}

  /** `parents` are the stylesheets through which this file was reached. */
  async dataUrl(path: string, parents: string[] = []): Promise<string> {
    let bytes = await bytesOf(this.files.get(path)!);
    if (path.endsWith(".css") && !path.startsWith("_file/")) {
      for (const [, url] of String(bytes).matchAll(/(?:url\(|@import)\s*["']?((?:https?:)?\/\/[^"')\s]+)/gi))
        this.remote.add(url);
      const text = await rewriteStylesheet(`/${path}`, String(bytes), async (reference) => {
        const target = posix.join(posix.dirname(path), reference);
        return this.files.has(target) && !parents.includes(target)
          ? this.dataUrl(target, [...parents, path])
          : "data:,";
      });
      bytes = Buffer.from(text);
    }
    return `data:${typeOf(path)}${path.endsWith(".css") ? ";charset=utf-8" : ""};base64,${bytes.toString("base64")}`;
  }

  /** What a running page may ask for: the `named` hrefs, every module, and what those name. */
  async pack(named: Set<string>): Promise<EmbeddedFiles["files"]> {
    const packed = new Map<string, EmbeddedFiles["files"][string]>();
    const isCode = (path: string, extension: RegExp): boolean => extension.test(path) && !path.startsWith("_file/");
    const paths = new Set(
      [...this.files.keys()].filter((path) => named.has(encodePath(path)) || isCode(path, /\.js$/)).sort()
    );
    for (const path of paths) {
      // The runtime tells JSON and CSS from a module by the URL, and a blob's says nothing.
      if (isCode(path, /\.(css|json)$/)) {
        packed.set(encodePath(path), await this.dataUrl(path));
        continue;
      }
      let bytes = await bytesOf(this.files.get(path)!);
      if (isCode(path, /\.js$/)) bytes = Buffer.from(this.relink(path, String(bytes), paths));
      packed.set(encodePath(path), {type: typeOf(path), gzip: (await promisify(gzip)(bytes)).toString("base64")});
    }
    return Object.fromEntries(packed);
  }

  /** A blob has no folder for a relative URL to start from, so those go through the import map. Their targets join `paths`. */
  private relink(path: string, code: string, paths: Set<string>): string {
    const direct = code.replace(packageFiles, (_, _quote, name: string, home: string) => {
      return `new URL(${JSON.stringify(`./${posix.join(posix.dirname(home), name)}`)},import.meta.url)`;
    });
    const linked = direct.replace(
      references,
      (whole, keyword?: string, imported?: string, _quote?: string, located?: string) => {
        const url = posix.join(posix.dirname(encodePath(path)), imported ?? located!);
        const target = [url, decoded(url)].find((candidate) => this.files.has(candidate));
        if (!target) return whole;
        paths.add(target);
        const specifier = JSON.stringify(embeddedBase + encodePath(target));
        return keyword ? keyword + specifier : `new URL(import.meta.resolve(${specifier}))`;
      }
    );
    // A library may work out a URL that it never loads, and that must not throw.
    return linked.replace(/,\s*import\.meta\.url\s*\)/g, ",location.href)");
  }
}

function typeOf(path: string): string {
  return mime.getType(path) ?? "application/octet-stream";
}

function decoded(url: string): string {
  try {
    return decodeURIComponent(url);
  } catch {
    return url;
  }
}

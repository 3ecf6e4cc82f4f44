import {realpath} from "node:fs/promises";
import {join, posix} from "node:path";
import {digest, isFile, isWithin, readJson, writeWhole} from "../disk";
import {relativeUrl} from "../paths";
import {SharedRuns} from "../shared-runs";
import type {Asset, Linked} from "../store";
import {isClassicScript, wholeExport} from "./commonjs";
import {compilePackage} from "./compile";
import {resolveDependency} from "./dependencies";
import {exportedPath, findInstalled, type Manifest} from "./manifest";
import {PackageSources, type SourceOptions} from "./sources";
import {displayName, moduleName, modulePath, type PackageEntry, packagePath, parseSpecifier} from "./specifier";
import {libraryStyles} from "./versions";

/** What was written for one entry. It is saved last, beside the entry's module, so its presence means that the rest is whole. */
interface EntryRecord {
  assets: Omit<Asset, "file">[];
  dependencies: PackageEntry[];
  commonjs: boolean;
}

const builds = new SharedRuns<EntryRecord>();

/** Packages as ES modules for the browser: one module for each entry of each version, however it is reached. */
export class Packages {
  readonly sources: PackageSources;

  constructor(private readonly options: SourceOptions) {
    this.sources = new PackageSources(options);
  }

  /** Takes `npm:…`, `jsr:…` or a bare name, which is looked for in `node_modules` from `folder` up. */
  async link(
    specifier: string,
    {raw = false, folder = this.options.folder} = {}
  ): Promise<Linked & {commonjs: boolean}> {
    const entry = await this.entryOf(specifier, folder);
    const linked: Linked = {path: modulePath(entry), assets: new Map(), styles: new Set()};
    const isOther = /\.(?![mc]?js$)[a-z][a-z\d]*$/i.test(entry.subpath);
    if (isOther || (raw && entry.subpath.endsWith(".js"))) {
      const asset = await this.publishedFile(entry);
      if (
        asset &&
        !/\.[mc]js$/.test(asset.path) &&
        (!asset.path.endsWith(".js") || (!isOther && (await isClassicScript(asset.file))))
      ) {
        return {...linked, path: asset.path, assets: new Map([[asset.path, asset]]), commonjs: false};
      }
    }
    const record = await this.collect(entry, linked, new Set());
    return {...linked, commonjs: record!.commonjs};
  }

  private async entryOf(specifier: string, folder: string): Promise<PackageEntry> {
    const {name, range, subpath} = parseSpecifier(specifier);
    if (/^(npm|jsr):/.test(specifier)) return {name, subpath, version: await this.sources.version(name, range)};
    const installed = await findInstalled(name, folder);
    if (!installed)
      throw new Error(
        `Package not found: ${name} is not in the project's node_modules. Install it, or import "npm:${specifier}".`
      );
    return {name, subpath, ...installed};
  }

  /** A file of the package, as it was published. */
  private async publishedFile(entry: PackageEntry): Promise<Asset | undefined> {
    const assetOf = (path: string, file: string): Asset => ({path, file, imports: [], loads: []});
    const direct = posix.join(packagePath(entry), entry.subpath);
    if (await isFile(join(this.options.shipped, direct))) return assetOf(direct, join(this.options.shipped, direct));
    const folder = await this.sources.unpack(entry);
    const path = exportedPath(await this.manifestIn(folder, entry), entry.subpath);
    const file = join(folder, path);
    if (!(await isFile(file)) || !isWithin(await realpath(folder), await realpath(file))) return undefined;
    return assetOf(posix.join(packagePath(entry), path), file);
  }

  private async collect(entry: PackageEntry, linked: Linked, seen: Set<string>): Promise<EntryRecord | undefined> {
    const path = modulePath(entry);
    if (seen.has(path)) return undefined;
    seen.add(path);
    const {shipped, store} = this.options;
    const saved = async (base: string): Promise<EntryRecord | undefined> =>
      readJson<EntryRecord>(join(base, `${path}.json`));
    const record =
      (await saved(shipped)) ??
      (await builds.join(join(store, path), async () => (await saved(store)) ?? this.build(entry)));
    for (const asset of record.assets) {
      const file = join((await isFile(join(shipped, asset.path))) ? shipped : store, asset.path);
      linked.assets.set(asset.path, {...asset, file});
      if (asset.path.endsWith(".css")) linked.styles.add(asset.path);
    }
    await Promise.all(record.dependencies.map((dependency) => this.collect(dependency, linked, seen)));
    return record;
  }

  private async build(entry: PackageEntry): Promise<EntryRecord> {
    const folder = await this.sources.unpack(entry);
    const manifest = await this.manifestIn(folder, entry);
    const title = `Preparing ${displayName(entry.name)} ${entry.version}`;
    const modules = await this.options.activity.track(title, () => compilePackage(folder, manifest, entry.subpath));
    const main = `${moduleName(entry.subpath)}.js`;
    const record: EntryRecord = {
      assets: [],
      dependencies: [],
      commonjs: modules.get(main)!.exports.includes(wholeExport)
    };
    const base = packagePath(entry);
    const write = async (asset: Omit<Asset, "file">, code: string): Promise<void> => {
      record.assets.push(asset);
      await writeWhole(join(this.options.store, asset.path), code);
    };
    const published = new Set(
      entry.subpath === "." && Object.hasOwn(libraryStyles, entry.name) ? [libraryStyles[entry.name]] : []
    );
    const names = new Set([main]);
    for (const name of names) {
      const {code, siblings, dependencies, files} = modules.get(name)!;
      const asset = {path: `${base}/_esm/${name}`, imports: [] as string[], loads: [] as string[]};
      for (const sibling of siblings) {
        names.add(sibling.name);
        (sibling.dynamic ? asset.loads : asset.imports).push(`${base}/_esm/${sibling.name}`);
      }
      for (const file of files) published.add(file);
      const targets = await Promise.all(
        dependencies.map((dependency) => resolveDependency(entry, manifest, dependency, this.sources))
      );
      const urls = new Map<string, string>();
      for (const [i, target] of targets.entries()) {
        const {kind, placeholder} = dependencies[i];
        if (typeof target === "string" && kind === "import") throw new Error(target);
        // What is only required or imported later may never be asked for, so it fails when it is.
        const path =
          typeof target === "string" ? `${base}/_esm/missing-${digest(kind + target)}.js` : modulePath(target);
        if (typeof target !== "string") record.dependencies.push(target);
        else
          await write(
            {path, imports: [], loads: []},
            kind === "require"
              ? `export const __failure = ${JSON.stringify(target)};`
              : `throw new Error(${JSON.stringify(target)});`
          );
        (kind === "dynamic" ? asset.loads : asset.imports).push(path);
        urls.set(`"${placeholder}"`, JSON.stringify(relativeUrl(asset.path, path)));
      }
      await write(
        asset,
        code.replace(/"package:[^"]*"/g, (placeholder) => urls.get(placeholder) ?? placeholder)
      );
    }
    for (const file of published) {
      if (await isFile(join(folder, file))) record.assets.push({path: posix.join(base, file), imports: [], loads: []});
    }
    await writeWhole(join(this.options.store, `${modulePath(entry)}.json`), JSON.stringify(record));
    return record;
  }

  private async manifestIn(folder: string, {name, version}: PackageEntry): Promise<Manifest> {
    const manifest = await readJson<Manifest>(join(folder, "package.json"));
    if (!manifest)
      throw new Error(
        `${displayName(name)}@${version} has no readable package.json. Run "Rangebook: Clear Cache" and try again.`
      );
    return {...manifest, name};
  }
}

export interface PackageSpecifier {
  name: string;
  /** A version, range or tag. */
  range?: string;
  /** `.` or `./entry`, as in a package's `exports`. */
  subpath: string;
}

/** One entry of one version of a package. */
export interface PackageEntry {
  name: string;
  version: string;
  subpath: string;
  /** The package's folder, when it comes from `node_modules` instead of a registry. */
  folder?: string;
}

/** Reads `name`, `@scope/name@range/entry` and the like, after any `npm:` or `jsr:`. */
export function parseSpecifier(specifier: string): PackageSpecifier {
  const match = /^(npm:|jsr:)?\/?((?:@\w[\w.-]*\/)?\w[\w.~-]*)(?:@([^/]+))?(\/.*)?$/.exec(
    specifier.replace(/\/\+esm$/, "")
  );
  if (!match || /(^|[/\\])\.\.([/\\]|$)/.test(match[4] ?? ""))
    throw new Error(`${specifier} is not the name of a package.`);
  const [, protocol, name, range, rest = ""] = match;
  if (protocol === "jsr:" && !name.startsWith("@"))
    throw new Error(`${specifier} has no scope. A JSR package is named jsr:@scope/name.`);
  return {
    name: protocol === "jsr:" ? `@jsr/${name.slice(1).replace("/", "__")}` : name,
    range,
    subpath: `.${rest.replace(/\/$/, "")}`
  };
}

export function packagePath({name, version}: Pick<PackageEntry, "name" | "version">): string {
  return `_npm/${name}@${version}`;
}

/** The name of an entry's ES module, without `.js`. All of a package's modules lie side by side in its `_esm` folder. */
export function moduleName(subpath: string): string {
  return subpath === "."
    ? "index"
    : `entry${subpath
        .slice(1)
        .replace(/[^\w./-]/g, (character) => `~${character.charCodeAt(0)}~`)
        .replaceAll("/", "--")}`;
}

export function modulePath(entry: PackageEntry): string {
  return `${packagePath(entry)}/_esm/${moduleName(entry.subpath)}.js`;
}

/** The package as its author would import it, for messages. */
export function displayName(name: string): string {
  return name.startsWith("@jsr/") ? `jsr:@${name.slice(5).replace("__", "/")}` : name;
}

import {existsSync, readdirSync, readFileSync, writeFileSync} from "node:fs";
import {join} from "node:path";

/** Writes the licence of every package that went into a bundle, as `scripts/bundle.mjs` has listed them. */
export function writeLicences() {
  const inputs = readdirSync("dist/.inputs").flatMap((list) =>
    JSON.parse(readFileSync(join("dist/.inputs", list), "utf8"))
  );
  const folders = new Set(
    inputs.flatMap((input) => /node_modules\/(?:.*node_modules\/)?(?:@[^/]+\/)?[^/]+/.exec(input) ?? [])
  );
  const sections = [...folders].filter((folder) => existsSync(join(folder, "package.json"))).map(licenceOf);
  const head = "Rangebook includes these packages, under their own licences.";
  writeFileSync(
    "dist/THIRD-PARTY-LICENSES.txt",
    [head, ...[...new Set(sections)].sort()].join(`\n\n${"-".repeat(80)}\n\n`)
  );
}

function licenceOf(folder) {
  const {name, version, license, licenses, author} = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const kind = license?.type ?? license ?? licenses?.[0]?.type;
  const files = readdirSync(folder, {withFileTypes: true}).filter(
    (entry) => entry.isFile() && /licen[cs]e|^copying|^notice/i.test(entry.name)
  );
  const texts = files.map((file) => readFileSync(join(folder, file.name), "utf8").trim());
  if (texts.length === 0 && !kind) throw new Error(`${name} ${version} states no licence, so it cannot be bundled.`);
  const fallback = `The package has no licence file. Its manifest names this licence${author ? `, and ${author.name ?? author} as its author` : ""}.`;
  return [`${name} ${version}${kind ? ` (${kind})` : ""}`, ...(texts.length ? texts : [fallback])].join("\n\n");
}

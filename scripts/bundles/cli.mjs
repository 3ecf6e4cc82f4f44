import {bundleForNode} from "../bundle.mjs";

/** Each command is a chunk that loads when it runs. Chunks lie beside the workers, which they find by their own URL. */
export default function buildCli(outdir = "dist") {
  return bundleForNode({
    entryPoints: {cli: "src/cli/main.ts"},
    outdir,
    splitting: true,
    chunkNames: "cli-[name]-[hash]"
  });
}

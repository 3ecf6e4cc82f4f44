import type {BuildOptions, BuildResult} from "esbuild";

type Result = BuildResult<{write: false; metafile: true}>;

/** A package's dependencies are compiled one after another, and should not each pay for a new process. */
const idleTime = 2000;

let running = 0;
let idle: NodeJS.Timeout | undefined;

/** Bundles in memory. esbuild works in a process of its own, which ends when nobody needs it. */
export async function bundleInMemory(options: BuildOptions): Promise<Result> {
  const esbuild = await import("esbuild");
  running++;
  clearTimeout(idle);
  try {
    return (await esbuild.build({
      bundle: true,
      format: "esm",
      logLevel: "silent",
      tsconfigRaw: "{}",
      ...options,
      write: false,
      metafile: true
    })) as Result;
  } catch (error) {
    const [first] = (error as Partial<Result>).errors ?? [];
    if (!first) throw error;
    // What a plugin of ours throws is located in esbuild's own code.
    throw new Error(
      first.location && !first.pluginName ? `${first.location.file}:${first.location.line}: ${first.text}` : first.text,
      {
        cause: error
      }
    );
  } finally {
    if (--running === 0) idle = setTimeout(() => void esbuild.stop(), idleTime).unref();
  }
}

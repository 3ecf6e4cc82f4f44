import {methodSpecifiers} from "../../src/protocol/libraries";
import {importModule, resolveModule} from "../runtime/imports";

/** Gives the function that turns a Parquet file into an Arrow stream. */
export async function loadParquet(): Promise<(bytes: Uint8Array) => Uint8Array> {
  const [, library, wasm] = methodSpecifiers.parquet;
  const [parquet, url] = await Promise.all([
    importModule<typeof import("parquet-wasm/esm")>(library),
    resolveModule(wasm)
  ]);
  await (started ??= parquet.default({module_or_path: url}));
  return (bytes) => parquet.readParquet(bytes).intoIPCStream();
}

let started: Promise<unknown> | undefined;

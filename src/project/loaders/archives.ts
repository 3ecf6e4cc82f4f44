import {createWriteStream} from "node:fs";
import {readFile, writeFile} from "node:fs/promises";
import {posix} from "node:path";
import {pipeline} from "node:stream/promises";

export const archiveExtensions = [".zip", ".tar", ".tar.gz", ".tgz"];

const largestEntry = 2 ** 31 - 1;

/** Copies one entry of an archive to `output`. No name inside the archive decides where anything is written, and links are not followed. */
export async function extractEntry(
  archive: {file: string; name: string},
  entry: string,
  output: string
): Promise<void> {
  const matches = (name: string, size: number): boolean => {
    if (posix.normalize(name.replaceAll("\\", "/")) !== entry) return false;
    if (size > largestEntry) throw new Error(`${entry} is larger than 2 GB`);
    return true;
  };
  const extract = archive.name.endsWith(".zip") ? extractZip : extractTar;
  const found = await extract(archive.file, matches, output).catch((error: NodeJS.ErrnoException) => {
    throw error.syscall ? error : new Error(`Cannot read ${archive.name}: ${error.message}.`, {cause: error});
  });
  if (!found) throw new Error(`File not found: ${archive.name} has no entry ${entry}.`);
}

type Matcher = (name: string, size: number) => boolean;

async function extractZip(file: string, matches: Matcher, output: string): Promise<boolean> {
  const {unzip} = await import("fflate");
  const bytes = await readFile(file);
  const [data] = await new Promise<Uint8Array[]>((resolve, reject) => {
    unzip(bytes, {filter: ({name, originalSize}) => matches(name, originalSize)}, (error, entries) =>
      error ? reject(error) : resolve(Object.values(entries))
    );
  });
  if (data) await writeFile(output, data);
  return data !== undefined;
}

async function extractTar(file: string, matches: Matcher, output: string): Promise<boolean> {
  const {list} = await import("tar");
  let written: Promise<unknown> | undefined;
  await list({
    file,
    strict: true,
    onReadEntry(entry) {
      try {
        if (!written && /^(Old|Contiguous)?File$/.test(entry.type) && matches(entry.path, entry.size)) {
          written = pipeline(entry, createWriteStream(output)).catch((error) => (entry.resume(), error));
        }
      } catch (error) {
        written = Promise.resolve(error);
      }
    }
  });
  const failure = await written;
  if (failure) throw failure;
  return written !== undefined;
}

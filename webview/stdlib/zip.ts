import {unzipSync} from "fflate";
import mime from "mime/lite";
import {type AbstractFile, LocalFile} from "./file";

export class ZipArchive {
  readonly filenames: string[];
  readonly #sizes = new Map<string, number>();
  readonly #bytes: Uint8Array;
  readonly #name: string;

  constructor(bytes: Uint8Array, name = "the archive") {
    this.#bytes = bytes;
    this.#name = name;
    // A filter that takes nothing lists the entries without inflating any.
    unzipSync(bytes, {filter: ({name, originalSize}) => (this.#sizes.set(name, originalSize), false)});
    this.filenames = [...this.#sizes.keys()].filter((name) => !name.endsWith("/"));
  }

  static async from(buffer: ArrayBuffer | Uint8Array): Promise<ZipArchive> {
    return new ZipArchive(new Uint8Array(buffer));
  }

  file(name: string): AbstractFile {
    if (!this.filenames.includes(name)) throw new Error(`File not found: ${this.#name} has no entry ${name}.`);
    const type = mime.getType(name) ?? "";
    return new LocalFile({name, type, size: this.#sizes.get(name)!}, () => {
      const entries = unzipSync(this.#bytes, {filter: (entry) => entry.name === name});
      return new Blob([entries[name] as Uint8Array<ArrayBuffer>], {type});
    });
  }
}
